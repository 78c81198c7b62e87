import type { Catalogue } from '../catalogue/catalogue.js';
import { checkName } from '../catalogue/layout.js';
import { type Editor, ItemWriter } from './item-writer.js';

const REMEMBERED = 1000;

/** A writer for each item that has been changed lately. */
export class Writers {
  readonly #catalogue: Catalogue;
  readonly #writers = new Map<string, ItemWriter>();

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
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
    const writer = new ItemWriter(this.#catalogue.driver, () => this.#catalogue.open(name));
    this.#writers.set(name, writer);
    return writer;
  }
}
