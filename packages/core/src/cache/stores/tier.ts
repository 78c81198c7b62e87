import { checkOptions } from '../../arguments.js';
import { requireCapabilities } from '../../contract/capabilities.js';
import type { IStore } from '../../contract/store.js';
import { toTtl } from '../../duration.js';
import type { TierStats } from '../events.js';
import { ttlUntil } from '../lifetime.js';
import type { CacheMonitor } from '../monitor.js';
import type { TierOptions } from '../options.js';

interface TierParts {
  readonly clock: () => number;
  readonly monitor: CacheMonitor;
}

/** One store of a cache, and whether it has lately failed. */
export class Tier {
  readonly store: IStore;
  readonly stats: TierStats;
  readonly #parts: TierParts;
  readonly #ttl: number;
  readonly #retryAfter: number;
  #failedAt = -Infinity;

  constructor(given: IStore | TierOptions, name: string, retryAfter: number, parts: TierParts) {
    const isTier = typeof given === 'object' && given !== null && !('get' in given);
    const { store, ttl } = isTier
      ? checkOptions(given, ['store', 'ttl'], 'a tier')
      : { store: given, ttl: undefined };
    requireCapabilities(store, ttl === undefined ? [] : ['ttl'], 'Cache');
    this.store = store;
    this.stats = parts.monitor.addTier(name);
    this.#parts = parts;
    this.#ttl = toTtl(ttl, `A tier's ttl`);
    this.#retryAfter = retryAfter;
  }

  /** Whether work that can do without it should. */
  get failing(): boolean {
    if (this.#failedAt === -Infinity) return false;
    return Math.abs(this.#parts.clock() - this.#failedAt) < this.#retryAfter;
  }

  /** How long it should keep an entry that expires then. */
  ttlFor(expiresAt: number): number {
    if (!this.store.capabilities.ttl) return Infinity;
    return Math.min(this.#ttl, ttlUntil(expiresAt, this.#parts.clock()));
  }

  /** Counts and reports a failure. A store that is full, or cannot list, can still be read. */
  failed(error: unknown): void {
    const code = (error as { code?: unknown } | undefined)?.code;
    if (code !== 'STORE_FULL' && code !== 'MISSING_CAPABILITY') {
      this.#failedAt = this.#parts.clock();
    }
    this.report(error);
  }

  report(error: unknown): void {
    this.stats.errors++;
    this.#parts.monitor.report({ source: 'store', error, tier: this.stats.name });
  }

  /** The work's result. Its failure is noted, and passed on. */
  observe<T>(work: Promise<T>): Promise<T> {
    return work.catch(this.#passOn);
  }

  readonly #passOn = (error: unknown): never => {
    this.failed(error);
    throw error;
  };
}
