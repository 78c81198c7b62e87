import { randomUUID } from 'node:crypto';
import type { Guard, Write } from '../contract/commit.js';
import type { Committer } from './make-room.js';

const LONGEST_INTERVAL = 2 ** 31 - 1;

/** The right to something for a while: a random token at a key, gone when its TTL ends. */
export class Lease {
  /** Holds while the lease does. */
  readonly guard: Guard;
  readonly #driver: Committer;
  readonly #key: string;
  #renewal: NodeJS.Timeout | undefined;

  private constructor(driver: Committer, key: string, token: Buffer) {
    this.guard = { key, is: token };
    this.#driver = driver;
    this.#key = key;
  }

  /** `undefined` when another holds it, or when one of `guards` fails. */
  static async tryAcquire(
    driver: Committer,
    key: string,
    ttl: number,
    guards: readonly Guard[] = [],
  ): Promise<Lease | undefined> {
    // Unlike `randomBytes`, this draws on a pool.
    const value = Buffer.from(randomUUID(), 'latin1');
    const { committed } = await driver.commit({
      guards: [{ key, is: 'absent' }, ...guards],
      writes: [{ type: 'set', key, value, ttl }],
    });
    return committed ? new Lease(driver, key, value) : undefined;
  }

  /** Restarts its TTL. Says whether it was still held. */
  extend(ttl: number): Promise<boolean> {
    return this.#commit([{ type: 'expire', key: this.#key, ttl }]);
  }

  /**
   * Extends it three times a `ttl` until it is released or lost. It keeps no process alive.
   * `onAnswer` learns whether it was still held, and the `performance.now()` of the asking.
   */
  keepAlive(ttl: number, onAnswer?: (held: boolean, askedAt: number) => void): void {
    const stop = () => clearInterval(this.#renewal);
    const renew = () => {
      const askedAt = performance.now();
      this.extend(ttl).then(
        (held) => {
          if (!held) stop();
          onAnswer?.(held, askedAt);
        },
        (error) => error.code === 'CLOSED' && stop(),
      );
    };
    stop();
    this.#renewal = setInterval(renew, Math.min(ttl / 3, LONGEST_INTERVAL)).unref();
  }

  /** Gives it up, with `writes` in the same commit. Says whether it was still held. */
  release(writes: readonly Write[] = []): Promise<boolean> {
    clearInterval(this.#renewal);
    return this.#commit([{ type: 'delete', key: this.#key }, ...writes]);
  }

  async #commit(writes: Write[]): Promise<boolean> {
    const { committed } = await this.#driver.commit({ guards: [this.guard], writes });
    return committed;
  }
}
