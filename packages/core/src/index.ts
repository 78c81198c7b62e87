/// <reference types="node" preserve="true" />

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
