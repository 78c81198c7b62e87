import type { Duration } from '../duration.js';

/** One TTL for all the properties of a call, or one for each by name. */
export type PropertyTtl = Duration | Readonly<Record<string, Duration | undefined>>;

/** A job's properties: plain data or bytes by name, which go when the job does. */
export interface JobProperties {
  /** Reads properties together. One that is missing or has expired is left out. */
  get<T extends object = Record<string, unknown>>(
    ...names: NoInfer<keyof T & string>[]
  ): Promise<Partial<T>>;
}

/** A job as its handler sees it. */
export interface Job<Data = unknown, Result = unknown> extends JobProperties {
  readonly id: string;
  readonly data: Data;
  readonly route: string;
  /** By the sender's clock. */
  readonly sentAt: Date;
  /** Which attempt of this group it is, from 1. */
  readonly attempt: number;
  /** Fires when the attempt is ended from outside: by its deadline, a pause, or losing the job. */
  readonly signal: AbortSignal;
  /**
   * Stores properties together, for later attempts, other groups and the sender.
   *
   * @example
   * ```ts
   * await job.set({ progress: 0.5 }, { ttl: '1h' });
   * ```
   * @throws `JOB_LOST` if the attempt has ended, or the job has left its queue.
   */
  set(properties: object, options?: { ttl?: PropertyTtl | undefined }): Promise<void>;
  /** Removes properties together. */
  delete(...names: string[]): Promise<void>;
  /** Ends the job as a success, as returning from the handler does. */
  resolve(result: Result): Promise<void>;
  /** Ends the job as a failure, with no retry and no dead letter. */
  reject(error: unknown): Promise<void>;
  /** Ends the job with no verdict, as one that is not this group's business. */
  release(): Promise<void>;
}

/** Does a job. What it returns is the result; if it throws, the job is tried again. */
export type JobHandler<Data, Result> = (job: Job<Data, Result>) => Result | PromiseLike<Result>;

/** What is kept of an error. */
export interface JobError {
  name: string;
  message: string;
  code?: string;
}

/** How a job ended for a group. `dead` is out of retries; `dropped` is trimmed or removed. */
export type JobStatus = 'resolved' | 'rejected' | 'released' | 'dead' | 'dropped';

/** The end of a job in one group. */
export interface Completion<Result = unknown> {
  /** The job's id. */
  id: string;
  group: string;
  status: JobStatus;
  attempts: number;
  /** By the clock of whoever ended it. */
  at: Date;
  /** Only when it was resolved, and only for a sender that waits for this group. */
  result?: Result;
  /** Only when it was rejected, dead or dropped. */
  error?: JobError;
}

/** Options for `finished`. */
export interface FinishedOptions {
  /** Fails with `JOB_UNFINISHED` after this long. By default it waits for ever. */
  timeout?: Duration | undefined;
  /** Fails with `JOB_FAILED` as soon as a completion has an error. `cause` has those so far. */
  rejectOnError?: boolean | undefined;
  /** Ends the wait with `ABORTED`. */
  signal?: AbortSignal | undefined;
}

/** A job that is in the store. */
export interface SentJob<Result = unknown, Group extends string = string> extends JobProperties {
  readonly id: string;
  readonly route: string;
  /**
   * Waits for the groups in `waitFor`, and gives their completions. It can be called again.
   *
   * @example
   * ```ts
   * const job = await queue.send('news', { waitFor: ['editors'] });
   * const { editors } = await job.finished({ timeout: '1m' });
   * ```
   * @throws `JOB_UNFINISHED` at the timeout, and `ABORTED` when the signal fires.
   * @throws `JOB_FAILED` with `rejectOnError`, if a completion has an error.
   * @throws `INVALID_ARGUMENT` if the job was sent without `waitFor`.
   */
  finished(options?: FinishedOptions): Promise<Record<Group, Completion<Result>>>;
}

/** A job that a group gave up on. It stays, with its properties, until it is retried or discarded. */
export interface DeadLetter<Data = unknown> extends JobProperties {
  readonly id: string;
  /** `undefined` if the job cannot be read. */
  readonly data: Data | undefined;
  readonly route: string;
  readonly group: string;
  readonly attempts: number;
  readonly at: Date;
  /** Why the last attempt failed. */
  readonly error: JobError;
  /** Sends it again, to its own group alone. False if it was no longer there. */
  retry(): Promise<boolean>;
  /** Removes it. False if it was no longer there. */
  discard(): Promise<boolean>;
}

/** How far a queue or a route is behind. */
export interface Backlog {
  /** The jobs in the store, without those that are `delayed`. */
  length: number;
  deadLetters: number;
  /** The jobs that wait for their `delay` or `at`. It is left out when there are none. */
  delayed?: number;
  /** For each group: jobs not yet taken, and jobs that are running or wait for a retry. */
  groups: { name: string; waiting: number; pending: number }[];
}

/** A queue's backlog in all, and on each route. */
export interface QueueStats extends Backlog {
  routes: (Backlog & { name: string })[];
}

/** What a `JobBus` tells of the work in this process. */
export interface JobBusEvents {
  /** Jobs have been stored. */
  sent: [event: { queue: string; route: string; count: number }];
  /** An attempt has ended. `duration` is in milliseconds. */
  attempt: [
    event: {
      queue: string;
      group: string;
      /** The consumer's `name`, if it has one. */
      consumer?: string;
      id: string;
      attempt: number;
      outcome: Exclude<JobStatus, 'dropped'> | 'retried' | 'lost';
      duration: number;
      error: unknown;
    },
  ];
}
