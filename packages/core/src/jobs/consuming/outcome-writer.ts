import { setTimeout as sleep } from 'node:timers/promises';
import { Batcher } from '../../async/batcher.js';
import type { Guard, Write } from '../../contract/commit.js';
import { deadLetterWrites } from '../store/dead-letters.js';
import {
  completionWrites,
  endingWrites,
  type JobEnding,
  MAX_ENDINGS,
  releaseProperties,
} from '../store/endings.js';
import type { QueueRoute, QueueStore } from '../store/queue-store.js';
import { type FinalStatus, summarize } from '../store/records.js';
import { isTransient } from '../store/transient.js';
import type { JobAttempt } from './attempt.js';

const BATCH_BYTES = 8 * 1024 * 1024;
const JOB_WEIGHT = Math.ceil(BATCH_BYTES / MAX_ENDINGS);
/** Keeps one commit from occupying the store for long. */
const MAX_HOLDS = 256;
const TRIES = 3;

/** Records how a group's attempts on one route have ended. Those of a moment share a commit. */
export class OutcomeWriter {
  readonly #store: QueueStore;
  readonly #route: QueueRoute;
  readonly #group: string;
  readonly #onError: (error: unknown) => void;
  readonly #endings = new Batcher<JobEnding>(BATCH_BYTES, (endings) => this.#acknowledge(endings));

  constructor(
    store: QueueStore,
    route: QueueRoute,
    group: string,
    onError: (error: unknown) => void,
  ) {
    this.#store = store;
    this.#route = route;
    this.#group = group;
    this.#onError = onError;
  }

  /** Without a verdict, nobody is told. */
  finish({ taken, envelope }: JobAttempt, verdict: FinalStatus | undefined): Promise<void> {
    const ending = { entry: taken, envelope, attempts: taken.deliveries, verdict };
    return this.#endings.add(ending, JOB_WEIGHT + (verdict?.result?.length ?? 0));
  }

  /** In a commit of its own, since its properties may be large. */
  async deadLetter(
    { taken, envelope }: JobAttempt,
    attempts: number,
    cause: unknown,
  ): Promise<void> {
    const error = summarize(cause);
    const ending: JobEnding = {
      entry: taken,
      envelope,
      attempts,
      verdict: { status: 'dead', error },
    };
    const letter = await deadLetterWrites(this.#route, this.#group, ending, error);
    await this.#acknowledge([ending], letter);
  }

  /** Keeps these jobs from others for `hold` from now. Says for each whether it was still ours. */
  async hold(attempts: JobAttempt[], hold: number): Promise<boolean[]> {
    const place = { type: 'hold', key: this.#route.jobs, group: this.#group, hold } as const;
    const writes = attempts.map(({ taken: { id, deliveries, fence } }) => ({
      ...place,
      id,
      deliveries,
      ...fence,
    }));
    const commits = [];
    while (writes.length > 0)
      commits.push(this.#store.driver.commit({ writes: writes.splice(0, MAX_HOLDS) }));
    const results = await Promise.all(commits);
    return results.flatMap((result) => (result.committed ? result.replaced.map(Boolean) : []));
  }

  async #acknowledge(endings: JobEnding[], further: Write[] = []): Promise<void> {
    const [route, group] = [this.#route, this.#group];
    const guards = endings.flatMap(({ entry }) => route.guards.unchanged(entry));
    const writes = [
      this.#acknowledgement(endings),
      ...further,
      ...endingWrites(this.#store, route, group, endings),
    ];
    if (await this.#commitWithRetries(guards, writes)) {
      // The jobs have ended either way, and a sweep finds what this leaves.
      await releaseProperties(route, endings).catch(this.#onError);
    } else if (endings.length === 1) await this.#endMissing(endings[0] as JobEnding, further);
    else await Promise.all(endings.map((ending) => this.#acknowledge([ending])));
  }

  /**
   * Records the end of a job that is no longer at its id. If it was trimmed it is still pending. If
   * a failover undid it, the id may now be another job's, which must be left alone.
   */
  async #endMissing(ending: JobEnding, further: Write[]): Promise<void> {
    const route = this.#route;
    const writes = [...further, ...completionWrites(this.#store, route, this.#group, [ending])];
    const absent = route.guards.absent(ending.entry.id);
    if (!(await this.#commitWithRetries(absent, [this.#acknowledgement([ending]), ...writes])))
      await this.#commitWithRetries([], writes);
    await releaseProperties(route, [ending]).catch(this.#onError);
  }

  #acknowledgement(endings: JobEnding[]): Write {
    const ids = endings.map(({ entry }) => entry.id);
    return { type: 'acknowledge', key: this.#route.jobs, group: this.#group, ids };
  }

  /** These writes are safe to repeat, and giving up on them means doing the work again. */
  async #commitWithRetries(guards: Guard[], writes: Write[]): Promise<boolean> {
    for (let tries = 1; ; tries++) {
      try {
        return (await this.#store.driver.commit({ guards, writes })).committed;
      } catch (error) {
        if (tries === TRIES || !isTransient(error)) throw error;
        await sleep(50 * tries);
      }
    }
  }
}
