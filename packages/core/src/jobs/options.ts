import type { IDriver } from '../contract/driver.js';
import type { Duration } from '../duration.js';
import type { PropertyTtl } from './types.js';

/** Options for a `JobBus`. */
export interface JobBusOptions {
  /** An adapter with `ttl`, `commits`, `maps`, `channels` and `queues`. It stays yours to close. */
  driver: IDriver;
  /** Starts every key. The default is `beamstore`. */
  prefix?: string | undefined;
}

/** How this process sends to a queue. Consumers need not know any of it. */
export interface QueueOptions {
  /** Jobs without a `route` go in turn to this many, named `'0'`, `'1'` and so on. By default, one. */
  spread?: number | undefined;
  /** Sending drops a route's oldest jobs beyond this many, done or not. */
  maxLength?: number | undefined;
  /** How long a completion is kept for a sender that has not collected it. The default is a day. */
  completionTtl?: Duration | undefined;
}

/** Options for one job. */
export interface SendOptions<Group extends string = string> {
  /** The partition of the queue that gets the job. The jobs of one route start in order. */
  route?: string | undefined;
  /** The groups that `finished` waits for. The job is kept for them even if they have never run. */
  waitFor?: readonly Group[] | undefined;
  /** The job joins its queue only after this long. */
  delay?: Duration | undefined;
  /** In place of `delay`, the time at which it joins. One that has passed means now. */
  at?: Date | undefined;
  /** How long each attempt may take, in place of the consumer's `deadline`. */
  deadline?: Duration | undefined;
  /** Properties to store with the job, in the same step. */
  properties?: object | undefined;
  /** How long they live. By default, as long as the job. */
  propertyTtl?: PropertyTtl | undefined;
}

/** Options for a consumer. */
export interface ConsumerOptions {
  /**
   * A name that stays the same across restarts. On `play`, the jobs that were running under it go
   * back to the group at once. No two live consumers of a group may have the same name.
   */
  name?: string | undefined;
  /** The most jobs to run at once. The default is 1. */
  concurrency?: number | undefined;
  /** An attempt that takes longer has failed. By default there is no limit. */
  deadline?: Duration | undefined;
  /** Where a group that is new starts: at the oldest job in the store (the default), or at new ones. */
  from?: 'first' | 'new' | undefined;
  /** The routes to take jobs from. By default all, those that appear later included. */
  routes?: readonly string[] | undefined;
  /** How many times a failed or stalled job is tried again before it is dead. The default is 3. */
  retries?: number | undefined;
  /** The pause after a failed attempt, or a function of its number. The default is 1 s. */
  retryDelay?: Duration | ((attempt: number) => Duration) | undefined;
  /** Others claim this consumer's jobs once it has been silent for this long. The default is 30 s. */
  stalledAfter?: Duration | undefined;
}
