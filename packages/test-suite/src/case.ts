import type { Capabilities, IDriver, IStore } from '@beamstore/core';

/** How the suite gets at the adapter under test. */
export interface SuiteOptions<Adapter extends IStore> {
  /** Makes an adapter, for each test. It may hold other data. The suite closes it. */
  create(): Adapter | Promise<Adapter>;
  /** Opens a second instance on the data of `first`. Needed when the manifest says `shared`. */
  connect?: ((first: Adapter) => Adapter | Promise<Adapter>) | undefined;
  /** Moves the adapter's injected clock forward. Without it, the suite waits for short TTLs. */
  advance?: ((ms: number) => void | Promise<void>) | undefined;
  /**
   * Cuts the adapter's connections once, as a network fault would, and leaves the server up. With
   * it, the suite tests reconnecting and missed messages.
   */
  disconnect?: ((adapter: Adapter) => unknown) | undefined;
}

/** What a case works with. */
export interface Context<Adapter extends IStore = IDriver> {
  adapter: Adapter;
  /** A second instance on the same data if the adapter is `shared`, and otherwise `adapter`. */
  other(): Promise<Adapter>;
  /** Unique to this run, and free of braces. Whatever is under it is removed afterwards. */
  prefix: string;
  /** A key under `prefix`. All of these are in one partition. */
  key(name: string): string;
  /** A key under `prefix` that is a partition of its own. */
  loneKey(name: string): string;
  /** Lets at least `ms` pass on the adapter's clock. Needs `ttl`. */
  pass(ms: number): Promise<void>;
  /** Cuts the connections of `adapter`. Needs `disconnect`. */
  disconnect(): Promise<void>;
  /** Waits for a condition, and fails naming `what` if it does not come true. */
  until(what: string, condition: () => boolean | Promise<boolean>): Promise<void>;
}

/** One behaviour that an adapter must have. It fails by throwing. */
export interface Case<Adapter extends IStore = IDriver> {
  name: string;
  /** The case is skipped unless the manifest, or for `disconnect` the options, has all of these. */
  needs?: readonly (keyof Capabilities | 'disconnect')[];
  run(context: Context<Adapter>): Promise<void>;
}

/** A TTL to wait out. On a busy machine it may end at any moment, so never expect it to last. */
export const SHORT_TTL = 40;
/** A TTL that no case outlasts. */
export const LONG_TTL = 600_000;
