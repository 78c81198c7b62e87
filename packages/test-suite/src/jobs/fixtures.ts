import assert from 'node:assert/strict';
import {
  BeamstoreError,
  type Consumer,
  type ConsumerOptions,
  type IDriver,
  JobBus,
  type JobHandler,
  type JobQueue,
  type QueueOptions,
} from '@beamstore/core';
import type { Case, Context } from '../case.js';
import { listed } from '../fixtures.js';

/** What a case of the job bus works with. */
export interface JobCaseContext extends Context {
  bus: JobBus;
  /** The queue, as its sender has it. */
  queue: JobQueue;
  /** The same queue with other options. */
  queueWith(options: QueueOptions): JobQueue;
  /** Plays a consumer on the second instance. It is paused when the case ends. */
  play(
    group: string,
    handler: JobHandler<unknown, unknown>,
    options?: ConsumerOptions,
  ): Promise<Worker>;
  /** The codes of the consumers' errors. */
  errors: string[];
  /** Waits until no job is left, and checks that nothing of any is. */
  expectNothingLeft(): Promise<void>;
}

/** A consumer that can lose its store for good, as one that is killed does. */
export type Worker = Consumer & { cutOff(): void };

function severable(driver: IDriver, isCut: () => boolean): IDriver {
  return new Proxy(driver, {
    get(target, name) {
      const member = Reflect.get(target, name);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]) =>
        isCut()
          ? Promise.reject(new BeamstoreError('STORE_FAILED', 'Cut off.'))
          : member.apply(target, args);
    },
  });
}

/** A promise that a case settles when it chooses. */
export function gate(): { opened: Promise<void>; open(): void } {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

export const never = () => new Promise<never>(() => {});

export async function collect<T>(source: AsyncIterable<T>): Promise<T[]> {
  const found: T[] = [];
  for await (const item of source) found.push(item);
  return found;
}

export function jobCase(name: string, run: (context: JobCaseContext) => Promise<void>): Case {
  return {
    name,
    needs: ['ttl', 'keys', 'commits', 'maps', 'channels', 'queues'],
    async run(context) {
      const { adapter, prefix } = context;
      const bus = new JobBus({ driver: adapter, prefix });
      const queue = bus.queue('q:{1}');
      const [consumers, errors]: [Consumer[], string[]] = [[], []];
      try {
        await run({
          ...{ ...context, bus, queue, errors },
          queueWith: (options) => bus.queue(queue.name, options),
          async play(group, handler, options) {
            let isCut = false;
            const driver = severable(await context.other(), () => isCut);
            const consumer = new JobBus({ driver, prefix })
              .queue(queue.name)
              .consumer(group, handler, { retryDelay: 0, ...options })
              .on('error', (error) => isCut || errors.push((error as BeamstoreError).code));
            consumers.push(consumer);
            await consumer.play();
            return Object.assign(consumer, {
              cutOff() {
                isCut = true;
              },
            });
          },
          async expectNothingLeft() {
            await context.until(
              'the queue to empty',
              async () => (await queue.stats()).length === 0,
            );
            await Promise.all(consumers.map((consumer) => consumer.pause()));
            const keys = await listed(adapter.keys(prefix));
            assert.deepEqual(
              keys.filter((key) => !/:directory\}|\}:jobs$/.test(key)),
              [],
            );
            assert.ok((await queue.stats()).groups.every(({ pending }) => pending === 0));
          },
        });
      } finally {
        await Promise.all(consumers.map((consumer) => consumer.pause({ timeout: 0 })));
      }
    },
  };
}
