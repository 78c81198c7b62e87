// Where one segment ends and the next starts. A minute keeps an hour of picture and sound to 120
// uploads, and keeps little in the driver.

import type { StreamOutline } from '../streams.js';
import type { Timestamp } from '../types.js';

const MIB = 1024 * 1024;

/** A segment ends at the first keyframe past one of these. */
export const SEGMENT_SECONDS = 60;
export const SEGMENT_BYTES = 32 * MIB;
export const SEGMENT_ELEMENTS = 8192;

/** It ends anywhere rather than pass one of these. Its table must fit in a map's entry. */
const MAX_BYTES = 64 * MIB;
const MAX_TABLE_BYTES = 900_000;

/** The most that a table takes for an element, and for each of its planes. */
const ELEMENT_TABLE_BYTES = 64;
const PLANE_TABLE_BYTES = 10;

/** A larger element stays in the driver, since its object would be beyond a value's limit. */
export const MAX_SEALED_ELEMENT_BYTES = 500 * MIB;

/** What counts towards a segment's size. */
export interface ElementMeasure {
  time: Timestamp | null;
  /** Whether a segment can start with it. */
  isStart: boolean;
  planes: number;
  bytes: number;
  /** The length of its other fields. */
  otherBytes: number;
}

/** `SEGMENT_SECONDS` in a stream's ticks. `Infinity` if it has no time base. */
export function segmentTicks(stream: StreamOutline | undefined): number {
  return stream?.timeBase ? (SEGMENT_SECONDS * stream.timeBase[1]) / stream.timeBase[0] : Infinity;
}

/** Is told of a stream's elements in turn, and says which of them start a new segment. */
export class SegmentCutter {
  readonly #maxTicks: number;
  #start: Timestamp | null = null;
  #count = 0;
  #bytes = 0;
  #tableBytes = 0;

  constructor(maxTicks: number) {
    this.#maxTicks = maxTicks;
  }

  cutsBefore({ time, isStart, planes, bytes, otherBytes }: ElementMeasure): boolean {
    const tableBytes = ELEMENT_TABLE_BYTES + planes * PLANE_TABLE_BYTES + otherBytes;
    const overflows =
      this.#bytes + bytes > MAX_BYTES || this.#tableBytes + tableBytes > MAX_TABLE_BYTES;
    const cuts = this.#count > 0 && (overflows || (isStart && this.#isFull(time)));
    if (cuts) [this.#start, this.#count, this.#bytes, this.#tableBytes] = [null, 0, 0, 0];
    this.#start ??= time;
    this.#count++;
    this.#bytes += bytes;
    this.#tableBytes += tableBytes;
    return cuts;
  }

  #isFull(time: Timestamp | null): boolean {
    if (this.#bytes >= SEGMENT_BYTES || this.#count >= SEGMENT_ELEMENTS) return true;
    if (time === null || this.#start === null) return false;
    return Math.abs(Number(time) - Number(this.#start)) >= this.#maxTicks;
  }
}
