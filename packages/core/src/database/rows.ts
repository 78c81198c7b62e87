// What a database is asked to keep: a table of keys and a table of entries. Stored data depends on
// the encodings here, which docs/postgres.md describes.

import { createHash } from 'node:crypto';
import type { Awaitable } from '../base/base-store.js';
import type { MapEntry } from '../contract/driver.js';
import { BeamstoreError } from '../errors.js';

/** A row of the table of keys, whose primary key is `name`. */
export interface KeyRow {
  /** Up to 432 bytes. */
  name: Buffer;
  /** Bytes that only the base class reads. */
  meta: Buffer;
  /** Milliseconds since 1970, or `null` for never. It may be too large for a 64-bit integer. */
  expiresAt: number | null;
  /** In a write, `null` keeps the value that the row has. */
  value: Buffer | null;
}

/** A row of the table of entries, whose primary key is `name` and `field`. */
export interface EntryRow extends MapEntry {
  name: Buffer;
}

/** The entries with this `name` whose field is at least `start` and below `end`. */
export interface EntrySpan {
  name: Buffer;
  start: Buffer;
  end: Buffer;
}

/** Rows to load. Where `withValue` is false the value is not used, and may be left out. */
export interface RowQuery {
  keys: { name: Buffer; withValue: boolean }[];
  /** Each in order of field, from the high end if `reverse`. `offset` and `limit` are finite. */
  ranges: (EntrySpan & { reverse: boolean; offset: number; limit: number; withValue: boolean })[];
  counts: EntrySpan[];
}

/** One answer for each part of a `RowQuery`, in its order. Expired rows are given like any other. */
export interface LoadedRows {
  /** The database's clock, in whole milliseconds since 1970. */
  now: number;
  keys: (Omit<KeyRow, 'name'> | undefined)[];
  ranges: MapEntry[][];
  counts: number[];
}

/** Part of a channel's messages, as short ASCII text. */
export interface DatabaseNotification {
  /** Stands for the channel: 40 lower-case letters and digits. */
  topic: string;
  /** Up to 7,900 characters. No two are the same. */
  text: string;
}

/** What a transaction writes. Delete first. Then insert or replace the rows, which are distinct. */
export interface RowChanges {
  /** Names of rows in the table of keys. */
  deletedKeys: Buffer[];
  deletedEntries: EntrySpan[];
  keys: KeyRow[];
  entries: EntryRow[];
  /** To send in this order, if the transaction commits. */
  notifications: DatabaseNotification[];
}

/** An open transaction. The base class calls `load` any number of times, and then `write` once. */
export interface DatabaseTransaction {
  load(query: RowQuery): Awaitable<LoadedRows>;
  write(changes: RowChanges): Awaitable<void>;
}

/** What `meta` holds about a key, with its expiry. `size` counts a map's entries. */
export interface KeyHeader {
  kind: (typeof KINDS)[number];
  size: number;
  expiresAt: number;
}

const KINDS = ['value', 'map', 'queue'] as const;
const SIZE_BYTES = 6;
const META_BYTES = 1 + SIZE_BYTES;
/** With a hash and the longest field, this fits the index of any common database. */
const PLAIN_NAME_BYTES = 400;

/** How the name of every key with this prefix starts. */
export const namePrefixOf = (prefix: string) => Buffer.from(prefix).subarray(0, PLAIN_NAME_BYTES);

export function nameOf(key: string): Buffer {
  const bytes = Buffer.from(key);
  if (bytes.length <= PLAIN_NAME_BYTES) return bytes;
  return Buffer.concat([namePrefixOf(key), createHash('sha256').update(bytes).digest()]);
}

export function keyOf({ name, meta }: Pick<KeyRow, 'name' | 'meta'>): string {
  return meta.length > META_BYTES ? meta.toString('utf8', META_BYTES) : name.toString();
}

export function toMeta({ kind, size }: KeyHeader, key: string, name: Buffer): Buffer {
  const meta = Buffer.allocUnsafe(META_BYTES);
  meta.writeUIntBE(size, meta.writeUInt8(KINDS.indexOf(kind)), SIZE_BYTES);
  return name.length > PLAIN_NAME_BYTES ? Buffer.concat([meta, Buffer.from(key)]) : meta;
}

export function toHeader({ meta, expiresAt }: Omit<KeyRow, 'name'>): KeyHeader {
  const kind = KINDS[meta[0] as number];
  if (!kind || meta.length < META_BYTES) {
    throw new BeamstoreError('CORRUPT_DATA', 'A row of keys is not as Beamstore wrote it.');
  }
  return { kind, size: meta.readUIntBE(1, SIZE_BYTES), expiresAt: expiresAt ?? Infinity };
}
