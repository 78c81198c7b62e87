import type { Write } from '../contract/commit.js';
import type { Lease } from '../coordination/lease.js';
import { type Duration, startTimer, toTtl } from '../duration.js';
import { BeamstoreError, invalid, show } from '../errors.js';

/** A lock that was acquired. Leaving an `await using` block releases it. */
export interface Lock extends AsyncDisposable {
  readonly name: string;
  /** The fencing token: higher than that of every earlier holder of this name. */
  readonly token: number;
  /** Makes it last `ttl` from now; by default, as long as at first. Fails with `LOCK_LOST`. */
  extend(ttl?: Duration): Promise<void>;
  /** Frees it, and says whether it was still held. It never frees another holder's lock. */
  release(): Promise<boolean>;
}

/** What `withLock` gives its work. */
export interface LockScope {
  /** Fires once the lock is lost or can no longer be vouched for. Its reason is a `LOCK_LOST`. */
  signal: AbortSignal;
  /** The fencing token. */
  token: number;
}

/** A lock always expires, or one crash would keep it for ever. */
export function checkLockTtl(ttl: Duration): number {
  const ms = toTtl(ttl ?? Number.NaN);
  if (ms === Infinity) throw invalid(`A lock's ttl`, 'finite', ttl);
  return ms;
}

/** What an acquisition gave. */
export interface Grant {
  lease: Lease;
  token: number;
  ttl: number;
  /** A `performance.now()` from before the TTL started. */
  askedAt: number;
  /** Wakes the waiters. */
  notice: Write[];
}

export class HeldLock implements Lock {
  readonly name: string;
  readonly token: number;
  readonly #grant: Grant;

  constructor(name: string, grant: Grant) {
    this.name = name;
    this.token = grant.token;
    this.#grant = grant;
  }

  async extend(ttl: Duration = this.#grant.ttl): Promise<void> {
    if (!(await this.#grant.lease.extend(checkLockTtl(ttl)))) throw this.#lost();
  }

  release(): Promise<boolean> {
    return this.#grant.lease.release(this.#grant.notice);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.release();
  }

  /** Renews the lock while `work` runs, and then releases it. */
  async guard<T>(work: (scope: LockScope) => T | PromiseLike<T>): Promise<T> {
    const { lease, ttl, askedAt } = this.#grant;
    const controller = new AbortController();
    const { signal } = controller;
    const lose = () => controller.abort(this.#lost());
    // A store that does not answer cannot say that the lock has gone, so time it here as well.
    const vouch = (since: number) => startTimer(Math.max(0, since + ttl - performance.now()), lose);
    let cancel = vouch(askedAt);
    let working = true;
    lease.keepAlive(ttl, (held, since) => {
      if (!working) return;
      cancel();
      if (held) cancel = vouch(since);
      else lose();
    });

    let result: T;
    try {
      result = await work({ signal, token: this.token });
    } catch (error) {
      throw signal.aborted ? this.#lost(error) : error;
    } finally {
      working = false;
      cancel();
      // If the release fails the lock lapses, and the work's outcome is the one to report.
      if (!(await this.release().catch(() => true))) lose();
    }
    signal.throwIfAborted();
    return result;
  }

  #lost(cause?: unknown): BeamstoreError {
    const message = `The lock ${show(this.name)} has expired or been released, and another may hold it.`;
    return new BeamstoreError('LOCK_LOST', message, cause === undefined ? {} : { cause });
  }
}
