import type { BoundedWait } from '../async/bounded-wait.js';
import { Serial } from '../async/serial.js';
import { WakeSignal } from '../async/wake-signal.js';
import type { IDriver, Subscription } from '../contract/driver.js';
import type { HeldLock } from './lock.js';

/** How often to look without being told: the only way without a channel, a safety net with one. */
const POLL_MS = 50;
const RECHECK_MS = 1000;

/** Those in this process who wait for one lock. Only the first of them asks the store. */
export class LockWaiters {
  readonly #driver: IDriver;
  readonly #key: string;
  readonly #onEmpty: () => void;
  readonly #turns = new Serial();
  readonly #signal = new WakeSignal();
  #subscription: Subscription | undefined;

  constructor(driver: IDriver, key: string, onEmpty: () => void) {
    this.#driver = driver;
    this.#key = key;
    this.#onEmpty = onEmpty;
  }

  /** Gives `null` only once `wait` is over. */
  async join(attempt: () => Promise<HeldLock | null>, wait: BoundedWait) {
    try {
      return await this.#turns.run(() => this.#contend(attempt, wait));
    } finally {
      if (this.#turns.idle) {
        this.#onEmpty();
        void this.#subscription?.close();
      }
    }
  }

  async #contend(attempt: () => Promise<HeldLock | null>, wait: BoundedWait) {
    wait.onOver = this.#signal.notify;
    while (!wait.over) {
      const lock = await attempt();
      if (lock) return lock;
      if (this.#driver.capabilities.channels) {
        const { notify } = this.#signal;
        const subscriber = { onMessage: notify, onGap: notify };
        this.#subscription ??= await this.#driver.subscribe(this.#key, subscriber);
      }
      // Read after subscribing, so that no release goes unseen. An expiry sends no message.
      const left = (await this.#driver.ttl(this.#key)) ?? 0;
      await this.#signal.wait(Math.min(left, this.#subscription?.connected ? RECHECK_MS : POLL_MS));
    }
    return null;
  }
}
