import { checkOptions } from '../../arguments.js';
import { Serial } from '../../async/serial.js';
import { slotOf } from '../store/endings.js';
import { checkProperties } from '../store/properties.js';
import type { QueueRoute } from '../store/queue-store.js';
import type { Job, PropertyTtl } from '../types.js';
import type { AttemptOutcome, JobAttempt } from './attempt.js';

/** The handler's view of an attempt. */
export class RunningJob implements Job {
  readonly id: string;
  readonly data: unknown;
  readonly route: string;
  readonly attempt: number;
  readonly #attempt: JobAttempt;
  #calls: Serial | undefined;

  constructor(attempt: JobAttempt) {
    this.id = attempt.envelope.id;
    this.data = attempt.envelope.data;
    this.route = attempt.route.name;
    this.attempt = attempt.taken.deliveries;
    this.#attempt = attempt;
  }

  get sentAt(): Date {
    return new Date(this.#attempt.envelope.sentAt);
  }

  get signal(): AbortSignal {
    return this.#attempt.signal;
  }

  async get<T extends object>(...names: (keyof T & string)[]): Promise<Partial<T>> {
    return this.#inOrder((slot, { properties }) => properties.get<T>(slot, names));
  }

  async set(given: object, options: { ttl?: PropertyTtl | undefined } = {}): Promise<void> {
    const checked = checkProperties(given, checkOptions(options, ['ttl'], 'set').ttl);
    return this.#inOrder((slot, { properties }) =>
      properties.set(slot, checked, this.#attempt.taken),
    );
  }

  async delete(...names: string[]): Promise<void> {
    return this.#inOrder((slot, { properties }) =>
      properties.delete(slot, names, this.#attempt.taken),
    );
  }

  async resolve(result: unknown): Promise<void> {
    return this.#end(this.#attempt.resolution(result));
  }

  async reject(error: unknown): Promise<void> {
    return this.#end({ kind: 'rejected', error });
  }

  async release(): Promise<void> {
    return this.#end({ kind: 'released' });
  }

  #end(outcome: AttemptOutcome): Promise<void> {
    this.#attempt.require(false);
    return this.#attempt.end(outcome);
  }

  #inOrder<T>(call: (slot: string, route: QueueRoute) => Promise<T>): Promise<T> {
    const { envelope, route } = this.#attempt;
    this.#attempt.require(true);
    this.#calls ??= new Serial();
    return this.#calls.run(() => call(slotOf(envelope), route));
  }
}
