export type { Caller } from '../common/caller.js';
export type { RateLimitOptions } from '../http/rate-limit.js';
export type { HttpRequest } from '../http/request.js';
export type { ResponseCacheOptions } from '../http/response-cache.js';
export type { RouteContext } from './context.js';
export { Cached, WithLock } from './decorators.js';
export type { NestMessage } from './message-cache.js';
export { BEAMSTORE_DRIVER, BeamstoreModule } from './module.js';
export type {
  BeamstoreAsyncOptions,
  BeamstoreOptions,
  BeamstoreOptionsFactory,
} from './options.js';
export { RateLimit, RateLimitGuard } from './rate-limit-guard.js';
export { CacheResponse, ResponseCacheInterceptor } from './response-cache-interceptor.js';
