import { toMilliseconds } from '../../duration.js';
import { checkTags, type Slot } from '../names/scope.js';
import type { LoadContext } from '../options.js';
import { type Policy, policyFor } from '../policy.js';

let moments = 0;

/** Orders events in this process. */
export const moment = () => ++moments;

/** Calls the user's loader, and gives one value for each draft. */
export type Source = (drafts: readonly Draft[], job: Job) => Promise<readonly unknown[]>;

/** One call's wish to have some keys loaded. */
export class Job {
  readonly source: Source;
  readonly policy: Policy;
  /** When the call began. It must not be given a value that was invalid by then. */
  readonly startedAt: number;
  /** Rejects when the job is stopped, and never resolves. */
  readonly stopped: Promise<never>;
  #reject!: (reason: Error) => void;
  #reason: Error | undefined;
  #controller: AbortController | undefined;

  constructor(source: Source, policy: Policy, startedAt: number) {
    this.source = source;
    this.policy = policy;
    this.startedAt = startedAt;
    this.stopped = new Promise((_, reject) => {
      this.#reject = reject;
    });
    this.stopped.catch(() => {});
  }

  get isStopped(): boolean {
    return this.#reason !== undefined;
  }

  /** Made on demand, as a signal costs more than the rest of a job. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#reason) this.#controller.abort(this.#reason);
    return this.#controller.signal;
  }

  stop(reason: Error): void {
    this.#reason ??= reason;
    this.#reject(reason);
    this.#controller?.abort(reason);
  }
}

/** What a loader has said about one key. */
export class Draft {
  readonly slot: Slot;
  readonly context: LoadContext;
  skipped = false;
  readonly #policy: Policy;
  #tags: readonly string[];
  #ttl: number | undefined;

  constructor(slot: Slot, job: Job) {
    this.slot = slot;
    this.#policy = job.policy;
    this.#tags = job.policy.tags;
    this.context = {
      get signal() {
        return job.signal;
      },
      setTtl: (ttl) => {
        this.#ttl = toMilliseconds(ttl, 'ttl');
        if (this.#ttl === 0) this.skipped = true;
      },
      addTags: (...tags) => {
        this.#tags = checkTags(tags, this.#tags);
      },
      skip: () => {
        this.skipped = true;
      },
    };
  }

  /** How to keep the loaded value. */
  policyFor(value: unknown): Policy {
    const policy = policyFor(this.#policy, value);
    if (this.#tags === policy.tags && this.#ttl === undefined) return policy;
    return { ...policy, tags: this.#tags, ttl: this.#ttl ?? policy.ttl };
  }

  /** Whether the value is one to store. */
  keeps(value: unknown): boolean {
    if (this.skipped) return false;
    return value !== undefined || this.#policy.negativeTtl > 0 || this.#ttl !== undefined;
  }
}
