import { RedisDriver, type RedisDriverOptions, readTarget } from '@beamstore/redis-common';
import type {
  RedisClientOptions,
  RedisClientType,
  RedisClusterOptions,
  RedisFunctions,
  RedisModules,
  RedisScripts,
  RedisSentinelOptions,
} from 'redis';
import { nodeRedisTransport } from './transport.js';

/** A node-redis client, cluster or Sentinel object of major version 5 or 6, by shape. */
export interface NodeRedisClient {
  readonly isOpen: boolean;
  sendCommand(...args: never[]): unknown;
  duplicate(...args: never[]): unknown;
}

type CreateClientOptions = RedisClientOptions<RedisModules, RedisFunctions, RedisScripts, 2 | 3>;
type CreateGroupOptions =
  | RedisClusterOptions<RedisModules, RedisFunctions, RedisScripts, 2 | 3>
  | RedisSentinelOptions<RedisModules, RedisFunctions, RedisScripts, 2 | 3>;

/**
 * The driver's options, and those of `createClient`, `createCluster` or `createSentinel`. A Cluster
 * or Sentinel URL can stand for the addresses.
 */
export type NodeRedisOptions = RedisDriverOptions &
  (CreateClientOptions | CreateGroupOptions | (Partial<CreateGroupOptions> & { url: string }));

/** Beamstore on Redis, through node-redis. */
export class NodeRedisDriver extends RedisDriver {
  /**
   * Connects on first use: to a URL, with client options, or through your own client, which
   * `close` leaves open. The default is node-redis's own, port 6379 on this machine.
   */
  constructor(
    target: string | NodeRedisOptions | NodeRedisClient = {},
    options: RedisDriverOptions = {},
  ) {
    const sorted = readTarget('NodeRedisDriver', target, options);
    super(nodeRedisTransport(sorted), sorted.options);
  }

  /**
   * A node-redis client, for what the driver does not offer: yours if you gave one, or else one
   * that is made from the same options, connected, and closed with the driver.
   */
  native<Client extends NodeRedisClient = RedisClientType>(): Promise<Client> {
    return this.nativeClient() as Promise<Client>;
  }
}
