import { TICKS_PER_SECOND as SECOND } from '../live/timeline.js';

/** The network only ever delays a packet, so the earliest in this long shows how the clocks differ. */
const WINDOW = 20 * SECOND;
/** A difference is steered away over this long. A clock that is 500 ppm off stays 0.1 s from ours. */
const STEERING_TIME = 200 * SECOND;
const MAX_CORRECTION = 0.01;
/** A recording that is further behind our clock catches up at once, and has a gap there. */
const MAX_LAG = 1.5 * SECOND;

/** Maps one connection's times to the time of day, in ticks since 1970. The map always rises. */
export class TimeOfDay {
  /** The line that is in force: a time of the source, its time of day, and the slope. */
  #line: { time: number; day: number; rate: number } | undefined;
  #windowStart: number | undefined;
  /** The least that our clock was ahead of a packet in this window. */
  #lag = Infinity;

  get isAnchored(): boolean {
    return this.#line !== undefined;
  }

  /** Notes that a packet arrived at the time of day `day`. Says by how much it was the earliest yet. */
  observe(time: number, day: number): number {
    const lag = day - (this.#line ? this.at(time) : time);
    const gain = Math.max(0, this.#lag - lag);
    this.#lag = Math.min(this.#lag, lag);
    return gain;
  }

  /** Fixes the map from what has been observed, with `time` no earlier than `earliest`. */
  anchor(time: number, earliest: number): void {
    this.#line = { time, day: Math.max(time + this.#lag, earliest), rate: 1 };
    this.#lag = Infinity;
  }

  /** Corrects the map from `time` on, once in each window. `now` is from a clock that never steps. */
  steer(time: number, now: number): void {
    this.#windowStart ??= now;
    const lag = this.#lag;
    if (now - this.#windowStart < WINDOW || lag === Infinity) return;
    const correction = Math.max(-MAX_CORRECTION, lag / STEERING_TIME);
    const day = this.at(time);
    this.#line =
      lag > MAX_LAG ? { time, day: day + lag, rate: 1 } : { time, day, rate: 1 + correction };
    this.#windowStart = now;
    this.#lag = Infinity;
  }

  at(time: number): number {
    const line = this.#line ?? { time: 0, day: 0, rate: 1 };
    return Math.round(line.day + (time - line.time) * line.rate);
  }
}
