import { printable, unreachable } from '../failures.js';
import type { Address, SeedServers } from '../transport.js';
import type { RedisCall, RedisRequest } from '../wire/call.js';
import type { Connection } from '../wire/connection.js';
import { ConnectionPool, type DriverContext, type SubscriberHooks } from '../wire/pool.js';
import { nameOf, reach } from './address.js';
import { DiscoveryClient } from './discovery-client.js';
import type { RedisRouter } from './router.js';
import { SlotMap } from './slot-map.js';
import { SlotQueue, type SlotQueueRouter } from './slot-queue.js';
import { slotOf } from './slots.js';

/** How often the map is read again while something is amiss, and while nothing is. */
const TROUBLED_INTERVAL = 250;
const CALM_INTERVAL = 5000;

const slotFor = ({ keys }: RedisRequest) => (keys?.[0] === undefined ? undefined : slotOf(keys[0]));

/** Routes to the primaries of a Redis Cluster, through a slot queue for each slot that has calls. */
export class ClusterRouter implements RedisRouter {
  onMove: RedisRouter['onMove'];
  readonly #context: DriverContext;
  readonly #seedServers: SeedServers;
  readonly #discovery: DiscoveryClient;
  readonly #pools = new Map<string, ConnectionPool>();
  readonly #queues = new Map<number | undefined, SlotQueue>();
  readonly #host: SlotQueueRouter = {
    dispatch: (queue, server) => this.#dispatch(queue, server),
    correct: (slot, server) => {
      if (this.#map && server) this.#map.owners[slot] = server;
      this.#readAt = -Infinity;
    },
    release: (queue) => this.#queues.get(queue.slot) === queue && this.#queues.delete(queue.slot),
  };
  #map: SlotMap | undefined;
  #reading: Promise<SlotMap> | undefined;
  #readAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;
  #troubledChecks = 0;
  #closed = false;

  constructor(context: DriverContext, seedServers: SeedServers) {
    this.#context = context;
    this.#seedServers = seedServers;
    this.#discovery = new DiscoveryClient(context, 'data');
  }

  get connected(): boolean {
    const primaries = [...(this.#map?.primaries ?? [])];
    return primaries.length > 0 && primaries.every((name) => this.#pools.get(name)?.main.ready);
  }

  send(call: RedisCall): void {
    const { server } = call.request;
    const slot = slotFor(call.request);
    if (server) this.#poolAt(server).send(call);
    else if (call.kind === 'blocking') new SlotQueue(slot, this.#host).add(call);
    else {
      const queue = this.#queues.get(slot) ?? new SlotQueue(slot, this.#host);
      this.#queues.set(slot, queue);
      queue.add(call);
    }
  }

  failureFor(request: RedisRequest): Error | undefined {
    const slot = slotFor(request);
    const server = request.server ?? (slot === undefined ? undefined : this.#map?.owners[slot]);
    return server ? this.#pools.get(server)?.main.failure : undefined;
  }

  groupOf(key: string): number {
    return slotOf(key);
  }

  canJoin(first: string, key: string): boolean {
    return slotOf(first) === slotOf(key);
  }

  async servers(): Promise<string[]> {
    return [...(await this.#read()).primaries];
  }

  homeOf(name: string): string | undefined {
    return this.#map && this.#ownerOf(slotOf(name), this.#map);
  }

  subscriber(server: string, hooks: SubscriberHooks): Connection {
    return this.#poolAt(server).subscriber(hooks);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#timer);
    this.#discovery.close();
    for (const pool of this.#pools.values()) pool.close();
  }

  #dispatch(queue: SlotQueue, server: string | undefined): void {
    if (this.#map) {
      queue.server = server ?? this.#ownerOf(queue.slot, this.#map);
      this.#poolAt(queue.server).send(queue);
      return;
    }
    this.#read().then(
      () => queue.returnUnsent(),
      (error) => queue.returnUnsent(unreachable(printable(error))),
    );
  }

  /** Any primary will do for a call without a key, and can say what is wrong with a vacant slot. */
  #ownerOf(slot: number | undefined, map: SlotMap): string {
    const owner = slot === undefined ? undefined : map.owners[slot];
    if (owner) return owner;
    const primaries = [...map.primaries];
    return (primaries.find((name) => this.#pools.get(name)?.healthy) ?? primaries[0]) as string;
  }

  #poolAt(server: string): ConnectionPool {
    let pool = this.#pools.get(server);
    if (!pool) {
      const locate = () => reach(server, this.#seedServers);
      pool = new ConnectionPool(this.#context, server, { locate, reached: true });
      this.#pools.set(server, pool);
      if (this.#closed) pool.close();
    }
    return pool;
  }

  #read(): Promise<SlotMap> {
    this.#reading ??= this.#ask().finally(() => {
      this.#reading = undefined;
    });
    return this.#reading;
  }

  async #ask(): Promise<SlotMap> {
    const { seeds } = this.#seedServers;
    const known = this.#map ? [...this.#map.primaries, ...this.#map.replicas] : [];
    const candidates = [...seeds, ...known.map((name) => reach(name, this.#seedServers))];
    try {
      const read = (reply: unknown, from: Address) => new SlotMap(reply, from);
      const map = await this.#discovery.ask(candidates, ['CLUSTER', 'SLOTS'], read);
      if (!this.#closed) this.#adopt(map);
      return map;
    } catch (error) {
      // Later on, each server's own connection reports what is wrong.
      if (!this.#map) {
        this.#context.emit('error', unreachable(printable(error)), seeds.map(nameOf).join());
      }
      throw error;
    }
  }

  #adopt(map: SlotMap): void {
    const before = this.#map;
    this.#map = map;
    this.#readAt = performance.now();
    this.#timer ??= setInterval(() => this.#watch(), TROUBLED_INTERVAL).unref();
    for (const server of map.primaries) this.#poolAt(server).main.open();
    for (const [server, pool] of this.#pools) {
      // One that still answers will redirect what it has been sent, which beats losing the replies.
      if (map.primaries.has(server) || (pool.healthy && !pool.idle)) continue;
      this.#pools.delete(server);
      pool.close();
    }
    if (before) this.onMove?.([...before.primaries].some((name) => !map.primaries.has(name)));
  }

  #watch(): void {
    const troubled = [...this.#pools.values()].some(({ healthy }) => !healthy);
    if (!troubled && performance.now() - this.#readAt < CALM_INTERVAL) return;
    // The server that drew the map may be the one that is cut off.
    if (troubled && this.#troubledChecks++ % 8 === 7) this.#discovery.tryAnother();
    this.#read().catch(() => {});
  }
}
