import type { Guard, Write } from '../../contract/commit.js';
import type { IDriver, MapEntry } from '../../contract/driver.js';
import { type CatalogueItem, itemGone } from '../catalogue/item.js';
import { decodeHeader, encodeHeader, type IndexHeader } from '../stream-index/header.js';
import { indexName } from '../stream-index/index-keys.js';
import { encodeNotice } from '../stream-index/notice.js';
import { StreamIndex } from '../stream-index/stream-index.js';
import type { ElementType } from '../types.js';
import { PayloadEdit } from './payload-edit.js';

/** What a writer knows of an item. It is true as long as the guards on it hold. */
export interface ItemState {
  item: CatalogueItem;
  token: Buffer;
  /** By index name. */
  headers: Map<string, Buffer>;
}

/** An index that an edit changes, with the header that it will have. */
export interface EditedIndex {
  index: StreamIndex;
  header: IndexHeader;
  payloads: PayloadEdit;
  /** The elements that are new to the index, in the order of their arrival. */
  added: MapEntry[];
  /** Whether the edit writes a keyframe. */
  gotKeyframe?: boolean;
}

/** One commit to an item, in the making. */
export class ItemEdit {
  readonly driver: IDriver;
  readonly item: CatalogueItem;
  /** An earlier attempt failed, so check rather than assume. */
  readonly retrying: boolean;
  readonly guards: Guard[];
  readonly writes: Write[] = [];
  readonly #state: ItemState;
  readonly #indexes = new Map<string, EditedIndex>();

  constructor(driver: IDriver, state: ItemState, retrying: boolean) {
    this.driver = driver;
    this.item = state.item;
    this.retrying = retrying;
    this.guards = [{ ...state.item.keys.live, is: state.token }];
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
      const index = new StreamIndex(this.driver, this.item, stream, type);
      const header = decodeHeader(stored);
      edited = { index, header, added: [], payloads: new PayloadEdit(index, header, this) };
      this.#indexes.set(name, edited);
      this.guards.push({ ...edited.index.keys.header, is: stored ?? 'absent' });
    }
    return edited;
  }

  /** Writes the headers and tells followers. Gives a function to call once that is committed. */
  async seal(): Promise<() => void> {
    for (const { payloads } of this.#indexes.values())
      if (payloads.hasDrops) await payloads.finish();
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
      for (const { name, value } of headers) this.#state.headers.set(name, value);
    };
  }
}

/** Work of several edits must not run on into an item that has taken the name meanwhile. */
export function requireSameItem({ item }: ItemEdit, id: string | undefined): void {
  if (id !== undefined && item.id !== id) throw itemGone(item.name);
}
