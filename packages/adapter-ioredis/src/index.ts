export type { RedisDriverOptions, RedisEvents } from '@beamstore/redis-common';
export { type IoredisClient, IoredisDriver, type IoredisOptions } from './ioredis-driver.js';
