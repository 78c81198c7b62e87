import type { Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { escapeSegment } from '../../contract/keys.js';
import type { Namespace } from '../../coordination/namespace.js';
import { pack } from '../../encoding/versioned.js';
import { checkLimit, show } from '../../errors.js';

export const MAX_ROUTES = 1024;

/** What a queue's listing holds: its routes, and the groups that read all of them. */
type ListingKind = 'route' | 'group';

const LISTED = pack([]);

const fieldOf = (kind: ListingKind, name: string) => Buffer.from(`${kind}:${name}`);
const boundsOf = (kind: ListingKind) => ({ gt: fieldOf(kind, ''), lt: Buffer.from(`${kind};`) });

/** Says which queues there are, and lets producers and consumers find each other's routes. */
export class QueueDirectory {
  readonly #driver: IDriver;
  readonly #partition: string;
  readonly #queues: string;

  constructor(driver: IDriver, namespace: Namespace) {
    this.#driver = driver;
    this.#partition = namespace.partition('jobs', 'directory');
    this.#queues = `${this.#partition}:queues`;
  }

  async queues(): Promise<string[]> {
    return (await this.#driver.range(this.#queues)).map(({ field }) => field.toString());
  }

  async list(queue: string, kind: ListingKind): Promise<string[]> {
    const entries = await this.#driver.range(this.#keyOf(queue), boundsOf(kind));
    return entries.map(({ field }) => field.toString('utf8', kind.length + 1));
  }

  async add(queue: string, kind: ListingKind, name: string): Promise<void> {
    const [key, field] = [this.#keyOf(queue), fieldOf(kind, name)];
    const [listed, count] = await Promise.all([
      this.#driver.entry(key, field),
      this.#driver.count(key, boundsOf(kind)),
    ]);
    if (listed) return;
    checkLimit(`With ${show(name)}, the queue ${show(queue)}`, count + 1, MAX_ROUTES, `${kind}s`);
    const writes: Write[] = [
      { type: 'put', key, field, value: LISTED },
      { type: 'put', key: this.#queues, field: Buffer.from(queue), value: LISTED },
    ];
    await this.#driver.commit({ writes });
  }

  /** A queue is no longer listed once it has no route and no group. */
  async remove(queue: string, kind: ListingKind, name: string): Promise<void> {
    const key = this.#keyOf(queue);
    await this.#driver.commit({ writes: [{ type: 'remove', key, field: fieldOf(kind, name) }] });
    await this.#driver.commit({
      guards: [{ key, is: 'absent' }],
      writes: [{ type: 'remove', key: this.#queues, field: Buffer.from(queue) }],
    });
  }

  #keyOf(queue: string): string {
    return `${this.#partition}:queue:${escapeSegment(queue)}`;
  }
}
