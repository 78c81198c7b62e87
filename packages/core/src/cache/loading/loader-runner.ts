import { all } from '../../async/all.js';
import type { CacheParts } from '../parts.js';
import { CircuitBreaker } from './circuit-breaker.js';
import { type AttemptParts, LoadAttempt } from './load-attempt.js';
import type { LoadRequest } from './load-request.js';
import { LoaderRun } from './loader-run.js';
import type { SharedLoad } from './shared-load.js';

export type RunnerParts = AttemptParts & Pick<CacheParts, 'hooks' | 'monitor' | 'stores'>;

/** Claims a request's keys, and calls its loader once for those that it got. */
export class LoaderRunner {
  readonly #parts: RunnerParts;
  readonly #breaker: CircuitBreaker;

  constructor(parts: RunnerParts) {
    this.#parts = parts;
    this.#breaker = new CircuitBreaker(parts);
  }

  /** Ends every shared load, sooner or later. It does not reject. */
  async run(sharedLoads: readonly SharedLoad[], request: LoadRequest): Promise<void> {
    const joining = this.#parts.stores?.channel.listen();
    if (joining) await joining;
    let attempts = sharedLoads.map(
      (sharedLoad) => new LoadAttempt(this.#parts, sharedLoad, request),
    );
    try {
      const refs = sharedLoads.map(({ ref }) => ref);
      this.#breaker.check(refs, request.policy.breaker, false);
      const claimed = await all(attempts.map((attempt) => attempt.claim()));
      if (request.isStopped) {
        for (const attempt of attempts) attempt.cancel();
        return;
      }
      attempts = attempts.filter((_, at) => claimed[at]);
      if (attempts.length === 0) return;
      const values = await this.#load(attempts, request);
      await all(attempts.map((attempt, at) => attempt.complete(values[at])));
    } catch (error) {
      for (const attempt of attempts) attempt.fail(error);
    }
  }

  async #load(attempts: readonly LoadAttempt[], request: LoadRequest): Promise<readonly unknown[]> {
    const { hooks, monitor } = this.#parts;
    const { breaker, takeoverAfter } = request.policy;
    const drafts = attempts.map(({ draft }) => draft);
    const refs = drafts.map(({ ref }) => ref);
    const info = { namespace: refs[0]?.scope.label ?? '', keys: refs.map(({ key }) => key) };
    this.#breaker.check(refs, breaker, true);
    const leaseIds = attempts.map(({ leaseId }) => leaseId);
    const run = new LoaderRun(leaseIds, takeoverAfter, () => {
      for (const attempt of attempts) attempt.handOver();
    });
    for (const attempt of attempts) attempt.start(run);

    const end = monitor.startLoad(info);
    try {
      const loading = run.call(() => hooks.aroundLoad(() => request.source(drafts, request), info));
      const values = await request.race(Promise.resolve(loading));
      this.#breaker.succeeded(refs, breaker);
      end(false);
      return values;
    } catch (error) {
      this.#breaker.failed(refs, breaker, error);
      end(true);
      throw error;
    } finally {
      run.end();
    }
  }
}
