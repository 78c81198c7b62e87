import type { StoredEntry } from '../encoding/entry.js';
import type { CacheStores } from './stores.js';
import type { Tier } from './tier.js';

/** An entry, and where it was. */
export interface EntryInTier {
  entry: StoredEntry;
  tier: Tier;
}

/**
 * The later stores' copy that the first store vouches for, which is also backfilled. Its tags are
 * not checked. `'changed'` means that the key was written meanwhile, and must be read again.
 */
export async function recoverEntry(
  stores: CacheStores,
  name: string,
): Promise<EntryInTier | 'changed' | undefined> {
  const { first, lower, coordinator, layout } = stores;
  const keys = layout.keysOf(name);
  const proof = await coordinator.get(keys.proof);
  const found = await lower.find(keys.entry, proof?.toString());
  if (!proof || !found) return undefined;
  const ttl = first.ttlFor(found.entry.lifetime);
  const backfill = coordinator.commit({
    guards: [{ key: keys.proof, is: proof }],
    writes: [{ type: 'set', key: keys.entry, value: found.bytes, ttl }],
  });
  // A store that is too full for the backfill has still vouched for the entry.
  const result = await first.observe(backfill).catch(() => undefined);
  return result?.committed === false ? 'changed' : found;
}
