import type { IDriver } from '../contract/driver.js';
import { BeamstoreError, show } from '../errors.js';

/** How far past the clock a raise may leave a counter, when another has just raised it too. */
const SLACK = 999;

const exhausted = (counter: string) =>
  new BeamstoreError(
    'LIMIT_EXCEEDED',
    `The token counter ${show(counter)} is at the end of the safe integers.`,
  );

/**
 * Draws tokens from counters in the store, and never lets one fall behind the time in microseconds.
 * A counter that a failover has set back, or that the store has lost, so goes on above its old tokens.
 */
export class FencingTokens {
  readonly #driver: IDriver;
  /** The last value seen of each counter. */
  readonly #seen = new Map<string, number>();

  constructor(driver: IDriver) {
    this.#driver = driver;
  }

  async draw(counter: string): Promise<number> {
    let value = this.#seen.get(counter) ?? 0;
    const min = Math.max(Date.now() * 1000, value + 1);
    for (;;) {
      // Without `max`, two who raise it at once would both add the gap, and put it ahead of the clock.
      const gap = min - value;
      const drawn = await (gap > 1
        ? this.#driver.increment(counter, gap, { min, max: min + SLACK })
        : this.#driver.increment(counter, 1, { min }));
      if (!drawn.applied && drawn.value === value) throw exhausted(counter);
      value = drawn.value;
      if (drawn.applied) break;
    }
    this.#seen.set(counter, Math.max(value, this.#seen.get(counter) ?? 0));
    return value;
  }
}
