import { startTimer } from '../duration.js';

/** Lets one waiter sleep until it is notified. A notice while it is awake ends its next wait at once. */
export class WakeSignal {
  #notified = false;
  #wake: (() => void) | undefined;

  readonly notify = (): void => {
    this.#notified = true;
    this.#wake?.();
  };

  /** Waits for a notice, or for at most `ms`. */
  async wait(ms: number): Promise<void> {
    if (!this.#notified) {
      const cancel = startTimer(ms, this.notify);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      cancel();
    }
    this.#notified = false;
  }
}
