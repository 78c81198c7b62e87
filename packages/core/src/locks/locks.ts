import { checkFunction, checkOptions } from '../arguments.js';
import { untilAborted } from '../async/abort.js';
import { BoundedWait, type WaitOptions } from '../async/bounded-wait.js';
import { requireCapabilities } from '../contract/capabilities.js';
import type { IDriver } from '../contract/driver.js';
import { checkName, Namespace } from '../coordination/namespace.js';
import type { Duration } from '../duration.js';
import { BeamstoreError, show } from '../errors.js';
import { FencingTokens } from './fencing-tokens.js';
import { keysOf, type LockKeys, tryGrant } from './grant.js';
import { checkLockTtl, HeldLock, type Lock, type LockScope } from './lock.js';
import { LockWaiters } from './lock-waiters.js';

/** Options for taking a lock. */
export interface LockOptions {
  /** How long the lock lasts from its acquisition. The default is that of the `Locks`, or 30 s. */
  ttl?: Duration | undefined;
}

/** Options for waiting for a lock. */
export interface AcquireOptions extends LockOptions, WaitOptions {}

/** Options for `Locks`. */
export interface LocksOptions extends LockOptions {
  /** An adapter with `ttl`, `commits` and `counters`. It stays yours to close. */
  driver: IDriver;
  /** Starts every key. The default is `beamstore`. */
  prefix?: string | undefined;
}

/**
 * Named locks that expire, shared by everyone on the store. They are not re-entrant.
 *
 * @example
 * ```ts
 * const driver = new MemoryDriver();
 * const locks = new Locks({ driver, ttl: '10s' });
 * await locks.withLock('purge', () => console.log('Alone.'));
 * ```
 * @throws `MISSING_CAPABILITY` if the driver lacks what it needs.
 */
export class Locks {
  readonly #driver: IDriver;
  readonly #namespace: Namespace;
  readonly #ttl: number;
  readonly #tokens: FencingTokens;
  readonly #waiters = new Map<string, LockWaiters>();

  constructor(options: LocksOptions) {
    const { driver, prefix, ttl } = checkOptions(options, ['driver', 'prefix', 'ttl'], 'Locks');
    requireCapabilities(driver, ['ttl', 'commits', 'counters'], 'Locks');
    this.#driver = driver;
    this.#tokens = new FencingTokens(driver);
    this.#namespace = new Namespace(prefix);
    this.#ttl = checkLockTtl(ttl ?? 30_000);
  }

  /**
   * The lock, or `null` if another holds it.
   *
   * @example
   * ```ts
   * await using lock = await locks.tryAcquire('purge');
   * if (lock) console.log(lock.token);
   * ```
   * @throws `INVALID_ARGUMENT` for an empty name, or a `ttl` that is not finite.
   */
  async tryAcquire(name: string, options: LockOptions = {}): Promise<Lock | null> {
    const { ttl = this.#ttl } = checkOptions(options, ['ttl'], 'tryAcquire');
    return this.#attempt(name, this.#keysOf(name), checkLockTtl(ttl));
  }

  /**
   * Waits for the lock. Fails with `LOCK_HELD` when `timeout` passes; 0 is a single try.
   *
   * @example
   * ```ts
   * const lock = await locks.acquire('purge', { timeout: '5s' });
   * await lock.release();
   * ```
   * @throws `LOCK_HELD` at the timeout, and `ABORTED` when the signal fires.
   */
  acquire(name: string, options: AcquireOptions = {}): Promise<Lock> {
    return this.#acquire(name, options);
  }

  /**
   * Waits for the lock, renews it while `work` runs, and releases it. If it is lost meanwhile, the
   * scope's signal fires, and the call fails with `LOCK_LOST` when `work` ends.
   *
   * @example
   * ```ts
   * await locks.withLock('purge', ({ signal }) => fetch('https://example.com/purge', { signal }));
   * ```
   * @throws `LOCK_HELD` at the timeout, and `ABORTED` when the signal fires.
   * @throws `LOCK_LOST` if the lock was lost while `work` ran.
   */
  async withLock<T>(
    name: string,
    work: (scope: LockScope) => T | PromiseLike<T>,
    options: AcquireOptions = {},
  ): Promise<T> {
    checkFunction(work, `withLock's work`);
    return (await this.#acquire(name, options)).guard(work);
  }

  async #acquire(name: string, options: AcquireOptions): Promise<HeldLock> {
    checkOptions(options, ['ttl', 'timeout', 'signal'], 'acquire');
    const keys = this.#keysOf(name);
    const ttl = checkLockTtl(options.ttl ?? this.#ttl);
    const wait = new BoundedWait(options);
    const attempt = () => this.#attempt(name, keys, ttl);
    const held = () => {
      const message = `The lock ${show(name)} did not come free within ${wait.timeout} ms.`;
      return new BeamstoreError('LOCK_HELD', message);
    };

    const once = wait.timeout === 0;
    const asking = once ? attempt() : this.#waitersFor(keys).join(attempt, wait);
    try {
      const lock = await (once ? untilAborted(asking, options.signal) : wait.race(asking, held));
      if (!lock) throw held();
      return lock;
    } catch (error) {
      // The store may yet grant what nobody waits for any more.
      asking.then((lock) => lock?.release()).catch(() => {});
      throw error;
    }
  }

  async #attempt(name: string, keys: LockKeys, ttl: number): Promise<HeldLock | null> {
    const grant = await tryGrant(this.#driver, this.#tokens, keys, ttl);
    return grant ? new HeldLock(name, grant) : null;
  }

  #keysOf(name: string): LockKeys {
    return keysOf(this.#namespace, checkName(name, `A lock's name`));
  }

  #waitersFor({ key }: LockKeys): LockWaiters {
    const waiters =
      this.#waiters.get(key) ?? new LockWaiters(this.#driver, key, () => this.#waiters.delete(key));
    this.#waiters.set(key, waiters);
    return waiters;
  }
}
