/** @import { Timeline } from '../views.js' */
import { pathOf } from './api.js';
import { html } from './dom.js';

/** @typedef {{ codecpar?: { name?: string }, metadata?: Record<string, unknown>, disposition?: Record<string, boolean>, start_time?: number, time_base?: number[] }} Stream */

/** The codecs that the server gives as WebVTT. */
const TEXT = /^(subrip|srt|text|webvtt|ass|ssa|mov_text)$/;

/** Shows an item's text subtitles as tracks of its video, which the browser's own menu lists. */
export class Subtitles {
  #name;
  #video;
  /** By stream, each with its count of cues when it was loaded. @type {Map<number, { element: HTMLTrackElement, count: number }>} */
  #tracks = new Map();
  #isPicked = false;

  /** @param {string} name @param {HTMLVideoElement} video */
  constructor(name, video) {
    this.#name = name;
    this.#video = video;
  }

  /**
   * Loads the tracks that are new or have grown.
   * @param {Stream[]} streams
   * @param {Timeline} timeline
   * @param {() => number} offsetOf The item's time at the video's zero.
   */
  update(streams, timeline, offsetOf) {
    // hls.js empties every track when it starts, so they are added once it has.
    if (this.#video.readyState === this.#video.HAVE_NOTHING) return this.#clear();
    const texts = timeline.streams.filter(
      ({ index, count }) => count > 0 && TEXT.test(streams[index]?.codecpar?.name ?? ''),
    );
    const usual = texts.find(({ index }) => streams[index]?.disposition?.DEFAULT) ?? texts[0];
    for (const { index, count } of texts) {
      const old = this.#tracks.get(index);
      if (old?.count === count) continue;
      const { language, title } = streams[index]?.metadata ?? {};
      const element = html('track', {
        kind: 'subtitles',
        label: String(title ?? language ?? `Stream ${index}`),
        ...(typeof language === 'string' && { srclang: language }),
        src: pathOf(this.#name, `/${index}/first-last.vtt`),
      });
      const zero = zeroOf(streams, timeline);
      element.addEventListener('load', () => this.#move(element.track, zero - offsetOf()));
      const isShown = old
        ? old.element.track.mode === 'showing'
        : !this.#isPicked && index === usual?.index;
      old?.element.remove();
      this.#video.append(element);
      element.track.mode = isShown ? 'showing' : 'disabled';
      this.#tracks.set(index, { element, count });
    }
    this.#isPicked = texts.length > 0;
  }

  /** @param {TextTrack} track @param {number} shift */
  #move({ cues }, shift) {
    for (const cue of Array.from(cues ?? [])) {
      cue.startTime += shift;
      cue.endTime += shift;
    }
  }

  #clear() {
    for (const { element } of this.#tracks.values()) element.remove();
    this.#tracks.clear();
    this.#isPicked = false;
  }
}

/**
 * The item's time that an exported file counts from: where its pictures and sound start.
 * @param {Stream[]} streams @param {Timeline} timeline
 */
function zeroOf(streams, timeline) {
  const stated = timeline.streams
    .filter(({ kind }) => kind === 'video' || kind === 'audio')
    .map(({ index }) => {
      const { start_time: ticks = 0, time_base: [num = 0, den = 1] = [] } = streams[index] ?? {};
      return (ticks * num) / den;
    });
  return Math.max(Math.min(...stated), timeline.start ?? 0);
}
