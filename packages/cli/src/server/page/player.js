import { pathOf, reasonOf, request } from './api.js';
import { html } from './dom.js';
import Hls from './hls.js';

const RETRY_MS = 2000;

/** The largest item to fetch whole, when its playlist cannot be played. */
const MAX_FILE_BYTES = 128e6;

const UNDECODABLE = 'This browser cannot decode the item. You can still download it.';

/** Sound that a browser without its decoder leaves out of a file, and says nothing. */
const LICENSED_SOUND = new Map([
  ['ac3', 'ac-3'],
  ['eac3', 'ec-3'],
  ['dts', 'dtsc'],
  ['truehd', 'mlpa'],
]);

/** Plays an item's playlist. Its times are on the item's own clock. */
export class Player {
  video = html('video', { controls: '', playsinline: '', 'aria-label': 'Player' });
  #notice = html('p', { class: 'notice', role: 'status' });
  /** Why there is no sound. Unlike a notice, it leaves the picture in view. */
  #remark = html('p', { class: 'remark', role: 'note' });
  element = html('div', { class: 'player' }, this.video, this.#remark, this.#notice);

  #url;
  #fileUrl;
  #signal;
  /** @type {Hls | undefined} */
  #hls;
  /** The item's time at the video's zero. */
  #offset = 0;
  #start = 0;
  #isLive = false;
  #isStarted = false;
  #bytes = 0;
  #hasPictures = false;
  /** Empty for an item without sound. */
  #soundCodec = '';
  /** Whether the playlist is asked for without its sound, which this browser refused. */
  #isSoundRefused = false;
  /** The video's time before which its pictures are hidden. */
  #hiddenUntil = 0;
  /** Whether the item is played as one file. */
  #isFile = false;
  /** Why nothing can be loaded beyond what is buffered. */
  #obstacle = '';

  /** @param {string} name @param {AbortSignal} signal */
  constructor(name, signal) {
    this.#url = pathOf(name, '/index.m3u8');
    this.#fileUrl = pathOf(name, '/all/first-last.mp4');
    this.#signal = signal;
    signal.addEventListener('abort', () => this.#stop());
    this.video.addEventListener('waiting', () => {
      if (this.#obstacle) this.#notice.textContent = this.#obstacle;
    });
    this.video.addEventListener('canplay', () => this.#notice.replaceChildren());
    this.video.addEventListener('seeking', () => {
      if (this.video.currentTime < this.#hiddenUntil - 1e-5)
        this.video.currentTime = this.#hiddenUntil;
      if (!this.#obstacle) return;
      this.#obstacle = '';
      this.#notice.replaceChildren();
      this.#hls?.startLoad(this.video.currentTime);
    });
  }

  get time() {
    return this.video.currentTime + this.#offset;
  }

  /**
   * Says how the item stands. The first call starts the player.
   * @param {{ start: number, isLive: boolean, bytes: number, hasPictures: boolean, soundCodec: string }} item
   */
  update({ start, isLive, bytes, hasPictures, soundCodec }) {
    this.#isLive = isLive;
    this.#start = start;
    this.#bytes = bytes;
    this.#hasPictures = hasPictures;
    this.#soundCodec = soundCodec;
    if (this.#isStarted) return;
    this.#isStarted = true;
    this.#offset = start;
    // Browsers start a video unasked only when it is silent.
    this.video.muted = this.video.autoplay = isLive;
    this.#load(-1);
  }

  /** @param {number} time */
  seek(time) {
    const position = Math.max(time - this.#offset, this.#hiddenUntil);
    if (this.#hls || this.#isFile) this.video.currentTime = position;
    else this.#load(this.#isLive ? -1 : position);
  }

  toggle() {
    if (this.video.paused) this.#play();
    else this.video.pause();
  }

  goLive() {
    this.video.currentTime = this.#hls?.liveSyncPosition ?? this.video.currentTime;
    this.#play();
  }

  /** A pause or a new source interrupts this, and that is no failure. */
  #play() {
    this.video.play().catch(() => {});
  }

  #stop() {
    this.#hls?.destroy();
    this.#hls = undefined;
  }

  /** @param {number} startPosition -1 for the start, or for the edge of a live item. */
  #load(startPosition) {
    if (this.#signal.aborted || this.#hls) return;
    if (!Hls.isSupported()) {
      this.#notice.textContent = 'This browser has no Media Source Extensions, so it cannot play.';
      return;
    }
    const hls = new Hls({ startPosition, enableWorker: false, backBufferLength: 60 });
    this.#hls = hls;
    hls.on(Hls.Events.LEVEL_UPDATED, (_, { details: { fragments, startTimeOffset } }) => {
      this.#hiddenUntil = startTimeOffset ?? 0;
      const last = fragments.at(-1);
      if (last) this.#offset = Number(last.title) - last.start;
    });
    hls.on(Hls.Events.BUFFER_CODECS, (_, { audio, audiovideo }) => {
      const cause = this.#isSoundRefused ? 'this browser cannot play' : 'HLS cannot carry';
      this.#remark.textContent =
        audio || audiovideo || !this.#soundCodec
          ? ''
          : `No sound: ${cause} ${this.#soundCodec}. Download the item to hear it.`;
    });
    hls.on(Hls.Events.ERROR, (_, { fatal, details, type, frag, response }) => {
      if (details === Hls.ErrorDetails.LEVEL_EMPTY_ERROR) {
        this.#fail('Waiting for the first segment…');
      } else if (type !== Hls.ErrorTypes.NETWORK_ERROR) {
        if (fatal) this.#fallBack();
      } else if (fatal || (!this.#isLive && response?.code === 404)) {
        this.#block(hls, frag?.url ?? this.#url);
      }
    });
    hls.loadSource(this.#isSoundRefused ? `${this.#url}?sound=false` : this.#url);
    hls.attachMedia(this.video);
  }

  /** Tries the next way to play what the browser refused: as one file, or else without its sound. */
  #fallBack() {
    if (this.#isFile) return;
    const canDropSound = this.#hasPictures && this.#soundCodec && !this.#isSoundRefused;
    const type = LICENSED_SOUND.get(this.#soundCodec);
    const lacksDecoder = type && !this.video.canPlayType(`audio/mp4; codecs="${type}"`);
    const fitsFile = !this.#isLive && this.#bytes <= MAX_FILE_BYTES;
    if (fitsFile && !(canDropSound && lacksDecoder)) return this.#loadFile();
    if (!canDropSound) return this.#fail(UNDECODABLE);
    this.#stop();
    this.#isSoundRefused = true;
    this.#load(-1);
  }

  /** Browsers play more from a file than from a playlist, such as MP3 and PCM. */
  async #loadFile() {
    this.#hiddenUntil = 0;
    this.#stop();
    this.#isFile = true;
    this.#offset = this.#start;
    this.#notice.textContent = 'Loading…';
    try {
      // A clip is sent as it is made, so it can be seeked only once all of it is here.
      const response = await request(this.#fileUrl, { signal: this.#signal });
      const source = URL.createObjectURL(await response.blob());
      this.#signal.addEventListener('abort', () => URL.revokeObjectURL(source));
      this.video.src = source;
    } catch (error) {
      return this.#fail(reasonOf(error));
    }
    this.video.addEventListener('error', () => this.#fail(UNDECODABLE));
    this.video.addEventListener('loadedmetadata', () => {
      if (!this.#hasPictures || this.video.videoWidth > 0) return;
      this.video.removeAttribute('src');
      this.video.load();
      this.#fail(UNDECODABLE);
    });
  }

  /** Stops at what could not be loaded. What is buffered still plays. @param {Hls} hls @param {string} url */
  async #block(hls, url) {
    hls.stopLoad();
    // hls.js keeps the body of an error to itself, and the reason is in there.
    const reason = await request(url, { signal: this.#signal }).then(
      () => 'Playback was interrupted. Pick a time to go on.',
      reasonOf,
    );
    const { readyState, HAVE_NOTHING, HAVE_FUTURE_DATA } = this.video;
    if (this.#hls !== hls) return;
    if (this.#isLive || readyState === HAVE_NOTHING) return this.#fail(reason);
    this.#obstacle = reason;
    if (readyState < HAVE_FUTURE_DATA) this.#notice.textContent = reason;
  }

  /** @param {string} reason */
  #fail(reason) {
    this.#notice.textContent = reason;
    this.#stop();
    if (this.#isLive) setTimeout(() => this.#load(-1), RETRY_MS);
  }
}
