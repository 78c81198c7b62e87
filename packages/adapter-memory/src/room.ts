import { BeamstoreError } from '@beamstore/core';
import type { QueueChange, WriteRequest } from '@beamstore/core/adapter';
import type { Keyspace } from './keyspace.js';
import { toText } from './memory-transaction.js';
import { OrderedMap } from './ordered-map.js';

/** At most what a change adds to a queue's records, leaving aside those of the queue's head. */
function growthOf(change: QueueChange): number {
  if (change.type === 'join') return 17 + Buffer.byteLength(change.group);
  return change.type === 'append'
    ? change.values.reduce((sum, { length }) => sum + 9 + length, 0)
    : 0;
}

/**
 * Refuses writes that eviction could not make room for. It runs before them, as they cannot be
 * undone, and errs towards refusing: entries that they remove are not counted as freed.
 */
export function checkRoom(keyspace: Keyspace, writes: WriteRequest[], maxBytes: number): void {
  const cleared = new Set<string>();
  const made = new Set<string>();
  /** The sizes of the expiring values that these writes have set so far. */
  const expiring = new Map<string, number>();
  const pinned = keyspace.bytes - keyspace.evictableBytes;
  let growth = 0;
  let largestExpiring = 0;

  for (const write of writes) {
    if (write.type === 'publish' || write.type === 'remove') continue;
    const { key } = write;
    const held = cleared.has(key) ? undefined : keyspace.get(key);
    if (write.type === 'put') {
      const map = held?.content instanceof OrderedMap ? held.content : undefined;
      const old = map?.get(toText(write.field));
      growth += Math.max(0, write.value.length - (old?.length ?? -write.field.length));
      if (!map && !made.has(key)) growth += key.length;
      made.add(key);
    } else if (write.type === 'queue') {
      const added = growthOf(write.change);
      growth += added > 0 && !held ? added + key.length + 17 : added;
    } else if (write.type === 'expire') {
      if (write.ttl !== Infinity) continue;
      growth += held ? held.bytes - keyspace.pinnedBytes(key) : (expiring.get(key) ?? 0);
    } else {
      if (held) growth -= keyspace.pinnedBytes(key);
      cleared.add(key);
      const bytes = write.type === 'set' ? key.length + write.value.length : 0;
      const lasts = write.type === 'set' && write.ttl === Infinity;
      expiring.set(key, lasts ? 0 : bytes);
      if (lasts) growth += bytes;
      else largestExpiring = Math.max(largestExpiring, bytes);
    }
  }

  const needed = growth + largestExpiring;
  if (needed > 0 && pinned + needed > maxBytes) {
    throw new BeamstoreError(
      'STORE_FULL',
      `This write needs ${needed} bytes, but ${pinned} of maxBytes (${maxBytes}) hold data that cannot be evicted. Delete some, give values a TTL or raise maxBytes.`,
    );
  }
}
