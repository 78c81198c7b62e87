import { BeamstoreError } from '@beamstore/core';
import { TICKS_PER_SECOND as SECOND } from '../live/timeline.js';

/** How much further a source's clock may move between two packets than ours does. */
const LONGEST_STEP = 2 * SECOND;
/** How far sound may be sent before or after its picture. */
const LONGEST_SKEW = 5 * SECOND;
/** After a step back, FFmpeg gives each packet one tick more than the last, until the clock is back. */
const MOST_STUCK_PACKETS = 12;
/** A playlist's segments come in bursts, but a live source is never further ahead than this. */
const LONGEST_BURST = 60 * SECOND;

export const sourceFailed = (message: string) => new BeamstoreError('SOURCE_FAILED', message);

/**
 * Takes the steps out of one connection's clock. The main track is the picture, if there is one.
 * Times are in ticks, and `now` is from a clock of ours that never steps.
 */
export class SourceClock {
  #first: { time: number; now: number } | undefined;
  #last: { dts: number; time: number; now: number } | undefined;
  #shift = 0;
  #soundShift = 0;
  #stuck = 0;

  /** The decode time of a packet of the main track. It always rises, and is `earliest` or later. */
  main(dts: number, now: number, earliest: number): number {
    this.#shift = Math.max(this.#shift, earliest - dts);
    let time = dts + this.#shift;
    if (this.#last) {
      const expected = this.#last.time + now - this.#last.now;
      if (time > expected + LONGEST_STEP) {
        time = Math.round(Math.max(expected, this.#last.time + SECOND / 50));
        this.#shift = time - dts;
      }
      time = Math.max(time, this.#last.time + 1);
      this.#stuck = dts <= this.#last.dts + 1 ? this.#stuck + 1 : 0;
    }
    this.#last = { dts, time, now };
    this.#first ??= this.#last;
    if (this.#stuck > MOST_STUCK_PACKETS) throw sourceFailed(`The source's clock went back.`);
    if (time - this.#first.time > (now - this.#first.now) * 1.01 + LONGEST_BURST)
      throw sourceFailed('The source plays faster than time passes. Import a file instead.');
    return time;
  }

  /** The time of sound that goes with a picture; `undefined` before the first picture. */
  sound(dts: number, now: number): number | undefined {
    if (!this.#last) return undefined;
    const { time } = this.#last;
    const expected = Math.round(time + now - this.#last.now);
    const fits = (shift: number) =>
      dts + shift >= time - LONGEST_SKEW && dts + shift <= expected + LONGEST_SKEW;
    // Each track meets a step in its own time. The picture's shift keeps the two exactly together.
    this.#soundShift = [this.#shift, this.#soundShift].find(fits) ?? expected - dts;
    return dts + this.#soundShift;
  }
}
