import type { QueueRoute, QueueStore } from '../store/queue-store.js';
import { isTransient } from '../store/transient.js';

/** Moves a route's delayed jobs to its queue as they fall due, for all the groups. */
export class DelayedJobMover {
  readonly #store: QueueStore;
  readonly #route: QueueRoute;
  readonly #onError: (error: unknown) => void;
  #timer: NodeJS.Timeout | undefined;
  #isLooking = false;
  #mustLook = false;
  #isStopped = false;

  constructor(store: QueueStore, route: QueueRoute, onError: (error: unknown) => void) {
    this.#store = store;
    this.#route = route;
    this.#onError = onError;
  }

  /** Moves what is due, and sets a timer for what soon will be. Never fails. */
  readonly look = async (): Promise<void> => {
    this.#mustLook = true;
    if (this.#isLooking) return;
    this.#isLooking = true;
    try {
      while (this.#mustLook && !this.#isStopped) {
        this.#mustLook = false;
        const route = this.#route;
        const next = await route.delayed.moveDue((records) => this.#store.append(route, records));
        const wait = (next ?? Infinity) - Date.now();
        clearTimeout(this.#timer);
        if (wait <= 0) this.#mustLook = true;
        else if (wait < Infinity) this.#timer = setTimeout(this.look, wait).unref();
      }
    } catch (error) {
      // The next poll tries again, and a take reports a store that is away.
      if (!isTransient(error)) this.#onError(error);
    }
    this.#isLooking = false;
  };

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
