import {
  BeamstoreError,
  type Capabilities,
  type CommitResult,
  type CounterState,
  type Delivery,
  type MapEntry,
  type QueueEntry,
  type QueueState,
} from '@beamstore/core';
import {
  applyCommit,
  applyDecay,
  applyDescribeQueue,
  applyIncrement,
  applyPeek,
  applyTake,
  BaseDriver,
  type CommitRequest,
  checkOptions,
  type DecayRequest,
  type IncrementRequest,
  type PeekRequest,
  type RangeRequest,
  type Span,
  type StoreOptions,
  type TakeRequest,
  type WriteRequest,
} from '@beamstore/core/adapter';
import { Keyspace } from './keyspace.js';
import { MemoryTransaction, toEntry, toText } from './memory-transaction.js';
import { checkRoom } from './room.js';

/** Options for a `MemoryDriver`. */
export interface MemoryDriverOptions extends StoreOptions {
  /** The time in milliseconds, for TTLs. The default is `Date.now`. */
  clock?: (() => number) | undefined;
  /**
   * A bound on the bytes of keys, values and entries. Values with a TTL are evicted to keep it,
   * least recently used first. Nothing else is: a write that still would not fit is refused.
   */
  maxBytes?: number | undefined;
}

const WIDEST_COUNTER = Buffer.from(String(Number.MIN_SAFE_INTEGER));
const WIDEST_DECAY = Buffer.alloc(9 + 16 * 66);

/** The whole contract inside this process. Its data goes when it is closed. */
export class MemoryDriver extends BaseDriver {
  readonly capabilities: Capabilities = {
    ttl: true,
    keys: true,
    commits: true,
    maps: true,
    counters: true,
    decay: true,
    channels: true,
    queues: true,
    queueGuards: true,
  };
  readonly #maxBytes: number;
  readonly #keyspace: Keyspace;
  readonly #transaction: MemoryTransaction;

  constructor(options: MemoryDriverOptions = {}) {
    super(checkOptions(options, ['clock', 'maxBytes', 'closeTimeout'], 'MemoryDriver'));
    const { clock = () => Date.now(), maxBytes = Infinity } = options;
    if (typeof clock !== 'function') {
      throw new BeamstoreError(
        'INVALID_ARGUMENT',
        'clock must be a function that gives milliseconds.',
      );
    }
    if (typeof maxBytes !== 'number' || !(maxBytes > 0)) {
      throw new BeamstoreError('INVALID_ARGUMENT', 'maxBytes must be a number above zero.');
    }
    this.#maxBytes = maxBytes;
    this.#keyspace = new Keyspace(clock);
    this.#transaction = new MemoryTransaction(this.#keyspace, (channel, message) =>
      this.subscribers.deliver(channel, message),
    );
  }

  /** The bytes of the keys, values and entries that are held now, as `maxBytes` counts them. */
  get bytes(): number {
    return this.#keyspace.bytes;
  }

  protected doGet(key: string): Buffer | undefined {
    const value = this.#begin().getValue(key);
    if (this.#maxBytes !== Infinity) this.#keyspace.touch(key);
    return value && Buffer.from(value);
  }

  protected doKeys(prefix: string): string[] {
    this.#begin();
    return this.#keyspace.keys(prefix);
  }

  protected doTtl(key: string): number | undefined {
    return this.#begin().describe(key)?.ttl;
  }

  protected doRange(key: string, { start, end, reverse, offset, limit }: RangeRequest): MapEntry[] {
    const map = this.#begin().getMap(key);
    if (!map) return [];
    const low = map.rank(toText(start));
    const high = map.rank(end && toText(end));
    const entries = reverse
      ? map.slice(Math.max(low, high - offset - limit), high - offset).reverse()
      : map.slice(low + offset, Math.min(high, low + offset + limit));
    return entries.map(toEntry);
  }

  protected doCount(key: string, { start, end }: Span): number {
    const map = this.#begin().getMap(key);
    return map ? map.rank(end && toText(end)) - map.rank(toText(start)) : 0;
  }

  protected doCommit(commit: CommitRequest): CommitResult {
    return this.#withRoomFor(commit.writes, (transaction) => applyCommit(transaction, commit));
  }

  protected doIncrement(key: string, request: IncrementRequest): CounterState {
    const write = { type: 'set', key, value: WIDEST_COUNTER, ttl: request.ttl } as const;
    return this.#withRoomFor([write], (transaction) => applyIncrement(transaction, key, request));
  }

  protected override doDecay(key: string, request: DecayRequest): CounterState {
    return this.#withRoomFor([{ type: 'set', key, value: WIDEST_DECAY, ttl: 1 }], (transaction) =>
      applyDecay(transaction, key, request, this.#keyspace.now),
    );
  }

  /** Never refused for room, so that a full store can be drained. */
  protected override doTake(key: string, request: TakeRequest): Delivery[] {
    return this.#withRoomFor([], (transaction) => applyTake(transaction.queue(key), key, request));
  }

  protected override doPeek(key: string, request: PeekRequest): QueueEntry[] {
    return applyPeek(this.#begin().queue(key), request);
  }

  protected override doDescribeQueue(key: string): QueueState | undefined {
    return applyDescribeQueue(this.#begin().queue(key));
  }

  protected override doClose(): void {
    this.#keyspace.clear();
  }

  #begin(): MemoryTransaction {
    this.#keyspace.tick();
    return this.#transaction;
  }

  #withRoomFor<T>(writes: WriteRequest[], apply: (transaction: MemoryTransaction) => T): T {
    const transaction = this.#begin();
    if (this.#maxBytes !== Infinity) checkRoom(this.#keyspace, writes, this.#maxBytes);
    const result = apply(transaction);
    this.#keyspace.evictDownTo(this.#maxBytes);
    return result;
  }
}
