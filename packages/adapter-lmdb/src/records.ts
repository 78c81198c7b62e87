import { isSharedArrayBuffer } from 'node:util/types';
import type { Database } from './database.js';
import { encodeNumber, numberedKey, readNumber } from './layout.js';

/** The keys from `start`, included, to `end`, excluded. */
export interface KeyRange {
  start: Buffer;
  end: Buffer;
}

/** Every key that has this tag. */
export const tagged = (tag: number): KeyRange => ({
  start: Buffer.of(tag),
  end: Buffer.of(tag + 1),
});

/** Every key with this tag that belongs to a map. */
export const ofMap = (tag: number, id: number): KeyRange => ({
  start: numberedKey(tag, id),
  end: numberedKey(tag, id + 1),
});

/** LMDB's records during one transaction or snapshot, at one instant. */
export class Records {
  readonly now = Date.now();
  /** How many records have been put so far. */
  written = 0;
  readonly #database: Database;
  readonly #counters = new Map<Buffer, number>();

  constructor(database: Database) {
    this.#database = database;
  }

  get(key: Buffer): Buffer | undefined {
    return this.#database.getBinary(key);
  }

  put(key: Buffer, value: Buffer): void {
    this.written++;
    // The binding cannot take the address of shared memory, and would read from a wild one.
    this.#database.putSync(key, isSharedArrayBuffer(value.buffer) ? Buffer.from(value) : value);
  }

  /** Puts a record, and says whether it replaced one. */
  upsert(key: Buffer, value: Buffer): boolean {
    const existed = this.#database.doesExist(key);
    this.put(key, value);
    return existed;
  }

  remove(key: Buffer): void {
    this.#database.removeSync(key);
  }

  /** Gives the keys that went. */
  removeRange(range: KeyRange, limit = Infinity): Buffer[] {
    const keys = this.keys(range, limit);
    for (const key of keys) this.remove(key);
    return keys;
  }

  keys({ start, end }: KeyRange, limit: number): Buffer[] {
    return [...this.#database.getKeys({ start, end, limit })];
  }

  count({ start, end }: KeyRange): number {
    return this.#database.getKeysCount({ start, end });
  }

  read({ start, end }: KeyRange, { reverse = false, offset = 0, limit = Infinity }) {
    const bounds = reverse
      ? { start: end, end: start, exclusiveStart: true, inclusiveEnd: true }
      : { start, end };
    return [...this.#database.getRange({ ...bounds, reverse, offset, limit })];
  }

  /** Reads only as far as it is asked to. */
  scan({ start, end }: KeyRange): Iterable<{ key: Buffer; value: Buffer }> {
    return this.#database.getRange({ start, end });
  }

  /** The number at one of the layout's constant keys. */
  counter(key: Buffer): number {
    const changed = this.#counters.get(key);
    if (changed !== undefined) return changed;
    const stored = this.get(key);
    return stored ? readNumber(stored) : 0;
  }

  /** Adds to a counter, and gives what it was. The change is stored by `saveCounters`. */
  advance(key: Buffer, amount: number): number {
    const before = this.counter(key);
    this.#counters.set(key, before + amount);
    return before;
  }

  saveCounters(): void {
    for (const [key, number] of this.#counters) this.put(key, encodeNumber(number));
  }
}
