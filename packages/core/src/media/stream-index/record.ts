import type { MapEntry } from '../../contract/driver.js';
import { toStorable } from '../../encoding/plain-data.js';
import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import type { ElementType, StoredElement, Timestamp } from '../types.js';
import { hasKeyFlag, unpackFlags } from './flags.js';
import type { PayloadRef } from './packs.js';

/** An element's metadata. `null` stands for a field that it does not have. */
export interface ElementMetadata {
  pts: Timestamp | null;
  dts: Timestamp | null;
  duration: Timestamp | null;
  pos: Timestamp | null;
  flags: number | null;
  /** The length of each plane. A packet has one. */
  sizes: number[];
  /** Every other field. */
  others: unknown;
}

/** What an index holds of an element. */
export interface ElementRecord extends ElementMetadata {
  /** How many elements were added to the index before it. Replacing it does not change this. */
  arrival: number;
  /** For each plane, where its payload is, or `null`. No place is used for two payloads. */
  payloads: (PayloadRef | null)[];
}

/** A record, with the field it is filed under. */
export interface IndexEntry extends ElementRecord {
  field: Buffer;
  /**
   * The id of its object in the archive, if it is sealed. Its `payloads` are then offsets in that
   * object. Readers share a sealed entry, so it is never changed.
   */
  object: string | undefined;
}

type RecordSlots = [
  arrival: number,
  sizes: number[],
  payloads: (PayloadRef | null)[],
  flags: number | null,
  pts: Timestamp | null,
  dts: Timestamp | null,
  duration: Timestamp | null,
  pos: Timestamp | null,
  others: unknown,
];

const WHAT = `An element's record`;

export function encodeRecord(
  metadata: ElementMetadata,
  arrival: number,
  payloads: (PayloadRef | null)[],
): Buffer {
  const { sizes, flags, pts, dts, duration, pos, others } = metadata;
  return pack([
    arrival,
    sizes,
    payloads,
    flags,
    pts,
    dts,
    duration,
    pos,
    others,
  ] satisfies RecordSlots);
}

export function decodeEntry({ field, value }: MapEntry): IndexEntry {
  const [arrival, sizes, payloads, flags, pts, dts, duration, pos, others] = unpack<RecordSlots>(
    value,
    WHAT,
  );
  if (others === undefined || !Array.isArray(sizes) || !Array.isArray(payloads))
    throw corrupt(WHAT);
  return {
    field,
    arrival,
    sizes,
    payloads,
    flags,
    pts,
    dts,
    duration,
    pos,
    others,
    object: undefined,
  };
}

/** The record of an entry that has been read, with any changes to it. */
export function encodeEntry(entry: IndexEntry): Buffer {
  const others = toStorable(entry.others, WHAT, 'CORRUPT_DATA');
  return encodeRecord({ ...entry, others }, entry.arrival, entry.payloads);
}

/** The other fields of an entry that has been read, as a record of their own. */
export const encodeOthers = (others: unknown) => pack([toStorable(others, WHAT, 'CORRUPT_DATA')]);

export const decodeOthers = (record: Buffer) => unpack<[unknown]>(record, WHAT)[0];

export function copyEntry(entry: IndexEntry): IndexEntry {
  const others = entry.others === null ? null : decodeOthers(encodeOthers(entry.others));
  return { ...entry, sizes: [...entry.sizes], others };
}

/** Whether each of its planes has a place. A payload in the driver may have expired since. */
export const hasPayloads = ({ payloads }: IndexEntry) =>
  payloads.length > 0 && !payloads.includes(null);

export function isKeyframe({ flags, others }: ElementMetadata): boolean {
  return hasKeyFlag(flags, (others as { flags?: unknown } | null)?.flags);
}

export function payloadBytes({ sizes }: ElementMetadata): number {
  return sizes.reduce((sum, size) => sum + size, 0);
}

/** The element that a caller sees. `planes` is `null` unless all of them were read. */
export function toElement(
  entry: IndexEntry,
  type: ElementType,
  stream: number,
  planes: Buffer[] | null,
): StoredElement {
  const element: Record<string, unknown> = { type, stream_index: stream };
  if (entry.pts !== null) element.pts = entry.pts;
  if (entry.dts !== null) element.dts = entry.dts;
  if (entry.duration !== null) element.duration = entry.duration;
  if (entry.pos !== null) element.pos = entry.pos;
  if (entry.flags !== null) element.flags = unpackFlags(entry.flags);
  if (entry.others !== null)
    Object.assign(element, (entry.object === undefined ? entry : copyEntry(entry)).others);
  if (type === 'Packet') element.size = entry.sizes[0];
  else element.buf_sizes = [...entry.sizes];
  element.data = type === 'Packet' ? (planes?.[0] ?? null) : planes;
  return element as StoredElement;
}
