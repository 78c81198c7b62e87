// The field that an element is filed under: its time, then whatever tells it from others of that
// time. Elements with the same field are the same element.

import { copyOf, writeInteger } from '../../encoding/ordered-integer.js';
import type { Timestamp } from '../types.js';
import type { ElementMetadata } from './record.js';

const PTS = 1;
const PTS_AND_DTS = 2;
const DTS = 3;
const BY_POS = 4;
const BY_ARRIVAL = 5;

const scratch = Buffer.alloc(64);

function difference(a: Timestamp, b: Timestamp): Timestamp {
  const small = Number(a) - Number(b);
  const isExact = typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(small);
  return isExact ? small : BigInt(a) - BigInt(b);
}

/** Whether writing it again can find it. */
export function hasIdentity({ pts, dts, pos }: ElementMetadata): boolean {
  return pts !== null || dts !== null || (pos !== null && pos >= 0);
}

/**
 * `time` is the pts, or else the dts, or else the time of the element before. `unique` gives a
 * rising number, for an element that nothing identifies.
 */
export function fieldOf(
  metadata: ElementMetadata,
  time: Timestamp,
  tie: number,
  unique: () => number,
): Buffer {
  const { pts, dts, pos } = metadata;
  const shapeAt = writeInteger(scratch, 0, time);
  let shape = pts === null ? DTS : PTS;
  let detail: Timestamp | undefined;
  if (pts !== null && dts !== null) {
    shape = PTS_AND_DTS;
    detail = difference(dts, time);
  } else if (pts === null && dts === null) {
    shape = pos !== null && pos >= 0 ? BY_POS : BY_ARRIVAL;
    detail = shape === BY_POS ? (pos as Timestamp) : unique();
  }
  scratch[shapeAt] = shape;
  let end = detail === undefined ? shapeAt + 1 : writeInteger(scratch, shapeAt + 1, detail);
  if (tie > 0) end = writeInteger(scratch, end, tie);
  return copyOf(scratch, end);
}

/** A field as the key of a `Map` or a `Set`. */
export const fieldId = ({ field }: { field: Buffer }) => field.toString('latin1');

/** As `Buffer.compare`, which for so few bytes costs more to call than to run. */
export function compareFields(a: Uint8Array, b: Uint8Array): number {
  const length = Math.min(a.length, b.length);
  for (let at = 0; at < length; at++)
    if (a[at] !== b[at]) return (a[at] as number) - (b[at] as number);
  return a.length - b.length;
}
