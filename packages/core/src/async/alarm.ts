import { startTimer } from '../duration.js';

/** Lets one waiter sleep until it is called. A ring while it is awake ends its next wait at once. */
export class Alarm {
  #rung = false;
  #wake: (() => void) | undefined;

  readonly ring = (): void => {
    this.#rung = true;
    this.#wake?.();
  };

  /** Waits for a ring, or for at most `ms`. */
  async wait(ms: number): Promise<void> {
    if (!this.#rung) {
      const cancel = startTimer(ms, this.ring);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      cancel();
    }
    this.#rung = false;
  }
}
