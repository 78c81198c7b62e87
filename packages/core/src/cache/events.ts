/** The entry that an event or a hook is about. */
export interface KeyInfo {
  /** Its namespaces from the root, joined by colons. Empty for the root. */
  namespace: string;
  key: string;
}

/** The entries that one call of a loader is for. */
export interface LoadInfo {
  namespace: string;
  keys: readonly string[];
}

/** What `Cache.on` can listen to. A `tier` is `'l1'`, then `'l2'`, `'l3'` and on for the stores. */
export interface CacheEvents {
  hit: KeyInfo & { tier: string; stale: boolean };
  miss: KeyInfo;
  /** A loader has ended. `duration` is in milliseconds. */
  load: LoadInfo & { duration: number; failed: boolean };
  /** A value was stored, by `set` or by a load. */
  set: KeyInfo;
  delete: KeyInfo;
  /** Tags or a pattern were invalidated here or, with neither, a namespace was cleared. */
  invalidate: { namespace: string; tags?: readonly string[]; pattern?: string };
  /** A loaded value was not stored, as it may be older than an invalidation. */
  discard: KeyInfo;
  /** L1 dropped an entry to make room. `l1` is what it holds now. */
  evict: KeyInfo & { l1: CacheStats['l1'] };
  /** Messages may have been missed, so L1 was emptied. */
  gap: { connected: boolean };
  /** A store failed, an entry could not be decoded, or a loader failed and no caller was told. */
  error: { source: 'store' | 'decode' | 'loader'; error: unknown; tier?: string; key?: string };
}

/** Code that runs inside a cache's calls. An error in one fails the call. */
export interface CacheHooks {
  /** Gives the value to store in place of one that is set or loaded. */
  beforeSet?(value: unknown, info: KeyInfo): unknown;
  /** Gives the value to return in place of one that is found or loaded. */
  afterGet?(value: unknown, info: KeyInfo): unknown;
  /** Surrounds a loader, as a tracing span does. It must give what `load` gives. */
  aroundLoad?<T>(load: () => Promise<T>, info: LoadInfo): Promise<T>;
}

/** What one tier has been asked. */
export interface TierStats {
  name: string;
  hits: number;
  misses: number;
  errors: number;
  /** Reads that passed it by because it had just failed. */
  skipped: number;
}

/** Counts since the cache was made, over all of its namespaces. */
export interface CacheStats {
  /** Reads that a tier answered, stale or not. */
  hits: number;
  staleHits: number;
  misses: number;
  /** Calls of a loader, failed or not. */
  loads: number;
  failedLoads: number;
  /** Loads that an open circuit refused. */
  refusedLoads: number;
  sets: number;
  deletes: number;
  invalidations: number;
  discards: number;
  evictions: number;
  gaps: number;
  errors: number;
  /** What L1 holds now. */
  l1: { entries: number; bytes: number };
  tiers: TierStats[];
}
