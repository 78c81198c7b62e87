import type { IDriver, Subscription } from '../../contract/driver.js';

/** How often to look without being told: the only way without a channel, a safety net with one. */
const POLL_MS = 50;
const RECHECK_MS = 5000;

/** Tells a follower when its stream may have changed. */
export class WakeUp {
  #subscription: Subscription | undefined;
  #signalled = false;
  #wake: (() => void) | undefined;

  /** A message names a stream that has changed. An empty one is for all. */
  async listen(driver: IDriver, channel: string, stream: number): Promise<void> {
    if (!driver.capabilities.channels) return;
    this.#subscription = await driver.subscribe(channel, {
      onMessage: (message) => {
        if (message.length === 0 || Number(message.toString()) === stream) this.signal();
      },
      onGap: () => this.signal(),
    });
  }

  signal(): void {
    this.#signalled = true;
    this.#wake?.();
  }

  /** Returns at once if there was a signal since the last wait. */
  async wait(): Promise<void> {
    if (!this.#signalled) {
      const ms = this.#subscription?.connected ? RECHECK_MS : POLL_MS;
      const timer = setTimeout(() => this.signal(), ms);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      clearTimeout(timer);
    }
    this.#signalled = false;
  }

  async close(): Promise<void> {
    await this.#subscription?.close();
  }
}
