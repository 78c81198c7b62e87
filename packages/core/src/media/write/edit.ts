import type { Guard, Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import type { Archive } from '../archive/archive.js';
import { type CatalogueItem, itemGone } from '../catalogue/item.js';
import type { MediaStorage } from '../catalogue/storage.js';
import { decodeHeader, encodeHeader } from '../stream-index/header.js';
import { indexName } from '../stream-index/index-keys.js';
import { encodeNotice } from '../stream-index/notice.js';
import { StreamIndex } from '../stream-index/stream-index.js';
import type { ElementType } from '../types.js';
import { EditedIndex } from './edited-index.js';

/** What a writer knows of an item. It is true as long as the guards on it hold. */
export interface ItemState {
  item: CatalogueItem;
  /** The guard on its token. */
  token: Guard;
  /** By index name. */
  headers: Map<string, Buffer>;
  /** The indexes that have been written since the state was read. */
  written: Set<string>;
}

/**
 * How many numbers a writer passes over when it has read a header. A failover may have undone
 * writes whose payloads a reader still looks for, and it must not find others in their places.
 */
const randomSkip = (serial: number) =>
  Math.floor(Math.random() * (serial < 2 ** 48 ? 2 ** 24 : 2 ** 12));

/** One commit to an item, in the making. */
export class ItemEdit {
  readonly driver: IDriver;
  readonly archive: Archive;
  readonly item: CatalogueItem;
  /** An earlier attempt failed, so check rather than assume. */
  readonly retrying: boolean;
  readonly guards: Guard[];
  readonly writes: Write[] = [];
  /** Whether it is a step of moving media out of the driver. */
  makesRoom = false;
  readonly #state: ItemState;
  readonly #indexes = new Map<string, EditedIndex>();

  constructor({ driver, archive }: MediaStorage, state: ItemState, retrying: boolean) {
    this.driver = driver;
    this.archive = archive;
    this.item = state.item;
    this.retrying = retrying;
    this.guards = [state.token];
    this.#state = state;
  }

  get indexes(): EditedIndex[] {
    return [...this.#indexes.values()];
  }

  /** Takes an index into the edit. Whatever is read of it from now on is guarded by its header. */
  index(stream: number, type: ElementType): EditedIndex {
    const name = indexName(stream, type);
    let edited = this.#indexes.get(name);
    if (!edited) {
      const stored = this.#state.headers.get(name);
      const header = decodeHeader(stored);
      if (!this.#state.written.has(name)) header.serial += randomSkip(header.serial);
      edited = new EditedIndex(new StreamIndex(this.driver, this.item, stream, type), header, this);
      this.#indexes.set(name, edited);
      this.guards.push({ ...edited.index.keys.header, is: stored ?? 'absent' });
    }
    return edited;
  }

  /** Makes the commit depend on every header that is remembered, and not only on those it changes. */
  guardAll(): void {
    for (const [name, is] of this.#state.headers)
      this.guards.push({ key: this.item.keys.state, field: Buffer.from(name), is });
  }

  /** Whether a header, by the name of its index, has gone back from a `serial` that it has had. */
  isOlderThan(serials: ReadonlyMap<string, number>): boolean {
    const { headers, written } = this.#state;
    return [...serials].some(
      ([name, serial]) => !written.has(name) && decodeHeader(headers.get(name)).serial < serial,
    );
  }

  /** Writes the headers and tells followers. Gives a function to call once that is committed. */
  async finish(): Promise<() => void> {
    for (const edited of this.#indexes.values()) {
      const finishing = edited.finish();
      if (finishing) await finishing;
    }
    const headers = [...this.#indexes].map(([name, { index, header }]) => {
      // Even an edit that used no number must leave a header that differs from all before it.
      header.serial++;
      const value = encodeHeader(header);
      this.writes.push({ type: 'put', ...index.keys.header, value });
      return { name, value };
    });
    for (const { index, header, added } of this.driver.capabilities.channels ? this.indexes : []) {
      if (added.length === 0 && !header.ended) continue;
      const message = encodeNotice({ index: index.keys.name, added });
      this.writes.push({ type: 'publish', channel: this.item.keys.changes, message });
    }
    return () => {
      for (const { name, value } of headers) {
        this.#state.headers.set(name, value);
        this.#state.written.add(name);
      }
    };
  }
}

/** Work of several edits must not run on into an item that has taken the name meanwhile. */
export function requireSameItem({ item }: ItemEdit, id: string | undefined): void {
  if (id !== undefined && item.id !== id) throw itemGone(item.name);
}

/** Fills in an edit, and says how to make the result from what its writes replaced. */
export type Editor<T> = (edit: ItemEdit) => Promise<(replaced: number[]) => T>;

/** Where edits of one item go. */
export interface WriteTarget {
  /** The record of the item's format, if the catalogue does not have it. */
  readonly format?: Buffer;
  /** Runs `editor`, again if need be, until its edit is committed. */
  change<T>(editor: Editor<T>): Promise<T>;
}

/** Changes an index that was opened earlier. Fails with `ITEM_GONE` if its item has. */
export function changeIndex<T>(
  target: WriteTarget,
  { item, stream, type }: StreamIndex,
  editor: (edited: EditedIndex, edit: ItemEdit) => Promise<T>,
): Promise<T> {
  return target.change(async (edit) => {
    requireSameItem(edit, item.id);
    const result = await editor(edit.index(stream, type), edit);
    return () => result;
  });
}
