/** @import { Timeline } from '../views.js' */
import { get, pathOf, reasonOf, request } from './api.js';
import { html } from './dom.js';
import Hls from './hls.js';
import { formatLocal, isoOf } from './local-time.js';

const RETRY_MS = 2000;

/** How much of a recording one playlist has. The next is loaded when it has been played. */
const PLAYLIST_SECONDS = 3600;

/** Going live starts this far before the newest packet, so that a few segments are there. */
const LIVE_SECONDS = 6;

/** Plays a recording from any time of day, a playlist at a time. Its times are seconds since 1970. */
export class RecordingPlayer {
  video = html('video', { controls: '', playsinline: '', 'aria-label': 'Player' });
  #notice = html('p', { class: 'notice', role: 'status' });
  #remark = html('p', { class: 'remark', role: 'note' });
  element = html('div', { class: 'player' }, this.video, this.#remark, this.#notice);

  #name;
  #signal;
  /** @type {Hls | undefined} */
  #hls;
  /** Fires when another playlist takes the place of this one. */
  #loading = new AbortController();
  /** Each title is a segment's time of day. @type {{ start: number, duration: number, title: string | null }[]} */
  #segments = [];
  /** The time that was last asked for. */
  #wanted = 0;
  #span = { start: 0, end: 0, live: false };

  /** @param {string} name @param {AbortSignal} signal */
  constructor(name, signal) {
    this.#name = name;
    this.#signal = signal;
    signal.addEventListener('abort', () => this.#stop());
    this.video.addEventListener('canplay', () => this.#notice.replaceChildren());
    this.video.addEventListener('ended', () => {
      const last = this.#segments.at(-1);
      const next = last ? Number(last.title) + last.duration + 0.1 : Infinity;
      if (next + 1 < this.#span.end) this.#open(next, true);
    });
  }

  get time() {
    const { currentTime, readyState, HAVE_NOTHING } = this.video;
    const segment = this.#segments.findLast(({ start }) => start <= currentTime);
    if (!segment || readyState === HAVE_NOTHING) return this.#wanted;
    return Number(segment.title) + currentTime - segment.start;
  }

  /** @param {{ start: number, end: number, live: boolean }} span What the recording has now. */
  update(span) {
    this.#span = span;
  }

  /** @param {number} time @param {boolean} [plays] */
  seek(time, plays = !this.video.paused) {
    this.#remark.replaceChildren();
    const segment = this.#segments.findLast(({ title }) => Number(title) <= time);
    const within = time - Number(segment?.title);
    if (!segment || within >= segment.duration) return void this.#open(time, plays);
    this.video.currentTime = segment.start + within;
    if (plays) this.#play();
  }

  toggle() {
    if (this.video.paused) this.#play();
    else this.video.pause();
  }

  goLive() {
    this.seek(this.#span.end - LIVE_SECONDS, true);
  }

  /** A pause or a new source interrupts this, and that is no failure. */
  #play() {
    this.video.play().catch(() => {});
  }

  #stop() {
    this.#loading.abort();
    this.#hls?.destroy();
    this.#hls = undefined;
    this.#segments = [];
  }

  /** The first recorded time from `time` on, or the last seconds. @param {number} time @param {AbortSignal} signal */
  async #recordedFrom(time, signal) {
    /** @type {Timeline} */
    const { start, end, streams } = await get(
      pathOf(this.#name, `/timeline?from=${isoOf(time)}&to=${isoOf(time)}`),
      signal,
    );
    const from = Math.max(time < (end ?? 0) ? time : (end ?? 0) - LIVE_SECONDS, start ?? 0);
    const { gaps = [] } = streams.find(({ kind }) => kind === 'video') ?? streams[0] ?? {};
    return gaps.find((gap) => gap.from <= from && from < gap.to)?.to ?? from;
  }

  /**
   * A playlist that ends before any new header, since a browser cannot change its tracks midway.
   * @param {number} from @param {boolean} sound @param {AbortSignal} signal
   */
  async #playlistFrom(from, sound, signal) {
    const upTo = (/** @type {number} */ to) =>
      pathOf(this.#name, `/index.m3u8?from=${isoOf(from)}&to=${isoOf(to)}&sound=${sound}`);
    const whole = upTo(from + PLAYLIST_SECONDS);
    const text = await (await request(whole, { signal })).text();
    const [first, change] = Array.from(
      text.matchAll(/#EXT-X-MAP.*\n.*\n#EXTINF:.*,(.*)/g),
      (found) => Number(found[1]),
    );
    const url = change === undefined ? whole : upTo(Math.max(change - 0.002, from));
    return { url, startPosition: Math.max(from - (first ?? from), 0) };
  }

  /** @param {number} time @param {boolean} plays @param {boolean} [sound] */
  async #open(time, plays, sound = true) {
    if (this.#signal.aborted) return;
    this.#stop();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    this.#wanted = time;
    this.#notice.replaceChildren();
    if (!Hls.isSupported()) {
      this.#notice.textContent = 'This browser has no Media Source Extensions, so it cannot play.';
      return;
    }
    try {
      const from = await this.#recordedFrom(time, signal);
      const { url, startPosition } = await this.#playlistFrom(from, sound, signal);
      signal.throwIfAborted();
      if (Math.abs(from - time) > 1)
        this.#remark.textContent = `Nothing was recorded at ${formatLocal(time)}. This is from ${formatLocal(from)}.`;
      this.#wanted = from;
      this.#load(url, startPosition, plays, sound);
    } catch (error) {
      if (!signal.aborted) this.#retry(reasonOf(error), plays);
    }
  }

  /** @param {string} url @param {number} startPosition @param {boolean} plays @param {boolean} sound */
  #load(url, startPosition, plays, sound) {
    const hls = new Hls({ startPosition, enableWorker: false, backBufferLength: 60 });
    this.#hls = hls;
    const goesOn = () => !this.video.paused || (plays && this.video.played.length === 0);
    hls.on(Hls.Events.LEVEL_UPDATED, (_, { details: { fragments } }) => {
      const headers = new Set(fragments.map(({ initSegment }) => initSegment?.url));
      if (headers.size > 1) this.#open(this.time, goesOn(), sound);
      else this.#segments = fragments;
    });
    hls.on(Hls.Events.ERROR, (_, { fatal, details, type }) => {
      if (details === Hls.ErrorDetails.LEVEL_EMPTY_ERROR) {
        this.#retry('Waiting for the first segment…', plays);
      } else if (fatal && type === Hls.ErrorTypes.NETWORK_ERROR) {
        this.#retry('Playback was interrupted.', goesOn());
      } else if (fatal && sound) {
        this.#open(this.time, goesOn(), false);
      } else if (fatal) {
        this.#stop();
        this.#notice.textContent =
          'This browser cannot decode this part of the recording. You can still download it.';
      }
    });
    hls.on(Hls.Events.MEDIA_ATTACHED, () => plays && this.#play());
    hls.loadSource(url);
    hls.attachMedia(this.video);
  }

  /** @param {string} reason @param {boolean} plays */
  #retry(reason, plays) {
    this.#wanted = this.time;
    this.#stop();
    this.#notice.textContent = reason;
    const loading = this.#loading;
    setTimeout(() => loading === this.#loading && this.#open(this.#wanted, plays), RETRY_MS);
  }
}
