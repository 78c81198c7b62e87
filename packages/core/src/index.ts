/// <reference types="node" preserve="true" />

export type { WaitOptions } from './async/bounded-wait.js';
export { Cache } from './cache/cache.js';
export type { CacheNamespace } from './cache/cache-namespace.js';
export type { EntityCache, EntityOptions, QueryResult } from './cache/entities/entity-cache.js';
export type { EntityId, Query } from './cache/entities/query-key.js';
export type * from './cache/events.js';
export type { WrapOptions } from './cache/functions/call-plan.js';
export { cached } from './cache/functions/decorator.js';
export type { CachedClient, ProxyOptions } from './cache/functions/proxy.js';
export type { Wrapped } from './cache/functions/wrap.js';
export { escapePattern } from './cache/names/glob.js';
export type * from './cache/options.js';
export type { Snapshot, SnapshotEntry } from './cache/snapshots/snapshot.js';
export type { WarmEntry, WarmOptions, WarmResult } from './cache/warm.js';
export type { Collection, Page } from './collections/collection.js';
export {
  type CollectionOptions,
  Collections,
  type CollectionsOptions,
  type SortedSetOptions,
  type TopicOptions,
} from './collections/collections.js';
export type { StoredCounter } from './collections/counter.js';
export type { Member } from './collections/encoding.js';
export type { StoredHash } from './collections/hash.js';
export { type KeyTemplate, keyTemplate } from './collections/key-template.js';
export type { StoredList } from './collections/list.js';
export type { StoredSet } from './collections/set.js';
export type { Scored, ScoreRange, StoredSortedSet } from './collections/sorted-set.js';
export type { Topic } from './collections/topic.js';
export type { Capabilities } from './contract/capabilities.js';
export type * from './contract/commit.js';
export type * from './contract/driver.js';
export type * from './contract/queue.js';
export type { IStore, SetEntry, SetOptions } from './contract/store.js';
export type { ListenOptions } from './coordination/listen.js';
export type { AsyncMethodDecorator } from './coordination/method-decorator.js';
export type { Duration } from './duration.js';
export { BeamstoreError, type ErrorCode } from './errors.js';
export type { Consumer, ConsumerEvents } from './jobs/consuming/consumer.js';
export { JobBus } from './jobs/job-bus.js';
export type { JobQueue } from './jobs/job-queue.js';
export type * from './jobs/options.js';
export type * from './jobs/types.js';
export type { RateAlgorithm } from './limits/algorithms.js';
export { type RateDecision, rateLimitHeaders } from './limits/decision.js';
export {
  RateLimiter,
  type RateLimiterOptions,
  type RateRule,
  type RuleOptions,
} from './limits/rate-limiter.js';
export { type LockedOptions, locked } from './locks/decorator.js';
export type { Lock, LockScope } from './locks/lock.js';
export { type AcquireOptions, type LockOptions, Locks, type LocksOptions } from './locks/locks.js';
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
export { ShardedDriver, type ShardedDriverOptions } from './sharding/sharded-driver.js';
