export type { RedisApi } from './api/redis-api.js';
export type * from './api/types.js';
export type { RedisEvents } from './events.js';
export { RedisDriver } from './redis-driver.js';
export type * from './renamed.js';
/** @internal */
export { serverNameOptions } from './server-name.js';
export type { RedisDriverOptions } from './settings.js';
/** @internal */
export {
  type NatMap,
  type RedisTarget,
  readDirectory,
  readKeyPrefix,
  readTarget,
  readUrl,
  wantsTls,
} from './target.js';
export type * from './transport.js';
export type { GroupUrl, RedisCredentials, RedisUrl, ServerUrl } from './url/parse-url.js';
