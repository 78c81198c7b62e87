import { randomBytes } from 'node:crypto';
import { requireCapabilities } from '../../contract/capabilities.js';
import type { Guard, Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { type Planner, transact } from '../../coordination/transact.js';
import { corrupt, FORMAT_VERSION, newerFormat, pack, unpack } from '../../encoding/versioned.js';
import { show } from '../../errors.js';
import { Archive } from '../archive/archive.js';
import type { CheckedFormat } from '../format.js';
import type { ArchiveOption } from '../options.js';
import { type CatalogueItem, decodeItem, encodeItem, itemNotFound } from './item.js';
import { CatalogueKeys, checkName, nameField } from './layout.js';
import type { MediaStorage } from './storage.js';

const VERSION = Buffer.from(String(FORMAT_VERSION));

export const decodeListing = (bytes: Buffer) =>
  unpack<[name: string, id: string]>(bytes, 'The list of names');

/** A name with its format or, for elements that come before their format, without one. */
export type NamedFormat = CheckedFormat | { name: string; bytes: null; streams: null };

/** The names in a store, and what each leads to. It is the one truth about which items exist. */
export class Catalogue implements MediaStorage {
  readonly driver: IDriver;
  readonly layout: CatalogueKeys;
  readonly archive: Archive;

  /** `user` names the caller's class in errors. */
  constructor(driver: IDriver, prefix: string | undefined, user: string, archive?: ArchiveOption) {
    requireCapabilities(driver, ['ttl', 'commits', 'maps'], user);
    this.driver = driver;
    this.layout = new CatalogueKeys(prefix);
    this.archive = new Archive(driver, this.layout, archive);
  }

  /** What `reading` gives, unless the store is in a newer format. The two reads go out together. */
  async checked<T>(reading: Promise<T>): Promise<T> {
    const [result, marker] = await Promise.all([reading, this.driver.get(this.layout.version)]);
    this.#checkVersion(marker);
    return result;
  }

  /** What a commit needs to mark a new store with its format, and to keep off a newer one. */
  async marking(): Promise<{ guards: Guard[]; writes: Write[] }> {
    const key = this.layout.version;
    const marker = await this.driver.get(key);
    this.#checkVersion(marker);
    return {
      guards: [{ key, is: marker ?? 'absent' }],
      writes: marker ? [] : [{ type: 'set', key, value: VERSION }],
    };
  }

  /** The item if there is one, and a guard that holds while that stays so. */
  async lookUp(name: string): Promise<{ item: CatalogueItem | undefined; guard: Guard }> {
    const key = this.layout.of('item', checkName(name));
    const bytes = await this.checked(this.driver.get(key));
    return {
      item: bytes && decodeItem(this.layout, name, bytes),
      guard: { key, is: bytes ?? 'absent' },
    };
  }

  async open(name: string): Promise<CatalogueItem> {
    const { item } = await this.lookUp(name);
    if (!item?.hasFormat) throw itemNotFound(name);
    return item;
  }

  async formatBytes(name: string): Promise<Buffer> {
    const bytes = await this.checked(this.driver.get(this.layout.of('format', checkName(name))));
    if (!bytes) throw itemNotFound(name);
    return bytes;
  }

  async list(after: string | undefined, offset: number, limit: number): Promise<string[]> {
    const gt = after === undefined ? undefined : nameField(checkName(after));
    const entries = await this.checked(this.driver.range(this.layout.names, { gt, offset, limit }));
    return entries.map(({ value }) => decodeListing(value)[0]);
  }

  transact<T>(planner: Planner<T>): Promise<T> {
    return transact(this.driver, this.layout.turn, planner);
  }

  /** The writes that give a name its format, and lead it to the partition `id`. */
  naming(id: string, { name, bytes, streams }: NamedFormat, segmented: boolean): Write[] {
    const entry: Write = {
      type: 'set',
      key: this.layout.of('item', name),
      value: encodeItem(id, streams, segmented),
    };
    if (!bytes) return [entry];
    return [
      entry,
      { type: 'set', key: this.layout.of('format', name), value: bytes },
      { type: 'put', key: this.layout.names, field: nameField(name), value: pack([name, id]) },
    ];
  }

  /** Whether the partition `id` is in format 2, and a guard that holds while that stays so. */
  async isSegmented(id: string): Promise<{ segmented: boolean; guard: Guard }> {
    const at = this.layout.segmentedItem(id);
    const segmented = (await this.driver.entry(at.key, at.field)) !== undefined;
    return { segmented, guard: { ...at, is: segmented ? 'present' : 'absent' } };
  }

  unnaming(name: string): Write[] {
    return [
      { type: 'delete', key: this.layout.of('item', name) },
      { type: 'delete', key: this.layout.of('format', name) },
      { type: 'remove', key: this.layout.names, field: nameField(name) },
    ];
  }

  /**
   * Gives a partition a new `live` token. Writers guard on the token they last saw, so this makes
   * them look the item up again.
   */
  async renewToken(id: string, was: 'present' | 'absent'): Promise<void> {
    for (const token of this.layout.item(id).tokens) {
      const { committed } = await this.driver.commit({
        guards: [{ ...token, is: was }],
        writes: [{ type: 'put', ...token, value: randomBytes(8) }],
      });
      if (committed || was === 'absent') return;
    }
  }

  #checkVersion(marker: Buffer | undefined): void {
    if (!marker || marker.equals(VERSION)) return;
    const what = `The store with the prefix ${show(this.layout.prefix)}`;
    const version = Number(marker.toString());
    throw version > FORMAT_VERSION ? newerFormat(what, version) : corrupt(what);
  }
}
