import { Batcher } from '../../async/batcher.js';
import type { Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { pack, unpack } from '../../encoding/versioned.js';
import type { QueueRoute } from '../store/queue-store.js';
import type { TakenEntry } from './attempt.js';
import type { ConsumerSettings } from './settings.js';

type Slots = [entry: number, deliveries: number, token: number | null];

const PAGE = 1000;
const LISTED = pack([]);

const fieldOf = ({ id, deliveries, fence }: Omit<TakenEntry, 'value'>) =>
  pack([id, deliveries, fence.token ?? null] satisfies Slots);

/**
 * The jobs that a named consumer is running on one route, kept in the store for its next process.
 * A write that fails is ignored: a job that is not listed is still claimed after `stalledAfter`.
 */
export class RunningList {
  readonly #driver: IDriver;
  readonly #jobs: string;
  readonly #key: string;
  readonly #settings: ConsumerSettings;
  readonly #changes = new Batcher<Write>(PAGE, async (writes) => {
    const expiry: Write = { type: 'expire', key: this.#key, ttl: this.#settings.stalledAfter };
    await this.#driver.commit({ writes: [...writes, expiry] }).catch(() => {});
  });

  constructor(driver: IDriver, route: QueueRoute, name: string, settings: ConsumerSettings) {
    this.#driver = driver;
    this.#jobs = route.jobs;
    this.#key = route.running(settings.group, name);
    this.#settings = settings;
  }

  /** Ends the holds that an earlier process left. One on a job that was taken since does nothing. */
  async recover(): Promise<void> {
    const place = { type: 'hold', key: this.#jobs, group: this.#settings.group, hold: 0 } as const;
    for (;;) {
      const page = await this.#driver.range(this.#key, { limit: PAGE });
      if (page.length === 0) return;
      const writes = page.flatMap(({ field }): Write[] => {
        const [id, deliveries, token] = unpack<Slots>(field, 'A running job');
        return [
          { ...place, id, deliveries, ...(token && { token }) },
          { type: 'remove', key: this.#key, field },
        ];
      });
      await this.#driver.commit({ writes });
    }
  }

  /** Listing a job again makes the list last as long as that job's renewed hold. */
  async add(entries: Omit<TakenEntry, 'value'>[]): Promise<void> {
    const put = { type: 'put', key: this.#key, value: LISTED } as const;
    await Promise.all(entries.map((one) => this.#changes.add({ ...put, field: fieldOf(one) }, 1)));
  }

  remove(entry: TakenEntry): Promise<void> {
    return this.#changes.add({ type: 'remove', key: this.#key, field: fieldOf(entry) }, 1);
  }
}
