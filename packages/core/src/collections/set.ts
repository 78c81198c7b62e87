import { checkOptions } from '../arguments.js';
import { Collection, checkBatch, PAGE, type Page } from './collection.js';
import { decodeMember, encodeMember, MARK, type Member } from './encoding.js';

/** Distinct strings or numbers. */
export class StoredSet<T extends Member> extends Collection {
  /** Adds members together, and says how many are new. */
  async add(...members: T[]): Promise<number> {
    const { key } = this.storage;
    const fields = checkBatch(members).map(encodeMember);
    const known = await this.storage.write(
      fields.map((field) => ({ type: 'put', key, field, value: MARK })),
    );
    return fields.length - known;
  }

  /** Removes members, and says how many there were. */
  async delete(...members: T[]): Promise<number> {
    const { key } = this.storage;
    const fields = checkBatch(members).map(encodeMember);
    return this.storage.write(fields.map((field) => ({ type: 'remove', key, field })));
  }

  /** Whether this is a member. */
  async has(member: T): Promise<boolean> {
    const field = encodeMember(member);
    return (await this.storage.inOrder((driver, key) => driver.entry(key, field))) !== undefined;
  }

  /** Members: numbers in rising order, then strings in the order of their UTF-8. */
  async values(page: Page = {}): Promise<T[]> {
    checkOptions(page, PAGE, 'values');
    const entries = await this.storage.inOrder((driver, key) => driver.range(key, page));
    return entries.map(({ field }) => decodeMember<T>(field));
  }

  /** The number of members. */
  size(): Promise<number> {
    return this.storage.inOrder((driver, key) => driver.count(key));
  }
}
