import { wrongType } from '../base/requests.js';
import { BeamstoreError } from '../errors.js';
import { Collection } from './collection.js';

/** A whole number that starts at 0. Its TTL runs from the first increment, and is not restarted. */
export class StoredCounter extends Collection {
  /**
   * Adds a safe integer, which may be negative, and gives the new value.
   *
   * @throws `LIMIT_EXCEEDED` if the value would leave the safe integers.
   */
  async increment(amount = 1): Promise<number> {
    const { ttl } = this.storage;
    const { applied, value } = await this.storage.inOrder((driver, key) =>
      driver.increment(key, amount, { ttl }),
    );
    if (applied) return value;
    const message = `The counter is at ${value}, and adding ${amount} would leave the safe integers.`;
    throw new BeamstoreError('LIMIT_EXCEEDED', message);
  }

  /** The value. */
  async get(): Promise<number> {
    const value = Number((await this.storage.inOrder((driver, key) => driver.get(key))) ?? 0);
    if (!Number.isSafeInteger(value)) throw wrongType(this.storage.key, 'counter');
    return value;
  }
}
