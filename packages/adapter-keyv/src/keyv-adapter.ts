import { EventEmitter } from 'node:events';
import { BeamstoreError, type IStore } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';

/** Options for a `KeyvAdapter`. */
export interface KeyvAdapterOptions {
  /** Between the namespace and the key. The default is `'::'`, as in @keyv/redis. */
  separator?: string | undefined;
  /**
   * Without a namespace, stores keys just as they are, as @keyv/redis does. They cannot then be
   * told from other data, so `clear` and `iterator` are refused.
   */
  bareKeys?: boolean | undefined;
}

interface KeyvEntry {
  key: string;
  value: unknown;
  ttl?: number | undefined;
}

const SLICE = 100;

function toBytes(value: unknown): Buffer {
  if (typeof value === 'string') return Buffer.from(value);
  const message = `KeyvAdapter stores text, but was given a value of type ${typeof value}. Leave Keyv's serialization on.`;
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

/**
 * Any Beamstore adapter as a storage adapter for Keyv 5 and 6. Its keys and values are those of
 * @keyv/redis, so on Redis the two can be swapped, or run side by side. The store stays yours to close.
 */
export class KeyvAdapter extends EventEmitter {
  /** Keyv 5 offers `iterator` only for the dialects that it knows. */
  readonly opts = { dialect: 'redis', url: '' };
  /** Set by Keyv. */
  namespace: string | undefined = undefined;
  readonly #store: IStore;
  readonly #separator: string;
  readonly #bareKeys: boolean;

  constructor(store: IStore, options: KeyvAdapterOptions = {}) {
    super();
    checkOptions(options, ['separator', 'bareKeys'], 'KeyvAdapter');
    const { separator = '::', bareKeys = false } = options;
    if (typeof separator !== 'string' || separator === '' || typeof bareKeys !== 'boolean') {
      const message = 'separator must be a non-empty string, and bareKeys true or false.';
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    if (!store?.capabilities?.ttl) {
      const message = 'KeyvAdapter needs a store that declares ttl, such as new MemoryDriver().';
      throw new BeamstoreError('MISSING_CAPABILITY', message);
    }
    this.#store = store;
    this.#separator = separator;
    this.#bareKeys = bareKeys;
  }

  get #prefix(): string {
    return this.#bareKeys && !this.namespace ? '' : `${this.namespace ?? ''}${this.#separator}`;
  }

  /** The text that Keyv stored. */
  async get<Value = string>(key: string): Promise<Value | undefined> {
    return (await this.#store.get(this.#prefix + key))?.toString() as Value | undefined;
  }

  /** The texts, in the order of `keys`. */
  async getMany<Value = string>(keys: string[]): Promise<(Value | undefined)[]> {
    const values = await this.#store.getMany(keys.map((key) => this.#prefix + key));
    return values.map((bytes) => bytes?.toString() as Value | undefined);
  }

  /** Whether the key holds a value. */
  async has(key: string): Promise<boolean> {
    return (await this.#store.get(this.#prefix + key)) !== undefined;
  }

  /** `has` for each of `keys`. */
  async hasMany(keys: string[]): Promise<boolean[]> {
    return Promise.all(keys.map((key) => this.has(key)));
  }

  /** A `ttl` of zero is none, as in Keyv, and a negative one has already run out. */
  async set(key: string, value: unknown, ttl?: number): Promise<boolean> {
    if (ttl !== undefined && ttl < 0) await this.delete(key);
    else await this.#store.set(this.#prefix + key, toBytes(value), { ttl: ttl || undefined });
    return true;
  }

  /** Keyv 5 declares no result for this, but hands its own caller whatever it gets. */
  async setMany(entries: KeyvEntry[]): Promise<boolean[] & undefined> {
    for (const { value } of entries) toBytes(value);
    const stored = entries.map(({ key, value, ttl }) => this.set(key, value, ttl));
    return (await Promise.all(stored)) as boolean[] & undefined;
  }

  /** Says whether the key held a value. */
  async delete(key: string): Promise<boolean> {
    return this.#store.delete(this.#prefix + key);
  }

  /** Says whether any of the keys held a value. */
  async deleteMany(keys: string[]): Promise<boolean> {
    return (await this.#store.deleteMany(keys.map((key) => this.#prefix + key))) > 0;
  }

  /** Removes the namespace's keys, and nothing else in the store. */
  async clear(): Promise<void> {
    await this.#store.clear(this.#ownPrefix('clear'));
  }

  /** The namespace's keys, with their texts. */
  async *iterator<Value = string>(): AsyncGenerator<[string, Awaited<Value>], void> {
    const prefix = this.#ownPrefix('iterator');
    const store = this.#store;
    async function* read(keys: string[]) {
      for (const [at, bytes] of (await store.getMany(keys)).entries()) {
        const row = [keys[at]?.slice(prefix.length), bytes?.toString()];
        if (bytes) yield row as [string, Awaited<Value>];
      }
    }
    const slice: string[] = [];
    for await (const key of store.keys(prefix)) {
      if (slice.push(key) === SLICE) yield* read(slice.splice(0));
    }
    yield* read(slice);
  }

  #ownPrefix(call: string): string {
    if (this.#prefix !== '') return this.#prefix;
    const message = `With bareKeys, ${call} would reach all of the store's data. Give Keyv a namespace.`;
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
}
