import { resolve } from 'node:path';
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
} from '@beamstore/core/adapter';
import { CallQueue } from './call-queue.js';
import { listKeys } from './heads.js';
import { Listener } from './listener.js';
import { logEnd } from './message-log.js';

/**
 * The whole contract in a folder on a local disk, which several processes may use at once. A write
 * that has resolved is on disk.
 */
export class LmdbDriver extends BaseDriver {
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
    shared: true,
  };
  /** The store's folder, as an absolute path. */
  readonly path: string;
  readonly #calls: CallQueue;
  #listener: Listener | undefined;

  /** The folder and the store in it are opened, or made, by the first call. */
  constructor(path: string, options: StoreOptions = {}) {
    super(checkOptions(options, ['closeTimeout'], 'LmdbDriver'));
    if (typeof path !== 'string' || path === '' || path.includes('\0')) {
      const message = `LmdbDriver needs the path of a folder, such as './data'.`;
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    this.path = resolve(path);
    this.#calls = new CallQueue(this.path);
  }

  protected doGet(key: string): Promise<Buffer | undefined> {
    return this.#calls.add('read', (transaction) => transaction.getValue(key));
  }

  protected override doGetMany(keys: string[]): Promise<(Buffer | undefined)[]> {
    return this.#calls.add('read', (transaction) => keys.map((key) => transaction.getValue(key)));
  }

  protected async *doKeys(prefix: string): AsyncGenerator<string> {
    let from: Buffer | undefined;
    do {
      const page = await this.#calls.add('read', ({ records }) => listKeys(records, prefix, from));
      yield* page.keys;
      from = page.next;
    } while (from);
  }

  protected doTtl(key: string): Promise<number | undefined> {
    return this.#calls.add('read', (transaction) => transaction.describe(key)?.ttl);
  }

  protected doRange(key: string, range: RangeRequest): Promise<MapEntry[]> {
    return this.#calls.add('read', (transaction) => transaction.range(key, range));
  }

  protected doCount(key: string, span: Span): Promise<number> {
    return this.#calls.add('read', (transaction) => transaction.count(key, span));
  }

  protected doCommit(commit: CommitRequest): Promise<CommitResult> {
    return this.#calls.add('write', (transaction) => applyCommit(transaction, commit));
  }

  protected doIncrement(key: string, request: IncrementRequest): Promise<CounterState> {
    return this.#calls.add('write', (transaction) => applyIncrement(transaction, key, request));
  }

  protected override doDecay(key: string, request: DecayRequest): Promise<CounterState> {
    return this.#calls.add('write', (transaction) =>
      applyDecay(transaction, key, request, transaction.records.now),
    );
  }

  protected override doTake(key: string, request: TakeRequest): Promise<Delivery[]> {
    return this.#calls.add('write', (transaction) =>
      applyTake(transaction.queue(key), key, request),
    );
  }

  protected override doPeek(key: string, request: PeekRequest): Promise<QueueEntry[]> {
    return this.#calls.add('read', (transaction) => applyPeek(transaction.queue(key), request));
  }

  protected override doDescribeQueue(key: string): Promise<QueueState | undefined> {
    return this.#calls.add('read', (transaction) => applyDescribeQueue(transaction.queue(key)));
  }

  protected override async doListen(channel: string): Promise<void> {
    const position = await this.#calls.add('read', ({ records }) => logEnd(records));
    this.#listener ??= new Listener(this.#calls.engine, this.subscribers, position);
    this.#listener.channels.set(channel, position);
  }

  protected override doUnlisten(channel: string): void {
    this.#listener?.channels.delete(channel);
    if (this.#listener?.channels.size === 0) this.#stopListening();
  }

  protected override doClose(): Promise<void> {
    this.#stopListening();
    return this.#calls.close();
  }

  #stopListening(): void {
    this.#listener?.stop();
    this.#listener = undefined;
  }
}
