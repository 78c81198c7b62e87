// The keys and records in the database, as docs/adapters.md describes them.

import { createHash } from 'node:crypto';

export const LAYOUT_VERSION = 1;

/** The first byte of a record's key says what the record is. */
export const TAG = {
  setting: 0x21, // !
  block: 0x62, // b
  entry: 0x65, // e
  garbage: 0x67, // g
  head: 0x68, // h
  longKey: 0x6b, // k
  message: 0x6d, // m
  value: 0x76, // v
  expiry: 0x78, // x
} as const;

export const VERSION_KEY = Buffer.from('!beamstore');
export const NEXT_ID_KEY = Buffer.from('!next-id');
export const LOG_END_KEY = Buffer.from('!log-end');

export const EMPTY: Buffer = Buffer.alloc(0);
/** Where the rest starts, in a key that has a tag and one number. */
export const AFTER_NUMBER = 9;
/** A name holds this many bytes of its key as they are. */
const PLAIN_BYTES = 400;

const KINDS = ['value', 'map', 'queue'] as const;

/** What a key holds. Its value or entries are kept under `id`, so this stays small. */
export interface Head {
  kind: (typeof KINDS)[number];
  id: number;
  /** `Infinity` without a TTL. */
  expiresAt: number;
  /** The entries of a map, or the records of a queue. */
  count: number;
}

export function readNumber(bytes: Buffer, at = 0): number {
  return bytes.readUInt32BE(at) * 2 ** 32 + bytes.readUInt32BE(at + 4);
}

function writeNumber(bytes: Buffer, at: number, number: number): Buffer {
  bytes.writeUInt32BE(Math.floor(number / 2 ** 32), at);
  bytes.writeUInt32BE(number >>> 0, at + 4);
  return bytes;
}

export const encodeNumber = (number: number) => writeNumber(Buffer.allocUnsafe(8), 0, number);

/** A tag, a number and any further bytes. */
export function numberedKey(tag: number, number: number, rest = EMPTY): Buffer {
  const key = Buffer.allocUnsafe(AFTER_NUMBER + rest.length);
  key[0] = tag;
  key.set(rest, AFTER_NUMBER);
  return writeNumber(key, 1, number);
}

/** A tag and a name. */
export function namedKey(tag: number, name: Buffer): Buffer {
  const key = Buffer.allocUnsafe(1 + name.length);
  key[0] = tag;
  key.set(name, 1);
  return key;
}

/** The part of a key, or of a prefix, that a name holds as it is. */
export const plainPart = (key: string) => Buffer.from(key).subarray(0, PLAIN_BYTES);

/** A key in a form short enough for LMDB. A long one ends in a hash, and still sorts by its start. */
export function nameOf(key: string): Buffer {
  const bytes = Buffer.from(key);
  if (bytes.length <= PLAIN_BYTES) return bytes;
  return Buffer.concat([plainPart(key), createHash('sha256').update(bytes).digest()]);
}

export const isHashed = (name: Buffer) => name.length > PLAIN_BYTES;

export function encodeHead({ kind, id, expiresAt, count }: Head): Buffer {
  const bytes = Buffer.allocUnsafe(25);
  bytes[0] = KINDS.indexOf(kind);
  writeNumber(bytes, 1, id);
  writeNumber(bytes, 9, expiresAt === Infinity ? 0 : expiresAt);
  return writeNumber(bytes, 17, count);
}

export function decodeHead(bytes: Buffer): Head {
  return {
    kind: KINDS[bytes.readUInt8(0)] ?? 'value',
    id: readNumber(bytes, 1),
    expiresAt: readNumber(bytes, 9) || Infinity,
    count: readNumber(bytes, 17),
  };
}
