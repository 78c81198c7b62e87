// A segment's object in the archive: a preamble, each payload with its checksum in the order of
// arrival, and a trailer from which a lost index can be made again.

import { crc32 } from 'node:zlib';
import { pack, unpack } from '../../encoding/versioned.js';
import { SEGMENTS_VERSION } from '../catalogue/item.js';
import type { IndexEntry } from '../stream-index/record.js';
import { byArrival, byField, CHECKSUM_BYTES, decodeTable, encodeTable } from './segment-table.js';

const MAGIC = Buffer.from('BEAMSEG2');

/** The magic, and the offset of the trailer. */
const PREAMBLE_BYTES = MAGIC.length + 4;

/** An element with the planes to store. One that is `undefined` is left out. */
export interface SegmentElement {
  entry: IndexEntry;
  planes: readonly (Buffer | undefined)[];
}

/** What an object says of where it belongs. */
export interface SegmentOrigin {
  /** The id of the store that made it. Several may share an archive. */
  storeId: string;
  /** The item's name when the object was made. */
  name: string;
  /** The record of its format, or of the part that describes its streams. `null` if it had none. */
  format: Buffer | null;
  /** When it was made, in milliseconds since 1970. */
  made: number;
}

/** What the index needs to know of an object. */
export interface BuiltSegment {
  object: string;
  objectBytes: number;
  /** In the order of their fields. */
  entries: IndexEntry[];
  table: Buffer;
}

/** Checksums start from the object's id and the offset, so bytes from elsewhere do not pass. */
export function checksumSeed(object: string): number {
  return crc32(object);
}

const checksum = (payload: Buffer, seed: number, offset: number) =>
  crc32(payload, (seed ^ offset) >>> 0);

/**
 * The payload at `offset` of an object, out of the `part` of it that starts at `start`. It shares
 * the part's memory. `undefined` if it is cut short or its checksum is wrong.
 */
export function checkedPayload(
  part: Buffer,
  start: number,
  seed: number,
  offset: number,
  size: number,
): Buffer | undefined {
  const end = offset - start + size;
  if (end + CHECKSUM_BYTES > part.length) return undefined;
  const payload = part.subarray(offset - start, end);
  return checksum(payload, seed, offset) === part.readUInt32BE(end) ? payload : undefined;
}

export function buildSegment(
  object: string,
  elements: readonly SegmentElement[],
  { storeId, name, format, made }: SegmentOrigin,
): { segment: BuiltSegment; bytes: Buffer } {
  const placed: [payload: Buffer, offset: number][] = [];
  let end = PREAMBLE_BYTES;
  function place(payload: Buffer | undefined): number | null {
    if (!payload) return null;
    const offset = end;
    placed.push([payload, offset]);
    end += payload.length + CHECKSUM_BYTES;
    return offset;
  }
  const entries = elements
    .toSorted((a, b) => byArrival(a.entry, b.entry))
    .map(({ entry, planes }) => ({
      ...entry,
      payloads: entry.sizes.map((_, nth) => place(planes[nth])),
      object,
    }));
  const table = encodeTable(entries);
  const trailerOffset = place(
    pack([storeId, name, format, made, table], SEGMENTS_VERSION),
  ) as number;

  const bytes = Buffer.allocUnsafe(end);
  bytes.writeUInt32BE(trailerOffset, MAGIC.copy(bytes));
  const seed = checksumSeed(object);
  for (const [payload, offset] of placed) {
    bytes.set(payload, offset);
    bytes.writeUInt32BE(checksum(payload, seed, offset), offset + payload.length);
  }
  return { segment: { object, objectBytes: end, entries: entries.sort(byField), table }, bytes };
}

type TrailerSlots = [storeId: string, name: string, format: Buffer | null, made: number, Buffer];

function decodeTrailer(object: string, trailer: Buffer): SegmentOrigin & { entries: IndexEntry[] } {
  const slots = unpack<TrailerSlots>(trailer, `A segment's object`, SEGMENTS_VERSION);
  const [storeId, name, format, made, table] = slots;
  return { storeId, name, format, made, entries: decodeTable(table, object) };
}

/** What a whole object says of itself. `undefined` unless its preamble and trailer are sound. */
export function readTrailer(
  object: string,
  bytes: Buffer,
): (SegmentOrigin & { entries: IndexEntry[] }) | undefined {
  if (bytes.length < PREAMBLE_BYTES || MAGIC.compare(bytes, 0, MAGIC.length) !== 0)
    return undefined;
  const offset = bytes.readUInt32BE(MAGIC.length);
  const size = bytes.length - offset - CHECKSUM_BYTES;
  const trailer = size > 0 && checkedPayload(bytes, 0, checksumSeed(object), offset, size);
  return trailer ? decodeTrailer(object, trailer) : undefined;
}

/** The entries that have a payload whose checksum is wrong. */
export function damageIn(object: string, bytes: Buffer, entries: readonly IndexEntry[]) {
  const seed = checksumSeed(object);
  return entries.filter(({ payloads, sizes }) =>
    payloads.some(
      (offset, nth) =>
        offset !== null && !checkedPayload(bytes, 0, seed, offset as number, sizes[nth] as number),
    ),
  );
}

/**
 * Whether bytes that `readTrailer` refuses may still be the only copy of some media. A copy of
 * another object is not, nor is what was never a segment of any format.
 */
export function mayHoldMedia(object: string, bytes: Buffer): boolean {
  try {
    const trailer = bytes.subarray(bytes.readUInt32BE(MAGIC.length), -CHECKSUM_BYTES);
    const { entries } = decodeTrailer(object, trailer);
    return damageIn(object, bytes, entries).length < entries.length;
  } catch {
    return bytes.subarray(0, MAGIC.length - 1).equals(MAGIC.subarray(0, -1));
  }
}
