import { decodeEntry, type Entry } from '../encoding/entry.js';
import type { Stores } from './stores.js';
import type { Tier } from './tier.js';

/** An entry, and where it was. */
export interface StoredEntry {
  entry: Entry;
  tier: Tier;
}

/** Reads the entry that the first store holds, or else vouches for. Its tags are not checked. */
export async function readEntry(
  stores: Stores,
  name: string,
  onDamage: (error: unknown) => void,
): Promise<StoredEntry | undefined> {
  const { first, lower, coordinator, layout } = stores;
  const keys = layout.keysOf(name);
  const bytes = await coordinator.get(keys.entry);
  if (bytes) {
    try {
      return { entry: decodeEntry(bytes), tier: first };
    } catch (error) {
      onDamage(error);
      return undefined;
    }
  }
  if (lower.tiers.length === 0) return undefined;

  const proof = await coordinator.get(keys.proof);
  const found = await lower.find(keys.entry, proof?.toString());
  if (!proof || !found) return undefined;
  const ttl = first.ttlFor(found.entry.life.expiresAt);
  const backfill = coordinator.commit({
    guards: [{ key: keys.proof, is: proof }],
    writes: [{ type: 'set', key: keys.entry, value: found.bytes, ttl }],
  });
  // A store that is too full for the backfill has still vouched for the entry.
  const result = await first.observe(backfill).catch(() => undefined);
  return result?.committed === false ? readEntry(stores, name, onDamage) : found;
}
