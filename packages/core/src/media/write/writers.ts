import type { CatalogueItem } from '../catalogue/item.js';
import { checkName } from '../catalogue/layout.js';
import type { MediaStorage } from '../catalogue/storage.js';
import type { Editor, WriteTarget } from './edit.js';
import { type CommitListener, ItemWriter } from './item-writer.js';

const REMEMBERED = 1000;

/** A writer for each item that has been changed lately. */
export class ItemWriters {
  readonly #storage: MediaStorage;
  readonly #open: (name: string) => Promise<CatalogueItem>;
  readonly #onCommit: CommitListener;
  readonly #writers = new Map<string, ItemWriter>();

  constructor(
    storage: MediaStorage,
    open: (name: string) => Promise<CatalogueItem>,
    onCommit: CommitListener,
  ) {
    this.#storage = storage;
    this.#open = open;
    this.#onCommit = onCommit;
  }

  of(name: string): WriteTarget {
    return { change: (editor) => this.change(name, editor) };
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
    const writer = new ItemWriter(this.#storage, () => this.#open(name), this.#onCommit);
    this.#writers.set(name, writer);
    return writer;
  }
}
