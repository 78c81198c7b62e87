import type { Duration } from '../duration.js';
import type { Bounds } from './bounds.js';
import type { Commit, CommitResult } from './commit.js';
import type { Delivery, PeekOptions, QueueEntry, QueueState, TakeOptions } from './queue.js';
import type { IStore } from './store.js';

export type { Bounds };

/** Which entries of an ordered map to read. */
export interface RangeOptions extends Bounds {
  /** Start from the high end. */
  reverse?: boolean | undefined;
  /** Entries to skip from the starting end. */
  offset?: number | undefined;
  /** The most entries to give. By default, all. */
  limit?: number | undefined;
}

/** An entry of an ordered map. */
export interface MapEntry {
  field: Buffer;
  value: Buffer;
}

/** How what is added to a counter goes again: it stays for `hold`, then drains at `rate`. */
export interface Decay {
  /** By default, no time. An addition may be held up to 1/64 longer, and never less. */
  hold?: Duration | undefined;
  /** The whole number that the counter falls by each millisecond. By default, all at once. */
  rate?: number | undefined;
}

/** Bounds and lifetime of a counter. */
export interface IncrementOptions {
  /** Refuse a change that leaves the counter below this. */
  min?: number | undefined;
  /** Refuse a change that leaves the counter above this. */
  max?: number | undefined;
  /** Given to a counter that has no TTL yet. A running TTL is not restarted. */
  ttl?: Duration | undefined;
  /**
   * Makes it a counter that falls by itself and expires at 0. It takes no negative amount, `min`
   * or `ttl`, and only calls with `decay` can use it.
   */
  decay?: Decay | undefined;
}

/** A counter after an `increment`. */
export interface CounterState {
  /** False when a bound refused the change; then nothing was written. */
  applied: boolean;
  value: number;
  /** Milliseconds left; `Infinity` without a TTL, or when there is no counter. */
  ttl: number;
  /** With `decay`: milliseconds until the change fits. 0 if it did, `Infinity` if it never will. */
  wait?: number;
}

/** Receives a channel's messages. A callback that throws does not disturb other subscribers. */
export interface Subscriber {
  onMessage(message: Buffer): void;
  /** Messages may have been missed. Called when delivery stops, and again once it is back. */
  onGap?(): void;
}

/** A subscriber's place on a channel. */
export interface Subscription extends AsyncDisposable {
  /** False while messages are known not to arrive, and after `close`. */
  readonly connected: boolean;
  /** Stops delivery at once. Safe to call twice. */
  close(): Promise<void>;
}

/**
 * A store with the primitives that media and coordination are built on.
 *
 * A key holds a value, an ordered map or a queue. `get` finds only a value; a map, queue or counter
 * call on a key that holds something else fails with `WRONG_TYPE`. Calls on one partition (see
 * `partitionOf`) take effect in the order they were made, awaited or not.
 */
export interface IDriver extends IStore {
  /** Milliseconds left; `Infinity` without a TTL; `undefined` when the key holds nothing. */
  ttl(key: string): Promise<number | undefined>;

  /** Applies all of the writes or none. No reader sees some without the others. */
  commit(commit: Commit): Promise<CommitResult>;

  /** The value of one entry of a map. */
  entry(key: string, field: Uint8Array): Promise<Buffer | undefined>;
  /** A map's entries, in order of field. A missing map is empty. */
  range(key: string, options?: RangeOptions): Promise<MapEntry[]>;
  /** How many entries are within bounds. A field's rank is `count(key, { lt: field })`. */
  count(key: string, bounds?: Bounds): Promise<number>;

  /**
   * Adds a safe integer to a counter, in one step. A counter is a value in decimal digits, and
   * starts at 0. It never leaves the safe integers.
   */
  increment(key: string, amount: number, options?: IncrementOptions): Promise<CounterState>;

  /**
   * Gives a group the next entries of a queue, in order, and makes them pending in that group
   * until they are acknowledged. It never waits for any. Fails with `GROUP_NOT_FOUND`.
   */
  take(key: string, group: string, options: TakeOptions): Promise<Delivery[]>;
  /** A queue's entries, in order, without taking them. A missing queue is empty. */
  peek(key: string, options: PeekOptions): Promise<QueueEntry[]>;
  /** A queue's extent and groups; `undefined` when there is no queue. */
  describeQueue(key: string): Promise<QueueState | undefined>;

  /** Sends a message to the channel's current subscribers. One sender's messages stay in order. */
  publish(channel: string, message: Uint8Array): Promise<void>;
  /** Resolves once every later message will either arrive or be reported as a gap. */
  subscribe(channel: string, subscriber: Subscriber): Promise<Subscription>;
}
