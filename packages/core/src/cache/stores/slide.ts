import { encodeEntry, tryDecodeEntry } from '../encoding/entry.js';
import type { Lifetime } from '../lifetime.js';
import type { CacheStores } from './stores.js';

/** Gives a stored entry a longer lifetime, unless it has been replaced. Says whether it has one. */
export async function slideEntry(
  stores: CacheStores,
  name: string,
  id: string,
  lifetime: Lifetime,
) {
  const { coordinator, layout, tags, lower } = stores;
  const keys = layout.keysOf(name);
  const [before, proof] = await Promise.all(
    [keys.entry, keys.proof].map((key) => coordinator.get(key)),
  );
  const found = tryDecodeEntry(before);
  if (!before || found?.id !== id) return false;
  if (found.lifetime.freshUntil >= lifetime.freshUntil) return true;

  // The entry keeps its own stamps. This only makes the records last as long as it will.
  const names = found.stamps.map(([tag]) => tag);
  await tags.stamp(names, lifetime.expiresAt);
  const entry = { ...found, lifetime };
  const bytes = encodeEntry(entry);
  const [putEntry, putProof] = stores.putting(keys, entry, bytes);
  const { committed } = await coordinator.commit({
    guards: [
      { key: keys.entry, is: before },
      { key: keys.proof, is: proof ?? 'absent' },
    ],
    // A sweep removes the proof before the entry, and it must stay removed.
    writes: proof ? [putEntry, putProof] : [putEntry],
  });
  if (committed && proof) await lower.set(keys.entry, bytes, lifetime, false);
  return committed;
}
