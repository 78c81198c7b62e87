import { checkFunction } from '../arguments.js';
import { BeamstoreError, invalid } from '../errors.js';
import type { CacheEvents, CacheStats, KeyInfo, LoadInfo, TierStats } from './events.js';
import type { KeyRef, Scope } from './names/scope.js';
import type { CacheLogger } from './options.js';

type EventName = keyof CacheEvents;
type CacheListener<Name extends EventName> = (event: CacheEvents[Name]) => unknown;
type CacheCounts = Omit<CacheStats, 'l1' | 'tiers'>;

const COUNTERS = {
  hit: 'hits',
  miss: 'misses',
  load: 'loads',
  set: 'sets',
  delete: 'deletes',
  invalidate: 'invalidations',
  discard: 'discards',
  evict: 'evictions',
  gap: 'gaps',
  error: 'errors',
} as const satisfies Record<EventName, keyof CacheCounts>;

const WARNINGS = {
  store: 'A cache store failed.',
  decode: 'A cache entry could not be read, and counts as a miss.',
  loader: 'A cache loader failed, and no caller was told.',
};

const infoOf = ({ scope, key }: Pick<KeyRef, 'scope' | 'key'>): KeyInfo => ({
  namespace: scope.label,
  key,
});

const warnOfListener = (error: unknown) =>
  process.emitWarning(`A cache listener threw: ${String(error)}`, 'BeamstoreWarning');

function shielded<Event>(listener: (event: Event) => unknown, event: Event): void {
  try {
    const result = listener(event);
    if (result instanceof Promise) result.catch(warnOfListener);
  } catch (error) {
    warnOfListener(error);
  }
}

/** Counts what happens, and tells listeners and the logger. */
export class CacheMonitor {
  readonly counts: CacheCounts = {
    hits: 0,
    staleHits: 0,
    misses: 0,
    loads: 0,
    failedLoads: 0,
    refusedLoads: 0,
    sets: 0,
    deletes: 0,
    invalidations: 0,
    discards: 0,
    evictions: 0,
    gaps: 0,
    errors: 0,
  };
  readonly tiers: TierStats[] = [];
  readonly #listeners: { [Name in EventName]?: CacheListener<Name>[] | undefined } = {};
  readonly #warned = new Set<string>();

  constructor(logger: CacheLogger | undefined) {
    if (logger === undefined) return;
    checkFunction(logger?.warn, 'logger.warn');
    this.on('error', (event) => logger.warn(WARNINGS[event.source], event));
    if (!logger.debug) return;
    for (const name of Object.keys(COUNTERS) as EventName[]) {
      if (name !== 'error') this.on(name, (event) => logger.debug?.(`cache ${name}`, event));
    }
  }

  addTier(name: string): TierStats {
    const stats = { name, hits: 0, misses: 0, errors: 0, skipped: 0 };
    this.tiers.push(stats);
    return stats;
  }

  on<Name extends EventName>(name: Name, listener: CacheListener<Name>): () => void {
    if (!Object.hasOwn(COUNTERS, name)) {
      throw invalid('An event', `one of ${Object.keys(COUNTERS).join(', ')}`, name);
    }
    checkFunction(listener, 'A listener');
    const listeners = this.#listeners as Partial<Record<Name, CacheListener<Name>[] | undefined>>;
    const added: CacheListener<Name> = (event) => listener(event);
    listeners[name] = [...(listeners[name] ?? []), added];
    return () => {
      const rest = listeners[name]?.filter((one) => one !== added);
      listeners[name] = rest?.length ? rest : undefined;
    };
  }

  emit<Name extends EventName>(name: Name, event: CacheEvents[Name]): void {
    this.counts[COUNTERS[name]]++;
    for (const listener of this.#listeners[name] ?? []) shielded(listener, event);
  }

  /** Like `emit`, but builds the event only if someone listens. */
  note(name: 'miss' | 'set' | 'delete' | 'discard', ref: KeyRef): void {
    if (this.#listeners[name]) this.emit(name, infoOf(ref));
    else this.counts[COUNTERS[name]]++;
  }

  evicted(ref: KeyRef, l1: CacheStats['l1']): void {
    this.emit('evict', { ...infoOf(ref), l1 });
  }

  hit(scope: Scope, key: string, tier: TierStats, stale: boolean): void {
    if (stale) this.counts.staleHits++;
    if (!this.#listeners.hit) this.counts.hits++;
    else this.emit('hit', { namespace: scope.label, key, tier: tier.name, stale });
  }

  /** Gives the function to call when the loader has ended. */
  startLoad(info: LoadInfo): (failed: boolean) => void {
    const began = performance.now();
    return (failed) => {
      if (failed) this.counts.failedLoads++;
      if (!this.#listeners.load) this.counts.loads++;
      else this.emit('load', { ...info, duration: performance.now() - began, failed });
    };
  }

  report(event: CacheEvents['error']): void {
    this.emit('error', event);
    if (this.#listeners.error) return;
    const code = event.error instanceof BeamstoreError ? ` (${event.error.code})` : '';
    const warning = `${WARNINGS[event.source]}${code} Listen to the cache's "error" event for each one.`;
    if (!this.#warned.has(warning)) process.emitWarning(warning, 'BeamstoreWarning');
    this.#warned.add(warning);
  }
}
