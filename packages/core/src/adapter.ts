// What the author of an adapter, or of a layer on the contract, builds with.

export { checkOptions } from './arguments.js';
export { BaseDriver } from './base/base-driver.js';
export { type Awaitable, BaseStore, type StoreOptions } from './base/base-store.js';
export {
  type CommitRequest,
  type GuardRequest,
  type IncrementRequest,
  type RangeRequest,
  type Span,
  type WriteRequest,
  wrongType,
} from './base/requests.js';
export type { Subscribers } from './base/subscribers.js';
export { applyCommit, applyIncrement, type Transaction } from './base/transaction.js';
export type { Capabilities } from './contract/capabilities.js';
export { partitionOf } from './contract/keys.js';
export { LIMITS } from './contract/limits.js';
export { startTimer, toMilliseconds } from './duration.js';
