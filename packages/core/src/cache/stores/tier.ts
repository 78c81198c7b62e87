import { checkOptions } from '../../arguments.js';
import { requireCapabilities } from '../../contract/capabilities.js';
import type { IStore } from '../../contract/store.js';
import { toTtl } from '../../duration.js';
import type { TierStats } from '../events.js';
import { type Lifetime, ttlUntil } from '../lifetime.js';
import type { CacheMonitor } from '../monitor.js';
import type { TierOptions } from '../options.js';

/** A store without a timeout may never answer a probe, and must still get another chance. */
const LONGEST_PROBE = 60_000;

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
  /** When the one call that tries it after a failure began, while that has no answer. */
  #probedAt: number | undefined;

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

  /** Whether it has answered since it last failed. */
  get isHealthy(): boolean {
    return this.#failedAt === -Infinity;
  }

  /** Whether work that can do without it should. */
  get failing(): boolean {
    if (this.isHealthy) return false;
    const now = this.#parts.clock();
    if (this.#probedAt !== undefined) return Math.abs(now - this.#probedAt) < LONGEST_PROBE;
    return Math.abs(now - this.#failedAt) < this.#retryAfter;
  }

  /**
   * Whether work that can do without it may use it. After a failure, the first to be let in is a
   * probe, and keeps the rest out until it calls `answered` or `failed`: a frozen store then
   * delays one call, and not all that arrive within its timeout.
   */
  admit(): boolean {
    if (this.isHealthy) return true;
    if (this.failing) return false;
    this.#probedAt = this.#parts.clock();
    return true;
  }

  answered(): void {
    if (this.#probedAt === undefined) return;
    this.#probedAt = undefined;
    this.#failedAt = -Infinity;
  }

  /** How long it should keep an entry. */
  ttlFor({ expiresAt, tierTtl }: Lifetime): number {
    if (!this.store.capabilities.ttl) return Infinity;
    return Math.min(
      tierTtl?.[this.stats.name] ?? this.#ttl,
      ttlUntil(expiresAt, this.#parts.clock()),
    );
  }

  /** Counts and reports a failure. A store that is full, or cannot list, can still be read. */
  failed(error: unknown): void {
    const code = (error as { code?: unknown } | undefined)?.code;
    if (code === 'STORE_FULL' || code === 'MISSING_CAPABILITY') this.answered();
    else if (this.#retryAfter > 0) {
      this.#failedAt = this.#parts.clock();
      this.#probedAt = undefined;
    }
    this.report(error);
  }

  report(error: unknown): void {
    this.stats.errors++;
    this.#parts.monitor.report({ source: 'store', error, tier: this.stats.name });
  }

  /** The work's result. Its outcome is noted, and passed on. */
  observe<T>(work: Promise<T>): Promise<T> {
    return work.then(this.#probedAt === undefined ? undefined : this.#answer, this.#passOn);
  }

  readonly #answer = <T>(result: T): T => {
    this.answered();
    return result;
  };

  readonly #passOn = (error: unknown): never => {
    this.failed(error);
    throw error;
  };
}
