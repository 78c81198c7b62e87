import type { IDriver } from '../../contract/driver.js';
import type { QueueState } from '../../contract/queue.js';
import type { QueueRoute } from '../store/queue-store.js';

/** Below the watcher's pause between looks, and above the age of a shared description. */
const CHECK_AFTER_MS = 5000;
const SHARED_MS = 1000;

/** So that many waits on one route cost the store one call. */
const latest = new WeakMap<QueueRoute, { at: number; state: Promise<QueueState | undefined> }>();

/** Never gives `seen` again. */
function describe(
  driver: IDriver,
  route: QueueRoute,
  seen: unknown,
): Promise<QueueState | undefined> {
  const [at, shared] = [performance.now(), latest.get(route)];
  if (shared && shared.state !== seen && at - shared.at < SHARED_MS) return shared.state;
  const state = driver.describeQueue(route.jobs);
  latest.set(route, { at, state });
  return state;
}

/** Finds out, when a stored job's completions are slow to come, which groups no longer have it. */
export class LostJobDetector {
  readonly #driver: IDriver;
  readonly #route: QueueRoute;
  readonly #delayedField: Buffer | undefined;
  #checkedAt = performance.now();
  /** A commit does not tell an entry's id, but the job's is no higher than this. */
  #highest = Infinity;
  #seen: Promise<QueueState | undefined> | undefined;

  constructor(driver: IDriver, route: QueueRoute, delayedField: Buffer | undefined) {
    this.#delayedField = delayedField;
    this.#driver = driver;
    this.#route = route;
  }

  get isDue(): boolean {
    return performance.now() - this.#checkedAt >= CHECK_AFTER_MS;
  }

  /** Those of the groups whose completion is in the store by now, or never will be. */
  async past(groups: string[]): Promise<string[]> {
    if (this.#delayedField) {
      if (await this.#route.delayed.has(this.#delayedField)) return [];
      // It may have got its id a moment ago, or a new one after a failover, so nothing older counts.
      [this.#highest, this.#seen] = [Infinity, latest.get(this.#route)?.state];
    }
    this.#seen = describe(this.#driver, this.#route, this.#seen);
    const state = await this.#seen;
    this.#checkedAt = performance.now();
    if (!state) return groups;
    // A failover can take the last id back, and then the queue may never reach the old one.
    this.#highest = Math.min(this.#highest, state.last);
    const highest = this.#highest;
    if (state.first > highest) return groups;
    const busy = state.groups.filter(({ position, pending }) => pending > 0 || position < highest);
    return groups.filter((group) => !busy.some(({ name }) => name === group));
  }
}
