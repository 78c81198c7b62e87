import { BeamstoreError } from '../errors.js';

export const closed = () => new BeamstoreError('CLOSED', 'The cache is closed. Make a new one.');

/** The work that closing a cache waits for. */
export class Tasks {
  readonly #running = new Set<Promise<unknown>>();
  #closed = false;

  checkOpen(): void {
    if (this.#closed) throw closed();
  }

  /** Gives `work` back. It is not an unhandled rejection if nobody waits for it. */
  track<T>(work: Promise<T>): Promise<T> {
    const forget = () => this.#running.delete(work);
    this.#running.add(work);
    work.then(forget, forget);
    return work;
  }

  async close(): Promise<void> {
    this.#closed = true;
    while (this.#running.size > 0) await Promise.allSettled(this.#running);
  }
}
