// From a store's bytes to an item. The steps that most entries need make no promises.

import type { Awaitable } from '../base/base-store.js';
import { decodeEntry, type Entry } from './encoding/entry.js';
import type { Parts } from './engine.js';
import type { TierStats } from './events.js';
import type { Frozen, Item } from './item.js';
import { nameOf, type Slot } from './names/scope.js';
import { recoverEntry, type StoredEntry } from './stores/recover.js';
import type { Stores } from './stores/stores.js';

/** An item that is valid, though perhaps stale, and the tier that had it. */
export interface Hit {
  item: Item;
  tier: TierStats;
}

/** What looking for a key gave. */
export interface Lookup {
  hit: Hit | undefined;
  /** The id of the entry that was there, valid or not. */
  seen: string | undefined;
}

export const NOTHING: Lookup = { hit: undefined, seen: undefined };

const unusable = ({ id }: Entry): Lookup => ({ hit: undefined, seen: id });

function damaged({ monitor }: Parts, { key }: Slot, error: unknown, entry?: Entry): Lookup {
  monitor.report({ source: 'decode', error, key });
  return entry ? unusable(entry) : NOTHING;
}

function usable({ entry, tier }: StoredEntry, value: Frozen): Lookup {
  const { id, life, stamps } = entry;
  const item = { id, life, value, tags: stamps.map(([tag]) => tag) };
  return { hit: { item, tier: tier.stats }, seen: id };
}

function open(parts: Parts, slot: Slot, name: string, found: StoredEntry): Awaitable<Lookup> {
  try {
    const value = parts.codec.open(found.entry.sealed, name, !parts.local.l1);
    if (!(value instanceof Promise)) return usable(found, value);
    return value.then(
      (inflated) => usable(found, inflated),
      (error) => damaged(parts, slot, error, found.entry),
    );
  } catch (error) {
    return damaged(parts, slot, error, found.entry);
  }
}

function validate(
  parts: Parts,
  stores: Stores,
  slot: Slot,
  name: string,
  found: StoredEntry,
): Awaitable<Lookup> {
  const { entry } = found;
  if (parts.clock() >= entry.life.expiresAt) return unusable(entry);
  if (entry.stamps.length === 0) return open(parts, slot, name, found);
  return stores.tags
    .outdated(entry.stamps)
    .then((names) => (names.length > 0 ? unusable(entry) : open(parts, slot, name, found)));
}

async function recover(parts: Parts, stores: Stores, slot: Slot, name: string): Promise<Lookup> {
  const found = await recoverEntry(stores, name);
  if (found === 'changed') return fetchItem(parts, stores, slot);
  return found ? validate(parts, stores, slot, name, found) : NOTHING;
}

/** What the first store's answer for a name amounts to. It fails if a further read there does. */
export function interpret(
  parts: Parts,
  stores: Stores,
  slot: Slot,
  name: string,
  bytes: Buffer | undefined,
): Awaitable<Lookup> {
  if (!bytes) return stores.lower.tiers.length > 0 ? recover(parts, stores, slot, name) : NOTHING;
  let entry: Entry;
  try {
    entry = decodeEntry(bytes);
  } catch (error) {
    return damaged(parts, slot, error);
  }
  return validate(parts, stores, slot, name, { entry, tier: stores.first });
}

/** Reads the stores alone, and fails if the first one does. */
export async function fetchItem(parts: Parts, stores: Stores, slot: Slot): Promise<Lookup> {
  const name = nameOf(slot);
  return interpret(parts, stores, slot, name, await stores.read(name));
}
