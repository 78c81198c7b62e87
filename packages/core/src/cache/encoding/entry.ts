import { corrupt, FORMAT_VERSION, newerFormat, pack, unpack } from '../../encoding/versioned.js';
import type { Life } from '../life.js';
import type { Sealed } from './codec.js';

/** A tag's full name, and the version that it had when the entry was written. */
export type Stamp = readonly [name: string, version: string];

/** What a store holds under a key. docs/cache-guarantees.md gives the bytes. */
export interface Entry {
  readonly id: string;
  readonly life: Life;
  readonly stamps: readonly Stamp[];
  readonly sealed: Sealed;
}

type Details = [stamps: readonly Stamp[], serializer: string, compressor: string, cipher: string];

const WHAT = 'A cache entry';
/** The details that most entries have. They are left out, so a read has one thing less to parse. */
const USUAL: Details = [[], 'msgpack', '', ''];
const NO_BYTES = Buffer.alloc(0);

// The fixed part: the version, five times, and the lengths of the id and of the details.
const TIMES_AT = 1;
const ID_LENGTH_AT = 41;
const DETAILS_LENGTH_AT = 42;
const ID_AT = 46;

const isText = (value: unknown) => typeof value === 'string';
const isStamp = (stamp: unknown) => Array.isArray(stamp) && isText(stamp[0]) && isText(stamp[1]);

export function isSealed(sealed: unknown): sealed is Sealed {
  if (!Array.isArray(sealed)) return false;
  return isText(sealed[0]) && isText(sealed[1]) && isText(sealed[2]) && Buffer.isBuffer(sealed[3]);
}

export function encodeEntry({ id, life, stamps, sealed }: Entry): Buffer {
  const [serializer, compressor, cipher, payload] = sealed;
  const isUsual = stamps.length === 0 && serializer === 'msgpack' && !compressor && !cipher;
  const details = isUsual ? NO_BYTES : pack([stamps, serializer, compressor, cipher]);
  const detailsAt = ID_AT + id.length;
  const bytes = Buffer.allocUnsafe(detailsAt + details.length + payload.length);
  bytes[0] = FORMAT_VERSION;
  let at = TIMES_AT;
  for (const time of [
    life.writtenAt,
    life.freshUntil,
    life.expiresAt,
    life.slide,
    life.slideUntil,
  ]) {
    at = bytes.writeDoubleBE(time, at);
  }
  bytes[ID_LENGTH_AT] = id.length;
  bytes.writeUInt32BE(details.length, DETAILS_LENGTH_AT);
  bytes.write(id, ID_AT, 'latin1');
  bytes.set(details, detailsAt);
  bytes.set(payload, detailsAt + details.length);
  return bytes;
}

function timeAt(bytes: Buffer, nth: number): number {
  const time = bytes.readDoubleBE(TIMES_AT + 8 * nth);
  if (Number.isNaN(time)) throw corrupt(WHAT);
  return time;
}

function decodeDetails(bytes: Buffer): Details {
  const details = unpack<Details>(bytes, WHAT);
  const [stamps, serializer, compressor, cipher] = details;
  const hasStamps = Array.isArray(stamps) && stamps.every(isStamp);
  if (!hasStamps || ![serializer, compressor, cipher].every(isText)) throw corrupt(WHAT);
  return details;
}

/** The payload is a view of `bytes`. */
export function decodeEntry(bytes: Buffer): Entry {
  const version = bytes[0] ?? 0;
  if (version > FORMAT_VERSION) throw newerFormat(WHAT, version);
  if (version === 0 || bytes.length < ID_AT) throw corrupt(WHAT);
  const detailsAt = ID_AT + bytes.readUInt8(ID_LENGTH_AT);
  const payloadAt = detailsAt + bytes.readUInt32BE(DETAILS_LENGTH_AT);
  if (payloadAt > bytes.length) throw corrupt(WHAT);
  const [stamps, serializer, compressor, cipher] =
    payloadAt === detailsAt ? USUAL : decodeDetails(bytes.subarray(detailsAt, payloadAt));
  const life = {
    writtenAt: timeAt(bytes, 0),
    freshUntil: timeAt(bytes, 1),
    expiresAt: timeAt(bytes, 2),
    slide: timeAt(bytes, 3),
    slideUntil: timeAt(bytes, 4),
  };
  const id = bytes.toString('latin1', ID_AT, detailsAt);
  return { id, life, stamps, sealed: [serializer, compressor, cipher, bytes.subarray(payloadAt)] };
}

/** For a caller who leaves it to reads to report what is damaged. */
export function tryDecodeEntry(bytes: Buffer | undefined): Entry | undefined {
  try {
    return bytes && decodeEntry(bytes);
  } catch {
    return undefined;
  }
}
