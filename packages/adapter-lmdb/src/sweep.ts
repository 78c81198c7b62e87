// Frees what no call can reach any more: expired keys, the entries of deleted maps, old messages.

import { eraseExpired } from './heads.js';
import { numberedKey, readNumber, TAG } from './layout.js';
import { staleMessages } from './message-log.js';
import { ofMap, type Records, tagged } from './records.js';

function expired(records: Records, limit: number): Buffer[] {
  const end = numberedKey(TAG.expiry, records.now + 1);
  return records.keys({ ...tagged(TAG.expiry), end }, limit);
}

const deletedMaps = (records: Records, limit: number) => records.keys(tagged(TAG.garbage), limit);

export function needsSweep(records: Records): boolean {
  return [expired, deletedMaps, staleMessages].some((find) => find(records, 1).length > 0);
}

/** Frees about `budget` things of each kind. */
export function sweep(records: Records, budget: number): void {
  let left = budget;
  for (const key of expired(records, budget)) {
    left -= eraseExpired(records, key);
    if (left <= 0) break;
  }

  left = budget;
  for (const key of deletedMaps(records, budget)) {
    left -= records.removeRange(ofMap(TAG.entry, readNumber(key, 1)), left).length;
    if (left === 0) break;
    records.remove(key);
  }

  for (const key of staleMessages(records, budget)) records.remove(key);
}
