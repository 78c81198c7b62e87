import { isObject } from '../arguments.js';
import { invalid } from '../errors.js';
import { Collection, checkBatch } from './collection.js';
import { decodeValue, encodeText, encodeValue } from './encoding.js';

const toField = (name: unknown) => encodeText(name, `A field's name`);

/** An object whose fields are read and written one by one. */
export class StoredHash<T extends object> extends Collection {
  /** One field, or `undefined`. */
  async get<Name extends keyof T & string>(name: Name): Promise<T[Name] | undefined> {
    const field = toField(name);
    const record = await this.storage.inOrder((driver, key) => driver.entry(key, field));
    return record && decodeValue<T[Name]>(record);
  }

  /** Every field, as of one instant. */
  async getAll(): Promise<Partial<T>> {
    const entries = await this.storage.inOrder((driver, key) => driver.range(key));
    return Object.fromEntries(entries.map(({ field, value }) => [field, decodeValue(value)]));
  }

  /**
   * Stores these fields together, and says how many are new. `undefined` ones are left alone.
   *
   * @throws `INVALID_ARGUMENT` for a value that is not plain data.
   */
  async set(fields: Partial<T>): Promise<number> {
    if (!isObject(fields) || Symbol.iterator in fields) {
      throw invalid('The fields', 'a plain object', fields);
    }
    const { key } = this.storage;
    const writes = checkBatch(Object.entries(fields))
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => ({
        type: 'put' as const,
        key,
        field: toField(name),
        value: encodeValue(value),
      }));
    return writes.length - (await this.storage.write(writes));
  }

  /** Removes fields, and says how many there were. */
  async delete(...names: (keyof T & string)[]): Promise<number> {
    const { key } = this.storage;
    const fields = checkBatch(names).map(toField);
    return this.storage.write(fields.map((field) => ({ type: 'remove', key, field })));
  }

  /** The number of fields. */
  size(): Promise<number> {
    return this.storage.inOrder((driver, key) => driver.count(key));
  }
}
