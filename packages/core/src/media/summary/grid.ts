// Summaries lie on a grid of media time. A block has 32 cells. A cell of the lowest level is 2 s,
// and a cell of each level above is a block of the one below: 64 s, and then 34 minutes.

import { decodeInteger, encodeInteger } from '../../encoding/ordered-integer.js';
import type { FieldRange } from '../read/points.js';

export const LEVELS = 3;
export const CELLS = 32;

/** Further out than this many cells, their numbers would not be exact. */
export const FARTHEST_CELL = 2 ** 46;

export const cellMilliseconds = (level: number) => 2000 * CELLS ** level;

/** Where a block is filed in an index's map of summaries. */
export const blockField = (level: number, block: number) =>
  Buffer.concat([Buffer.of(level), encodeInteger(block)]);

export const blockOfField = (field: Buffer) => Number(decodeInteger(field.subarray(1)));

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return quotient * divisor > dividend ? quotient - 1n : quotient;
}

/** Turns a stream's ticks into steps of time, and back, without rounding errors. */
export class TimeGrid {
  /** The seconds in one tick. */
  readonly tick: number;
  readonly #num: bigint;
  readonly #den: bigint;

  constructor([num, den]: readonly [number, number]) {
    this.tick = num / den;
    this.#num = BigInt(num) * 1000n;
    this.#den = BigInt(den);
  }

  /** The number of the step of `ms` that a time lies in. */
  stepOf(time: bigint, ms: number): number {
    return Number(floorDivide(time * this.#num, this.#den * BigInt(ms)));
  }

  /** The first tick of a step. */
  startOf(step: number, ms: number): bigint {
    return -floorDivide(-BigInt(step) * BigInt(ms) * this.#den, this.#num);
  }

  blockOf(level: number, time: bigint): number {
    return this.stepOf(time, cellMilliseconds(level + 1));
  }

  /** The fields of the elements from the block `start` up to, but without, `end`. */
  fieldsOf(level: number, start: number, end = start + 1): FieldRange {
    const ms = cellMilliseconds(level + 1);
    return {
      gte: encodeInteger(this.startOf(start, ms)),
      lt: encodeInteger(this.startOf(end, ms)),
    };
  }
}
