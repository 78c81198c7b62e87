import { all } from '../../async/all.js';
import type { Parts } from '../engine.js';
import { Attempt } from './attempt.js';
import { Breaker } from './breaker.js';
import type { Flight } from './flight.js';
import type { Job } from './job.js';

/** Claims a job's keys, and calls its loader once for those that it got. */
export class Runner {
  readonly #parts: Parts;
  readonly #breaker: Breaker;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#breaker = new Breaker(parts);
  }

  /** Ends every flight, sooner or later. It does not reject. */
  async run(flights: readonly Flight[], job: Job): Promise<void> {
    const joining = this.#parts.stores?.bus.listen();
    if (joining) await joining;
    let attempts = flights.map((flight) => new Attempt(this.#parts, flight, job));
    try {
      const slots = flights.map(({ slot }) => slot);
      this.#breaker.check(slots, job.policy.breaker, false);
      const claimed = await all(attempts.map((attempt) => attempt.claim()));
      if (job.isStopped) {
        for (const attempt of attempts) attempt.cancel();
        return;
      }
      attempts = attempts.filter((_, at) => claimed[at]);
      if (attempts.length === 0) return;
      const values = await this.#load(attempts, job);
      await all(attempts.map((attempt, at) => attempt.land(values[at])));
    } catch (error) {
      for (const attempt of attempts) attempt.fail(error);
    }
  }

  async #load(attempts: readonly Attempt[], job: Job): Promise<readonly unknown[]> {
    const { hooks, monitor } = this.#parts;
    const { breaker } = job.policy;
    const drafts = attempts.map(({ draft }) => draft);
    const slots = drafts.map(({ slot }) => slot);
    const info = { namespace: slots[0]?.scope.label ?? '', keys: slots.map(({ key }) => key) };
    this.#breaker.check(slots, breaker, true);
    for (const attempt of attempts) attempt.depart();

    const end = monitor.startLoad(info);
    try {
      const loading = hooks.aroundLoad(() => job.source(drafts, job), info);
      const values = await job.race(Promise.resolve(loading));
      this.#breaker.succeeded(slots, breaker);
      end(false);
      return values;
    } catch (error) {
      this.#breaker.failed(slots, breaker, error);
      end(true);
      throw error;
    }
  }
}
