export type { RedisApi } from './api/redis-api.js';
export type * from './api/types.js';
export type { RedisEvents } from './events.js';
export { RedisDriver } from './redis-driver.js';
export type * from './renamed.js';
/** @internal */
export { serverNameOptions } from './server-name.js';
export type { RedisDriverOptions } from './settings.js';
export {
  type NatMap,
  type RedisTarget,
  readDirectory,
  readKeyPrefix,
  readTarget,
} from './target.js';
export type * from './transport.js';
export type { GroupUrl, RedisCredentials, RedisUrl, ServerUrl } from './url/parse-url.js';

// Apart, or the formatter would merge them with the public names of their module.

/** @internal */
export { readUrl, wantsTls } from './target.js';
