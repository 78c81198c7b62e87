import type { Duration } from '../duration.js';

/**
 * A change to a queue, as part of a commit. A queue is a row of entries that each of its groups
 * reads once. Entries are numbered one after another, from the time in microseconds at which the
 * queue was made. A queue stays, even when it is empty, until it is deleted.
 */
export type QueueWrite =
  /** Adds entries at the end. Makes the queue if need be. */
  | { type: 'append'; key: string; values: readonly Uint8Array[] }
  /** Adds a group, unless it is there, that starts at the first entry or after the last. */
  | { type: 'join'; key: string; group: string; from: 'first' | 'new' }
  /** Removes a group, and what is pending in it. */
  | { type: 'leave'; key: string; group: string }
  /**
   * Ends these entries' pending in a group. Each then leaves the queue, if the queue has groups
   * and all of them are past it and none has it pending.
   */
  | { type: 'acknowledge'; key: string; group: string; ids: readonly number[] }
  /** Restarts a pending entry's hold, unless it has been delivered again or has left the queue. */
  | {
      type: 'hold';
      key: string;
      group: string;
      id: number;
      deliveries: number;
      hold: Duration;
      /** Also leaves it alone if it was last taken with another token. Needs `queueGuards`. */
      token?: number | undefined;
    }
  /** Removes the entries up to and including an id, whether or not they are pending. */
  | { type: 'trim'; key: string; through: number };

/** Which entries a group takes, and for how long. */
export interface TakeOptions {
  /** The most entries to take. */
  limit: number;
  /** How long they are the taker's alone, on the store's clock. */
  hold: Duration;
  /** Starts with the pending entries whose hold has run out. */
  claim?: boolean | undefined;
  /**
   * A random safe integer above zero, by which a later `hold` knows these deliveries. A store that
   * loses writes can give out the same id and count of deliveries twice. Needs `queueGuards`.
   */
  token?: number | undefined;
}

/** Which entries to look at. */
export interface PeekOptions {
  /** The lowest id. By default, the first. */
  from?: number | undefined;
  /** The most entries to give. */
  limit: number;
}

/** An entry of a queue. */
export interface QueueEntry {
  id: number;
  value: Buffer;
}

/** An entry that a group has taken. */
export interface Delivery {
  id: number;
  /** `undefined` for a claimed entry that has been trimmed. Claiming it acknowledged it. */
  value: Buffer | undefined;
  /** How many times the group has taken it, this time included. */
  deliveries: number;
}

/** A queue at one instant. */
export interface QueueState {
  /** The entries that it holds. */
  length: number;
  /** The id of the first of them, or `last + 1` when there are none. */
  first: number;
  /** The highest id that it has given out. */
  last: number;
  /** In the order of their names' UTF-8. A group is past every id up to its `position`. */
  groups: { name: string; position: number; pending: number }[];
}
