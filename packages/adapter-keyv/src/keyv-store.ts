import { isMap } from 'node:util/types';
import { BeamstoreError, type Capabilities, type Duration } from '@beamstore/core';
import {
  BaseStore,
  checkOptions,
  type StoreOptions,
  startTimer,
  toMilliseconds,
} from '@beamstore/core/adapter';
import { isExpired, keyOf, nameOf, unwrap, wrap } from './envelope.js';
import { type Emitter, Failures } from './failures.js';
import { MapStorage } from './map-storage.js';

/** A storage adapter for Keyv 5 or 6, or a Map. */
export interface KeyvStorage extends Emitter {
  readonly namespace?: string | undefined;
  /** Keyv 6's adapters declare `expires`, and then take a time in place of a TTL. */
  readonly capabilities?: { readonly expires?: boolean | undefined } | undefined;
  get(key: string): unknown;
  set(key: string, value: string, ttlOrExpires?: number): unknown;
  delete(key: string): unknown;
  iterator?(namespace?: string): AsyncIterable<unknown[]> | Iterable<unknown[]>;
}

/** Options for a `KeyvStore`. */
export interface KeyvStoreOptions extends StoreOptions {
  /** How long a call may take. The default is 5 s. */
  timeout?: Duration | undefined;
}

type TimeoutCode = 'TIMEOUT' | 'OUTCOME_UNKNOWN';

const PREFIX = 'beamstore:';

function checkStorage(storage: KeyvStorage): void {
  const isKeyv = typeof storage === 'object' && storage !== null && 'getRaw' in storage;
  const methods = [storage?.get, storage?.set, storage?.delete];
  if (isKeyv || methods.some((method) => typeof method !== 'function')) {
    const message = `KeyvStore takes a Keyv storage adapter or a Map. For a Keyv instance, pass its store.`;
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
}

/** Any Keyv storage adapter as an `IStore`. Closing it leaves the adapter connected. */
export class KeyvStore extends BaseStore {
  readonly capabilities: Capabilities;
  readonly #storage: KeyvStorage;
  readonly #failures: Failures;
  readonly #timeout: number;
  /** A delete takes two steps, and later calls on its key must not come between them. */
  readonly #deleting = new Map<string, Promise<unknown>>();

  constructor(storage: KeyvStorage, options: KeyvStoreOptions = {}) {
    super(checkOptions(options, ['timeout', 'closeTimeout'], 'KeyvStore'));
    checkStorage(storage);
    this.#timeout = toMilliseconds(options.timeout ?? 5000, 'timeout');
    if (this.#timeout === 0) {
      const message = 'timeout must be above zero, or Infinity for no deadline.';
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    const inMemory = isMap(storage);
    this.#storage = inMemory ? new MapStorage(storage as Map<string, unknown>, PREFIX) : storage;
    this.#failures = new Failures(this.#storage);
    this.capabilities = { ttl: true, keys: Boolean(this.#storage.iterator), shared: !inMemory };
  }

  /** Keyv 5's SQL adapters list only the keys that start with their namespace. */
  get #prefix(): string {
    const { namespace } = this.#storage;
    return namespace ? `${namespace}:${PREFIX}` : PREFIX;
  }

  protected async doGet(key: string): Promise<Buffer | undefined> {
    const stored = await this.#callOn(key, 'TIMEOUT', (name) => this.#storage.get(name));
    const envelope = unwrap(stored);
    return envelope && Buffer.from(envelope.value, 'base64');
  }

  protected async doSet(key: string, value: Buffer, ttl: number): Promise<void> {
    const storage = this.#storage;
    const expires = ttl === Infinity ? undefined : Date.now() + ttl;
    const text = wrap(key, value, expires);
    const lifetime = storage.capabilities?.expires || expires === undefined ? expires : ttl;
    const set = (name: string) => storage.set(name, text, lifetime);
    if ((await this.#callOn(key, 'OUTCOME_UNKNOWN', set)) === false) {
      throw new BeamstoreError('STORE_FAILED', 'The Keyv adapter did not store a value.');
    }
  }

  /** It reads first, since the SQL adapters keep what has expired, and say that they deleted it. */
  protected doDelete(key: string): Promise<boolean> {
    const deleting = this.#callOn(key, 'OUTCOME_UNKNOWN', async (name) => {
      const stored = await this.#storage.get(name);
      return Boolean(await this.#storage.delete(name)) && !isExpired(stored);
    });
    const end = () => this.#deleting.get(key) === ended && this.#deleting.delete(key);
    const ended: Promise<unknown> = deleting.then(end, end);
    this.#deleting.set(key, ended);
    return deleting;
  }

  /** It reads to the end first. Some adapters page by offset, and skip a key for each one deleted. */
  protected async *doKeys(prefix: string): AsyncGenerator<string> {
    const keys: string[] = [];
    const storage = this.#storage;
    const own = this.#prefix;
    const rows = this.#failures.each(storage.iterator?.(storage.namespace) ?? []);
    try {
      for (;;) {
        const row = await this.#call('TIMEOUT', () => rows.next());
        if (row.done) break;
        const [name, stored] = row.value;
        if (typeof name !== 'string' || !name.startsWith(own)) continue;
        const envelope = unwrap(stored);
        const key = envelope && keyOf(name.slice(own.length), envelope);
        if (key?.startsWith(prefix)) keys.push(key);
      }
    } finally {
      rows.return().catch(() => {});
    }
    yield* keys;
  }

  protected override doClose(): void {
    this.#failures.close();
  }

  #callOn<T>(key: string, code: TimeoutCode, call: (name: string) => T | PromiseLike<T>) {
    const start = () => call(this.#prefix + nameOf(key));
    return this.#call<T>(code, () => this.#deleting.get(key)?.then(start) ?? start());
  }

  /** An adapter that is offline may queue a call for ever. */
  #call<T>(code: TimeoutCode, call: () => T | PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const cancel = startTimer(this.#timeout, () =>
        reject(new BeamstoreError(code, `The Keyv adapter did not answer in ${this.#timeout} ms.`)),
      );
      this.#failures.during(call).finally(cancel).then(resolve, reject);
    });
  }
}
