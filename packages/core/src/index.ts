/// <reference types="node" preserve="true" />

export { Cache } from './cache/cache.js';
export type { CacheNamespace } from './cache/cache-namespace.js';
export type { EntityCache, EntityOptions, QueryResult } from './cache/entities/entity-cache.js';
export type { EntityId, Query } from './cache/entities/query-key.js';
export type * from './cache/events.js';
export type { WrapOptions } from './cache/functions/call-plan.js';
export { type CachedDecorator, cached } from './cache/functions/decorator.js';
export type { CachedClient, ProxyOptions } from './cache/functions/proxy.js';
export type { Wrapped } from './cache/functions/wrap.js';
export { escapePattern } from './cache/names/glob.js';
export type * from './cache/options.js';
export type { Snapshot, SnapshotEntry } from './cache/snapshots/snapshot.js';
export type { WarmEntry, WarmOptions, WarmResult } from './cache/warm.js';
export type { Capabilities } from './contract/capabilities.js';
export type * from './contract/commit.js';
export type * from './contract/driver.js';
export type * from './contract/store.js';
export type { Duration } from './duration.js';
export { BeamstoreError, type ErrorCode } from './errors.js';
export type { Draft } from './media/draft.js';
export { MediaStore } from './media/media-store.js';
export type * from './media/options.js';
export { Relations } from './media/relations/relations.js';
export type * from './media/relations/types.js';
export type * from './media/types.js';
export type { Problem, VerifyOptions, VerifyReport } from './media/verify/report.js';
export { createRedisIO, type RedisIO } from './redisio/create-redisio.js';
export { mediaFlags } from './redisio/search.js';
export type {
  ItemRef,
  PlainResults,
  RedisIOOptions,
  RenditionReply,
  Revived,
  StoreReply,
  TransformationReply,
} from './redisio/types.js';
