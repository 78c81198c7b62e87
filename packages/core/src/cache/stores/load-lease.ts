import { randomUUID } from 'node:crypto';
import type { Guard, Write } from '../../contract/commit.js';
import type { Coordinator } from './coordinator.js';

const OFFERED = ' overdue';
/** A lease changes hands about once in `takeoverAfter`, so a second try is nearly always the last. */
const ATTEMPTS = 3;

const toBytes = (text: string) => Buffer.from(text, 'latin1');

/** What a lease's value starts with. It stays the same when the lease changes hands. */
export const leaseIdOf = (value: string) => value.split(' ', 1)[0] as string;

/**
 * A key's lease, which lasts until the key is written or invalidated. An overdue loader offers it,
 * and one waiter takes it over under the same id. Both may then store a value, and the first wins:
 * if a takeover voided the slow load, a loader that is always slow would never fill its key.
 */
export class LoadLease {
  readonly id: string;
  /** Another loader now renews it. */
  isTakenOver = false;
  readonly #coordinator: Coordinator;
  readonly #key: string;
  readonly #ttl: number;
  #value: string;

  private constructor(coordinator: Coordinator, key: string, ttl: number, value: string) {
    this.id = leaseIdOf(value);
    this.#coordinator = coordinator;
    this.#key = key;
    this.#ttl = ttl;
    this.#value = value;
  }

  /** `undefined` when another holds it, or when one of `guards` fails. */
  static acquire(coordinator: Coordinator, key: string, ttl: number, guards: Guard[] = []) {
    const lease = new LoadLease(coordinator, key, ttl, randomUUID());
    return lease.#take([{ key, is: 'absent' }, ...guards]);
  }

  /** `undefined` unless the value that was `found` is an offer, and nobody else was quicker. */
  static async takeOver(coordinator: Coordinator, key: string, ttl: number, found: string) {
    if (!found.endsWith(OFFERED)) return undefined;
    const lease = new LoadLease(coordinator, key, ttl, `${leaseIdOf(found)} ${randomUUID()}`);
    return lease.#take([{ key, is: toBytes(found) }]);
  }

  /** Restarts its TTL if nobody has taken it over. Says whether it still stands. */
  async extend(): Promise<boolean> {
    if (await this.#commit([{ type: 'expire', key: this.#key, ttl: this.#ttl }])) return true;
    this.isTakenOver = (await this.#successor()) !== undefined;
    return this.isTakenOver;
  }

  /** Lets one other loader take it over. */
  offer(writes: readonly Write[]): Promise<boolean> {
    const held = this.#value;
    this.#value += OFFERED;
    return this.#commit([this.#setting(), ...writes], held);
  }

  /** Ends it with `writes` in the same commit, unless it is gone or has been taken over. */
  release(writes: readonly Write[], value = this.#value): Promise<boolean> {
    return this.#commit([{ type: 'delete', key: this.#key }, ...writes], value);
  }

  /** Like `release`, but whoever holds it now. Says whether it still stood. */
  async finish(writes: readonly Write[]): Promise<boolean> {
    let value: string | undefined = this.#value;
    for (let attempt = 0; value !== undefined && attempt < ATTEMPTS; attempt++) {
      if (await this.release(writes, value)) return true;
      value = await this.#successor();
    }
    return false;
  }

  /** The value that it has now, if it was offered and still stands. */
  async #successor(): Promise<string | undefined> {
    if (!this.#value.endsWith(OFFERED)) return undefined;
    const found = (await this.#coordinator.get(this.#key))?.toString('latin1');
    return found !== undefined && leaseIdOf(found) === this.id ? found : undefined;
  }

  #setting(): Write {
    return { type: 'set', key: this.#key, value: toBytes(this.#value), ttl: this.#ttl };
  }

  async #take(guards: Guard[]): Promise<LoadLease | undefined> {
    const { committed } = await this.#coordinator.commit({ guards, writes: [this.#setting()] });
    return committed ? this : undefined;
  }

  async #commit(writes: Write[], value = this.#value): Promise<boolean> {
    const guards = [{ key: this.#key, is: toBytes(value) }];
    return (await this.#coordinator.commit({ guards, writes })).committed;
  }
}
