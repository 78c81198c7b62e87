export type {
  RedisApi,
  RedisArgument,
  RedisCommand,
  RedisDriverOptions,
  RedisEvents,
  RedisExecuteOptions,
  RedisReply,
  RedisReplyOptions,
  RedisScanOptions,
  RedisScript,
  RedisSetOptions,
  RedisSurface,
  RedisValue,
} from '@beamstore/redis-common';
export {
  type NodeRedisClient,
  NodeRedisDriver,
  type NodeRedisOptions,
} from './node-redis-driver.js';
