import type { Guard, Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { purgeItem } from '../write/purge.js';
import { type CatalogueKeys, digest } from './layout.js';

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
  readonly #driver: IDriver;
  readonly #layout: CatalogueKeys;
  readonly #at: { key: string; field: Buffer };
  readonly #lease: string;

  private constructor(driver: IDriver, layout: CatalogueKeys, field: Buffer) {
    this.id = field.toString('latin1', NAME_BYTES);
    this.#driver = driver;
    this.#layout = layout;
    this.#at = { key: layout.pending, field };
    this.#lease = layout.lease(this.id);
  }

  static of(driver: IDriver, layout: CatalogueKeys, name: string, id: string): PendingItem {
    return new PendingItem(driver, layout, Buffer.concat([nameTag(name), Buffer.from(id)]));
  }

  /** Purges all that is pending under a name, in hand or not. */
  static async discardAll(driver: IDriver, layout: CatalogueKeys, name: string): Promise<void> {
    const gte = nameTag(name);
    const lt = Buffer.concat([gte, Buffer.of(0xff)]);
    for (const { field } of await driver.range(layout.pending, { gte, lt })) {
      await new PendingItem(driver, layout, field).discard();
    }
  }

  /** Purges some of what processes have left behind. */
  static async sweep(driver: IDriver, layout: CatalogueKeys): Promise<void> {
    const { lapsed } = await PendingItem.list(driver, layout, SWEEP_LIMIT);
    for (const pending of lapsed) await pending.discardIfLapsed();
  }

  /** What is pending, and the part of it that nobody has in hand. */
  static async list(driver: IDriver, layout: CatalogueKeys, limit: number) {
    const entries = await driver.range(layout.pending, { limit });
    const all = entries.map(({ field }) => new PendingItem(driver, layout, field));
    const leases = await driver.getMany(all.map((pending) => pending.#lease));
    return { all, lapsed: all.filter((_, index) => !leases[index]) };
  }

  get isDraft(): Guard {
    return { ...this.#at, is: DRAFT };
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
    return [{ type: 'put', ...this.#at, value: TRASH }, this.#leased];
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
      this.#driver.commit(renewal).then(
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

  async discardIfLapsed(): Promise<void> {
    if (await this.#condemn(this.isLapsed)) await this.purge();
  }

  /** Removes every key of trash, and then the record of it. */
  async purge(): Promise<void> {
    const stop = this.hold();
    try {
      await purgeItem(this.#driver, this.#layout.item(this.id));
      await this.#driver.commit({ writes: this.asFinished });
    } finally {
      stop();
    }
  }

  async #condemn(guards: Guard[]): Promise<boolean> {
    const { committed } = await this.#driver.commit({ guards, writes: this.asTrash });
    return committed;
  }
}
