export { RedisDriver } from './redis-driver.js';
export { type RedisDriverOptions, readKeyPrefix, readTarget, type Target } from './target.js';
export type { Argument, Command, Link, LinkEvents, Transport } from './transport.js';
