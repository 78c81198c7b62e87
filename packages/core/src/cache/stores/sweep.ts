import { requireCapabilities } from '../../contract/capabilities.js';
import { refNamed } from '../names/scope.js';
import type { KeySelection } from '../names/selection.js';
import { SWEEP } from './journal.js';
import { nameIn } from './key-layout.js';
import type { CacheStores } from './stores.js';

const SLICE = 250;

/** The first store's keys of one kind for a selection, a slice at a time. */
export async function* scan(stores: CacheStores, kind: 'entry' | 'lease', selection: KeySelection) {
  const slice: string[] = [];
  for await (const key of stores.coordinator.keys(stores.layout.start(kind, selection.prefix))) {
    if (selection.has(refNamed(nameIn(key))) && slice.push(key) === SLICE) yield slice.splice(0);
  }
  if (slice.length > 0) yield slice;
}

/**
 * Removes a selection, and says how many entries the first store had of it.
 *
 * Leases go first. A load that began earlier then has either lost its lease or already stored its
 * entry, which the second scan finds. So reads need no version of a namespace to check.
 */
export async function sweep(stores: CacheStores, selection: KeySelection): Promise<number> {
  const { first, lower, coordinator, layout, channel } = stores;
  requireCapabilities(first.store, ['keys'], 'Clearing a cache or invalidating a pattern');
  const failures: unknown[] = [];
  let removed = 0;

  async function removeAll(): Promise<void> {
    for await (const leases of scan(stores, 'lease', selection)) {
      await coordinator.deleteMany(leases);
    }
    for await (const found of scan(stores, 'entry', selection)) {
      const keys = found.map((key) => layout.keysOf(nameIn(key)));
      const entries = keys.map(({ entry }) => entry);
      // While its proof stands, a backfill could put an entry back.
      await coordinator.deleteMany(keys.map(({ proof }) => proof));
      removed += await coordinator.deleteMany([...new Set(entries)]);
      await lower.delete(entries, true).catch((error) => failures.push(error));
    }
  }

  // Each step is tried whatever became of the last, so that as little as possible stays stale.
  const attempt = (step: Promise<unknown>) =>
    first.observe(step).catch((error) => failures.push(error));
  await attempt(stores.journal.record([SWEEP]));
  await attempt(removeAll());
  await attempt(coordinator.commit({ writes: [channel.announceSweep(selection)] }));
  if (failures.length > 0) throw failures[0];
  return removed;
}
