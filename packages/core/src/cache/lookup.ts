// From a store's bytes to an item. The steps that most entries need make no promises.

import type { Awaitable } from '../base/base-store.js';
import { decodeEntry, type StoredEntry } from './encoding/entry.js';
import type { TierStats } from './events.js';
import type { CacheItem, FrozenValue } from './item.js';
import { type KeyRef, nameOf } from './names/scope.js';
import type { CacheParts } from './parts.js';
import { type EntryInTier, recoverEntry } from './stores/recover.js';
import type { CacheStores } from './stores/stores.js';

export type LookupParts = Pick<CacheParts, 'clock' | 'codec' | 'local' | 'monitor'>;

/** An item that is valid, though perhaps stale, and the tier that had it. */
export interface CacheHit {
  item: CacheItem;
  tier: TierStats;
}

/** What looking for a key gave. */
export interface Lookup {
  hit: CacheHit | undefined;
  /** The id of the entry that was there, valid or not. */
  seen: string | undefined;
}

export const NOTHING: Lookup = { hit: undefined, seen: undefined };

const unusable = ({ id }: StoredEntry): Lookup => ({ hit: undefined, seen: id });

function damaged(
  { monitor }: LookupParts,
  { key }: KeyRef,
  error: unknown,
  entry?: StoredEntry,
): Lookup {
  monitor.report({ source: 'decode', error, key });
  return entry ? unusable(entry) : NOTHING;
}

function usable({ entry, tier }: EntryInTier, value: FrozenValue): Lookup {
  const { id, lifetime, stamps } = entry;
  const item = { id, lifetime, value, tags: stamps.map(([tag]) => tag) };
  return { hit: { item, tier: tier.stats }, seen: id };
}

function open(
  parts: LookupParts,
  ref: KeyRef,
  name: string,
  found: EntryInTier,
): Awaitable<Lookup> {
  try {
    const value = parts.codec.open(found.entry.encoded, name, !parts.local.l1);
    if (!(value instanceof Promise)) return usable(found, value);
    return value.then(
      (inflated) => usable(found, inflated),
      (error) => damaged(parts, ref, error, found.entry),
    );
  } catch (error) {
    return damaged(parts, ref, error, found.entry);
  }
}

function validate(
  parts: LookupParts,
  stores: CacheStores,
  ref: KeyRef,
  name: string,
  found: EntryInTier,
): Awaitable<Lookup> {
  const { entry } = found;
  if (parts.clock() >= entry.lifetime.expiresAt) return unusable(entry);
  if (entry.stamps.length === 0) return open(parts, ref, name, found);
  return stores.tags
    .outdated(entry.stamps)
    .then((names) => (names.length > 0 ? unusable(entry) : open(parts, ref, name, found)));
}

async function recover(
  parts: LookupParts,
  stores: CacheStores,
  ref: KeyRef,
  name: string,
): Promise<Lookup> {
  const found = await recoverEntry(stores, name);
  if (found === 'changed') return fetchItem(parts, stores, ref);
  return found ? validate(parts, stores, ref, name, found) : NOTHING;
}

/** What the first store's answer for a name amounts to. It fails if a further read there does. */
export function interpret(
  parts: LookupParts,
  stores: CacheStores,
  ref: KeyRef,
  name: string,
  bytes: Buffer | undefined,
): Awaitable<Lookup> {
  if (!bytes) return stores.lower.tiers.length > 0 ? recover(parts, stores, ref, name) : NOTHING;
  let entry: StoredEntry;
  try {
    entry = decodeEntry(bytes);
  } catch (error) {
    return damaged(parts, ref, error);
  }
  return validate(parts, stores, ref, name, { entry, tier: stores.first });
}

/** Reads the stores alone, and fails if the first one does. */
export async function fetchItem(
  parts: LookupParts,
  stores: CacheStores,
  ref: KeyRef,
): Promise<Lookup> {
  const name = nameOf(ref);
  return interpret(parts, stores, ref, name, await stores.read(name));
}
