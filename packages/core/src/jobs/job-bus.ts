import { EventEmitter } from 'node:events';
import { checkOptions } from '../arguments.js';
import { emitSafely } from '../async/emit-safely.js';
import { requireCapabilities } from '../contract/capabilities.js';
import { Namespace } from '../coordination/namespace.js';
import { JobQueue } from './job-queue.js';
import type { JobBusOptions, QueueOptions } from './options.js';
import { QueueDirectory } from './store/directory.js';
import { checkQueueName, type JobBusContext, QueueStore } from './store/queue-store.js';
import type { JobBusEvents } from './types.js';

/**
 * Queues of jobs, shared by everyone on the store. It holds no connection of its own.
 *
 * @example
 * ```ts
 * const driver = new MemoryDriver();
 * const titles = new JobBus({ driver }).queue<string>('titles');
 * await titles.consumer('editors', (job) => console.log(job.data)).play();
 * await titles.send('news');
 * ```
 * @throws `MISSING_CAPABILITY` if the driver lacks what it needs.
 */
export class JobBus extends EventEmitter<JobBusEvents> {
  readonly #bus: JobBusContext;

  constructor(options: JobBusOptions) {
    super();
    const { driver, prefix } = checkOptions(options, ['driver', 'prefix'], 'JobBus');
    requireCapabilities(driver, ['ttl', 'commits', 'maps', 'channels', 'queues'], 'JobBus');
    const namespace = new Namespace(prefix);
    this.#bus = {
      driver,
      namespace,
      directory: new QueueDirectory(driver, namespace),
      emit: (event, ...details) => emitSafely(() => (this as EventEmitter).emit(event, ...details)),
    };
  }

  /**
   * Names a queue whose jobs carry `Data` and give `Result`. Keep it: its sends go in batches.
   *
   * @example
   * ```ts
   * const titles = bus.queue<string, number>('titles', { maxLength: 10_000 });
   * ```
   * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for a bad name or option.
   */
  queue<Data = unknown, Result = unknown>(
    name: string,
    options: QueueOptions = {},
  ): JobQueue<Data, Result> {
    return new JobQueue(new QueueStore(this.#bus, checkQueueName(name)), options);
  }

  /** The names of the queues that have been sent to or consumed from, in the order of their UTF-8. */
  queues(): Promise<string[]> {
    return this.#bus.directory.queues();
  }
}
