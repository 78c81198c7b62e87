import type { KeyedSerial } from '../async/keyed-serial.js';
import type { Write } from '../contract/commit.js';
import type { IDriver } from '../contract/driver.js';
import { type Planner, transact } from '../coordination/transact.js';
import { type Duration, toTtl } from '../duration.js';
import { checkLimit } from '../errors.js';

const MAX_BATCH = 10_000;

/** Which part of a collection to read. */
export interface Page {
  /** Start from the far end. */
  reverse?: boolean | undefined;
  /** How many to skip. */
  offset?: number | undefined;
  /** The most to give. By default, all. */
  limit?: number | undefined;
}

export const PAGE = ['reverse', 'offset', 'limit'] as const;

export function checkBatch<T>(items: readonly T[]): readonly T[] {
  checkLimit('A call', items.length, MAX_BATCH, 'items');
  return items;
}

/** @internal One collection's key in the store. */
export class CollectionStorage {
  readonly driver: IDriver;
  readonly key: string;
  readonly ttl: number;
  readonly #turns: KeyedSerial;

  constructor(driver: IDriver, key: string, ttl: number, turns: KeyedSerial) {
    this.driver = driver;
    this.key = key;
    this.ttl = ttl;
    this.#turns = turns;
  }

  /** Starts a call once the changes that were asked for before it are made. */
  inOrder<T>(call: (driver: IDriver, key: string) => Promise<T>): Promise<T> {
    if (!this.#turns.pending(this.key)) return call(this.driver, this.key);
    // It holds its place in the line until it is sent, and from there the driver keeps the order.
    const sending = this.#turns.run(this.key, async () => ({ sent: call(this.driver, this.key) }));
    return sending.then(({ sent }) => sent);
  }

  /** Runs a call of several steps, which later calls wait for. */
  inTurn<T>(call: (driver: IDriver, key: string) => Promise<T>): Promise<T> {
    return this.#turns.run(this.key, () => call(this.driver, this.key));
  }

  /** Commits, and says how many of the writes met something that was there. */
  async write(writes: Write[]): Promise<number> {
    const result = await this.inOrder((driver) => driver.commit({ writes: this.#timed(writes) }));
    const replaced = result.committed ? result.replaced.slice(0, writes.length) : [];
    return replaced.filter(Boolean).length;
  }

  /** Makes a change that depends on what is there. Those of one process go one at a time. */
  change<T>(planner: Planner<T>): Promise<T> {
    return this.inTurn((driver, key) =>
      transact(driver, `${key}:turn`, async (attempt) => {
        const plan = await planner(attempt);
        return { ...plan, writes: this.#timed(plan.writes) };
      }),
    );
  }

  /** A change to the contents restarts the TTL, in the same commit. */
  #timed(writes: Write[]): Write[] {
    if (this.ttl === Infinity || writes.every(({ type }) => type === 'expire')) return writes;
    return [...writes, { type: 'expire', key: this.key, ttl: this.ttl }];
  }
}

/** What every collection can do. An empty one takes no room in the store. */
export abstract class Collection {
  /** @internal */
  protected readonly storage: CollectionStorage;

  /** @internal */
  constructor(storage: CollectionStorage) {
    this.storage = storage;
  }

  /** Milliseconds left; `Infinity` without a TTL; `undefined` when it is empty. */
  ttl(): Promise<number | undefined> {
    return this.storage.inOrder((driver, key) => driver.ttl(key));
  }

  /** Gives it a new TTL, or with `Infinity` none. Says whether it exists. */
  async expire(ttl: Duration): Promise<boolean> {
    const write = { type: 'expire', key: this.storage.key, ttl: toTtl(ttl ?? Number.NaN) } as const;
    return (await this.storage.write([write])) > 0;
  }

  /** Removes all of it, and says whether there was anything. */
  clear(): Promise<boolean> {
    return this.storage.inOrder((driver, key) => driver.delete(key));
  }
}
