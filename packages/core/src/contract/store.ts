import { checkCount } from '../arguments.js';
import type { Duration } from '../duration.js';
import type { Capabilities } from './capabilities.js';

/** Options for storing a value. */
export interface SetOptions {
  /** How long the value lives, rounded up to a millisecond. By default it stays. */
  ttl?: Duration | undefined;
}

/** One value of a `setMany`. */
export interface SetEntry extends SetOptions {
  key: string;
  value: Uint8Array;
}

/**
 * What any key-value system can do: bytes under text keys.
 *
 * Bytes are never shared: changing a buffer after its write has resolved, or one that a read
 * gave, changes nothing stored. Every failure is a rejection with a `BeamstoreError`.
 */
export interface IStore extends AsyncDisposable {
  readonly capabilities: Capabilities;
  /**
   * Where the data is, as the command's `--archive` takes it: `file:<absolute folder>` or
   * `s3://bucket/prefix`. It never holds a secret.
   */
  readonly location?: string | undefined;

  /** The value, or `undefined` when the key holds none. */
  get(key: string): Promise<Buffer | undefined>;
  /**
   * The value's bytes from `start` up to but not including `end`, or `undefined` when the key holds
   * none. Both are whole numbers from 0. As with `subarray`, the result is shorter or empty past
   * the value's end, and empty when `end` is not above `start`.
   */
  getRange?(key: string, start: number, end: number): Promise<Buffer | undefined>;
  /** Replaces whatever the key holds, and its TTL. */
  set(key: string, value: Uint8Array, options?: SetOptions): Promise<void>;
  /** Removes whatever the key holds, and says whether there was anything. */
  delete(key: string): Promise<boolean>;
  /**
   * The keys that start with `prefix`, which is plain text, in no fixed order. A key that exists
   * throughout comes at least once; it may come again if the store changes meanwhile.
   */
  keys(prefix?: string): AsyncIterable<string>;

  /** The values, in the order of `keys`. Like the other batch forms, it is not atomic. */
  getMany(keys: readonly string[]): Promise<(Buffer | undefined)[]>;
  /** Stores each entry; of two for one key, the later. If one is invalid, none is stored. */
  setMany(entries: readonly SetEntry[]): Promise<void>;
  /** Removes the keys, and says how many existed. */
  deleteMany(keys: readonly string[]): Promise<number>;
  /** Removes every key that starts with `prefix`, in slices, and says how many there were. */
  clear(prefix: string): Promise<number>;

  /**
   * Waits until no call is in flight, or for `closeTimeout`, then releases what the adapter
   * opened. Calls still waiting then, and later ones, fail. Safe to call twice.
   */
  close(): Promise<void>;
}

/** Reads part of a value from any store. One without `getRange` reads the whole value. */
export async function getRange(
  store: IStore,
  key: string,
  start: number,
  end: number,
): Promise<Buffer | undefined> {
  if (store.getRange) return store.getRange(key, start, end);
  checkCount(start, 'start');
  checkCount(end, 'end');
  return (await store.get(key))?.subarray(start, end);
}
