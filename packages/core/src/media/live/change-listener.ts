import { WakeSignal } from '../../async/wake-signal.js';
import type { IDriver, Subscription } from '../../contract/driver.js';
import { type ChangeNotice, decodeNotice } from '../stream-index/notice.js';

/** How often to look without being told: the only way without a channel, a safety net with one. */
const POLL_MS = 50;
const RECHECK_MS = 5000;
const MAX_NOTICES = 64;

/** Tells a follower what has been added to its indexes, or that it should look. */
export class ChangeListener {
  readonly #alarm = new WakeSignal();
  #subscription: Subscription | undefined;
  #notices: ChangeNotice[] = [];
  #mustLook = false;

  async listen(driver: IDriver, channel: string, indexes: string[]): Promise<void> {
    if (!driver.capabilities.channels) return;
    this.#subscription = await driver.subscribe(channel, {
      onMessage: (message) => {
        const notice = decodeNotice(message);
        if (notice && !indexes.includes(notice.index)) return;
        if (notice?.added.length && this.#notices.length < MAX_NOTICES) this.#notices.push(notice);
        else this.#mustLook = true;
        this.#alarm.notify();
      },
      onGap: () => this.signal(),
    });
  }

  signal(): void {
    this.#mustLook = true;
    this.#alarm.notify();
  }

  /** The next notice, or `undefined` when it is time to look. What came meanwhile counts. */
  async wait(): Promise<ChangeNotice | undefined> {
    const ms = this.#subscription?.connected ? RECHECK_MS : POLL_MS;
    const until = performance.now() + ms;
    // A ring may be left over from a notice that was taken without waiting.
    while (!this.#mustLook && this.#notices.length === 0 && performance.now() < until) {
      await this.#alarm.wait(Math.ceil(until - performance.now()));
    }
    if (this.#mustLook) this.#notices = [];
    this.#mustLook = false;
    return this.#notices.shift();
  }

  async close(): Promise<void> {
    await this.#subscription?.close();
  }
}
