import { isMap } from 'node:util/types';
import { BeamstoreError, type Capabilities, type Duration } from '@beamstore/core';
import {
  BaseStore,
  checkOptions,
  type StoreOptions,
  startTimer,
  toMilliseconds,
} from '@beamstore/core/adapter';
import { keyOf, nameOf, unwrap, wrap } from './envelope.js';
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
    const stored = await this.#call('TIMEOUT', () => this.#storage.get(this.#prefix + nameOf(key)));
    const envelope = unwrap(stored);
    return envelope && Buffer.from(envelope.value, 'base64');
  }

  protected async doSet(key: string, value: Buffer, ttl: number): Promise<void> {
    const storage = this.#storage;
    const expires = ttl === Infinity ? undefined : Date.now() + ttl;
    const text = wrap(key, value, expires);
    const lifetime = storage.capabilities?.expires || expires === undefined ? expires : ttl;
    const set = () => storage.set(this.#prefix + nameOf(key), text, lifetime);
    if ((await this.#call('OUTCOME_UNKNOWN', set)) === false) {
      throw new BeamstoreError('STORE_FAILED', 'The Keyv adapter did not store a value.');
    }
  }

  protected async doDelete(key: string): Promise<boolean> {
    const remove = () => this.#storage.delete(this.#prefix + nameOf(key));
    return Boolean(await this.#call('OUTCOME_UNKNOWN', remove));
  }

  protected async *doKeys(prefix: string): AsyncGenerator<string> {
    const storage = this.#storage;
    const own = this.#prefix;
    const rows = this.#failures.each(storage.iterator?.(storage.namespace) ?? []);
    try {
      for (;;) {
        const row = await this.#call('TIMEOUT', () => rows.next());
        if (row.done) return;
        const [name, stored] = row.value;
        if (typeof name !== 'string' || !name.startsWith(own)) continue;
        const envelope = unwrap(stored);
        const key = envelope && keyOf(name.slice(own.length), envelope);
        if (key?.startsWith(prefix)) yield key;
      }
    } finally {
      rows.return().catch(() => {});
    }
  }

  protected override doClose(): void {
    this.#failures.close();
  }

  /** An adapter that is offline may queue a call for ever. */
  #call<T>(code: 'TIMEOUT' | 'OUTCOME_UNKNOWN', call: () => T | PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const cancel = startTimer(this.#timeout, () =>
        reject(new BeamstoreError(code, `The Keyv adapter did not answer in ${this.#timeout} ms.`)),
      );
      this.#failures.during(call).finally(cancel).then(resolve, reject);
    });
  }
}
