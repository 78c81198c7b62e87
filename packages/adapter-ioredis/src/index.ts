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
export { type IoredisClient, IoredisDriver, type IoredisOptions } from './ioredis-driver.js';
