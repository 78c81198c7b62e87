// What the author of an adapter, or of a layer on the contract, builds with.

export { checkOptions } from './arguments.js';
/** @internal */
export { ConcurrencyLimit, mapConcurrently } from './async/concurrency.js';
/** @internal */
export { LinkedList, type ListNode } from './async/linked-list.js';
export { BaseDriver } from './base/base-driver.js';
export { type Awaitable, BaseStore, type StoreOptions } from './base/base-store.js';
export { applyDecay } from './base/decay.js';
export {
  groupNotFound,
  type PeekRequest,
  type QueueChange,
  type TakeRequest,
} from './base/queue-requests.js';
export type { QueueRecords } from './base/queue-table.js';
export { applyDescribeQueue, applyPeek, applyTake } from './base/queues.js';
export {
  type CommitRequest,
  type DecayRequest,
  type GuardRequest,
  type IncrementRequest,
  queuesIn,
  type RangeRequest,
  type Span,
  type WriteRequest,
  wrongType,
} from './base/requests.js';
export type { Subscribers } from './base/subscribers.js';
export { applyCommit, applyIncrement, type Transaction } from './base/transaction.js';
export { describeArguments } from './cache/functions/argument-key.js';
export type { Capabilities } from './contract/capabilities.js';
export { partitionOf } from './contract/keys.js';
export { LIMITS } from './contract/limits.js';
/** @internal */
export { getRange } from './contract/store.js';
export { startTimer, toMilliseconds } from './duration.js';
/** @internal */
export { withExtrasOf } from './encoding/own-properties.js';
export { aborted, invalid } from './errors.js';
/** @internal */
export { checkDate } from './media/timestamps.js';

// Apart, or the formatter would merge it with the public names of its module.

export { DatabaseDriver } from './database/database-driver.js';
export type {
  DatabaseNotification,
  DatabaseTransaction,
  EntryRow,
  EntrySpan,
  KeyRow,
  LoadedRows,
  RowChanges,
  RowQuery,
} from './database/rows.js';
/** @internal */
export { parseDuration } from './duration.js';
