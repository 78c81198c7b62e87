export type { RedisEvents } from './events.js';
export { RedisDriver } from './redis-driver.js';
export type { RedisDriverOptions } from './settings.js';
export type { RedisSurface } from './surface/redis-surface.js';
export type * from './surface/types.js';
export { type NatMap, readDirectory, readKeyPrefix, readTarget, type Target } from './target.js';
export type * from './transport.js';
export type { Credentials, GroupUrl } from './url.js';
