import { checkGroup } from '../base/queue-requests.js';
import type { Subscription } from '../contract/driver.js';
import { type ListenOptions, listenTo } from '../coordination/listen.js';
import { unpack } from '../encoding/versioned.js';
import { Consumer } from './consuming/consumer.js';
import { toSettings } from './consuming/settings.js';
import type { ConsumerOptions, QueueOptions, SendOptions } from './options.js';
import { Sender } from './sending/sender.js';
import { deadLetters } from './store/dead-letters.js';
import { deleteQueue, removeGroup, statsOf } from './store/maintenance.js';
import type { QueueStore } from './store/queue-store.js';
import { type CompletionSlots, toCompletion } from './store/records.js';
import type { Completion, DeadLetter, JobHandler, QueueStats, SentJob } from './types.js';

const readCompletions = (message: Buffer) =>
  unpack<CompletionSlots[]>(message, 'A message of completions').map(toCompletion<never>);

/** Jobs of one kind. Each group gets every job at least once, in one of its consumers. */
export class JobQueue<Data = unknown, Result = unknown> {
  /** The name that it has in the store. */
  readonly name: string;
  readonly #store: QueueStore;
  readonly #sender: Sender;

  /** @internal */
  constructor(store: QueueStore, options: QueueOptions) {
    this.name = store.name;
    this.#store = store;
    this.#sender = new Sender(store, options);
  }

  /**
   * Resolves once the job is stored. Jobs that are sent together share a commit.
   *
   * @example
   * ```ts
   * await queue.send('reminder', { delay: '10m' });
   * const job = await queue.send('news', { waitFor: ['editors'] });
   * ```
   * @throws `INVALID_ARGUMENT` for data that is not plain, or a bad option.
   * @throws `LIMIT_EXCEEDED` for data over 512 KiB, or too many routes, groups or properties.
   * @throws `STORE_FULL` if the store has no room.
   */
  send<Group extends string = never>(
    data: Data,
    options: SendOptions<Group> = {},
  ): Promise<SentJob<Result, Group>> {
    return this.#sender.send(data, options);
  }

  /**
   * Makes a consumer for a group. It does nothing until `play`.
   *
   * @example
   * ```ts
   * const options = { name: 'worker-1', concurrency: 4, deadline: '30s' };
   * await queue.consumer('editors', (job) => console.log(job.data), options).play();
   * ```
   * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for a bad name or option.
   */
  consumer(
    group: string,
    handler: JobHandler<Data, Result>,
    options: ConsumerOptions = {},
  ): Consumer {
    return new Consumer(this.#store, toSettings(group, handler, options));
  }

  /**
   * Tells of every completion from now on, whoever sent the job, without its result. The group of
   * a dropped job is `''`. Unlike `finished`, it can miss some, and then calls `onGap`.
   *
   * @example
   * ```ts
   * const subscription = await queue.listen(({ id, status }) => console.log(id, status));
   * await subscription.close();
   * ```
   */
  listen(
    listener: (completion: Completion<never>) => unknown,
    options: ListenOptions = {},
  ): Promise<Subscription> {
    const { driver, completions } = this.#store;
    return listenTo(driver, completions, readCompletions, listener, options);
  }

  /**
   * How many jobs there are, and how far each group has got. It does not read the jobs.
   *
   * @example
   * ```ts
   * const { length, delayed = 0, deadLetters } = await queue.stats();
   * ```
   */
  stats(): Promise<QueueStats> {
    return statsOf(this.#store);
  }

  /**
   * The jobs that a group gave up on: route by route, and on each in the order they were sent.
   *
   * @example
   * ```ts
   * for await (const letter of queue.deadLetters()) await letter.retry();
   * ```
   */
  deadLetters(): AsyncGenerator<DeadLetter<Data>, void, undefined> {
    return deadLetters(this.#store);
  }

  /** Stops keeping jobs for a group, and removes those that all the others have finished. */
  async removeGroup(group: string): Promise<void> {
    await removeGroup(this.#store, checkGroup(group));
  }

  /** Removes its jobs, groups and dead letters. Pause its consumers first, or they make it again. */
  delete(): Promise<void> {
    return deleteQueue(this.#store);
  }
}
