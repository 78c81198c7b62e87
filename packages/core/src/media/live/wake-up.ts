import type { IDriver, Subscription } from '../../contract/driver.js';
import { decodeNotice, type Notice } from '../lane/notice.js';

/** How often to look without being told: the only way without a channel, a safety net with one. */
const POLL_MS = 50;
const RECHECK_MS = 5000;
const MAX_NOTICES = 64;

/** Tells a follower what has been added to its lanes, or that it should look. */
export class WakeUp {
  #subscription: Subscription | undefined;
  #notices: Notice[] = [];
  #mustLook = false;
  #wake: (() => void) | undefined;

  async listen(driver: IDriver, channel: string, lanes: string[]): Promise<void> {
    if (!driver.capabilities.channels) return;
    this.#subscription = await driver.subscribe(channel, {
      onMessage: (message) => {
        const notice = decodeNotice(message);
        if (notice && !lanes.includes(notice.lane)) return;
        if (notice?.added.length && this.#notices.length < MAX_NOTICES) this.#notices.push(notice);
        else this.#mustLook = true;
        this.#wake?.();
      },
      onGap: () => this.signal(),
    });
  }

  signal(): void {
    this.#mustLook = true;
    this.#wake?.();
  }

  /** The next notice, or `undefined` when it is time to look. What came meanwhile counts. */
  async wait(): Promise<Notice | undefined> {
    if (!this.#mustLook && this.#notices.length === 0) {
      const ms = this.#subscription?.connected ? RECHECK_MS : POLL_MS;
      const timer = setTimeout(() => this.signal(), ms);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      clearTimeout(timer);
    }
    if (this.#mustLook) this.#notices = [];
    this.#mustLook = false;
    return this.#notices.shift();
  }

  async close(): Promise<void> {
    await this.#subscription?.close();
  }
}
