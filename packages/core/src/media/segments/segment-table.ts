// The metadata of a segment's elements, in columns of differences. Timestamps and places step
// evenly in the order of arrival, so after compression little but the sizes is left.

import { deflateSync, inflateSync } from 'node:zlib';
import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import { SEGMENTS_VERSION } from '../catalogue/item.js';
import { compareFields, fieldOf } from '../stream-index/field.js';
import {
  decodeOthers,
  type ElementMetadata,
  encodeOthers,
  type IndexEntry,
  payloadBytes,
} from '../stream-index/record.js';
import type { Timestamp } from '../types.js';

/** Each payload in an object is followed by its checksum. */
export const CHECKSUM_BYTES = 4;

const WHAT = `A segment's table`;
const MAX_INFLATED_BYTES = 8 * 1024 * 1024;

/** A difference in the type of its value or, in brackets, a number too far off for that. */
type Difference = Timestamp | [number] | null;

type TableSlots = [
  arrivals: Difference[],
  planes: number[],
  sizes: number[],
  offsets: Difference[],
  flags: (number | null)[],
  pts: Difference[],
  dts: Difference[],
  durations: Difference[],
  positions: Difference[],
  others: (Buffer | null)[],
  fields: (Buffer | null)[],
];

const noStep = () => 0;

/** Each value less what was expected: the last of its type, plus the `step` of that one. */
function toDifferences(
  values: (Timestamp | null)[],
  step: (nth: number) => number = noStep,
): Difference[] {
  let [number, bigint] = [0, 0n];
  return values.map((value, nth) => {
    if (value === null) return null;
    if (typeof value === 'bigint') {
      const difference = BigInt.asIntN(64, value - bigint);
      bigint = value + BigInt(step(nth));
      return difference;
    }
    const difference = value - number;
    number = value + step(nth);
    return Number.isSafeInteger(difference) ? difference : [value];
  });
}

function fromDifferences(
  differences: Difference[],
  step: (nth: number) => number = noStep,
): (Timestamp | null)[] {
  let [number, bigint] = [0, 0n];
  return differences.map((difference, nth) => {
    if (difference === null) return null;
    if (typeof difference === 'bigint') {
      const value = BigInt.asIntN(64, bigint + difference);
      bigint = value + BigInt(step(nth));
      return value;
    }
    const value = typeof difference === 'number' ? number + difference : difference[0];
    number = value + step(nth);
    return value;
  });
}

/** The field of an element that has a timestamp and no `tie`. The table holds only the others. */
function usualField(metadata: ElementMetadata): Buffer | undefined {
  const time = metadata.pts ?? metadata.dts;
  return time === null ? undefined : fieldOf(metadata, time, 0, noStep);
}

export const byField = (a: IndexEntry, b: IndexEntry) => compareFields(a.field, b.field);

export const byArrival = (a: IndexEntry, b: IndexEntry) => a.arrival - b.arrival;

export function encodeTable(entries: readonly IndexEntry[]): Buffer {
  const rows = entries.toSorted(byArrival);
  const sizes = rows.flatMap((row) => row.sizes);
  const column = (name: 'arrival' | 'pts' | 'dts' | 'duration' | 'pos') =>
    rows.map((row) => row[name]);
  const slots: TableSlots = [
    toDifferences(column('arrival')),
    rows.map((row) => row.sizes.length),
    sizes,
    toDifferences(
      rows.flatMap((row) => row.payloads as (number | null)[]),
      (nth) => (sizes[nth] as number) + CHECKSUM_BYTES,
    ),
    rows.map((row) => row.flags),
    toDifferences(column('pts')),
    toDifferences(column('dts')),
    toDifferences(column('duration')),
    toDifferences(column('pos'), (nth) => payloadBytes(rows[nth] as IndexEntry)),
    rows.map(({ others }) => (others === null ? null : encodeOthers(others))),
    rows.map((row) => (usualField(row)?.equals(row.field) ? null : row.field)),
  ];
  return pack([deflateSync(pack(slots))], SEGMENTS_VERSION);
}

/** The entries of the segment whose payloads are in `object`, in the order of their fields. */
export function decodeTable(record: Buffer, object: string): IndexEntry[] {
  const [deflated] = unpack<[Buffer]>(record, WHAT, SEGMENTS_VERSION);
  let inflated: Buffer;
  try {
    inflated = inflateSync(deflated, { maxOutputLength: MAX_INFLATED_BYTES });
  } catch (error) {
    throw corrupt(WHAT, error);
  }
  const [arrivals, planes, sizes, offsets, flags, ...rest] = unpack<TableSlots>(inflated, WHAT);
  const [pts, dts, durations] = [rest[0], rest[1], rest[2]].map((each) => fromDifferences(each));
  const [, , , positions, others, fields] = rest;
  const places = fromDifferences(offsets, (nth) => (sizes[nth] as number) + CHECKSUM_BYTES);

  let plane = 0;
  const rows = fromDifferences(arrivals).map((arrival, nth): IndexEntry => {
    const first = plane;
    plane += planes[nth] as number;
    const packed = others[nth];
    return {
      field: fields[nth] as Buffer,
      arrival: arrival as number,
      sizes: sizes.slice(first, plane),
      payloads: places.slice(first, plane) as (number | null)[],
      flags: flags[nth] ?? null,
      pts: pts?.[nth] ?? null,
      dts: dts?.[nth] ?? null,
      duration: durations?.[nth] ?? null,
      pos: null,
      others: packed ? decodeOthers(packed) : null,
      object,
    };
  });
  const pos = fromDifferences(positions, (nth) => payloadBytes(rows[nth] as IndexEntry));
  rows.forEach((row, nth) => {
    row.pos = pos[nth] ?? null;
    row.field ??= usualField(row) as Buffer;
  });
  return rows.sort(byField);
}
