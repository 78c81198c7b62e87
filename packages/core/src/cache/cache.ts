import { checkBoolean, checkOptions } from '../arguments.js';
import { CacheNamespace, NAMESPACE_OPTIONS, nestedView } from './cache-namespace.js';
import { CacheEngine } from './engine.js';
import type { CacheEvents, CacheHooks, CacheStats } from './events.js';
import { Scope } from './names/scope.js';
import type { CacheOptions } from './options.js';
import { DEFAULT_POLICY } from './policy.js';

const OPTIONS = [
  'store',
  'enabled',
  'l1',
  'prefix',
  'namespace',
  'writes',
  'lease',
  'retryAfter',
  'encoding',
  'formerEncodings',
  'maxValueBytes',
  'logger',
  'clock',
  ...NAMESPACE_OPTIONS,
] as const;

/**
 * Values in the process and, if given stores, in those too. What has been deleted or invalidated
 * does not come back: docs/cache-guarantees.md says exactly what holds on which kind of store.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 *
 * const cache = new Cache({ ttl: '5m' }); // add `store: driver` to share it between processes
 * const user = await cache.getOrSet('user:1', async () => ({ name: 'Ann' }), { tags: ['users'] });
 * await cache.invalidateTags(['users']);
 * await cache.close();
 * ```
 * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for a bad option; `MISSING_CAPABILITY` for a `ttl`
 * on a store that has none.
 */
export class Cache extends CacheNamespace implements AsyncDisposable {
  readonly #engine: CacheEngine;

  constructor(options: CacheOptions = {}) {
    const engine = new CacheEngine(checkOptions(options, OPTIONS, 'Cache'));
    const root = { engine, scope: new Scope(), policy: DEFAULT_POLICY };
    super(nestedView(root, options.namespace, options));
    this.#engine = engine;
  }

  /**
   * Set it to `false` to turn the cache off, for a test or an emergency. Every read then misses,
   * every call runs its own loader, and `set` deletes. Invalidations still reach a store that
   * works, and do not reject when it fails.
   */
  get enabled(): boolean {
    return this.#engine.parts.local.enabled;
  }

  set enabled(enabled: boolean) {
    this.#engine.parts.local.enabled = checkBoolean(enabled, 'enabled');
  }

  /**
   * Listens to an event of any namespace. Gives a function that stops listening.
   *
   * @example
   * ```ts
   * import { Cache } from 'beamstore';
   *
   * new Cache().on('evict', ({ key, l1 }) => console.log(key, l1.entries, l1.bytes));
   * ```
   * @throws `INVALID_ARGUMENT` for an event that does not exist.
   */
  on<Name extends keyof CacheEvents>(
    name: Name,
    listener: (event: CacheEvents[Name]) => unknown,
  ): () => void {
    return this.#engine.parts.monitor.on(name, listener);
  }

  /** Adds hooks for every namespace. Gives a function that removes them. */
  use(hooks: CacheHooks): () => void {
    return this.#engine.parts.hooks.add(hooks);
  }

  /** What has happened so far, in all and for each tier. */
  stats(): CacheStats {
    const { monitor, local } = this.#engine.parts;
    return {
      ...monitor.counts,
      l1: local.l1?.usage ?? { entries: 0, bytes: 0 },
      tiers: monitor.tiers.map((tier) => ({ ...tier })),
    };
  }

  /**
   * Aborts running loads and frees their leases, waits for writes, and leaves the channel. The
   * stores stay open. Safe to call twice.
   */
  close(): Promise<void> {
    return this.#engine.close();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
