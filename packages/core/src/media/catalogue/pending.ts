import type { Guard, Write } from '../../contract/commit.js';
import { purgeItem } from '../write/purge.js';
import { itemGone, rolledBack } from './item.js';
import { digest, newId } from './layout.js';
import type { MediaStorage } from './storage.js';

const DRAFT = Buffer.from('draft');
const TRASH = Buffer.from('trash');
const HELD = Buffer.from('1');
const NAME_BYTES = 16;
const LEASE_MS = 60_000;
const SWEEP_LIMIT = 100;

const nameTag = (name: string) => digest(name).subarray(0, NAME_BYTES);

/**
 * An item's partition that no name leads to: a draft, or trash. It is on record until it is
 * published or purged, so whatever a crash leaves can be found. A lease says that it is in hand.
 */
export class PendingItem {
  readonly id: string;
  readonly #storage: MediaStorage;
  readonly #at: { key: string; field: Buffer };
  readonly #lease: string;
  /** What this process last wrote of a draft. */
  #state = DRAFT;

  private constructor(storage: MediaStorage, field: Buffer) {
    this.id = field.toString('latin1', NAME_BYTES);
    this.#storage = storage;
    this.#at = { key: storage.layout.pending, field };
    this.#lease = storage.layout.lease(this.id);
  }

  static of(storage: MediaStorage, name: string, id: string): PendingItem {
    return new PendingItem(storage, Buffer.concat([nameTag(name), Buffer.from(id)]));
  }

  /** Purges all that is pending under a name, in hand or not. */
  static async discardAll(storage: MediaStorage, name: string): Promise<void> {
    const gte = nameTag(name);
    const lt = Buffer.concat([gte, Buffer.of(0xff)]);
    for (const { field } of await storage.driver.range(storage.layout.pending, { gte, lt })) {
      await new PendingItem(storage, field).discard();
    }
  }

  /** Purges some of what processes have left behind. Gives the failure if the archive stops that. */
  static async sweep(storage: MediaStorage): Promise<Error | undefined> {
    const { lapsed } = await PendingItem.list(storage, SWEEP_LIMIT);
    for (const pending of lapsed) {
      const failure = await pending.discardIfLapsed();
      if (failure && storage.archive.isConfigured) return failure;
    }
    return undefined;
  }

  /** What is pending, and the part of it that nobody has in hand. */
  static async list(storage: MediaStorage, limit: number) {
    const entries = await storage.driver.range(storage.layout.pending, { limit });
    const all = entries.map(({ field }) => new PendingItem(storage, field));
    const leases = await storage.driver.getMany(all.map((pending) => pending.#lease));
    return { all, lapsed: all.filter((_, index) => !leases[index]) };
  }

  /** It is a draft, as this process left it. */
  get isUnchanged(): Guard {
    return { ...this.#at, is: this.#state };
  }

  /** A guard that holds while it stays as it is, if it is a draft. */
  async draftGuard(): Promise<(Guard & { is: Buffer }) | undefined> {
    const is = await this.#storage.driver.entry(this.#at.key, this.#at.field);
    return is && !is.equals(TRASH) ? { ...this.#at, is } : undefined;
  }

  async checkUnchanged(name: string): Promise<void> {
    const guard = await this.draftGuard();
    if (!guard) throw itemGone(name);
    if (!guard.is.equals(this.#state)) throw rolledBack(name, 'its draft');
  }

  /** Stamps a draft after its last write, so that `isUnchanged` fails if a failover undoes one. */
  async markReady(name: string): Promise<void> {
    const guard = await this.draftGuard();
    const value = Buffer.from(`ready ${newId()}`);
    const writes: Write[] = [{ type: 'put', ...this.#at, value }];
    if (!guard || !(await this.#storage.driver.commit({ guards: [guard], writes })).committed)
      throw itemGone(name);
    this.#state = value;
  }

  /** It is on record, and nobody has it in hand. */
  get isLapsed(): Guard[] {
    return [this.#isPending, { key: this.#lease, is: 'absent' }];
  }

  get #isPending(): Guard {
    return { ...this.#at, is: 'present' };
  }

  get asDraft(): Write[] {
    return [{ type: 'put', ...this.#at, value: DRAFT }, this.#leased];
  }

  get asTrash(): Write[] {
    const unlisting: Write = { type: 'remove', ...this.#storage.layout.segmentedItem(this.id) };
    return [{ type: 'put', ...this.#at, value: TRASH }, this.#leased, unlisting];
  }

  get asFinished(): Write[] {
    return [
      { type: 'remove', ...this.#at },
      { type: 'delete', key: this.#lease },
    ];
  }

  get #leased(): Write {
    return { type: 'set', key: this.#lease, value: HELD, ttl: LEASE_MS };
  }

  /** Renews the lease until the returned function is called. It keeps no process alive. */
  hold(): () => void {
    const renewal = { guards: [this.#isPending], writes: [this.#leased] };
    const timer = setInterval(() => {
      // A failed renewal risks only a sweep, which the holder's next commit reports.
      this.#storage.driver.commit(renewal).then(
        ({ committed }) => committed || stop(),
        (error) => error.code === 'CLOSED' && stop(),
      );
    }, LEASE_MS / 4).unref();
    const stop = () => clearInterval(timer);
    return stop;
  }

  /** Purges it, unless it has been published or purged already. Says whether it did. */
  async discard(): Promise<boolean> {
    const condemned = await this.#condemn([this.#isPending]);
    if (condemned) await this.purge();
    return condemned;
  }

  async discardIfLapsed(): Promise<Error | undefined> {
    return (await this.#condemn(this.isLapsed)) ? this.purge() : undefined;
  }

  /**
   * Removes every key and object of trash, and then the record of it. If the archive fails, it
   * stays on record for the next sweep, and this gives the failure.
   */
  async purge(): Promise<Error | undefined> {
    const { driver, archive } = this.#storage;
    const stop = this.hold();
    try {
      const failure = await purgeItem(this.#storage, this.id);
      stop();
      await driver.commit({
        writes: failure ? [{ type: 'delete', key: this.#lease }] : this.asFinished,
      });
      archive.onPurge?.(this.id, !failure);
      return failure;
    } finally {
      stop();
    }
  }

  async #condemn(guards: Guard[]): Promise<boolean> {
    const { committed } = await this.#storage.driver.commit({ guards, writes: this.asTrash });
    return committed;
  }
}
