import { EventEmitter } from 'node:events';
import { checkOptions } from '../../arguments.js';
import { emitSafely } from '../../async/emit-safely.js';
import { Serial } from '../../async/serial.js';
import { type Duration, toMilliseconds } from '../../duration.js';
import type { QueueStore } from '../store/queue-store.js';
import { ConsumerLoop } from './consumer-loop.js';
import type { ConsumerSettings } from './settings.js';

/** What a consumer tells its listeners. */
export interface ConsumerEvents {
  /** It has finished the jobs that it had, retries included, and has found no more. */
  drained: [];
  /** The store failed, or a job was lost or is dead. Without a listener it is a process warning. */
  error: [error: Error];
}

/**
 * Runs a group's share of a queue's jobs. While it plays, it keeps the process alive.
 *
 * @example
 * ```ts
 * const consumer = queue.consumer('editors', (job) => console.log(job.data));
 * await consumer.on('error', console.error).play();
 * process.once('SIGTERM', () => consumer.pause({ timeout: '10s' }));
 * ```
 */
export class Consumer extends EventEmitter<ConsumerEvents> implements AsyncDisposable {
  /** The `name` that it was given, if any. */
  readonly name: string | undefined;
  readonly #store: QueueStore;
  readonly #settings: ConsumerSettings;
  readonly #switches = new Serial();
  #loop: ConsumerLoop | undefined;

  /** @internal */
  constructor(store: QueueStore, settings: ConsumerSettings) {
    super();
    this.name = settings.name;
    this.#store = store;
    this.#settings = settings;
  }

  /** Starts taking jobs. Once this resolves, every job that is sent is kept for the group. */
  play(): Promise<void> {
    return this.#switches.run(async () => {
      // A loop that is stopping belongs to a pause that was asked for after this.
      if (this.#loop && !this.#loop.hasStopped) return;
      this.#loop = new ConsumerLoop(this.#store, this.#settings, {
        onError: (error) => this.#report(error as Error),
        onDrained: () => emitSafely(() => this.emit('drained')),
      });
      await this.#loop.start();
    });
  }

  /**
   * Stops taking jobs, and waits until those that are running have ended and are on record. After
   * `timeout` it aborts them and hands them back to the group, and then gives false.
   */
  async pause(options: { timeout?: Duration | undefined } = {}): Promise<boolean> {
    const { timeout = Infinity } = checkOptions(options, ['timeout'], 'pause');
    const deadline = performance.now() + toMilliseconds(timeout, 'timeout');
    // An earlier pause may still be waiting, and must not keep this one past its timeout.
    this.#loop?.finishBy(deadline);
    return this.#switches.run(async () => {
      this.#loop?.finishBy(deadline);
      return (await this.#loop?.stop()) ?? true;
    });
  }

  /** Pauses it, when an `await using` block ends. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.pause();
  }

  #report(error: Error): void {
    if (this.listenerCount('error') > 0) emitSafely(() => this.emit('error', error));
    else process.emitWarning(`A consumer met an error: ${String(error)}`, 'BeamstoreWarning');
  }
}
