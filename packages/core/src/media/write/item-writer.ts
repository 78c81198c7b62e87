import { Serial } from '../../async/serial.js';
import type { IDriver } from '../../contract/driver.js';
import { type Plan, transact } from '../../coordination/transact.js';
import { type CatalogueItem, itemGone } from '../catalogue/item.js';
import { ItemEdit, type ItemState } from './edit.js';

/** Fills in an edit, and says how to make the result from what its writes replaced. */
export type Editor<T> = (edit: ItemEdit) => Promise<(replaced: number[]) => T>;

/** The item that a name leads to has changed since the transaction chose its partition. */
const MOVED = Symbol('moved');

/**
 * Makes this process's changes to one item, in order. It remembers the item between them, so a
 * change takes one round trip unless someone else has been there.
 */
export class ItemWriter {
  readonly #driver: IDriver;
  readonly #open: () => Promise<CatalogueItem>;
  readonly #serial = new Serial();
  #state: ItemState | undefined;

  constructor(driver: IDriver, open: () => Promise<CatalogueItem>) {
    this.#driver = driver;
    this.#open = open;
  }

  get idle(): boolean {
    return this.#serial.idle;
  }

  /** Runs `editor`, again if need be, until its edit is committed. */
  change<T>(editor: Editor<T>): Promise<T> {
    return this.#serial.run(async () => {
      for (;;) {
        try {
          return await this.#transact(editor);
        } catch (error) {
          if (error !== MOVED) throw error;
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
    return transact(this.#driver, first.item.keys.turn, async (attempt) => {
      if (attempt > 0) return this.#plan(editor, await reload(), true);
      if (!remembered) return this.#plan(editor, first, false);
      // What was remembered may lack a stream that has been added since.
      return this.#plan(editor, first, false).catch(async () =>
        this.#plan(editor, await reload(), true),
      );
    });
  }

  async #plan<T>(editor: Editor<T>, state: ItemState, retrying: boolean): Promise<Plan<T>> {
    const edit = new ItemEdit(this.#driver, state, retrying);
    const result = await editor(edit);
    const remember = await edit.seal();
    const done = (replaced: number[]) => {
      remember();
      return result(replaced);
    };
    return { guards: edit.guards, writes: edit.writes, done };
  }

  async #load(expected?: CatalogueItem): Promise<ItemState> {
    this.#state = undefined;
    for (let guess = expected ?? (await this.#open()); ; ) {
      const entries = await this.#driver.range(guess.keys.state);
      // A new format is stored before the token is renewed, so it is read after the token.
      const item = await this.#open();
      if (item.id === guess.id) {
        const headers = new Map(entries.map(({ field, value }) => [field.toString(), value]));
        const token = headers.get(item.keys.live.field.toString());
        if (!token) throw itemGone(item.name);
        this.#state = { item, token, headers };
        return this.#state;
      }
      guess = item;
    }
  }
}
