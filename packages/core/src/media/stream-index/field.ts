// The field that an element is filed under: its time, then whatever tells it from others of that
// time. Elements with the same field are the same element.

import { appendInteger } from '../../encoding/ordered-integer.js';
import type { ElementMetadata } from './record.js';

const PTS = 1;
const PTS_AND_DTS = 2;
const DTS = 3;
const BY_POS = 4;
const BY_ARRIVAL = 5;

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
  time: bigint,
  tie: number,
  unique: () => number,
): Buffer {
  const { pts, dts, pos } = metadata;
  const bytes = appendInteger([], time);
  const add = (shape: number, detail: bigint) => {
    bytes.push(shape);
    appendInteger(bytes, detail);
  };
  if (pts !== null && dts !== null) add(PTS_AND_DTS, BigInt(dts) - time);
  else if (pts !== null || dts !== null) bytes.push(pts === null ? DTS : PTS);
  else if (pos !== null && pos >= 0) add(BY_POS, BigInt(pos));
  else add(BY_ARRIVAL, BigInt(unique()));
  if (tie > 0) appendInteger(bytes, BigInt(tie));
  return Buffer.from(bytes);
}
