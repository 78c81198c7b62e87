// Every key of the media layer. docs/storage-format.md says what each one holds.

import { createHash, randomBytes } from 'node:crypto';
import { escapeSegment, partitionPrefix } from '../../contract/keys.js';
import { checkName as checkAnyName, checkPrefix } from '../../coordination/namespace.js';

const SORTED_BYTES = 224;
const LIVE = Buffer.from('live');
const LIVE_SEGMENTED = Buffer.from('live2');

export const checkName = (name: unknown) => checkAnyName(name, `An item's name`);

/** An id for an item, an object or a node. It is random, so a rollback cannot bring it twice. */
export const newId = () => randomBytes(9).toString('base64url');

export const digest = (name: string) => createHash('sha256').update(name).digest();

/** A name as a map's field. It sorts as the name does, as far as its first 224 bytes go. */
export function nameField(name: string): Buffer {
  const bytes = Buffer.from(name);
  if (bytes.length <= SORTED_BYTES) return bytes;
  return Buffer.concat([bytes.subarray(0, SORTED_BYTES), digest(name)]);
}

/** The keys in one item's partition. */
export class ItemKeys {
  readonly base: string;
  /** A map of its indexes' headers and its `live` token: one key, so that they are never lost apart. */
  readonly state: string;
  readonly live: { key: string; field: Buffer };
  /** Where the token moves before the first segment, so that a reader of format 1 stops. */
  readonly liveSegmented: { key: string; field: Buffer };
  /** Both places. One of them has the token while the item exists. */
  readonly tokens: { key: string; field: Buffer }[];
  readonly turn: string;
  /** A channel. */
  readonly changes: string;

  constructor(prefix: string, id: string) {
    this.base = partitionPrefix(prefix, id);
    this.state = `${this.base}state`;
    this.live = { key: this.state, field: LIVE };
    this.liveSegmented = { key: this.state, field: LIVE_SEGMENTED };
    this.tokens = [this.live, this.liveSegmented];
    this.turn = `${this.base}turn`;
    this.changes = `${this.base}changes`;
  }
}

export type KeyKind = 'item' | 'format' | 'node' | 'maker' | 'uses' | 'same';

/** The keys in the catalogue's partition. */
export class CatalogueKeys {
  readonly prefix: string;
  readonly version: string;
  readonly names: string;
  readonly pending: string;
  readonly archive: string;
  /** A map of the ids of the items and drafts that are in format 2. */
  readonly segmented: string;
  readonly turn: string;
  readonly base: string;

  constructor(prefix?: string) {
    this.prefix = checkPrefix(prefix);
    this.base = partitionPrefix(this.prefix, 'catalogue');
    this.version = `${this.base}version`;
    this.names = `${this.base}names`;
    this.pending = `${this.base}pending`;
    this.archive = `${this.base}archive`;
    this.segmented = `${this.base}segmented`;
    this.turn = `${this.base}turn`;
  }

  /** One of the keys that the catalogue has for an item. */
  of(kind: KeyKind, name: string): string {
    return `${this.base}${kind}:${escapeSegment(name)}`;
  }

  blob(id: string): string {
    return `${partitionPrefix(this.prefix, id)}blob`;
  }

  /** What the key of every item's partition starts with, in the driver and in the archive. */
  get partitions(): string {
    return this.base.slice(0, this.base.lastIndexOf('{') + 1);
  }

  /** The key, in the archive, which shows that it is this store's. */
  archiveMarker(storeId: string): string {
    return `${partitionPrefix(this.prefix, 'archive')}${storeId}`;
  }

  segmentedItem(id: string): { key: string; field: Buffer } {
    return { key: this.segmented, field: Buffer.from(id) };
  }

  lease(id: string): string {
    return `${this.base}lease:${id}`;
  }

  item(id: string): ItemKeys {
    return new ItemKeys(this.prefix, id);
  }
}
