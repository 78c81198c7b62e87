import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import { SEGMENTS_VERSION } from '../catalogue/item.js';
import { hasPayloads, type IndexEntry, payloadBytes } from '../stream-index/record.js';

/** Sums over a run of segments, or over one. */
export interface SegmentTotals {
  /** Its elements' fields are within these. Removing elements does not narrow them. */
  first: Buffer;
  last: Buffer;
  lowestArrival: number;
  highestArrival: number;
  count: number;
  /** The sum of its elements' sizes. */
  bytes: number;
  withoutPayload: number;
  segments: number;
  /** The length of the objects. */
  objectBytes: number;
  /** How many objects still hold payloads that were replaced or deleted. */
  outdated: number;
}

/** A page of the directory, as its root lists it. */
export interface PageRef extends SegmentTotals {
  /** The id of its record. */
  id: string;
}

/** A segment, as a page lists it. `id` is that of its table. */
export interface SegmentRef extends PageRef {
  object: string;
}

const WHAT = 'A directory of segments';
const SUMS = ['count', 'bytes', 'withoutPayload', 'segments', 'objectBytes', 'outdated'] as const;
const SLOTS = [
  'id',
  'first',
  'last',
  'lowestArrival',
  'highestArrival',
  ...SUMS,
  'object',
] as const;

/** The totals that follow from a segment's entries, which are in the order of their fields. */
export function totalsOfEntries(entries: readonly IndexEntry[]) {
  const totals = {
    first: Buffer.from((entries[0] as IndexEntry).field),
    last: Buffer.from((entries.at(-1) as IndexEntry).field),
    lowestArrival: Infinity,
    highestArrival: 0,
    count: entries.length,
    bytes: 0,
    withoutPayload: 0,
    segments: 1,
  };
  for (const entry of entries) {
    totals.lowestArrival = Math.min(totals.lowestArrival, entry.arrival);
    totals.highestArrival = Math.max(totals.highestArrival, entry.arrival);
    totals.bytes += payloadBytes(entry);
    if (!hasPayloads(entry)) totals.withoutPayload++;
  }
  return totals;
}

export const sumOf = (refs: readonly SegmentTotals[], name: (typeof SUMS)[number]) =>
  refs.reduce((sum, ref) => sum + ref[name], 0);

export function pageRefOf(id: string, refs: readonly SegmentRef[]): PageRef {
  return {
    id,
    first: (refs[0] as SegmentRef).first,
    last: (refs.at(-1) as SegmentRef).last,
    lowestArrival: Math.min(...refs.map((ref) => ref.lowestArrival)),
    highestArrival: Math.max(...refs.map((ref) => ref.highestArrival)),
    ...Object.fromEntries(SUMS.map((name) => [name, sumOf(refs, name)])),
  } as PageRef;
}

/** The record of a page, or of the root. */
export function encodeRefs(id: string, refs: readonly Partial<SegmentRef>[]): Buffer {
  return pack([id, refs.map((ref) => SLOTS.map((name) => ref[name] ?? null))], SEGMENTS_VERSION);
}

export function decodeRefs<Ref extends PageRef>(record: Buffer): { id: string; refs: Ref[] } {
  const [id, rows] = unpack<[string, unknown[][]]>(record, WHAT, SEGMENTS_VERSION);
  if (!Array.isArray(rows) || !rows.every((row) => Buffer.isBuffer(row?.[2]))) throw corrupt(WHAT);
  const refs = rows.map((row) => {
    const ref: Record<string, unknown> = {};
    for (const [nth, name] of SLOTS.entries()) ref[name] = row[nth];
    return ref as Ref;
  });
  return { id, refs };
}
