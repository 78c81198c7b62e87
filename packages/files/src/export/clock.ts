import type { Stream, Timestamp } from '@beamstore/core';

/** A time on an item's timeline. A `bigint` stays exact however large the timestamps are. */
export type Nanoseconds = bigint;

/** A time typed to the microsecond, such as 0.033333, means the picture that starts just after. */
export const SLACK: Nanoseconds = 1000n;

export const toNanoseconds = (seconds: number): Nanoseconds => BigInt(Math.round(seconds * 1e9));
export const toSeconds = (time: Nanoseconds): number => Number(time) / 1e9;

const inOrder = (times: readonly Nanoseconds[]) => times.toSorted((a, b) => Number(a - b));
export const earliest = (times: readonly Nanoseconds[]): Nanoseconds => inOrder(times).at(0) ?? 0n;
export const latest = (times: readonly Nanoseconds[]): Nanoseconds => inOrder(times).at(-1) ?? 0n;

/** `bigint` division rounds towards zero, which would treat negative times differently. */
function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

/** Converts between a stream's ticks and time. */
export class Clock {
  readonly #num: bigint;
  readonly #den: bigint;

  private constructor(num: number, den: number) {
    this.#num = BigInt(num) * 1_000_000_000n;
    this.#den = BigInt(den);
  }

  /** `undefined` for a stream with no usable time base. */
  static of({ time_base: base }: Stream): Clock | undefined {
    if (!base) return undefined;
    const [num, den] = 'num' in base ? [base.num, base.den] : base;
    return [num, den].every((part) => Number.isInteger(part) && part > 0)
      ? new Clock(num, den)
      : undefined;
  }

  timeOf(ticks: Timestamp): Nanoseconds {
    return floorDivide(BigInt(ticks) * this.#num, this.#den);
  }

  /** The last tick whose time is not after this one. */
  tickAt(time: Nanoseconds): bigint {
    return floorDivide((time + 1n) * this.#den - 1n, this.#num);
  }

  /** The denominator of the time base: every timestamp is a whole number of these per second. */
  get scale(): number {
    return Number(this.#den);
  }
}
