import type { Duration } from '../duration.js';
import type { Bounds } from './bounds.js';
import type { QueueWrite } from './queue.js';

/** What a guard expects to find: exactly these bytes, anything, or nothing. */
export type Expectation = Uint8Array | 'present' | 'absent';

/** A condition on a key or, with `field`, on one entry of the ordered map at that key. */
export interface Guard {
  key: string;
  field?: Uint8Array | undefined;
  /**
   * In place of `field`, the id of an entry of the queue at that key. Bytes in `is` then need only
   * be how that entry starts. Needs `queueGuards`.
   */
  entry?: number | undefined;
  is: Expectation;
}

/** One change in a commit. */
export type Write =
  /** Replaces whatever the key holds, and its TTL. */
  | { type: 'set'; key: string; value: Uint8Array; ttl?: Duration | undefined }
  /** Removes a value, or a whole map or queue. */
  | { type: 'delete'; key: string }
  /** Gives an existing value or map a new TTL; `Infinity` makes it stay. */
  | { type: 'expire'; key: string; ttl: Duration }
  /** Adds or replaces a map's entry. A new map has no TTL; an existing one keeps its own. */
  | { type: 'put'; key: string; field: Uint8Array; value: Uint8Array }
  /** Removes a map's entry. A map ceases to exist with its last entry. */
  | { type: 'remove'; key: string; field: Uint8Array }
  /** Removes a map's entries within bounds. */
  | { type: 'removeRange'; key: string; bounds: Bounds }
  /** Sends a message if the commit succeeds. The channel can be in any partition. */
  | { type: 'publish'; channel: string; message: Uint8Array }
  | QueueWrite;

/**
 * Writes that happen together, in order, if every guard holds beforehand. All keys must be in one
 * partition. A key that is used as a map or a queue may not hold anything else, nor be used as
 * anything else in the same commit.
 */
export interface Commit {
  guards?: readonly Guard[] | undefined;
  writes: readonly Write[];
  /**
   * It is a small step of work that frees much more, so a full store should take it if it can.
   * Needs `makesRoom`.
   */
  makesRoom?: boolean | undefined;
}

/** The outcome of a commit. */
export type CommitResult =
  | {
      committed: true;
      /** For each write, how many existing keys, entries or groups it met and acted on. */
      replaced: number[];
    }
  | {
      committed: false;
      /** The index of the first guard that did not hold. Nothing was written. */
      failedGuard: number;
    };
