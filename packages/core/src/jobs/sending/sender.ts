import { randomInt, randomUUID } from 'node:crypto';
import { checkArray, checkOptions, checkPositive } from '../../arguments.js';
import { Batcher } from '../../async/batcher.js';
import { checkGroup } from '../../base/queue-requests.js';
import type { Write } from '../../contract/commit.js';
import { toTtl } from '../../duration.js';
import { checkLimit } from '../../errors.js';
import type { QueueOptions, SendOptions } from '../options.js';
import { delayedField, LOOKAHEAD_MS } from '../store/delayed-jobs.js';
import { MAX_ROUTES } from '../store/directory.js';
import { trim } from '../store/maintenance.js';
import { checkProperties } from '../store/properties.js';
import { checkRoute, type QueueRoute, type QueueStore } from '../store/queue-store.js';
import { checkSize, encodeEnvelope } from '../store/records.js';
import { CompletionWatcher } from './completion-watcher.js';
import { dueTime } from './due-time.js';
import { LostJobDetector } from './lost-job-detector.js';
import { Receipt } from './receipt.js';

interface OutgoingJob {
  /** What to append. A delayed job has its record in `writes` instead. */
  record: Buffer | undefined;
  groups: string[];
  writes: Write[];
  isDueSoon: boolean;
}

const SEND_OPTIONS = [
  'route',
  'waitFor',
  'delay',
  'at',
  'deadline',
  'properties',
  'propertyTtl',
] as const;
const MAX_GROUPS = 64;
const RELIST_MS = 10_000;
// A batch is bounded in bytes. Jobs and properties weigh extra, which bounds their number too.
const BATCH_BYTES = 8 * 1024 * 1024;
const JOB_WEIGHT = BATCH_BYTES / 256;
const PROPERTY_WEIGHT = BATCH_BYTES / 2048;

/** Stores a queue's jobs, in one commit for each route's batch. */
export class Sender {
  readonly #store: QueueStore;
  readonly #watcher: CompletionWatcher;
  readonly #spread: number;
  readonly #maxLength: number | undefined;
  readonly #completionTtl: number;
  readonly #batchers = new Map<QueueRoute, Batcher<OutgoingJob>>();
  readonly #listedAt = new Map<QueueRoute, number>();
  #turn: number;
  #delayed = 0;

  constructor(store: QueueStore, options: QueueOptions) {
    checkOptions(options, ['spread', 'maxLength', 'completionTtl'], 'queue');
    const { spread = 1, maxLength, completionTtl = '1d' } = options;
    checkLimit('spread', checkPositive(spread, 'spread'), MAX_ROUTES, 'routes');
    this.#store = store;
    this.#watcher = new CompletionWatcher(store);
    this.#spread = spread;
    this.#maxLength = maxLength === undefined ? undefined : checkPositive(maxLength, 'maxLength');
    this.#completionTtl = toTtl(completionTtl, 'completionTtl');
    // Senders that each send one job must not all start on the same route.
    this.#turn = randomInt(spread);
  }

  async send<Result>(data: unknown, options: SendOptions): Promise<Receipt<Result>> {
    const { waitFor = [], deadline } = checkOptions(options, SEND_OPTIONS, 'send');
    checkLimit('waitFor', checkArray(waitFor, 'waitFor').length, MAX_GROUPS, 'groups');
    const groups = Array.from(waitFor, checkGroup);
    const properties = checkProperties(options.properties ?? {}, options.propertyTtl);
    const [id, sentAt] = [randomUUID(), Date.now()];
    const dueAt = dueTime(options, sentAt);
    const record = encodeEnvelope({
      id,
      sentAt,
      data,
      slot: properties.length > 0 ? id : null,
      reply: groups.length > 0 ? [this.#watcher.id, this.#completionTtl, groups] : null,
      deadline: deadline === undefined ? null : toTtl(deadline, 'deadline'),
      only: null,
    });
    const weight = properties.reduce(
      (sum, { value }) => sum + value.length + PROPERTY_WEIGHT,
      checkSize(record, 'A job').length + JOB_WEIGHT,
    );
    const route = this.#store.route(
      checkRoute(options.route ?? String(this.#turn++ % this.#spread)),
    );
    const writes = route.properties.writes(id, properties);
    const field = dueAt > sentAt ? delayedField(dueAt, this.#delayed++, id) : undefined;
    if (field) writes.push(...route.delayed.writes(field, id, record));
    const isDueSoon = field !== undefined && dueAt - sentAt < LOOKAHEAD_MS;
    const job = { record: field ? undefined : record, groups, writes, isDueSoon };
    await this.#batcherFor(route).add(job, weight);
    const { driver } = this.#store;
    return new Receipt(
      id,
      groups,
      route,
      this.#watcher,
      driver,
      new LostJobDetector(driver, route, field),
    );
  }

  #batcherFor(route: QueueRoute): Batcher<OutgoingJob> {
    let batcher = this.#batchers.get(route);
    if (!batcher) {
      batcher = new Batcher(BATCH_BYTES, (jobs) => this.#flush(route, jobs));
      this.#batchers.set(route, batcher);
    }
    return batcher;
  }

  async #flush(route: QueueRoute, jobs: OutgoingJob[]): Promise<void> {
    const store = this.#store;
    const groups = new Set(jobs.flatMap((job) => job.groups));
    const records = jobs.flatMap(({ record }) => (record ? [record] : []));
    const writes = [
      ...(records.length > 0 ? store.append(route, records) : []),
      ...jobs.flatMap((job) => job.writes),
      ...Array.from(groups, (group) => route.join(group)),
    ];
    if (jobs.some(({ isDueSoon }) => isDueSoon))
      writes.push({ type: 'publish', channel: store.dueSoon, message: Buffer.from(route.name) });
    // A route whose queue exists is listed, so only the job that makes it needs the directory.
    const guards = [{ key: route.jobs, is: 'present' } as const];
    if (!(await store.driver.commit({ guards, writes })).committed) {
      const joins = await store.open(route).catch((error) => {
        if (error.code === 'LIMIT_EXCEEDED' && this.#batchers.delete(route)) store.forget(route);
        throw error;
      });
      await store.driver.commit({ writes: [...writes, ...joins] });
      this.#listedAt.delete(route);
    }
    await this.#keepListed(route);
    store.bus.emit('sent', { queue: store.name, route: route.name, count: jobs.length });
    // The jobs are stored, and their sender must hear so. If trimming fails, the next send does it.
    if (this.#maxLength) await trim(store, route, this.#maxLength).catch(() => {});
  }

  /** A failover may undo a route's listing and leave its queue, where no consumer would find it. */
  async #keepListed(route: QueueRoute): Promise<void> {
    const now = performance.now();
    if (now - (this.#listedAt.get(route) ?? -Infinity) < RELIST_MS) return;
    await this.#store.bus.directory.add(this.#store.name, 'route', route.name).then(
      () => this.#listedAt.set(route, now),
      () => {}, // The jobs are stored, and the next send tries again.
    );
  }
}
