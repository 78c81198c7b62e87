import { KeyedSerial } from '../../async/keyed-serial.js';
import { Subscribers } from '../../base/subscribers.js';
import type { Commit, CommitResult, Guard, Write } from '../../contract/commit.js';
import type { IDriver, IncrementOptions, Subscriber } from '../../contract/driver.js';
import { partitionOf } from '../../contract/keys.js';
import type { IStore } from '../../contract/store.js';
import { toTtl } from '../../duration.js';
import { invalid } from '../../errors.js';
import { isSyncKey } from './key-layout.js';

/** The part of `IDriver` that a cache is written on. */
export type Coordinator = Pick<
  IDriver,
  'get' | 'keys' | 'deleteMany' | 'commit' | 'increment' | 'subscribe'
>;

/**
 * Gives a plain store commits, counters and channels that hold inside this process, so that one
 * protocol serves both kinds. Leases and the journal stay in memory: they would order nothing in
 * the store, and would outlast a crash there.
 */
class InProcessCoordinator implements Coordinator {
  readonly #store: IStore;
  readonly #memory = new Map<string, { value: Buffer; expiresAt: number }>();
  readonly #partitions = new KeyedSerial();
  readonly #subscribers = new Subscribers({ listen() {}, unlisten() {} });

  constructor(store: IStore) {
    this.#store = store;
  }

  get(key: string): Promise<Buffer | undefined> {
    const read = () => this.#read(key);
    return this.#partitions.pending(partitionOf(key))?.then(read) ?? read();
  }

  async *keys(prefix = ''): AsyncGenerator<string> {
    if (!isSyncKey(prefix)) yield* this.#store.keys(prefix);
    else yield* [...this.#memory.keys()].filter((key) => key.startsWith(prefix));
  }

  async deleteMany(keys: readonly string[]): Promise<number> {
    const results = await Promise.all(
      keys.map((key) => this.commit({ writes: [{ type: 'delete', key }] })),
    );
    return results.filter((result) => result.committed && result.replaced[0] === 1).length;
  }

  commit({ guards = [], writes }: Commit): Promise<CommitResult> {
    const first = writes.find((write) => 'key' in write);
    return this.#partitions.run(partitionOf(first?.key ?? ''), async () => {
      for (const [failedGuard, guard] of guards.entries()) {
        if (!(await this.#holds(guard))) return { committed: false, failedGuard };
      }
      // The store goes first, so a sweep finds the lease or the entry at every moment between.
      const stored = await Promise.allSettled(writes.map((write) => this.#toStore(write)));
      for (const write of writes) this.#toMemory(write);
      const replaced = stored.map((result) => {
        if (result.status === 'rejected') throw result.reason;
        return Number(result.value === true);
      });
      return { committed: true, replaced };
    });
  }

  /** Only for the journal's count, which is never started by an increment. */
  async increment(key: string, amount: number, { min = -Infinity }: IncrementOptions = {}) {
    const held = this.#held(key);
    const value = Number(held?.value.toString() ?? 0) + amount;
    if (!held || value < min) return { applied: false, value: value - amount, ttl: Infinity };
    held.value = Buffer.from(String(value));
    return { applied: true, value, ttl: held.expiresAt - performance.now() };
  }

  subscribe(channel: string, subscriber: Subscriber) {
    return this.#subscribers.add(channel, subscriber);
  }

  #held(key: string) {
    const held = this.#memory.get(key);
    return held && held.expiresAt > performance.now() ? held : undefined;
  }

  async #read(key: string): Promise<Buffer | undefined> {
    return isSyncKey(key) ? this.#held(key)?.value : this.#store.get(key);
  }

  async #holds({ key, is }: Guard): Promise<boolean> {
    const found = await this.#read(key);
    if (typeof is === 'string') return (found !== undefined) === (is === 'present');
    return found?.equals(is) === true;
  }

  async #toStore(write: Write): Promise<unknown> {
    if (write.type === 'publish' || isSyncKey(write.key)) return undefined;
    if (write.type === 'delete') return this.#store.delete(write.key);
    if (write.type !== 'set')
      throw invalid('A write to a plain store', 'set or delete', write.type);
    const ttl = this.#store.capabilities.ttl ? write.ttl : undefined;
    return this.#store.set(write.key, write.value, { ttl });
  }

  #toMemory(write: Write): void {
    if (write.type === 'publish') this.#subscribers.deliver(write.channel, write.message);
    else if (write.type === 'delete') this.#memory.delete(write.key);
    else if ((write.type === 'set' || write.type === 'expire') && isSyncKey(write.key)) {
      const value = write.type === 'set' ? Buffer.from(write.value) : this.#held(write.key)?.value;
      const expiresAt = performance.now() + toTtl(write.ttl);
      if (value) this.#memory.set(write.key, { value, expiresAt });
    }
  }
}

const inProcess = new WeakMap<IStore, InProcessCoordinator>();

/** The store itself if it is a driver. Otherwise, one stand-in for all the caches that use it. */
export function coordinatorFor(store: IStore): Coordinator {
  const { ttl, commits, counters, channels } = store.capabilities;
  if (ttl && commits && counters && channels) return store as IDriver;
  const coordinator = inProcess.get(store) ?? new InProcessCoordinator(store);
  inProcess.set(store, coordinator);
  return coordinator;
}
