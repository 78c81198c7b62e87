import { setTimeout as sleep } from 'node:timers/promises';
import { Batcher } from '../../async/batcher.js';
import type { Write } from '../../contract/commit.js';
import { deadLetterWrites } from '../store/dead-letters.js';
import { endingWrites, type JobEnding, MAX_ENDINGS, releaseProperties } from '../store/endings.js';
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
    const ending = { entry: taken.id, envelope, attempts: taken.deliveries, verdict };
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
      entry: taken.id,
      envelope,
      attempts,
      verdict: { status: 'dead', error },
    };
    const letter = await deadLetterWrites(this.#route, this.#group, ending, taken.value, error);
    await this.#acknowledge([ending], letter);
  }

  /** Keeps these jobs from others for `hold` from now. Says for each whether it was still ours. */
  async hold(attempts: JobAttempt[], hold: number): Promise<boolean[]> {
    const place = { type: 'hold', key: this.#route.jobs, group: this.#group, hold } as const;
    const writes = attempts.map(({ taken: { id, deliveries } }) => ({ ...place, id, deliveries }));
    const commits = [];
    while (writes.length > 0)
      commits.push(this.#store.driver.commit({ writes: writes.splice(0, MAX_HOLDS) }));
    const results = await Promise.all(commits);
    return results.flatMap((result) => (result.committed ? result.replaced.map(Boolean) : []));
  }

  async #acknowledge(endings: JobEnding[], further: Write[] = []): Promise<void> {
    const [route, group] = [this.#route, this.#group];
    const writes: Write[] = [
      { type: 'acknowledge', key: route.jobs, group, ids: endings.map(({ entry }) => entry) },
      ...further,
      ...endingWrites(this.#store, route, group, endings),
    ];
    await this.#commitWithRetries(writes);
    // The jobs have ended either way, and a sweep finds what this leaves.
    await releaseProperties(route, endings).catch(this.#onError);
  }

  /** These writes are safe to repeat, and giving up on them means doing the work again. */
  async #commitWithRetries(writes: Write[]): Promise<void> {
    for (let tries = 1; ; tries++) {
      try {
        await this.#store.driver.commit({ writes });
        return;
      } catch (error) {
        if (tries === TRIES || !isTransient(error)) throw error;
        await sleep(50 * tries);
      }
    }
  }
}
