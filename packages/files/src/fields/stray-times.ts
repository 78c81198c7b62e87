// MPEG-TS has no checksum over a timestamp, so one flipped bit can put a packet hours away.

/** A jump is longer than this, and than many of the steps before it. */
const JUMP_SECONDS = 5;
const JUMP_STEPS = 20;

/** A first or last packet has one neighbour to be judged by, so it must be this far from it. */
const LONE_JUMP_SECONDS = 600;

/** More pictures than H.264 or HEVC can reorder. */
const REORDERING = 16;

export interface Times {
  pts: number;
  dts?: number | undefined;
  /** Of mended times: the usual step from one packet to the next. */
  step?: number;
}

/** How to read and mend one track's packets. */
export interface StrayOptions<T> {
  ticksPerSecond: number;
  /** The ticks after which the clock wraps. */
  period: number;
  /** How many packets in a row may take their time from one timestamp. */
  run: number;
  timesOf(item: T): Times | undefined;
  /** Gives a stray packet the times that it should have had. */
  mend(item: T, times: Times, isFirst: boolean): T;
}

/**
 * Mends the times of packets that jump away from their track while it goes on as before. A jump
 * that the track follows is left alone. Packets are held back only at the start and after a jump.
 */
export class StrayTimes<T> {
  readonly #options: StrayOptions<T>;
  /** The times of the latest packets that were let through. */
  #past: Times[] = [];
  readonly #held: T[] = [];

  constructor(options: StrayOptions<T>) {
    this.#options = options;
  }

  *push(item: T): Generator<T> {
    this.#held.push(item);
    yield* this.#release(false);
  }

  end(): Generator<T> {
    return this.#release(true);
  }

  *#release(isEnd: boolean): Generator<T> {
    const { timesOf, mend } = this.#options;
    while (this.#held.length > 0) {
      const mended = this.#judge(isEnd);
      if (!mended) return;
      for (const [nth, held] of this.#held.splice(0, mended.length || 1).entries()) {
        const item = mended[nth] ? mend(held, mended[nth], this.#past.length === 0) : held;
        const times = mended[nth] ?? timesOf(held);
        if (times) this.#past.push(times);
        if (this.#past.length > 3 * REORDERING) this.#past.shift();
        yield item;
      }
    }
  }

  #between(from: number, to: number): number {
    const { period } = this.#options;
    return to - from - Math.round((to - from) / period) * period;
  }

  /** Whether two packets are further apart than this many ticks, by either of their times. */
  #isFar(a: Times, b: Times, ticks: number): boolean {
    const steps = [this.#between(a.pts, b.pts), this.#between(a.dts ?? a.pts, b.dts ?? b.pts)];
    return steps.some((step) => Math.abs(step) > ticks);
  }

  /** New times for the first held packets: none if the first is right, `undefined` to wait for more. */
  #judge(isEnd: boolean): Times[] | undefined {
    const { timesOf, run, ticksPerSecond } = this.#options;
    const first = timesOf(this.#held[0] as T);
    if (!first) return [];
    const held = this.#held.flatMap((item) => timesOf(item) ?? []);
    const isFull = isEnd || this.#held.length > run + 2 * REORDERING;
    const [a, b] = this.#past.length > 0 ? this.#past.slice(-2) : held.slice(1, 3);
    const isOpening = this.#past.length === 0;
    if (!a || (isOpening && !b)) return isFull ? [] : undefined;

    const normal = isOpening ? a : (b ?? a);
    const isLone = isOpening || (isEnd && held.length === 1);
    const step = b ? Math.abs(this.#between(a.pts, b.pts)) : 0;
    const least = (isLone ? LONE_JUMP_SECONDS : JUMP_SECONDS) * ticksPerSecond;
    const limit = Math.max(least, JUMP_STEPS * step);
    if (!this.#isFar(normal, first, limit)) return [];

    const back = held.findIndex((times) => !this.#isFar(normal, times, limit));
    const count = isLone ? 1 : back;
    if (count < 0) return isFull || held.length > run ? [] : undefined;
    const later = held.slice(count);
    // B-frames that span a pause go back to before it, but the track then goes on after it.
    if (later.some((times) => !this.#isFar(first, times, limit))) return [];
    if (!isFull && later.length < REORDERING) return undefined;
    const sound = later.filter((times) => !this.#isFar(normal, times, 2 * REORDERING * limit));
    return this.#place(held.slice(0, count), normal, sound, limit);
  }

  /** Puts strays into the gap that they left among their neighbours. */
  #place(strays: Times[], normal: Times, later: Times[], limit: number): Times[] {
    const offsetOf = (ticks: number) => this.#between(normal.pts, ticks);
    const sorted = [...this.#past, ...later].map(({ pts }) => offsetOf(pts)).sort((x, y) => x - y);
    const gaps = sorted.slice(1).map((time, nth) => time - (sorted[nth] ?? 0));
    const step = gaps.toSorted((x, y) => x - y)[gaps.length >> 1] ?? 1;
    const from = Math.max(this.#past.length - REORDERING, 0);
    const gap = gaps.findIndex((size, nth) => nth >= from && size > (strays.length + 0.5) * step);
    const [low = 0, high = 0] = [sorted[0], sorted.at(-1)];
    const edge = this.#past.length === 0 ? low - strays.length * step : high + step;
    const start = gap < 0 ? edge : (sorted[gap] ?? 0) + step;
    const lastDts = this.#past.at(-1)?.dts ?? (later[0]?.dts ?? normal.pts) - 2 * step;
    return strays.map(({ pts, dts }, nth) => {
      const isRight = (ticks: number) => Math.abs(offsetOf(ticks)) <= limit;
      return {
        step,
        pts: isRight(pts) ? pts : normal.pts + start + nth * step,
        dts: dts === undefined || isRight(dts) ? dts : lastDts + (nth + 1) * step,
      };
    });
  }
}

/** The warning for a track whose times were mended. */
export const strayWarning = (label: string): string =>
  `A timestamp of track ${label} was far from those around it, and was corrected.`;
