import { partitionOf } from '@beamstore/core/adapter';
import type { Topology } from '../transport.js';
import type { RedisCall } from '../wire/call.js';
import type { Connection } from '../wire/connection.js';
import { ConnectionPool, type DriverContext, type SubscriberHooks } from '../wire/pool.js';
import type { RedisRouter } from './router.js';
import { Sentinels } from './sentinels.js';

/** Where a partition's latest call went, and when it had been handed over. */
interface PartitionRoute {
  connection: Connection;
  handedOver?: Promise<void>;
}

/** No key is empty. Plain calls all count as on this partition too, which keeps them in order. */
const PLAIN = '';

/**
 * Routes to one primary, fixed or named by Sentinel. Calls are pipelined on the main connection,
 * at no cost for bookkeeping. One that needs another connection makes a detour: it waits until
 * its partitions have nothing under way elsewhere, and their next calls follow it.
 */
export class PrimaryRouter implements RedisRouter {
  onMove: RedisRouter['onMove'];
  readonly #name: string;
  readonly #pool: ConnectionPool;
  readonly #sentinels: Sentinels | undefined;
  readonly #direct: PartitionRoute;
  readonly #detours = new Map<string, PartitionRoute>();

  constructor(context: DriverContext, topology: Exclude<Topology, { kind: 'cluster' }>) {
    const sentinels =
      topology.kind === 'sentinel'
        ? new Sentinels(context, topology, () => this.#onSwitch())
        : undefined;
    this.#name = topology.name;
    this.#sentinels = sentinels;
    this.#pool = new ConnectionPool(
      context,
      topology.name,
      sentinels && {
        locate: () => sentinels.locate(),
        mustBePrimary: true,
        onError: () => this.#pool.main.failures % 4 === 0 && sentinels.tryAnother(),
      },
    );
    this.#direct = { connection: this.#pool.main };
  }

  get connected(): boolean {
    return this.#pool.main.ready;
  }

  send(call: RedisCall): void {
    const { kind, request } = call;
    if (kind === 'blocking' || (kind === 'small' && this.#detours.size === 0)) {
      this.#pool.send(call);
      return;
    }
    const partitions = new Set(request.keys?.map(partitionOf));
    if (kind === 'plain') partitions.add(PLAIN);
    const earlier = new Set([...partitions].map((one) => this.#detours.get(one) ?? this.#direct));
    const detour = [...earlier].find((route) => route !== this.#direct);
    if (kind === 'small' && !detour) this.#pool.send(call);
    else {
      const followed = kind === 'plain' ? undefined : detour?.connection;
      void this.#detour(call, followed ?? this.#pool.connectionFor(kind), partitions, earlier);
    }
  }

  failureFor(): Error | undefined {
    return this.#pool.main.failure;
  }

  groupOf(): number {
    return 0;
  }

  canJoin(first: string, key: string): boolean {
    if (this.#detours.size === 0) return true;
    const [one, other] = [partitionOf(first), partitionOf(key)];
    return one === other || !(this.#detours.has(one) || this.#detours.has(other));
  }

  async servers(): Promise<string[]> {
    return [this.#name];
  }

  homeOf(): string {
    return this.#name;
  }

  subscriber(_server: string, hooks: SubscriberHooks): Connection {
    return this.#pool.subscriber(hooks);
  }

  close(): void {
    this.#sentinels?.close();
    this.#pool.close();
  }

  async #detour(
    call: RedisCall,
    connection: Connection,
    partitions: Set<string>,
    earlier: Set<PartitionRoute>,
  ) {
    const cleared = [...earlier].map(async (route) => {
      await route.handedOver;
      if (route.connection !== connection) await route.connection.drained();
    });
    const route = {
      connection,
      handedOver: Promise.all(cleared).then(() => connection.send(call)),
    };
    for (const partition of partitions) this.#detours.set(partition, route);
    await route.handedOver;
    await connection.drained();
    for (const partition of partitions) {
      if (this.#detours.get(partition) === route) this.#detours.delete(partition);
    }
  }

  #onSwitch(): void {
    this.#pool.drop('Sentinel named a new primary.');
    this.onMove?.(true);
  }
}
