import { checkOptions } from '../arguments.js';
import type { Guard } from '../contract/commit.js';
import { decodeInteger, encodeInteger } from '../encoding/ordered-integer.js';
import { Collection, checkBatch, PAGE, type Page } from './collection.js';
import { decodeValue, encodeValue } from './encoding.js';

/** The direction in which an end grows. */
type End = 1n | -1n;

/** Values in a row that grows and shrinks at both ends. */
export class StoredList<T> extends Collection {
  /** Adds values at the end, together. */
  async push(...values: T[]): Promise<void> {
    await this.#add(1n, checkBatch(values).map(encodeValue));
  }

  /** Adds values at the start, together and in the order given. */
  async unshift(...values: T[]): Promise<void> {
    await this.#add(-1n, checkBatch(values).map(encodeValue).reverse());
  }

  /** Removes the last value and gives it. No two callers get the same one. */
  pop(): Promise<T | undefined> {
    return this.#remove(1n);
  }

  /** Removes the first value and gives it. No two callers get the same one. */
  shift(): Promise<T | undefined> {
    return this.#remove(-1n);
  }

  /** The values, from the start. */
  async values(page: Page = {}): Promise<T[]> {
    checkOptions(page, PAGE, 'values');
    const entries = await this.storage.inOrder((driver, key) => driver.range(key, page));
    return entries.map(({ value }) => decodeValue<T>(value));
  }

  /** The number of values. */
  size(): Promise<number> {
    return this.storage.inOrder((driver, key) => driver.count(key));
  }

  #add(end: End, records: Buffer[]): Promise<void> {
    const { key } = this.storage;
    return this.storage.change(async () => {
      const { next, guards } = await this.#look(end);
      const writes = records.map((value, index) => {
        const field = encodeInteger(next + end * BigInt(index));
        return { type: 'put' as const, key, field, value };
      });
      return { guards, writes, done() {} };
    });
  }

  #remove(end: End): Promise<T | undefined> {
    const { key } = this.storage;
    return this.storage.change(async () => {
      const { outermost, guards } = await this.#look(end);
      if (!outermost) return { guards: [], writes: [], done: () => undefined };
      const value = decodeValue<T>(outermost.value);
      const writes = [{ type: 'remove' as const, key, field: outermost.field }];
      return { guards, writes, done: () => value };
    });
  }

  /** Positions have no holes, so an entry is the outermost for as long as the next is absent. */
  async #look(end: End) {
    const { driver, key } = this.storage;
    const [outermost] = await driver.range(key, { reverse: end > 0n, limit: 1 });
    const next = outermost ? decodeInteger(outermost.field) + end : 0n;
    const guards: Guard[] = outermost
      ? [
          { key, field: outermost.field, is: outermost.value },
          { key, field: encodeInteger(next), is: 'absent' },
        ]
      : [{ key, is: 'absent' }];
    return { outermost, next, guards };
  }
}
