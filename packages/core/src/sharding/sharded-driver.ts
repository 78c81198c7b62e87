import { checkOptions, isObject } from '../arguments.js';
import { BaseDriver } from '../base/base-driver.js';
import type { StoreOptions } from '../base/base-store.js';
import type { PeekRequest, TakeRequest } from '../base/queue-requests.js';
import {
  type CommitRequest,
  checkKey,
  type DecayRequest,
  type IncrementRequest,
  type RangeRequest,
  type Span,
} from '../base/requests.js';
import {
  type Capabilities,
  type Capability,
  requireCapabilities,
} from '../contract/capabilities.js';
import type { CommitResult } from '../contract/commit.js';
import type { CounterState, IDriver, MapEntry } from '../contract/driver.js';
import type { Delivery, QueueEntry, QueueState } from '../contract/queue.js';
import { invalid, show } from '../errors.js';
import { placement } from './placement.js';
import { toBounds, toWrite } from './public-forms.js';
import { ShardedChannels } from './sharded-channels.js';

/** What a `ShardedDriver` is made from. */
export interface ShardedDriverOptions extends StoreOptions {
  /** The drivers, which stay yours to close. Their names decide where data goes, so keep them. */
  shards: Readonly<Record<string, IDriver>>;
  /** Partitions with a fixed shard: a tag without its braces, or a key without a tag, to a name. */
  routes?: Readonly<Record<string, string>> | undefined;
}

/** The capabilities that it can pass on. */
const CAPABILITIES = [
  'ttl',
  'keys',
  'commits',
  'maps',
  'counters',
  'decay',
  'queues',
  'queueGuards',
  'makesRoom',
  'channels',
  'shared',
] as const;

/** Spreads partitions over independent drivers by a stable hash. It can do what all of them can. */
export class ShardedDriver extends BaseDriver {
  readonly capabilities: Capabilities;
  readonly #shards: Map<string, IDriver>;
  readonly #nameFor: (key: string) => string;
  readonly #channels: ShardedChannels;

  constructor(options: ShardedDriverOptions) {
    super(checkOptions(options, ['shards', 'routes', 'closeTimeout'], 'ShardedDriver'));
    const { shards, routes = {} } = options;
    if (!isObject(shards) || Object.keys(shards).length === 0) {
      throw invalid('shards', 'an object with at least one driver', shards);
    }
    if (!isObject(routes)) throw invalid('routes', 'an object', routes);
    this.#shards = new Map(Object.entries(shards));
    const [names, drivers] = [Object.keys(shards), [...new Set(Object.values(shards))]];
    for (const driver of drivers) requireCapabilities(driver, ['commits'], 'ShardedDriver');
    for (const [partition, name] of Object.entries(routes)) {
      if (names.includes(name)) continue;
      throw invalid(`The route of ${show(partition)}`, `one of ${names.join(', ')}`, name);
    }
    const isCommon = (name: Capability) => drivers.every(({ capabilities }) => capabilities[name]);
    this.capabilities = Object.fromEntries(CAPABILITIES.map((name) => [name, isCommon(name)]));
    this.#nameFor = placement(names, new Map(Object.entries(routes)));
    this.#channels = new ShardedChannels(drivers, this.#driverFor, this.subscribers);
  }

  /** The name of the shard that has a key or a channel. */
  shardOf(key: string): string {
    return this.#nameFor(checkKey(key));
  }

  protected doGet(key: string): Promise<Buffer | undefined> {
    return this.#driverFor(key).get(key);
  }

  protected override async doGetMany(keys: string[]): Promise<(Buffer | undefined)[]> {
    const values = Array<Buffer | undefined>(keys.length);
    await this.#eachShard(
      keys.map((key, position) => ({ key, position })),
      async (driver, part) => {
        const replies = await driver.getMany(part.map(({ key }) => key));
        for (const [index, { position }] of part.entries()) values[position] = replies[index];
      },
    );
    return values;
  }

  protected override doSet(key: string, value: Buffer, ttl: number): Promise<void> {
    return this.#driverFor(key).set(key, value, { ttl });
  }

  protected override doDelete(key: string): Promise<boolean> {
    return this.#driverFor(key).delete(key);
  }

  protected override async doDeleteMany(keys: string[]): Promise<number> {
    const counts = await this.#eachShard(
      keys.map((key) => ({ key })),
      (driver, part) => driver.deleteMany(part.map(({ key }) => key)),
    );
    return counts.reduce((sum, count) => sum + count, 0);
  }

  protected async *doKeys(prefix: string): AsyncGenerator<string> {
    for (const [name, driver] of this.#shards) {
      // A key on the wrong shard, as after a change of shards, is one that no other call can see.
      for await (const key of driver.keys(prefix)) if (this.#nameFor(key) === name) yield key;
    }
  }

  protected doTtl(key: string): Promise<number | undefined> {
    return this.#driverFor(key).ttl(key);
  }

  protected doRange(key: string, range: RangeRequest): Promise<MapEntry[]> {
    const { reverse, offset, limit } = range;
    return this.#driverFor(key).range(key, { ...toBounds(range), reverse, offset, limit });
  }

  protected doCount(key: string, span: Span): Promise<number> {
    return this.#driverFor(key).count(key, toBounds(span));
  }

  protected doIncrement(key: string, request: IncrementRequest): Promise<CounterState> {
    const { amount, ...options } = request;
    return this.#driverFor(key).increment(key, amount, options);
  }

  protected override doDecay(key: string, request: DecayRequest): Promise<CounterState> {
    const { amount, max, hold, rate } = request;
    const decay = { hold, rate: rate === Infinity ? undefined : rate };
    return this.#driverFor(key).increment(key, amount, { max, decay });
  }

  protected override doTake(key: string, { group, ...options }: TakeRequest): Promise<Delivery[]> {
    return this.#driverFor(key).take(key, group, options);
  }

  protected override doPeek(key: string, request: PeekRequest): Promise<QueueEntry[]> {
    return this.#driverFor(key).peek(key, request);
  }

  protected override doDescribeQueue(key: string): Promise<QueueState | undefined> {
    return this.#driverFor(key).describeQueue(key);
  }

  protected doCommit({ guards, writes, makesRoom }: CommitRequest): Promise<CommitResult> {
    const first = guards[0] ?? writes.find((write) => 'key' in write) ?? writes[0];
    const name = first && 'key' in first ? first.key : (first?.channel ?? '');
    return this.#channels.commit(this.#driverFor(name), guards, writes.map(toWrite), makesRoom);
  }

  protected override doListen(channel: string): Promise<void> {
    return this.#channels.listen(channel);
  }

  protected override doUnlisten(channel: string): Promise<void> {
    return this.#channels.unlisten(channel);
  }

  protected override doClose(): Promise<void> {
    return this.#channels.close();
  }

  readonly #driverFor = (key: string) => this.#shards.get(this.#nameFor(key)) as IDriver;

  #eachShard<Item extends { key: string }, T>(
    items: Item[],
    call: (driver: IDriver, part: Item[]) => Promise<T>,
  ): Promise<T[]> {
    const parts = new Map<IDriver, Item[]>();
    for (const item of items) {
      const driver = this.#driverFor(item.key);
      const part = parts.get(driver) ?? [];
      part.push(item);
      parts.set(driver, part);
    }
    return Promise.all(Array.from(parts, ([driver, part]) => call(driver, part)));
  }
}
