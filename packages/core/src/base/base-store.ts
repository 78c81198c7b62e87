import { checkArray, checkCount, checkOptions } from '../arguments.js';
import {
  type Capabilities,
  type Capability,
  requireCapabilities,
} from '../contract/capabilities.js';
import type { IStore, SetEntry, SetOptions } from '../contract/store.js';
import { type Duration, toMilliseconds, toTtl } from '../duration.js';
import { Lifecycle } from './lifecycle.js';
import { checkKey, checkPrefix, checkValue } from './requests.js';

/** An adapter's method may answer at once or later. */
export type Awaitable<T> = T | Promise<T>;

/** Options that every adapter takes. */
export interface StoreOptions {
  /** How long `close` waits for calls in flight. The default is 2000 ms. */
  closeTimeout?: Duration | undefined;
}

const CLEAR_SLICE = 500;

/**
 * An `IStore` from four methods: `doGet`, `doSet`, `doDelete` and `doKeys`. This class checks
 * arguments, gives errors a code, derives the batch forms and waits for calls on close.
 */
export abstract class BaseStore implements IStore {
  abstract readonly capabilities: Capabilities;
  readonly #lifecycle = new Lifecycle();
  readonly #closeTimeout: number;
  #closing: Promise<void> | undefined;

  constructor({ closeTimeout = 2000 }: StoreOptions = {}) {
    this.#closeTimeout = toMilliseconds(closeTimeout, 'closeTimeout');
  }

  /** Gives bytes that the caller may keep and change. */
  protected abstract doGet(key: string): Awaitable<Buffer | undefined>;
  /** `ttl` is whole milliseconds, or `Infinity`. `value` is the caller's: copy it to keep it. */
  protected abstract doSet(key: string, value: Buffer, ttl: number): Awaitable<void>;
  /** Says whether the key held anything. */
  protected abstract doDelete(key: string): Awaitable<boolean>;
  /** Keys may be deleted while this runs. */
  protected abstract doKeys(prefix: string): AsyncIterable<string> | Iterable<string>;

  /** Override where the engine can read part of a value. `end` is never below `start`. */
  protected async doGetRange(key: string, start: number, end: number): Promise<Buffer | undefined> {
    return (await this.get(key))?.subarray(start, end);
  }

  /** Override where the engine reads many keys faster than one by one. */
  protected doGetMany(keys: string[]): Awaitable<(Buffer | undefined)[]> {
    return Promise.all(keys.map((key) => this.doGet(key)));
  }

  /** Override where the engine writes many keys faster than one by one. */
  protected async doSetMany(entries: { key: string; value: Buffer; ttl: number }[]): Promise<void> {
    await Promise.all(entries.map(({ key, value, ttl }) => this.doSet(key, value, ttl)));
  }

  /** Override where the engine deletes many keys faster than one by one. */
  protected async doDeleteMany(keys: string[]): Promise<number> {
    const existed = await Promise.all(keys.map((key) => this.doDelete(key)));
    return existed.filter(Boolean).length;
  }

  /** Releases what the adapter opened. Called once, after the calls in flight. */
  protected doClose(): Awaitable<void> {}

  /** Runs a public call: refused after close, awaited by close, and failing with a code. */
  protected run<T>(call: () => Awaitable<T>): Promise<T> {
    return this.#lifecycle.run(call);
  }

  /** Refuses a call that needs a capability which this adapter does not declare. */
  protected need(capability: Capability): void {
    if (!this.capabilities[capability]) requireCapabilities(this, [capability], 'This call');
  }

  get(key: string): Promise<Buffer | undefined> {
    return this.run(() => this.doGet(checkKey(key)));
  }

  getRange(key: string, start: number, end: number): Promise<Buffer | undefined> {
    return this.run(() => {
      const from = checkCount(start, 'start');
      return this.doGetRange(checkKey(key), from, Math.max(from, checkCount(end, 'end')));
    });
  }

  set(key: string, value: Uint8Array, options: SetOptions = {}): Promise<void> {
    return this.run(() => {
      const { ttl } = checkOptions(options, ['ttl'], 'set');
      return this.doSet(checkKey(key), checkValue(value), this.#checkTtl(ttl));
    });
  }

  delete(key: string): Promise<boolean> {
    return this.run(() => this.doDelete(checkKey(key)));
  }

  async *keys(prefix = ''): AsyncGenerator<string, void, undefined> {
    this.need('keys');
    const source = this.#listKeys(checkPrefix(prefix));
    try {
      for (;;) {
        const { done, value } = await this.run(() => source.next());
        if (done) return;
        yield value;
      }
    } finally {
      // Not awaited: after a close that timed out, the source may never answer.
      source.return().catch(() => {});
    }
  }

  getMany(keys: readonly string[]): Promise<(Buffer | undefined)[]> {
    return this.run(() => this.doGetMany(checkArray(keys, 'keys').map(checkKey)));
  }

  setMany(entries: readonly SetEntry[]): Promise<void> {
    return this.run(() => {
      const checked = checkArray(entries, 'entries').map((entry) => ({
        key: checkKey(entry?.key),
        value: checkValue(entry.value),
        ttl: this.#checkTtl(entry.ttl),
      }));
      // Only a key's last entry, as a store may finish a batch's writes in any order.
      return this.doSetMany([...new Map(checked.map((entry) => [entry.key, entry])).values()]);
    });
  }

  deleteMany(keys: readonly string[]): Promise<number> {
    return this.run(() => this.doDeleteMany([...new Set(checkArray(keys, 'keys').map(checkKey))]));
  }

  async clear(prefix: string): Promise<number> {
    let removed = 0;
    const slice: string[] = [];
    for await (const key of this.keys(checkPrefix(prefix))) {
      if (slice.push(key) === CLEAR_SLICE) removed += await this.deleteMany(slice.splice(0));
    }
    return removed + (await this.deleteMany(slice));
  }

  close(): Promise<void> {
    this.#closing ??= this.#lifecycle.close(this.#closeTimeout, () => this.doClose());
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async *#listKeys(prefix: string): AsyncGenerator<string, void, undefined> {
    yield* this.doKeys(prefix);
  }

  #checkTtl(ttl: Duration | undefined): number {
    const ms = toTtl(ttl);
    if (ms !== Infinity) this.need('ttl');
    return ms;
  }
}
