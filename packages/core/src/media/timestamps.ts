import { types } from 'node:util';
import { BeamstoreError, invalid, show } from '../errors.js';
import type { Timestamp } from './types.js';

/** FFmpeg's `AV_NOPTS_VALUE`. */
const NO_TIMESTAMP = -(2n ** 63n);

export function isTimestamp(value: unknown): value is Timestamp {
  return typeof value === 'bigint'
    ? value > NO_TIMESTAMP && value < 2n ** 63n
    : Number.isSafeInteger(value);
}

/** A number, unless that would not be exact. */
export function toTimestamp(ticks: bigint): Timestamp {
  const number = Number(ticks);
  return Number.isSafeInteger(number) ? number : ticks;
}

export const TIMESTAMP = 'a whole number of ticks: a safe integer, or a bigint within 64 bits';

/** An element's timestamp, or `null` for none. A number that may have been rounded is refused. */
export function checkTimestamp(value: unknown, what: string): Timestamp | null {
  if (isTimestamp(value)) return value;
  const none = value === undefined || value === null;
  if (none || value === NO_TIMESTAMP || value === Number(NO_TIMESTAMP)) return null;
  throw invalid(what, TIMESTAMP, value, 'INVALID_ELEMENT');
}

/**
 * A timestamp of `bits` bits, moved by whole periods to lie closest to `near`. One that does not
 * fit in those bits has been unwrapped already.
 */
export function unwrap(timestamp: Timestamp, bits: number, near: bigint): Timestamp {
  const raw = BigInt(timestamp);
  if (BigInt.asUintN(bits, raw) !== raw) return timestamp;
  const moved = near + BigInt.asIntN(bits, raw - near);
  return typeof timestamp === 'number' && Number.isSafeInteger(Number(moved))
    ? Number(moved)
    : moved;
}

/** The milliseconds since 1970 of a point's `date`, in the item called `name`. */
export function checkDate(date: unknown, name: string, isRecording: boolean | undefined): number {
  if (!types.isDate(date) || Number.isNaN(date.getTime()))
    throw invalid('date', 'a valid Date', date);
  if (isRecording === true) return date.getTime();
  throw new BeamstoreError(
    'NOT_A_RECORDING',
    `${show(name)} is not a recording, so it has no time of day. Give a time in seconds.`,
  );
}
