import { setImmediate as nextTurn } from 'node:timers/promises';
import { LinkedList, type ListNode } from '../async/linked-list.js';
import { startTimer } from '../duration.js';
import { BeamstoreError } from '../errors.js';

function asCoded(error: unknown): BeamstoreError {
  if (error instanceof BeamstoreError) return error;
  const reason = error instanceof Error ? error.message : String(error);
  return new BeamstoreError('STORE_FAILED', `The store failed: ${reason}`, { cause: error });
}

type Reject = (error: BeamstoreError) => void;

/** Knows an adapter's calls in flight, gives their errors a code, and closes after them. */
export class Lifecycle {
  readonly #inFlight = new LinkedList<Reject>();
  #started = 0;
  #closed = false;
  #onIdle: (() => void) | undefined;

  /** Starts `call` at once, so that calls reach the adapter in the order they were made. */
  run<T>(call: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#closed)
        throw new BeamstoreError('CLOSED', 'The adapter is closed. Make a new one.');
      this.#started++;
      const own = this.#inFlight.add(reject);
      const fail = (error: unknown) => {
        this.#finish(own);
        reject(asCoded(error));
      };
      try {
        Promise.resolve(call()).then((result) => {
          this.#finish(own);
          resolve(result);
        }, fail);
      } catch (error) {
        fail(error);
      }
    });
  }

  /**
   * Work such as a media write is a chain of calls, each started when the last resolves. So calls
   * are taken until a whole turn of the event loop passes without one, or the time is up.
   */
  async close(timeout: number, release: () => void | Promise<void>): Promise<void> {
    const cancel = startTimer(timeout, () => {
      this.#closed = true;
      this.#onIdle?.();
    });
    while (!this.#closed) {
      const started = this.#started;
      if (this.#inFlight.size > 0)
        await new Promise<void>((idle) => {
          this.#onIdle = idle;
        });
      await nextTurn();
      if (this.#inFlight.size === 0 && this.#started === started) this.#closed = true;
    }
    cancel();
    const message = `The adapter closed after waiting ${timeout} ms for this call. A write may or may not have been applied.`;
    for (const reject of this.#inFlight.members()) reject(new BeamstoreError('CLOSED', message));
    try {
      await release();
    } catch (error) {
      throw asCoded(error);
    }
  }

  #finish(call: ListNode<Reject>): void {
    this.#inFlight.remove(call);
    if (this.#inFlight.size === 0) this.#onIdle?.();
  }
}
