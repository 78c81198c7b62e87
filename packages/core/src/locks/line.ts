import { Alarm } from '../async/alarm.js';
import type { Patience } from '../async/patience.js';
import { Serial } from '../async/serial.js';
import type { IDriver, Subscription } from '../contract/driver.js';
import type { HeldLock } from './lock.js';

/** How often to look without being told: the only way without a channel, a safety net with one. */
const POLL_MS = 50;
const RECHECK_MS = 1000;

/** Those in this process who wait for one lock. Only the first of them asks the store. */
export class Line {
  readonly #driver: IDriver;
  readonly #key: string;
  readonly #onEmpty: () => void;
  readonly #turns = new Serial();
  readonly #alarm = new Alarm();
  #subscription: Subscription | undefined;

  constructor(driver: IDriver, key: string, onEmpty: () => void) {
    this.#driver = driver;
    this.#key = key;
    this.#onEmpty = onEmpty;
  }

  /** Gives `null` only once `patience` is over. */
  async join(attempt: () => Promise<HeldLock | null>, patience: Patience) {
    try {
      return await this.#turns.run(() => this.#contend(attempt, patience));
    } finally {
      if (this.#turns.idle) {
        this.#onEmpty();
        void this.#subscription?.close();
      }
    }
  }

  async #contend(attempt: () => Promise<HeldLock | null>, patience: Patience) {
    patience.onOver = this.#alarm.ring;
    while (!patience.over) {
      const lock = await attempt();
      if (lock) return lock;
      if (this.#driver.capabilities.channels) {
        const { ring } = this.#alarm;
        const subscriber = { onMessage: ring, onGap: ring };
        this.#subscription ??= await this.#driver.subscribe(this.#key, subscriber);
      }
      // Read after subscribing, so that no release goes unseen. An expiry sends no message.
      const left = (await this.#driver.ttl(this.#key)) ?? 0;
      await this.#alarm.wait(Math.min(left, this.#subscription?.connected ? RECHECK_MS : POLL_MS));
    }
    return null;
  }
}
