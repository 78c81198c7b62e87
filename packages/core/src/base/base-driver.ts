import type { Commit, CommitResult } from '../contract/commit.js';
import type {
  Bounds,
  CounterState,
  IDriver,
  IncrementOptions,
  MapEntry,
  RangeOptions,
  Subscriber,
  Subscription,
} from '../contract/driver.js';
import type {
  Delivery,
  PeekOptions,
  QueueEntry,
  QueueState,
  TakeOptions,
} from '../contract/queue.js';
import { BeamstoreError, invalid } from '../errors.js';
import { type Awaitable, BaseStore } from './base-store.js';
import { checkPeek, checkTake, type PeekRequest, type TakeRequest } from './queue-requests.js';
import {
  type CommitRequest,
  checkBounds,
  checkChannel,
  checkCommit,
  checkDecay,
  checkField,
  checkIncrement,
  checkKey,
  checkRange,
  type DecayRequest,
  type IncrementRequest,
  type RangeRequest,
  type Span,
  spanOf,
  type WriteRequest,
} from './requests.js';
import { Subscribers } from './subscribers.js';

function unwritten(method: string): never {
  const message = `The adapter declares a capability that needs ${method}, but does not have that method.`;
  throw new BeamstoreError('MISSING_CAPABILITY', message);
}

/**
 * An `IDriver` from an engine's primitives. `set`, `delete` and `publish` are commits of one write
 * unless the adapter has something faster.
 */
export abstract class BaseDriver extends BaseStore implements IDriver {
  /** This instance's subscribers. The adapter hands it the messages and gaps that it sees. */
  protected readonly subscribers: Subscribers = new Subscribers({
    listen: (channel) => this.doListen(channel),
    unlisten: (channel) => this.doUnlisten(channel),
  });

  protected abstract doTtl(key: string): Awaitable<number | undefined>;
  protected abstract doCommit(commit: CommitRequest): Awaitable<CommitResult>;
  protected abstract doRange(key: string, range: RangeRequest): Awaitable<MapEntry[]>;
  protected abstract doCount(key: string, span: Span): Awaitable<number>;
  protected abstract doIncrement(key: string, request: IncrementRequest): Awaitable<CounterState>;

  /** Needed for the `decay` capability. */
  protected doDecay(_key: string, _request: DecayRequest): Awaitable<CounterState> {
    return unwritten('doDecay');
  }
  /** Needed for the `queues` capability. */
  protected doTake(_key: string, _request: TakeRequest): Awaitable<Delivery[]> {
    return unwritten('doTake');
  }
  /** Needed for the `queues` capability. */
  protected doPeek(_key: string, _request: PeekRequest): Awaitable<QueueEntry[]> {
    return unwritten('doPeek');
  }
  /** Needed for the `queues` capability. */
  protected doDescribeQueue(_key: string): Awaitable<QueueState | undefined> {
    return unwritten('doDescribeQueue');
  }

  /** A channel has its first subscriber. Resolve once its messages will reach `subscribers`. */
  protected doListen(_channel: string): Awaitable<void> {}
  /** A channel has lost its last subscriber, or `doListen` failed for it. */
  protected doUnlisten(_channel: string): Awaitable<void> {}

  protected async doSet(key: string, value: Buffer, ttl: number): Promise<void> {
    await this.#writeOne({ type: 'set', key, value, ttl });
  }

  protected async doDelete(key: string): Promise<boolean> {
    const result = await this.#writeOne({ type: 'delete', key });
    return result.committed && result.replaced[0] === 1;
  }

  ttl(key: string): Promise<number | undefined> {
    return this.run(() => this.doTtl(checkKey(key)));
  }

  commit(commit: Commit): Promise<CommitResult> {
    return this.run(() => {
      this.need('commits');
      const request = checkCommit(commit);
      if (request.maps.size > 0) this.need('maps');
      if (request.guards.some(({ entry }) => entry !== undefined)) this.need('queueGuards');
      for (const write of request.writes) {
        if (write.type === 'publish') this.need('channels');
        else if (write.type === 'queue') this.need('queues');
        else if ('ttl' in write && write.ttl !== Infinity) this.need('ttl');
      }
      return this.doCommit(request);
    });
  }

  entry(key: string, field: Uint8Array): Promise<Buffer | undefined> {
    return this.run(async () => {
      this.need('maps');
      const range = { ...spanOf(checkField(field)), reverse: false, offset: 0, limit: 1 };
      const [found] = await this.doRange(checkKey(key), range);
      return found?.value;
    });
  }

  range(key: string, options: RangeOptions = {}): Promise<MapEntry[]> {
    return this.run(() => {
      this.need('maps');
      checkKey(key);
      const range = checkRange(options);
      return range.limit === 0 ? [] : this.doRange(key, range);
    });
  }

  count(key: string, bounds: Bounds = {}): Promise<number> {
    return this.run(() => {
      this.need('maps');
      return this.doCount(checkKey(key), checkBounds(bounds));
    });
  }

  increment(key: string, amount: number, options: IncrementOptions = {}): Promise<CounterState> {
    return this.run(() => {
      this.need('counters');
      if (options?.decay !== undefined) {
        this.need('decay');
        return this.doDecay(checkKey(key), checkDecay(amount, options));
      }
      const request = checkIncrement(amount, options);
      if (request.ttl !== Infinity) this.need('ttl');
      return this.doIncrement(checkKey(key), request);
    });
  }

  take(key: string, group: string, options: TakeOptions): Promise<Delivery[]> {
    return this.run(() => {
      this.need('queues');
      return this.doTake(checkKey(key), checkTake(group, options));
    });
  }

  peek(key: string, options: PeekOptions): Promise<QueueEntry[]> {
    return this.run(() => {
      this.need('queues');
      return this.doPeek(checkKey(key), checkPeek(options));
    });
  }

  describeQueue(key: string): Promise<QueueState | undefined> {
    return this.run(() => {
      this.need('queues');
      return this.doDescribeQueue(checkKey(key));
    });
  }

  async publish(channel: string, message: Uint8Array): Promise<void> {
    await this.commit({ writes: [{ type: 'publish', channel, message }] });
  }

  subscribe(channel: string, subscriber: Subscriber): Promise<Subscription> {
    return this.run(() => {
      this.need('channels');
      if (typeof subscriber?.onMessage !== 'function') {
        throw invalid('A subscriber', 'an object with an onMessage method', subscriber);
      }
      return this.subscribers.add(checkChannel(channel), subscriber);
    });
  }

  override async close(): Promise<void> {
    try {
      await super.close();
    } finally {
      this.subscribers.end();
    }
  }

  #writeOne(write: WriteRequest): Awaitable<CommitResult> {
    return this.doCommit({ guards: [], writes: [write], maps: new Set() });
  }
}
