import { RedisDriver, type RedisDriverOptions, readTarget } from '@beamstore/redis-common';
import type { RedisClientOptions, RedisFunctions, RedisModules, RedisScripts } from 'redis';
import { nodeRedisTransport } from './transport.js';

/** A node-redis client of major version 5 or 6, by shape. */
export interface NodeRedisClient {
  readonly isOpen: boolean;
  readonly isReady: boolean;
  sendCommand(...args: never[]): unknown;
  duplicate(...args: never[]): unknown;
}

/** node-redis's options and the driver's. */
export type NodeRedisOptions = RedisClientOptions<
  RedisModules,
  RedisFunctions,
  RedisScripts,
  2 | 3
> &
  RedisDriverOptions;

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
}
