import { Serial } from '../../async/serial.js';
import { type Plan, transact } from '../../coordination/transact.js';
import { hasCode } from '../../errors.js';
import { type CatalogueItem, itemGone } from '../catalogue/item.js';
import type { MediaStorage } from '../catalogue/storage.js';
import { type Editor, ItemEdit, type ItemState, type WriteTarget } from './edit.js';

/** Hears of each edit that has been committed. */
export type CommitListener = (edit: ItemEdit) => void;

/** The item that a name leads to has changed since the transaction chose its partition. */
const MOVED = Symbol('moved');

/**
 * Makes this process's changes to one item, in order. It remembers the item between them, so a
 * change takes one round trip unless someone else has been there.
 */
export class ItemWriter implements WriteTarget {
  readonly #storage: MediaStorage;
  readonly #open: () => Promise<CatalogueItem>;
  readonly #onCommit: CommitListener;
  readonly #serial = new Serial();
  #state: ItemState | undefined;

  constructor(storage: MediaStorage, open: () => Promise<CatalogueItem>, onCommit: CommitListener) {
    this.#storage = storage;
    this.#open = open;
    this.#onCommit = onCommit;
  }

  get idle(): boolean {
    return this.#serial.idle;
  }

  change<T>(editor: Editor<T>): Promise<T> {
    return this.#serial.run(async () => {
      for (;;) {
        try {
          return await this.#transact(editor);
        } catch (error) {
          if (error === MOVED) continue;
          // A commit whose reply was lost may have used numbers, and a failover then undone it.
          this.#state?.written.clear();
          throw error;
        }
      }
    });
  }

  async #transact<T>(editor: Editor<T>): Promise<T> {
    const remembered = this.#state;
    const first = remembered ?? (await this.#load());
    const reload = async () => {
      const state = await this.#load(first.item);
      if (state.item.id !== first.item.id) throw MOVED;
      return state;
    };
    return transact(this.#storage.driver, first.item.keys.turn, async (attempt) => {
      if (attempt > 0) return this.#plan(editor, await reload(), true);
      if (!remembered) return this.#plan(editor, first, false);
      // What was remembered may lack a stream that has been added since.
      return this.#plan(editor, first, false).catch(async () =>
        this.#plan(editor, await reload(), true),
      );
    });
  }

  async #plan<T>(editor: Editor<T>, state: ItemState, retrying: boolean): Promise<Plan<T>> {
    const edit = new ItemEdit(this.#storage, state, retrying);
    try {
      const result = await editor(edit);
      const remember = await edit.finish();
      const done = (replaced: number[]) => {
        remember();
        this.#onCommit(edit);
        return result(replaced);
      };
      return { guards: edit.guards, writes: edit.writes, makesRoom: edit.makesRoom, done };
    } catch (error) {
      if (!hasCode(error, 'CORRUPT_DATA')) throw error;
      // The segments that a header names are gone once another writer has changed them. If so, the
      // guards fail, and the edit is made again.
      const done = () => {
        throw error;
      };
      return { guards: edit.guards, writes: [], done };
    }
  }

  async #load(expected?: CatalogueItem): Promise<ItemState> {
    this.#state = undefined;
    for (let guess = expected ?? (await this.#open()); ; ) {
      const entries = await this.#storage.driver.range(guess.keys.state);
      // A new format is stored before the token is renewed, so it is read after the token.
      const item = await this.#open();
      if (item.id === guess.id) {
        const headers = new Map(entries.map(({ field, value }) => [field.toString(), value]));
        const [token] = item.keys.tokens.flatMap((place) => {
          const is = headers.get(place.field.toString());
          return is ? { ...place, is } : [];
        });
        if (!token) throw itemGone(item.name);
        this.#state = { item, token, headers, written: new Set() };
        return this.#state;
      }
      guess = item;
    }
  }
}
