// A store that loses its last writes gives the same entry ids out again, to other jobs. So a write
// that goes by an id is guarded on what is at that id. A driver without `queueGuards` gets no guard.

import type { Guard } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import type { QueueEntry } from '../../contract/queue.js';

/** A job's record has its random id within this many bytes. */
const IDENTIFYING_BYTES = 48;

/** Makes guards on the entries of one queue. */
export class EntryGuards {
  readonly #key: string;
  readonly #isSupported: boolean;

  constructor(driver: IDriver, key: string) {
    this.#key = key;
    this.#isSupported = Boolean(driver.capabilities.queueGuards);
  }

  /** Holds while this very job is at its id. */
  unchanged({ id, value }: QueueEntry): Guard[] {
    return this.#on(id, value.subarray(0, IDENTIFYING_BYTES));
  }

  /** Holds while nothing is at an id. */
  absent(id: number): Guard[] {
    return this.#on(id, 'absent');
  }

  #on(entry: number, is: Guard['is']): Guard[] {
    return this.#isSupported ? [{ key: this.#key, entry, is }] : [];
  }
}
