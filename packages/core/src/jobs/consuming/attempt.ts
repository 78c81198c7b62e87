import { startTimer } from '../../duration.js';
import { BeamstoreError } from '../../errors.js';
import { isAwaited } from '../store/endings.js';
import type { QueueRoute } from '../store/queue-store.js';
import { encodeResult, openEnvelope } from '../store/records.js';
import type { Job } from '../types.js';
import type { ConsumerSettings } from './settings.js';

/** An entry that a consumer has taken. */
export interface TakenEntry {
  id: number;
  value: Buffer;
  deliveries: number;
  /** The token that it was taken with, if the driver has those. */
  fence: { token?: number };
}

/** How an attempt ended. A job that is `skipped` was sent again for another group. */
export type AttemptOutcome =
  | { kind: 'resolved'; result: Buffer | undefined }
  | { kind: 'released' | 'skipped' }
  | { kind: 'rejected' | 'failed' | 'stalled' | 'interrupted' | 'lost'; error: unknown };

/** One go at a job. Whatever ends it first decides its outcome. */
export class JobAttempt {
  readonly taken: TakenEntry;
  readonly route: QueueRoute;
  readonly envelope: ReturnType<typeof openEnvelope>;
  readonly startedAt = performance.now();
  /** In milliseconds from `startedAt`. */
  readonly deadline: number;
  readonly #settings: ConsumerSettings;
  readonly #settle: (attempt: JobAttempt, outcome: AttemptOutcome) => Promise<void>;
  #settling: Promise<void> | undefined;
  #stopped: BeamstoreError | undefined;
  #controller: AbortController | undefined;
  #cancelDeadline: (() => void) | undefined;

  constructor(
    taken: TakenEntry,
    route: QueueRoute,
    settings: ConsumerSettings,
    settle: (attempt: JobAttempt, outcome: AttemptOutcome) => Promise<void>,
  ) {
    this.taken = taken;
    this.route = route;
    this.envelope = openEnvelope(taken.id, taken.value);
    this.deadline = this.envelope.deadline ?? settings.deadline;
    this.#settings = settings;
    this.#settle = settle;
  }

  /** Made when it is first asked for, as that takes longer than all the rest of a small job. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#stopped) this.#controller.abort(this.#stopped);
    return this.#controller.signal;
  }

  /** Gives `job` to the handler. Never fails. */
  async run(job: Job): Promise<void> {
    const { group, handler, retries } = this.#settings;
    const { id, only, failure } = this.envelope;
    if (only !== null && only !== group) return void this.end({ kind: 'skipped' });
    if (failure) return void this.end({ kind: 'failed', error: failure });
    if (this.taken.deliveries > retries + 1) {
      const message = `The consumer that had the job ${id} stopped during its last attempt.`;
      return void this.end({ kind: 'stalled', error: new BeamstoreError('JOB_STALLED', message) });
    }

    if (this.deadline !== Infinity)
      this.#cancelDeadline = startTimer(this.deadline, () => this.#missDeadline());
    let outcome: AttemptOutcome;
    try {
      const result = await handler(job);
      this.#checkDeadline();
      outcome = this.#returned(result);
    } catch (error) {
      this.#checkDeadline();
      outcome = { kind: 'failed', error };
    }
    this.end(outcome);
  }

  /** A result is kept only for a sender who waits for it. Throws if it cannot be stored. */
  resolution(result: unknown): AttemptOutcome {
    const isKept = result !== undefined && isAwaited(this.envelope, this.#settings.group);
    return { kind: 'resolved', result: isKept ? encodeResult(result) : undefined };
  }

  /** Resolves once the store has the outcome. Nobody has to wait for that. */
  end(outcome: AttemptOutcome): Promise<void> {
    this.#cancelDeadline?.();
    this.#settling ??= this.#settle(this, outcome);
    return this.#settling;
  }

  /** Ends it from outside its handler. */
  stop(kind: 'failed' | 'interrupted' | 'lost', error: BeamstoreError): void {
    if (this.#settling) return;
    this.#stopped = error;
    this.end({ kind, error });
    this.#controller?.abort(error);
  }

  /** Refuses a handler that has been stopped, or with `running`, that has ended in any way. */
  require(running: boolean): void {
    this.#checkDeadline();
    if (this.#stopped || (running && this.#settling)) {
      const message = `This attempt at the job ${this.envelope.id} has already ended.`;
      throw new BeamstoreError('JOB_LOST', message, { cause: this.#stopped });
    }
  }

  /** A handler that blocks the event loop keeps the timer from firing. */
  #checkDeadline(): void {
    if (this.#cancelDeadline && performance.now() - this.startedAt > this.deadline)
      this.#missDeadline();
  }

  #missDeadline(): void {
    const message = `The job ${this.envelope.id} did not end within its deadline of ${this.deadline} ms.`;
    this.stop('failed', new BeamstoreError('JOB_DEADLINE', message));
  }

  /** Doing the work again would only give the same result, so one that cannot be stored is final. */
  #returned(result: unknown): AttemptOutcome {
    try {
      return this.resolution(result);
    } catch (error) {
      return { kind: 'rejected', error };
    }
  }
}
