import { HighChurnMap } from '../async/high-churn-map.js';
import { BeamstoreError } from '../errors.js';
import type { BufferedTransaction } from './buffered-transaction.js';

/** One call of the driver. */
export interface DatabaseCall<T = unknown> {
  /** A `scan` is a read that cannot see unwritten changes, so it never joins a batch that writes. */
  access: 'read' | 'scan' | 'write';
  /** Missing for a commit that only publishes. */
  partition: string | undefined;
  channels?: readonly string[];
  /** Its share of `BATCH_WEIGHT`. */
  weight: number;
  /** May be run several times, and must have no other effects. */
  run(transaction: BufferedTransaction): T;
}

export type BatchKind = 'read' | 'write';
type BatchRunner = (
  kind: BatchKind,
  calls: DatabaseCall[],
  partitions: string[],
) => Promise<PromiseSettledResult<unknown>[]>;

interface Waiting {
  call: DatabaseCall;
  sequence: number;
  /** Its partition and channels. It takes effect after every earlier call that shares one. */
  names: Set<string>;
  /** How many of the calls just before it have not ended. */
  waitsFor: number;
  next: Waiting[];
  isStarted: boolean;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

export const BATCH_WEIGHT = 4096;
/** Each may take a lock. PostgreSQL sets room aside for this many in each transaction. */
const BATCH_PARTITIONS = 64;
const BATCHES_AT_ONCE = 4;
const KINDS = ['read', 'write'] as const;

const kindOf = ({ access }: DatabaseCall): BatchKind => (access === 'write' ? access : 'read');

/**
 * Runs calls in batches, several at a time, and keeps the order within each partition and channel.
 * The calls of one tick go together, and so do those that had to wait. No timer delays a lone call.
 */
export class CallScheduler {
  readonly #run: BatchRunner;
  readonly #readsLock: boolean;
  readonly #last = new HighChurnMap<string, Waiting>();
  readonly #ready: Record<BatchKind, Waiting[]> = { read: [], write: [] };
  readonly #running = { read: 0, write: 0 };
  #made = 0;
  #isScheduled = false;
  /** The calls made before `through` fail with this, and are not sent. */
  #outage = { through: 0, error: undefined as unknown };

  constructor(run: BatchRunner, readsLock: boolean) {
    this.#run = run;
    this.#readsLock = readsLock;
  }

  add<T>(call: DatabaseCall<T>): Promise<T> {
    const names = new Set(call.channels);
    if (call.partition !== undefined) names.add(call.partition);
    return this.#add(call, names);
  }

  /** Resolves when every call so far has ended. */
  async drain(): Promise<void> {
    const names = new Set(this.#last.values().flatMap((waiting) => [...waiting.names]));
    if (names.size > 0) {
      await this.#add({ access: 'read', partition: undefined, weight: 0, run() {} }, names);
    }
  }

  /** Calls that still wait are never sent. */
  close(): void {
    const error = new BeamstoreError('CLOSED', 'The adapter is closed. Make a new one.');
    this.#outage = { through: Infinity, error };
  }

  #add<T>(call: DatabaseCall<T>, names: Set<string>): Promise<T> {
    return new Promise((resolve, reject) => {
      const sequence = this.#made++;
      const own: Waiting = {
        call,
        sequence,
        names,
        waitsFor: 0,
        next: [],
        isStarted: false,
        resolve,
        reject,
      };
      for (const name of names) {
        if (this.#last.get(name)?.next.push(own)) own.waitsFor++;
        this.#last.set(name, own);
      }
      if (own.waitsFor > 0) return;
      this.#ready[kindOf(call)].push(own);
      this.#schedule();
    });
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    process.nextTick(() => {
      this.#isScheduled = false;
      for (const kind of KINDS) {
        while (this.#ready[kind].length > 0 && this.#running[kind] < BATCHES_AT_ONCE) {
          void this.#runBatch(kind, ...this.#takeBatch(kind));
        }
      }
    });
  }

  /** Calls that are ready, and then those that wait only for calls in the batch. */
  #takeBatch(kind: BatchKind): [batch: Waiting[], partitions: string[]] {
    const [batch, partitions] = [[] as Waiting[], new Set<string>()];
    const mostPartitions = kind === 'write' || this.#readsLock ? BATCH_PARTITIONS : Infinity;
    let total = 0;
    const tryAdd = (waiting: Waiting) => {
      const { weight, partition } = waiting.call;
      if (batch.length > 0 && total + weight > BATCH_WEIGHT) return false;
      if (partition !== undefined && !partitions.has(partition)) {
        if (partitions.size === mostPartitions) return false;
        partitions.add(partition);
      }
      total += weight;
      waiting.isStarted = true;
      return batch.push(waiting) > 0;
    };
    const ready = this.#ready[kind];
    const refused = ready.findIndex((waiting) => !tryAdd(waiting));
    ready.splice(0, refused < 0 ? ready.length : refused);

    const excluded = kind === 'read' ? 'write' : 'scan';
    const met = new Map<Waiting, number>();
    for (const { next } of batch) {
      for (const waiting of next) {
        const count = (met.get(waiting) ?? 0) + 1;
        if (count < waiting.waitsFor) met.set(waiting, count);
        else if (waiting.call.access !== excluded) tryAdd(waiting);
      }
    }
    return [batch, [...partitions]];
  }

  async #runBatch(kind: BatchKind, batch: Waiting[], partitions: string[]): Promise<void> {
    this.#running[kind]++;
    const madeBefore = this.#made;
    const { through, error: outage } = this.#outage;
    const sent = batch.filter(({ sequence, reject }) => sequence >= through || reject(outage));
    try {
      const calls = sent.map(({ call }) => call);
      const outcomes = calls.length > 0 ? await this.#run(kind, calls, partitions) : [];
      for (const [index, outcome] of outcomes.entries()) {
        if (outcome.status === 'fulfilled') sent[index]?.resolve(outcome.value);
        else sent[index]?.reject(outcome.reason);
      }
    } catch (error) {
      for (const { reject } of sent) reject(error);
      this.#noteFailure(error, madeBefore);
    }
    this.#running[kind]--;
    for (const waiting of batch) this.#release(waiting);
    this.#schedule();
  }

  /** Calls that waited while a batch found no database would each wait as long again. */
  #noteFailure(cause: unknown, through: number): void {
    if (!(cause instanceof BeamstoreError) || through <= this.#outage.through) return;
    if (cause.code !== 'UNAVAILABLE' && cause.code !== 'TIMEOUT') return;
    const message = `The call was not sent, since one before it failed with ${cause.message}`;
    this.#outage = { through, error: new BeamstoreError('UNAVAILABLE', message, { cause }) };
  }

  #release(ended: Waiting): void {
    for (const name of ended.names) if (this.#last.get(name) === ended) this.#last.delete(name);
    for (const waiting of ended.next) {
      if (--waiting.waitsFor > 0 || waiting.isStarted) continue;
      this.#ready[kindOf(waiting.call)].push(waiting);
    }
  }
}
