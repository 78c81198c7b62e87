import { BaseDriver } from '../base/base-driver.js';
import type { Awaitable } from '../base/base-store.js';
import { applyDecay } from '../base/decay.js';
import type { PeekRequest, TakeRequest } from '../base/queue-requests.js';
import { applyDescribeQueue, applyPeek, applyTake } from '../base/queues.js';
import type {
  CommitRequest,
  DecayRequest,
  IncrementRequest,
  RangeRequest,
  Span,
} from '../base/requests.js';
import { applyIncrement } from '../base/transaction.js';
import type { Capabilities } from '../contract/capabilities.js';
import type { CommitResult } from '../contract/commit.js';
import type { CounterState, MapEntry } from '../contract/driver.js';
import { partitionOf } from '../contract/keys.js';
import type { Delivery, QueueEntry, QueueState } from '../contract/queue.js';
import {
  BATCH_WEIGHT,
  type BatchKind,
  CallScheduler,
  type DatabaseCall,
} from './call-scheduler.js';
import { commitCall, runCalls } from './calls.js';
import { NotificationCodec, topicOf } from './notifications.js';
import {
  type DatabaseNotification,
  type DatabaseTransaction,
  type KeyRow,
  keyOf,
  type LoadedRows,
  namePrefixOf,
  type RowQuery,
} from './rows.js';

const PAGE = 1000;
const SWEEP_PAGE = 256;
const SWEEP_INTERVAL = 2000;
/** Each take in a batch needs a load of its own, to learn where the next one starts. */
const TAKE_WEIGHT = BATCH_WEIGHT / 16;

/**
 * A whole `IDriver` on any database with transactions, from `transact` and `listKeys`. This class
 * orders and batches the calls, and holds every rule for types, guards, expiry, counters and queues.
 * The database keeps two tables, of `KeyRow` and of `EntryRow`, and compares bytes as unsigned.
 *
 * @example
 * ```ts
 * import { DatabaseDriver, type DatabaseTransaction } from 'beamstore/adapter';
 *
 * declare const database: { begin(): Promise<DatabaseTransaction & { end(ok: boolean): void }> };
 *
 * abstract class MyDriver extends DatabaseDriver {
 *   protected async transact<T>(_: string[], body: (open: DatabaseTransaction) => Promise<T>) {
 *     const open = await database.begin();
 *     const result = body(open);
 *     await result.then(() => open.end(true), () => open.end(false));
 *     return result;
 *   }
 * }
 * ```
 *
 * @throws `STORE_FAILED` for an error of the database, unless the subclass gives it another code.
 */
export abstract class DatabaseDriver extends BaseDriver {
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
    shared: this.listen !== undefined,
  };
  readonly #calls = new CallScheduler((...batch) => this.#runBatch(...batch), !this.snapshot);
  readonly #codec = new NotificationCodec();
  /** The channel of each topic that is listened to. */
  readonly #channels = new Map<string, string>();
  #sweepTimer: NodeJS.Timeout | undefined;
  #isClosed = false;

  /**
   * Runs `body` in a transaction, and commits if it resolves. No other transaction on any of these
   * partitions, up to 64, may run meanwhile, in any process. `body` may be run again after a
   * conflict. Up to eight calls are under way at a time.
   */
  protected abstract transact<T>(
    partitions: string[],
    body: (transaction: DatabaseTransaction) => Promise<T>,
  ): Promise<T>;

  /** The first `limit` rows whose name is at least `start` and below `end`, in order of name. */
  protected abstract listKeys(
    start: Buffer,
    end: Buffer,
    limit: number,
  ): Awaitable<Pick<KeyRow, 'name' | 'meta'>[]>;

  /** Loads rows as they all were at one instant, with no lock. Without it, reads use `transact`. */
  protected snapshot?(query: RowQuery): Awaitable<LoadedRows>;

  /** Up to `limit` rows that have expired. Without it, they stay until their key is written. */
  protected listExpired?(limit: number): Awaitable<Pick<KeyRow, 'name' | 'meta'>[]>;

  /**
   * Resolves once the topic's later notifications, from any process, will be handed to `receive`.
   * Without it, messages stay in this instance, and the driver is not `shared`.
   */
  protected listen?(topic: string): Awaitable<void>;
  protected unlisten?(topic: string): Awaitable<void>;

  /** Releases what the driver opened. Called once, after the calls in flight. */
  protected disconnect?(): Awaitable<void>;

  /** Takes notifications in the order that they were sent. Those of other topics are ignored. */
  protected receive(notification: DatabaseNotification): void {
    const channel = this.#channels.get(notification.topic);
    if (channel === undefined) return;
    for (const message of this.#codec.decode(notification)) {
      this.subscribers.deliver(channel, message);
    }
  }

  /** Call it with `false` when notifications stop arriving, and with `true` when they are back. */
  protected reportGap(connected: boolean): void {
    if (!connected) this.#codec.forget();
    this.subscribers.gap(connected);
  }

  protected doGet(key: string): Promise<Buffer | undefined> {
    return this.#add('read', key, (transaction) => {
      const value = transaction.getValue(key);
      return value && Buffer.from(value);
    });
  }

  protected doTtl(key: string): Promise<number | undefined> {
    return this.#add('read', key, (transaction) => transaction.describe(key)?.ttl);
  }

  protected async *doKeys(prefix: string): AsyncGenerator<string> {
    await this.#calls.drain();
    let start: Buffer = namePrefixOf(prefix);
    // Above every name with that start, even one where a hash of 32 bytes comes next.
    const end = Buffer.concat([start, Buffer.alloc(33, 0xff)]);
    for (;;) {
      const rows = await this.listKeys(start, end, PAGE);
      const keys = rows.map(keyOf).filter((key) => key.startsWith(prefix));
      const ttls = await Promise.all(keys.map((key) => this.doTtl(key)));
      yield* keys.filter((_, index) => ttls[index] !== undefined);
      const last = rows[PAGE - 1];
      if (!last) return;
      start = Buffer.concat([last.name, Buffer.of(0)]);
    }
  }

  protected doRange(key: string, range: RangeRequest): Promise<MapEntry[]> {
    return this.#add('scan', key, (transaction) => transaction.range(key, range));
  }

  protected doCount(key: string, span: Span): Promise<number> {
    return this.#add('scan', key, (transaction) => transaction.count(key, span));
  }

  protected doCommit(commit: CommitRequest): Promise<CommitResult> {
    return this.#calls.add(commitCall(commit));
  }

  protected doIncrement(key: string, request: IncrementRequest): Promise<CounterState> {
    return this.#add('write', key, (transaction) => {
      // Asked for first, so that the value comes in the same load as its row.
      transaction.getValue(key);
      return applyIncrement(transaction, key, request);
    });
  }

  protected override doDecay(key: string, request: DecayRequest): Promise<CounterState> {
    return this.#add('write', key, (transaction) => {
      transaction.getValue(key);
      return applyDecay(transaction, key, request, transaction.now);
    });
  }

  protected override doTake(key: string, request: TakeRequest): Promise<Delivery[]> {
    const take: DatabaseCall<Delivery[]>['run'] = (transaction) =>
      applyTake(transaction.queue(key), key, request);
    return this.#add('write', key, take, TAKE_WEIGHT);
  }

  protected override doPeek(key: string, request: PeekRequest): Promise<QueueEntry[]> {
    return this.#add('read', key, (transaction) => applyPeek(transaction.queue(key), request));
  }

  protected override doDescribeQueue(key: string): Promise<QueueState | undefined> {
    return this.#add('read', key, (transaction) => applyDescribeQueue(transaction.queue(key)));
  }

  protected override async doListen(channel: string): Promise<void> {
    const topic = topicOf(channel);
    await this.listen?.(topic);
    this.#channels.set(topic, channel);
  }

  protected override doUnlisten(channel: string): Awaitable<void> {
    const topic = topicOf(channel);
    this.#channels.delete(topic);
    this.#codec.forget(topic);
    return this.unlisten?.(topic);
  }

  protected override doClose(): Awaitable<void> {
    this.#isClosed = true;
    clearTimeout(this.#sweepTimer);
    this.#calls.close();
    return this.disconnect?.();
  }

  #add<T>(access: DatabaseCall['access'], key: string, run: DatabaseCall<T>['run'], weight = 1) {
    return this.#calls.add({ access, partition: partitionOf(key), weight, run });
  }

  async #runBatch(kind: BatchKind, calls: DatabaseCall[], partitions: string[]) {
    const snapshot = kind === 'read' && this.snapshot?.bind(this);
    if (snapshot) return (await runCalls(calls, snapshot, false)).outcomes;
    const { outcomes, transaction } = await this.transact(partitions, async (open) => {
      const run = await runCalls(calls, (query) => open.load(query), true);
      const notifications = this.listen ? this.#codec.encode(run.transaction.messages) : [];
      const changes = { ...run.transaction.changes(), notifications };
      if (Object.values(changes).some(({ length }) => length > 0)) await open.write(changes);
      return run;
    });
    for (const { channel, message } of this.listen ? [] : transaction.messages) {
      this.subscribers.deliver(channel, message);
    }
    if (kind === 'write' && !this.#sweepTimer) this.#sweepAfter(0);
    return outcomes;
  }

  /** From the first write on, so that a program that only reads needs no right to write. */
  #sweepAfter(ms: number): void {
    if (this.#isClosed || !this.listExpired) return;
    const sweep = async () => {
      const keys = (await this.listExpired?.(SWEEP_PAGE))?.map(keyOf) ?? [];
      await Promise.all(keys.map((key) => this.#add('write', key, (open) => open.sweep(key))));
      return keys.length;
    };
    // Nobody waits for a sweep, and what a failed one left is found by the next.
    const next = (swept: unknown) => this.#sweepAfter(swept === SWEEP_PAGE ? 0 : SWEEP_INTERVAL);
    this.#sweepTimer = setTimeout(() => sweep().then(next, next), ms).unref();
  }
}
