import { BeamstoreError } from '../errors.js';

export const closed = () => new BeamstoreError('CLOSED', 'The cache is closed. Make a new one.');

/** The work that closing a cache waits for. */
export class PendingTasks {
  #running = 0;
  #closed = false;
  #onIdle: (() => void) | undefined;

  checkOpen(): void {
    if (this.#closed) throw closed();
  }

  /** Gives `work` back. It is not an unhandled rejection if nobody waits for it. */
  track<T>(work: Promise<T>): Promise<T> {
    this.#running++;
    work.then(this.#finish, this.#finish);
    return work;
  }

  async close(): Promise<void> {
    this.#closed = true;
    while (this.#running > 0) {
      await new Promise<void>((idle) => {
        this.#onIdle = idle;
      });
    }
  }

  readonly #finish = (): void => {
    if (--this.#running === 0) this.#onIdle?.();
  };
}
