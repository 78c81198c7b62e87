import { corrupt, FORMAT_VERSION, newerFormat, pack, unpack } from '../../encoding/versioned.js';
import type { Lifetime } from '../lifetime.js';
import type { EncodedValue } from './codec.js';

/** A tag's full name, and the version that it had when the entry was written. */
export type TagStamp = readonly [name: string, version: string];

/** What a store holds under a key. docs/cache-guarantees.md gives the bytes. */
export interface StoredEntry {
  readonly id: string;
  readonly lifetime: Lifetime;
  readonly stamps: readonly TagStamp[];
  readonly encoded: EncodedValue;
}

type EntryDetails = [
  stamps: readonly TagStamp[],
  serializer: string,
  compressor: string,
  cipher: string,
  tierTtl?: Lifetime['tierTtl'],
];

const WHAT = 'A cache entry';
/** The details that most entries have. They are left out, so a read has one thing less to parse. */
const USUAL: EntryDetails = [[], 'msgpack', '', ''];
const NO_BYTES = Buffer.alloc(0);

// The fixed part: the version, five times, and the lengths of the id and of the details.
const TIMES_AT = 1;
const ID_LENGTH_AT = 41;
const DETAILS_LENGTH_AT = 42;
const ID_AT = 46;

const isText = (value: unknown) => typeof value === 'string';
const isStamp = (stamp: unknown) => Array.isArray(stamp) && isText(stamp[0]) && isText(stamp[1]);

export function isEncodedValue(encoded: unknown): encoded is EncodedValue {
  if (!Array.isArray(encoded)) return false;
  return (
    isText(encoded[0]) && isText(encoded[1]) && isText(encoded[2]) && Buffer.isBuffer(encoded[3])
  );
}

export function encodeEntry({ id, lifetime, stamps, encoded }: StoredEntry): Buffer {
  const [serializer, compressor, cipher, payload] = encoded;
  const isUsual = stamps.length === 0 && serializer === 'msgpack' && !compressor && !cipher;
  const optional = lifetime.tierTtl ? [lifetime.tierTtl] : [];
  const details =
    isUsual && !lifetime.tierTtl
      ? NO_BYTES
      : pack([stamps, serializer, compressor, cipher, ...optional]);
  const detailsAt = ID_AT + id.length;
  const bytes = Buffer.allocUnsafe(detailsAt + details.length + payload.length);
  bytes[0] = FORMAT_VERSION;
  let at = TIMES_AT;
  for (const time of [
    lifetime.writtenAt,
    lifetime.freshUntil,
    lifetime.expiresAt,
    lifetime.slide,
    lifetime.slideUntil,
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

function decodeDetails(bytes: Buffer): EntryDetails {
  const details = unpack<EntryDetails>(bytes, WHAT);
  const [stamps, serializer, compressor, cipher, tierTtl] = details;
  const hasStamps = Array.isArray(stamps) && stamps.every(isStamp);
  if (!hasStamps || ![serializer, compressor, cipher].every(isText)) throw corrupt(WHAT);
  if (!Object.values(tierTtl ?? {}).every((ttl) => typeof ttl === 'number' && ttl > 0))
    throw corrupt(WHAT);
  return details;
}

/** The payload is a view of `bytes`. */
export function decodeEntry(bytes: Buffer): StoredEntry {
  const version = bytes[0] ?? 0;
  if (version > FORMAT_VERSION) throw newerFormat(WHAT, version);
  if (version === 0 || bytes.length < ID_AT) throw corrupt(WHAT);
  const detailsAt = ID_AT + bytes.readUInt8(ID_LENGTH_AT);
  const payloadAt = detailsAt + bytes.readUInt32BE(DETAILS_LENGTH_AT);
  if (payloadAt > bytes.length) throw corrupt(WHAT);
  const [stamps, serializer, compressor, cipher, tierTtl] =
    payloadAt === detailsAt ? USUAL : decodeDetails(bytes.subarray(detailsAt, payloadAt));
  const lifetime = {
    writtenAt: timeAt(bytes, 0),
    freshUntil: timeAt(bytes, 1),
    expiresAt: timeAt(bytes, 2),
    slide: timeAt(bytes, 3),
    slideUntil: timeAt(bytes, 4),
    tierTtl,
  };
  const id = bytes.toString('latin1', ID_AT, detailsAt);
  return {
    id,
    lifetime,
    stamps,
    encoded: [serializer, compressor, cipher, bytes.subarray(payloadAt)],
  };
}

/** For a caller who leaves it to reads to report what is damaged. */
export function tryDecodeEntry(bytes: Buffer | undefined): StoredEntry | undefined {
  try {
    return bytes && decodeEntry(bytes);
  } catch {
    return undefined;
  }
}
