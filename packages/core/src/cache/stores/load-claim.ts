import type { Write } from '../../contract/commit.js';
import { encodeEntry, type StoredEntry, type TagStamp, tryDecodeEntry } from '../encoding/entry.js';
import type { JournalMark } from './journal.js';
import type { EntryKeys } from './key-layout.js';
import { LoadLease, leaseIdOf } from './load-lease.js';
import type { CacheStores } from './stores.js';

/** What a load is for. */
export interface ClaimRequest {
  name: string;
  /** The id of the entry that was found wanting, if there was one. */
  seen: string | undefined;
  tags: readonly string[];
  /** When the loaded entry is expected to expire. */
  until: number;
}

/** Tries for a key's lease, and finds the id of the entry that is there by then. */
async function acquire(
  { coordinator, leaseTtl }: CacheStores,
  keys: EntryKeys,
  seen: string | undefined,
): Promise<{ lease: LoadLease | undefined; id: string | undefined; busyLeaseId?: string }> {
  if (seen === undefined) {
    // Most loads are of a key that holds nothing, which a guard can show without a read.
    const empty = { key: keys.entry, is: 'absent' } as const;
    const lease = await LoadLease.acquire(coordinator, keys.lease, leaseTtl, [empty]);
    if (lease) return { lease, id: undefined };
  }
  const acquiring = LoadLease.acquire(coordinator, keys.lease, leaseTtl);
  // In the lease's partition, so the entry is read after the lease is taken.
  const [lease, bytes] = await Promise.all([acquiring, coordinator.get(keys.entry)]).catch(
    (error) => {
      acquiring.then((taken) => taken?.release([])).catch(() => {});
      throw error;
    },
  );
  const id = tryDecodeEntry(bytes)?.id;
  if (lease || (id !== undefined && id !== seen)) return { lease, id };
  const held = (await coordinator.get(keys.lease))?.toString('latin1') ?? '';
  const taken = await LoadLease.takeOver(coordinator, keys.lease, leaseTtl, held);
  return { lease: taken, id, busyLeaseId: leaseIdOf(held) };
}

/** The right to load a key and store the result, for as long as nothing invalidates it. */
export class LoadClaim {
  readonly #stores: CacheStores;
  readonly #name: string;
  readonly #keys: EntryKeys;
  readonly #lease: LoadLease;
  readonly #stamps: readonly TagStamp[];
  readonly #mark: JournalMark;

  private constructor(
    stores: CacheStores,
    name: string,
    keys: EntryKeys,
    lease: LoadLease,
    stamps: TagStamp[],
    mark: JournalMark,
  ) {
    this.#stores = stores;
    this.#name = name;
    this.#keys = keys;
    this.#lease = lease;
    this.#stamps = stamps;
    this.#mark = mark;
  }

  /** The id of the lease if another is loading, and `'changed'` if a new entry has come since the look. */
  static async take(
    stores: CacheStores,
    request: ClaimRequest,
  ): Promise<LoadClaim | { busyLeaseId: string } | 'changed'> {
    const { name, seen, tags, until } = request;
    const keys = stores.layout.keysOf(name);
    const acquiring = acquire(stores, keys, seen);
    try {
      const [{ lease, id, busyLeaseId = '' }, stamps, mark] = await Promise.all([
        acquiring,
        tags.length === 0 ? [] : stores.tags.stamp(tags, until),
        stores.journal.mark(),
      ]);
      const claim = lease && new LoadClaim(stores, name, keys, lease, stamps, mark);
      if (id === undefined || id === seen) return claim ?? { busyLeaseId };
      await claim?.release();
      return 'changed';
    } catch (error) {
      acquiring.then(({ lease }) => lease?.release([])).catch(() => {});
      throw error;
    }
  }

  get leaseId(): string {
    return this.#lease.id;
  }

  get isTakenOver(): boolean {
    return this.#lease.isTakenOver;
  }

  /** Lets one of those who wait for the key load it too, and wakes them. */
  offer(): Promise<boolean> {
    return this.#lease.offer([this.#announcement()]);
  }

  /** Extends the lease, and says whether the claim still stands. */
  async renew(): Promise<boolean> {
    const [held, outdated] = await Promise.all([
      this.#lease.extend(),
      this.#stores.tags.outdated(this.#stamps),
    ]);
    return held && this.#untouched(outdated);
  }

  /** Stamps for the loaded entry, or `undefined` if one of its tags may have been invalidated. */
  async stamp(tags: readonly string[], until: number): Promise<TagStamp[] | undefined> {
    const before = new Map(this.#stamps);
    // Stamped first: an invalidation that the journal does not show yet will end these stamps.
    const stamps = await this.#stores.tags.stamp(tags, until);
    const unproven = stamps.filter(([name, version]) => before.get(name) !== version);
    return (await this.#untouched(unproven.map(([name]) => name))) ? stamps : undefined;
  }

  /** Stores the entry, or removes the old one, if the lease still stands. Says whether it did. */
  async fulfil(entry: StoredEntry | undefined): Promise<boolean> {
    const stores = this.#stores;
    const keys = this.#keys;
    if (!entry) return this.#finish(stores.removing(keys));
    const bytes = encodeEntry(entry);
    if (!(await this.#finish(stores.putting(keys, entry, bytes)))) return false;
    if (stores.lower.tiers.length > 0)
      await stores.lower.set(keys.entry, bytes, entry.lifetime, false);
    return true;
  }

  /** Gives up the lease and wakes those who wait for it. Says whether it still stood. */
  release(): Promise<boolean> {
    return this.#lease.release([this.#announcement()]);
  }

  #finish(writes: Write[]): Promise<boolean> {
    return this.#lease.finish([...writes, this.#announcement()]);
  }

  #announcement(): Write {
    return this.#stores.channel.announce('key', this.#name);
  }

  /** For tags without a matching version from before the load: added late, or expired since. */
  async #untouched(names: readonly string[]): Promise<boolean> {
    if (names.length === 0) return true;
    const invalidated = await this.#stores.journal.since(this.#mark);
    return invalidated !== undefined && !names.some((name) => invalidated.has(name));
  }
}
