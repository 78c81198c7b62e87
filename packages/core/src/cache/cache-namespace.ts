import { checkArray, checkOptions } from '../arguments.js';
import { checkSignal, untilAborted } from '../async/abort.js';
import { settleAll } from '../async/settle-all.js';
import { BeamstoreError, checkLimit, invalid, throwIfAborted } from '../errors.js';
import type { NamespaceView } from './engine.js';
import { EntityCache, type EntityOptions } from './entities/entity-cache.js';
import type { WrapOptions } from './functions/call-plan.js';
import { type CachedClient, cacheProxy, type ProxyOptions } from './functions/proxy.js';
import { getOrSetSync, type Wrapped, wrapWith } from './functions/wrap.js';
import { listItems } from './listing.js';
import { fromBatchLoader, fromLoader } from './loading/load-functions.js';
import type { LoadFunction } from './loading/load-request.js';
import { checkTags, type KeyRef } from './names/scope.js';
import { KeySelection } from './names/selection.js';
import type {
  BatchLoader,
  CacheEntry,
  EntryOptions,
  GetOrSetOptions,
  Loader,
  LoadOptions,
  NamespaceOptions,
} from './options.js';
import { ENTRY_OPTIONS, extendPolicy, LOAD_OPTIONS } from './policy.js';
import {
  exportEntries,
  importEntries,
  type Snapshot,
  type SnapshotEntry,
} from './snapshots/snapshot.js';
import { exportFile, importFile } from './snapshots/snapshot-file.js';
import { type WarmEntry, type WarmOptions, type WarmResult, warm } from './warm.js';

const MAX_BATCH = 100_000;
const BATCH_ENTRY = [...ENTRY_OPTIONS, 'key', 'value'] as const;
const CALL_OPTIONS = [...LOAD_OPTIONS, 'signal'] as const;
export const NAMESPACE_OPTIONS = [...LOAD_OPTIONS, 'revision'] as const;

type TagCheck = (tags: readonly string[], own: readonly string[]) => Promise<boolean>;

const first = <T>(values: unknown[]) => values[0] as T;

function checkBatch<T>(items: readonly T[], what: string): T[] {
  checkLimit('A batch', checkArray(items, what).length, MAX_BATCH, what);
  return [...items];
}

export function nestedView(
  view: NamespaceView,
  name: string | undefined,
  options: NamespaceOptions,
): NamespaceView {
  const scope = (name === undefined ? view.scope : view.scope.child(name)).revised(
    options.revision,
  );
  return { engine: view.engine, scope, policy: extendPolicy(view.policy, options) };
}

/** A set of keys in a cache. A `Cache` is its own outermost one. */
export class CacheNamespace {
  readonly #view: NamespaceView;

  /** @internal */
  constructor(view: NamespaceView) {
    this.#view = view;
  }

  /**
   * The fresh value. `undefined` is the only miss, and also what a failing store gives.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * const name = await new Cache().get<string>('user:1:name');
   * ```
   * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for a bad key; `CLOSED`.
   */
  async get<T = unknown>(key: string): Promise<T | undefined> {
    const { engine, scope } = this.#view;
    const inL1 = engine.reader.fastHit(scope, key);
    if (inL1) return engine.parts.hooks.afterGet(inL1.thaw(), scope, key) as T;
    const ref = scope.ref(key);
    return engine.reader.answer(ref, await engine.reader.look(ref, 0)) as T | undefined;
  }

  /** The fresh values, in the order of `keys`. */
  async getMany<T = unknown>(keys: readonly string[]): Promise<(T | undefined)[]> {
    return Promise.all(this.#refs(keys).map(({ key }) => this.get<T>(key)));
  }

  /** Whether `get` would give a value. */
  async has(key: string): Promise<boolean> {
    return (await this.ttl(key)) !== undefined;
  }

  /** `has` for each of `keys`. */
  async hasMany(keys: readonly string[]): Promise<boolean[]> {
    return Promise.all(this.#refs(keys).map(({ key }) => this.has(key)));
  }

  /** Milliseconds until the value is stale; `Infinity` without a TTL; `undefined` for a miss. */
  async ttl(key: string): Promise<number | undefined> {
    return this.#view.engine.reader.ttl(this.#view.scope.ref(key));
  }

  /**
   * Stores a copy of the value. A load of the key that is running will not be stored.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * await new Cache().set('user:1', { name: 'Ann' }, { ttl: '5m', tags: ['users'] });
   * ```
   * @throws `UNSTORABLE_VALUE`, `LIMIT_EXCEEDED`, `INVALID_ARGUMENT`, `CLOSED`, or the store's error.
   */
  async set(key: string, value: unknown, options?: EntryOptions): Promise<void> {
    const { engine, scope, policy } = this.#view;
    const own =
      options === undefined
        ? policy
        : extendPolicy(policy, checkOptions(options, ENTRY_OPTIONS, 'set'));
    await engine.writer.set(engine.writer.prepare(scope.ref(key), value, own));
  }

  /** Stores each entry, with its own options over `options`. If one is invalid, none is stored. */
  async setMany(entries: readonly CacheEntry[], options: EntryOptions = {}): Promise<void> {
    const { engine, scope, policy } = this.#view;
    const shared = extendPolicy(policy, checkOptions(options, ENTRY_OPTIONS, 'setMany'));
    const prepared = checkBatch(entries, 'entries').map((entry) => {
      const { key, value } = checkOptions(entry, BATCH_ENTRY, 'an entry');
      return engine.writer.prepare(scope.ref(key), value, extendPolicy(shared, entry));
    });
    await settleAll(prepared.map((one) => engine.writer.set(one)));
  }

  /**
   * Removes the key from every tier. Says whether anything was stored for it, fresh or not.
   *
   * @throws `INVALID_ARGUMENT`, `CLOSED`, or the store's error. Repeat it after that.
   */
  async delete(key: string): Promise<boolean> {
    return this.#view.engine.writer.delete(this.#view.scope.ref(key));
  }

  /** Removes the keys, and says for how many anything was stored. */
  async deleteMany(keys: readonly string[]): Promise<number> {
    const { writer } = this.#view.engine;
    const existed = await settleAll(this.#refs(keys).map((ref) => writer.delete(ref)));
    return existed.filter(Boolean).length;
  }

  /**
   * The cached value, or else the loader's. One loader runs for all who ask: in every process on a
   * driver, and in this process on a plain store such as Keyv's.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * const page = await new Cache().getOrSet('home', async () => '<h1>Hello</h1>', { ttl: '1m' });
   * ```
   * @throws The loader's own error; `LOADER_TIMEOUT`, `LOADER_CYCLE`, `CIRCUIT_OPEN`, `ABORTED`,
   * `UNSTORABLE_VALUE`, `LIMIT_EXCEEDED`, `INVALID_ARGUMENT` or `CLOSED`. Never the store's error.
   */
  getOrSet<T>(key: string, loader: Loader<T>, options?: GetOrSetOptions): Promise<T> {
    const { engine, scope, policy } = this.#view;
    // Not an async function: the state that it keeps for waiting would slow every L1 hit.
    try {
      const isPlain = !(options?.refreshAhead ?? policy.refreshAhead) && !options?.signal;
      const inL1 = isPlain && engine.reader.fastHit(scope, key);
      if (inL1) return Promise.resolve(engine.parts.hooks.afterGet(inL1.thaw(), scope, key) as T);
      return this.#obtain([scope.ref(key)], fromLoader(loader), options).then(first<T>);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * The values, in the order of `keys`. The loader is called once, with just the missing keys.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * const users = await new Cache().getOrSetMany(['1', '2'], (ids) => ids.map((id) => ({ id })));
   * ```
   * @throws As `getOrSet` does.
   */
  async getOrSetMany<T>(
    keys: readonly string[],
    loader: BatchLoader<T>,
    options?: GetOrSetOptions,
  ): Promise<(T | undefined)[]> {
    return (await this.#obtain(this.#refs(keys), fromBatchLoader(loader), options)) as T[];
  }

  /**
   * Loads the key anew, though it may be fresh. Until then, other calls are given the old value. If
   * a load of the key is running, in any process, this waits for that one instead.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * const cache = new Cache();
   * await cache.refresh('rates', async () => ({ eur: 1.1 }), { ttl: '1h' });
   * ```
   * @throws As `getOrSet` does. The old value then stays.
   */
  async refresh<T>(key: string, loader: Loader<T>, options: LoadOptions = {}): Promise<T> {
    const { engine, scope, policy } = this.#view;
    const own = extendPolicy(policy, checkOptions(options, LOAD_OPTIONS, 'refresh'));
    return first<T>(await engine.loads.reload([scope.ref(key)], fromLoader(loader), own));
  }

  /**
   * Invalidates every entry here and in nested namespaces that has one of the tags.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * await new Cache().invalidateTags(['users']);
   * ```
   * @throws `INVALID_ARGUMENT`, `LIMIT_EXCEEDED`, `CLOSED`, or the store's error. Repeat it after that.
   */
  async invalidateTags(tags: readonly string[]): Promise<void> {
    await this.#view.engine.invalidator.tags(this.#view.scope, checkTags(tags));
  }

  /**
   * Removes this namespace's keys that match, by a scan, and says how many there were. `*` is any
   * text and `?` one character; `escapePattern` makes text plain.
   *
   * @throws `MISSING_CAPABILITY` if the store cannot list its keys; otherwise as `invalidateTags`.
   */
  async invalidatePattern(pattern: string): Promise<number> {
    if (pattern === undefined) throw invalid('A pattern', 'a non-empty string', pattern);
    return this.#view.engine.invalidator.sweep(this.#view.scope, pattern);
  }

  /** Removes every entry here and in nested namespaces, by a scan, and says how many there were. */
  clear(): Promise<number> {
    return this.#view.engine.invalidator.sweep(this.#view.scope);
  }

  /** This namespace's keys that have a fresh value and match the pattern, in no fixed order. */
  async *keys(pattern = '*'): AsyncGenerator<string, void, undefined> {
    const { engine, scope } = this.#view;
    for await (const { ref } of listItems(engine, new KeySelection(scope.path, pattern))) {
      yield ref.key;
    }
  }

  /** Like `keys`, with the values. */
  async *entries<T = unknown>(pattern = '*'): AsyncGenerator<[string, T], void, undefined> {
    const { engine, scope } = this.#view;
    for await (const { ref, item } of listItems(engine, new KeySelection(scope.path, pattern))) {
      yield [ref.key, engine.parts.hooks.afterGet(item.value.thaw(), scope, ref.key) as T];
    }
  }

  /**
   * A nested set of keys, with defaults of its own. It is cheap to make.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * const sessions = new Cache().namespace('sessions', { ttl: '30m', sliding: true });
   * ```
   */
  namespace(name: string, options: NamespaceOptions = {}): CacheNamespace {
    checkOptions(options, NAMESPACE_OPTIONS, 'namespace');
    return new CacheNamespace(nestedView(this.#view, name ?? '', options));
  }

  /** A cache of entities and of queries for them, in the nested namespace of this name. */
  entities<Entity>(name: string, options: EntityOptions<Entity> = {}): EntityCache<Entity> {
    checkOptions(options, [...NAMESPACE_OPTIONS, 'id'], 'entities');
    return new EntityCache(nestedView(this.#view, name ?? '', options), options.id);
  }

  /**
   * A function that is `getOrSet` around `fn`, with a key made from the arguments.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * const findUser = new Cache().wrap(async (id: number) => ({ id }), { name: 'user', ttl: '1m' });
   * await findUser(1);
   * await findUser.invalidate(1);
   * ```
   * @throws `INVALID_ARGUMENT` if it has no name of its own. A call rejects as `getOrSet` does.
   */
  wrap<Args extends unknown[], Result>(
    fn: (...args: Args) => Result,
    options: WrapOptions<NoInfer<Args>> = {},
  ): Wrapped<Args, Promise<Awaited<Result>>> {
    return wrapWith(this, fn, options, async (call) =>
      this.getOrSet(call.key(), call.load, call.options()),
    ) as Wrapped<Args, Promise<Awaited<Result>>>;
  }

  /** Like `wrap` for a synchronous function. Its results are kept only in L1, and never stale. */
  wrapSync<Args extends unknown[], Result>(
    fn: (...args: Args) => Result,
    options: WrapOptions<NoInfer<Args>> = {},
  ): Wrapped<Args, Result> {
    const { engine, scope, policy } = this.#view;
    if (!engine.parts.local.l1) {
      throw new BeamstoreError('INVALID_ARGUMENT', 'wrapSync needs L1, but l1 is false.');
    }
    return wrapWith(this, fn, options, (call) => {
      const own = extendPolicy(policy, call.options());
      return getOrSetSync(engine.parts, scope.ref(call.key()), call.load, own) as Result;
    });
  }

  /** A stand-in for an API client that caches the results of its methods, at any depth. */
  proxy<T extends object>(client: T, options: ProxyOptions): CachedClient<T> {
    return cacheProxy(this, client, options);
  }

  /** Loads the keys that are missing, by priority. A loader that fails does not stop the others. */
  warm(entries: readonly WarmEntry[], options: WarmOptions = {}): Promise<WarmResult> {
    return warm(this.#view, entries, options);
  }

  /** The fresh entries here and in nested namespaces, with their tags and expiry times. */
  export(): AsyncIterable<SnapshotEntry> {
    return exportEntries(this.#view);
  }

  /** Stores the entries that have not expired and whose keys are missing or stale. Says how many. */
  import(entries: Snapshot): Promise<number> {
    return importEntries(this.#view, entries);
  }

  /** Writes `export` to a file, in this cache's encoding. Says how many entries it has. */
  exportFile(file: string): Promise<number> {
    return exportFile(this.#view, file);
  }

  /**
   * `import` from a file. Nothing is taken from one that is damaged.
   *
   * @throws `FILE_NOT_FOUND`, `FILE_FAILED`, `CORRUPT_DATA` or `UNAVAILABLE`.
   */
  importFile(file: string): Promise<number> {
    return importFile(this.#view, file);
  }

  /**
   * A copy of a value as it is now, with the same types.
   *
   * @throws `UNSTORABLE_VALUE` if only `toJSON`, or nothing, could store it.
   * @internal
   */
  copyValue<T>(value: T): T {
    return this.#view.engine.parts.codec.copy(value) as T;
  }

  /**
   * Runs work that can ask whether any of `tags` has been invalidated here, or in a namespace above,
   * since it began. It names in `own` those that it has itself invalidated here, once each.
   *
   * @internal
   */
  watchTags<T>(work: (isUntouched: TagCheck) => Promise<T>): Promise<T> {
    const { engine, scope } = this.#view;
    return engine.invalidator.watching((check) =>
      work(async (tags, own) =>
        (await check())(
          scope.tagNames(tags),
          own.map((tag) => scope.tagName(tag)),
        ),
      ),
    );
  }

  #refs(keys: readonly string[]): KeyRef[] {
    return checkBatch(keys, 'keys').map((key) => this.#view.scope.ref(key));
  }

  #obtain(refs: KeyRef[], source: LoadFunction, options?: GetOrSetOptions): Promise<unknown[]> {
    const { engine, policy } = this.#view;
    if (options === undefined) return engine.loads.obtain(refs, source, policy);
    const own = extendPolicy(policy, checkOptions(options, CALL_OPTIONS, 'getOrSet'));
    throwIfAborted(checkSignal(options.signal));
    return untilAborted(engine.loads.obtain(refs, source, own), options.signal);
  }
}
