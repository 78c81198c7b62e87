import { Serial } from '../../async/serial.js';
import type { IDriver } from '../../contract/driver.js';
import { type Plan, transact } from '../../coordination/transact.js';
import { type Item, itemGone } from '../catalogue/item.js';
import { Edit, type Snapshot } from './edit.js';

/** Fills in an edit, and says how to make the result from what its writes replaced. */
export type Editor<T> = (edit: Edit) => Promise<(replaced: number[]) => T>;

/** The item that a name leads to has changed since the transaction chose its partition. */
const MOVED = Symbol('moved');

/**
 * Makes this process's changes to one item, in order. It remembers the item between them, so a
 * change takes one round trip unless someone else has been there.
 */
export class ItemWriter {
  readonly #driver: IDriver;
  readonly #open: () => Promise<Item>;
  readonly #serial = new Serial();
  #snapshot: Snapshot | undefined;

  constructor(driver: IDriver, open: () => Promise<Item>) {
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
    const remembered = this.#snapshot;
    const first = remembered ?? (await this.#load());
    const reload = async () => {
      const snapshot = await this.#load(first.item);
      if (snapshot.item.id !== first.item.id) throw MOVED;
      return snapshot;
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

  async #plan<T>(editor: Editor<T>, snapshot: Snapshot, retrying: boolean): Promise<Plan<T>> {
    const edit = new Edit(this.#driver, snapshot, retrying);
    const result = await editor(edit);
    const remember = await edit.seal();
    const done = (replaced: number[]) => {
      remember();
      return result(replaced);
    };
    return { guards: edit.guards, writes: edit.writes, done };
  }

  async #load(expected?: Item): Promise<Snapshot> {
    this.#snapshot = undefined;
    for (let guess = expected ?? (await this.#open()); ; ) {
      const entries = await this.#driver.range(guess.keys.state);
      // A new format is stored before the token is renewed, so it is read after the token.
      const item = await this.#open();
      if (item.id === guess.id) {
        const heads = new Map(entries.map(({ field, value }) => [field.toString(), value]));
        const token = heads.get(item.keys.live.field.toString());
        if (!token) throw itemGone(item.name);
        this.#snapshot = { item, token, heads };
        return this.#snapshot;
      }
      guess = item;
    }
  }
}
