import type { PesTimes } from './pes.js';

export const TICKS_PER_SECOND = 90_000;
export const WRAP_BITS = 33;
const PERIOD = 2 ** WRAP_BITS;

/** Clocks jitter by less than this. A longer step back is a sender that started over. */
const JITTER = TICKS_PER_SECOND;

/** Tracks are sent up to about this far apart, so after this gap none overlaps its own past. */
const RESTART_GAP = TICKS_PER_SECOND;

/** From one time to another, the shorter way round the clock. */
export function ticksBetween(from: number, to: number): number {
  return to - from - Math.round((to - from) / PERIOD) * PERIOD;
}

/** Puts one track's times on the timeline. */
export type TrackClock = (times: PesTimes) => PesTimes;

/** One rising timeline for all tracks, though the sender's clock wraps and may start over. */
export class TsTimeline {
  #latest: number | undefined;
  /** What is added to the sender's clock since it last started over. */
  #shift = 0;

  /** Each track meets a restart in its own time, and all take the shift that the first chose. */
  clock(onRestart: () => void): TrackClock {
    let shift: number | undefined;
    let last = -Infinity;
    return (times) => {
      const latest = this.#latest ?? times.dts;
      const shifted = (by: number) => latest + ticksBetween(latest, times.dts + by);
      shift ??= this.#shift;
      if (shifted(shift) < last - JITTER) {
        if (shifted(this.#shift) < last - JITTER) this.#shift = latest + RESTART_GAP - times.dts;
        shift = this.#shift;
        onRestart();
      }
      last = shifted(shift);
      this.#latest = Math.max(latest, last);
      return { dts: last, pts: last + ticksBetween(times.dts, times.pts) };
    };
  }
}
