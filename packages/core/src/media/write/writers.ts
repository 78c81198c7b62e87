import type { IDriver } from '../../contract/driver.js';
import type { CatalogueItem } from '../catalogue/item.js';
import { checkName } from '../catalogue/layout.js';
import { type Editor, ItemWriter } from './item-writer.js';

const REMEMBERED = 1000;

/** A writer for each item that has been changed lately. */
export class ItemWriters {
  readonly #driver: IDriver;
  readonly #open: (name: string) => Promise<CatalogueItem>;
  readonly #writers = new Map<string, ItemWriter>();

  constructor(driver: IDriver, open: (name: string) => Promise<CatalogueItem>) {
    this.#driver = driver;
    this.#open = open;
  }

  change<T>(name: string, editor: Editor<T>): Promise<T> {
    return (this.#writers.get(name) ?? this.#add(checkName(name))).change(editor);
  }

  #add(name: string): ItemWriter {
    for (const [oldest, writer] of this.#writers) {
      if (this.#writers.size < REMEMBERED) break;
      this.#writers.delete(oldest);
      if (writer.idle) continue;
      // One that is busy keeps its calls in order, so it stays, at the back of the line.
      this.#writers.set(oldest, writer);
      break;
    }
    const writer = new ItemWriter(this.#driver, () => this.#open(name));
    this.#writers.set(name, writer);
    return writer;
  }
}
