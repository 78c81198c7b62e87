// Every key of the media layer. docs/storage-format.md says what each one holds.

import { createHash, randomBytes } from 'node:crypto';
import { escapeSegment, partitionPrefix } from '../../contract/keys.js';
import { checkName as checkAnyName, checkPrefix } from '../../coordination/namespace.js';

const SORTED_BYTES = 224;
const LIVE = Buffer.from('live');

export const checkName = (name: unknown) => checkAnyName(name, `An item's name`);

/** An item's elements live under a random id, so a name can move to new content in one step. */
export const newItemId = () => randomBytes(9).toString('base64url');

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
  readonly turn: string;
  /** A channel. */
  readonly changes: string;

  constructor(prefix: string, id: string) {
    this.base = partitionPrefix(prefix, id);
    this.state = `${this.base}state`;
    this.live = { key: this.state, field: LIVE };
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
  readonly turn: string;
  readonly base: string;

  constructor(prefix?: string) {
    this.prefix = checkPrefix(prefix);
    this.base = partitionPrefix(this.prefix, 'catalogue');
    this.version = `${this.base}version`;
    this.names = `${this.base}names`;
    this.pending = `${this.base}pending`;
    this.turn = `${this.base}turn`;
  }

  /** One of the keys that the catalogue has for an item. */
  of(kind: KeyKind, name: string): string {
    return `${this.base}${kind}:${escapeSegment(name)}`;
  }

  blob(id: string): string {
    return `${partitionPrefix(this.prefix, id)}blob`;
  }

  lease(id: string): string {
    return `${this.base}lease:${id}`;
  }

  item(id: string): ItemKeys {
    return new ItemKeys(this.prefix, id);
  }
}
