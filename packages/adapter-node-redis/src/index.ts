export type { RedisDriverOptions, RedisEvents } from '@beamstore/redis-common';
export {
  type NodeRedisClient,
  NodeRedisDriver,
  type NodeRedisOptions,
} from './node-redis-driver.js';
