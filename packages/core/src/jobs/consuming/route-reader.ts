import { randomInt } from 'node:crypto';
import type { Delivery } from '../../contract/queue.js';
import type { BeamstoreError } from '../../errors.js';
import type { QueueRoute, QueueStore } from '../store/queue-store.js';
import type { TakenEntry } from './attempt.js';
import { DelayedJobMover } from './delayed-job-mover.js';
import { OutcomeWriter } from './outcome-writer.js';
import { RunningList } from './running-list.js';
import type { ConsumerSettings } from './settings.js';

const FIRST_BACKOFF_MS = 100;
const LONGEST_BACKOFF_MS = 5000;
const TOKENS = 2 ** 48;

/** A consumer's view of one route: whether it may have jobs, and what to do when taking them fails. */
export class RouteReader {
  readonly route: QueueRoute;
  readonly outcomes: OutcomeWriter;
  readonly delayed: DelayedJobMover;
  /** Only a named consumer has one. */
  readonly running: RunningList | undefined;
  readonly #store: QueueStore;
  readonly #settings: ConsumerSettings;
  readonly #onBackoffEnd: () => void;
  #mayHaveJobs = true;
  #mayHaveOverdue = true;
  #taking = false;
  #joined = false;
  #recovered = false;
  #failures = 0;
  #backoff: NodeJS.Timeout | undefined;

  constructor(
    store: QueueStore,
    route: QueueRoute,
    settings: ConsumerSettings,
    events: { onBackoffEnd(): void; onError(error: unknown): void },
  ) {
    this.route = route;
    this.outcomes = new OutcomeWriter(store, route, settings.group, events.onError);
    this.delayed = new DelayedJobMover(store, route, events.onError);
    if (settings.name) this.running = new RunningList(store.driver, route, settings.name, settings);
    this.#store = store;
    this.#settings = settings;
    this.#onBackoffEnd = events.onBackoffEnd;
  }

  get hasJoined(): boolean {
    return this.#joined;
  }

  /** Whether it is worth taking from now. */
  get isReady(): boolean {
    return this.#mayHaveJobs && !this.#taking && !this.#backoff;
  }

  /** Whether the last take left nothing, and nothing has been heard since. */
  get isEmpty(): boolean {
    return !this.#mayHaveJobs && !this.#taking;
  }

  wake(overdue: boolean): void {
    this.#mayHaveJobs = true;
    this.#mayHaveOverdue ||= overdue;
  }

  async join(from: 'first' | 'new'): Promise<void> {
    const others = await this.#store.open(this.route);
    const writes = [this.route.join(this.#settings.group, from), ...others];
    await this.#store.driver.commit({ writes });
    this.#joined = true;
  }

  /** After a failure the reader backs off, for longer each time. */
  async take(limit: number): Promise<{ taken: Delivery[]; fence: TakenEntry['fence'] }> {
    const { driver } = this.#store;
    const { group, routes, stalledAfter: hold } = this.#settings;
    const claim = this.#mayHaveOverdue;
    this.#mayHaveJobs = this.#mayHaveOverdue = false;
    this.#taking = true;
    try {
      if (!this.#joined) {
        // The route is new or was deleted, so all of its jobs are new, and the listing may have gone.
        if (!routes) await this.#store.bus.directory.add(this.#store.name, 'group', group);
        await this.join('first');
      }
      if (this.running && !this.#recovered) await this.running.recover();
      this.#recovered = true;
      const fence = driver.capabilities.queueGuards ? { token: randomInt(1, TOKENS) } : {};
      const taken = await driver.take(this.route.jobs, group, { limit, hold, claim, ...fence });
      this.#failures = 0;
      // Before any handler starts, since one of them may be what kills the process.
      if (this.running)
        await this.running.add(
          taken.filter(({ value }) => value).map((one) => ({ ...one, fence })),
        );
      const last = taken[limit - 1];
      if (last) this.wake(last.deliveries > 1);
      return { taken, fence };
    } catch (error) {
      if ((error as BeamstoreError).code === 'GROUP_NOT_FOUND') this.#joined = false;
      this.wake(claim);
      const ms = Math.min(FIRST_BACKOFF_MS * 2 ** this.#failures++, LONGEST_BACKOFF_MS);
      this.#backoff = setTimeout(this.#endBackoff, ms * (1 + Math.random() / 4)).unref();
      throw error;
    } finally {
      this.#taking = false;
    }
  }

  readonly #endBackoff = () => {
    this.#backoff = undefined;
    this.#onBackoffEnd();
  };
}
