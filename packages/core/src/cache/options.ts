import type { IStore } from '../contract/store.js';
import type { Duration } from '../duration.js';

/** How long an entry lives, and what invalidates it. */
export interface EntryOptions {
  /** How long it is fresh. By default, and with `Infinity`, for ever. */
  ttl?: Duration | undefined;
  /** `invalidateTags` with any of these ends it. They add to the namespace's tags. */
  tags?: readonly string[] | undefined;
  /** For this long after `ttl`, `getOrSet` gives the old value and reloads in the background. */
  staleWhileRevalidate?: Duration | undefined;
  /** For this long after `ttl`, `getOrSet` gives the old value if the loader fails. */
  staleIfError?: Duration | undefined;
  /** Shortens `ttl` by a random part of itself, up to this fraction. From 0 to below 1. */
  jitter?: number | undefined;
  /** Reading the entry restarts its `ttl`. */
  sliding?: boolean | undefined;
  /** An adaptive TTL: the entry slides, so that a hot key lasts longer, but only up to this age. */
  maxTtl?: Duration | undefined;
  /**
   * How long a tier keeps this entry, in place of that tier's own `ttl`: `{ l1: '1s', l2: '10m' }`.
   * It holds in every process, and never goes past the entry's end.
   */
  tierTtl?: { readonly [tier: `l${number}`]: Duration | undefined } | undefined;
}

/** When to stop calling a loader that keeps failing. */
export interface BreakerOptions {
  /** Failures in a row that open the circuit. The default is 5. */
  failures?: number | undefined;
  /** How long until one load is tried again. The default is 30 s. */
  cooldown?: Duration | undefined;
  /** Loads in one group share a circuit. By default each key has its own. */
  group?: string | undefined;
}

/** How a value is loaded and then kept. A cache or a namespace takes these as its defaults. */
export interface LoadOptions extends EntryOptions {
  /** A hit with less than this left of its TTL starts a reload in the background. */
  refreshAhead?: Duration | undefined;
  /** The TTL of a loaded `undefined` or `null`. Without it, `undefined` is not stored. */
  negativeTtl?: Duration | undefined;
  /** After this long, give a value that `staleIfError` has kept, and let the load go on. */
  softTimeout?: Duration | undefined;
  /** After this long, abort the loader's signal and fail with `LOADER_TIMEOUT`. */
  timeout?: Duration | undefined;
  /**
   * After this long, one of the calls that wait for the loader, in any process, runs its own. The
   * slow one goes on for its own caller, and the first value is stored. The default is 30 s.
   */
  takeoverAfter?: Duration | undefined;
  /** A circuit breaker for the loader. `false` turns off an inherited one. */
  breaker?: BreakerOptions | false | undefined;
}

/** Options for one `getOrSet` or `getOrSetMany`. */
export interface GetOrSetOptions extends LoadOptions {
  /** Stops this call from waiting. The load goes on, as others may want it. */
  signal?: AbortSignal | undefined;
}

/** What a loader can say about the entry that it is loading. */
export interface LoadContext {
  /** Aborted by `timeout`, and when the cache closes. */
  readonly signal: AbortSignal;
  /** Replaces the TTL. Zero is the same as `skip`. */
  setTtl(ttl: Duration): void;
  /** Adds tags. If one was invalidated since the load began, the result is not stored. */
  addTags(...tags: string[]): void;
  /** Gives the result to those who wait for it in this process, without storing it. */
  skip(): void;
}

/** Gets a value from its source. */
export type Loader<T> = (context: LoadContext) => T | PromiseLike<T>;

/** What a batch loader is given besides its keys. */
export interface BatchContext {
  /** Aborted by `timeout`, and when the cache closes. */
  readonly signal: AbortSignal;
  /** The context of one of the keys. */
  of(key: string): LoadContext;
}

/** Gets many values from their source: an array in the order of `keys`, or a Map by key. */
export type BatchLoader<T> = (
  keys: string[],
  context: BatchContext,
) => readonly T[] | ReadonlyMap<string, T> | PromiseLike<readonly T[] | ReadonlyMap<string, T>>;

/** One value of a `setMany`. */
export interface CacheEntry<T = unknown> extends EntryOptions {
  key: string;
  value: T;
}

/** Defaults for a namespace's calls, on top of its parent's. */
export interface NamespaceOptions extends LoadOptions {
  /** Change it when the shape of the values changes. Each revision has its own entries. */
  revision?: string | number | undefined;
}

/** The tier inside the process. */
export interface L1Options {
  /** The most entries. The default is 10,000. */
  max?: number | undefined;
  /** The most bytes of keys and serialized values. The default is 64 MiB. */
  maxBytes?: number | undefined;
  /**
   * The longest that a copy is used before the store is asked again, and so the longest that a
   * lost message can keep it stale. The default is 5 s with a store, and no limit without.
   */
  ttl?: Duration | undefined;
  /** `false` gives every caller the same object, which is faster. They must not change it. */
  copy?: boolean | undefined;
}

/** A store, with a limit on how long it keeps an entry. */
export interface TierOptions {
  store: IStore;
  ttl?: Duration | undefined;
}

/** Turns values into bytes and back. */
export interface Serializer {
  /** Written in each entry, so that a reader knows which serializer to use. */
  readonly name: string;
  serialize(value: unknown): Uint8Array;
  deserialize(bytes: Buffer): unknown;
}

/** Makes bytes smaller. */
export interface Compressor {
  /** Written in each entry, so that a reader knows which compressor to use. */
  readonly name: string;
  compress(bytes: Buffer): Uint8Array | Promise<Uint8Array>;
  /** Should fail rather than make more than `maxBytes`. */
  decompress(bytes: Buffer, maxBytes: number): Uint8Array | Promise<Uint8Array>;
}

/**
 * How the instances of one class are stored. They come back as instances, from every tier.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 *
 * const url = { name: 'URL', class: URL, serialize: String, deserialize: (href: string) => new URL(href) };
 * const cache = new Cache({ encoding: { classes: [url] } });
 * await cache.set('links', { home: new URL('https://example.com/') });
 * ```
 */
export interface ClassEncoding<Instance = unknown, Data = unknown> {
  /** Written beside each instance, so every process must give the class the same one. */
  readonly name: string;
  /** A subclass needs an encoding of its own. */
  readonly class: { readonly prototype: Instance };
  /** Gives any value that the cache can store, which may hold other listed classes. */
  serialize(instance: Instance): Data;
  deserialize(data: Data): Instance;
}

/** How values are written to a store. */
export interface Encoding {
  /** The default is `'msgpack'`. */
  serializer?: 'msgpack' | 'json' | Serializer | undefined;
  /** Classes whose instances a built-in serializer stores, at any depth. */
  classes?: readonly ClassEncoding[] | undefined;
  /**
   * Any other object with a `toJSON` method is stored as what that gives. Every caller then gets
   * that, the first too. A `Date` and bytes keep their types.
   */
  toJSON?: boolean | undefined;
  /** By default, none. */
  compression?: 'gzip' | 'brotli' | Compressor | undefined;
  /** Only values of more bytes than this are compressed. The default is 1024. */
  compressAbove?: number | undefined;
  /** 32 bytes, for AES-256-GCM. Keys, tags and times are not encrypted. */
  encryptionKey?: Uint8Array | undefined;
}

/** Where a cache reports. `console` is one. */
export interface CacheLogger {
  /** A failure that no caller was told of. */
  warn(message: string, details: object): void;
  /** Every event. */
  debug?(message: string, details: object): void;
}

/** Options for a `Cache`. */
export interface CacheOptions extends NamespaceOptions {
  /** A store, or a list in the order to read them. Processes coordinate through the first. */
  store?: IStore | TierOptions | readonly (IStore | TierOptions)[] | undefined;
  /** `false` starts it turned off. See `Cache.enabled`. */
  enabled?: boolean | undefined;
  /** `false` turns off the tier inside the process. */
  l1?: L1Options | false | undefined;
  /** The start of every key in the stores. The default is `'cache'`. */
  prefix?: string | undefined;
  /** The namespace that this cache works in. By default, the root. */
  namespace?: string | undefined;
  /**
   * How a write treats the stores after the first: `'strict'` (the default) fails if one does,
   * `'best-effort'` only reports that, and `'non-blocking'` does not wait for them either.
   */
  writes?: 'strict' | 'best-effort' | 'non-blocking' | undefined;
  /** How long after a loading process dies another may take over. The default is 10 s. */
  lease?: Duration | undefined;
  /** How long reads skip a store that has failed, before one of them tries it. The default is 5 s. */
  retryAfter?: Duration | undefined;
  /** How values are written. */
  encoding?: Encoding | undefined;
  /** Earlier settings whose entries must stay readable: old keys, codecs and classes. */
  formerEncodings?: readonly Encoding[] | undefined;
  /** The most bytes in a serialized value, also after inflating it. The default is 64 MiB. */
  maxValueBytes?: number | undefined;
  /** Without a logger or an `error` listener, each kind of failure is one process warning. */
  logger?: CacheLogger | undefined;
  /** The time in milliseconds since 1970. The default is `Date.now`. */
  clock?: (() => number) | undefined;
}
