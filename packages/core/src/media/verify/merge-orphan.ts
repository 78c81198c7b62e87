// A store that has gone back to a snapshot, and has been written to since, has segments that overlap
// the objects which it has forgotten. Those cannot be listed again, so their elements are copied back.

import { decodeInteger } from '../../encoding/ordered-integer.js';
import { batchBytes, inBatches } from '../batch-size.js';
import { readArrivalPage } from '../live/arrival-page.js';
import { EVERYTHING } from '../read/points.js';
import { checkedPayload, checksumSeed } from '../segments/segment-object.js';
import { byArrival } from '../segments/segment-table.js';
import { encodeEntry, type IndexEntry, isKeyframe, payloadBytes } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { changeIndex, type WriteTarget } from '../write/edit.js';

/** An object that is not listed, with the entries of it that may be wanted. */
export interface OrphanContent {
  object: string;
  bytes: Buffer;
  entries: IndexEntry[];
}

async function absentFrom(index: StreamIndex, entries: IndexEntry[]): Promise<IndexEntry[]> {
  const held = await index.entries(entries.map(({ field }) => field));
  return entries.filter((_, nth) => !held[nth]);
}

/** A deleted element's arrival stays empty. That of a forgotten one is still to come, or is another's. */
async function wereForgotten(index: StreamIndex, absent: IndexEntry[], arrivals: number) {
  const [first, last] = [absent[0], absent.at(-1)];
  if (!first || !last) return false;
  if (last.arrival >= arrivals) return true;
  const page = await readArrivalPage(index, await index.header(), first.arrival, EVERYTHING.gte);
  const taken = new Set(page.entries.map(({ arrival }) => arrival));
  return absent.some(({ arrival }) => taken.has(arrival));
}

/**
 * Adds the elements of an orphan that the index has forgotten, as records, and says whether there
 * were any. `arrivals` is how many the index had before any orphan was put back.
 */
export async function mergeOrphan(
  target: WriteTarget,
  index: StreamIndex,
  { object, bytes, entries }: OrphanContent,
  arrivals: number,
): Promise<boolean> {
  const absent = (await absentFrom(index, entries)).sort(byArrival);
  if (!(await wereForgotten(index, absent, arrivals))) return false;
  const seed = checksumSeed(object);
  const planesOf = ({ payloads, sizes }: IndexEntry) =>
    payloads.map((offset, nth) =>
      offset === null
        ? undefined
        : checkedPayload(bytes, 0, seed, offset as number, sizes[nth] as number),
    );

  for (const batch of inBatches(absent, payloadBytes, batchBytes())) {
    await changeIndex(target, index, async (edited) => {
      const { header } = edited;
      const adding = await absentFrom(index, batch);
      const planes = adding.map(planesOf);
      const present = planes.flat().filter((plane) => plane !== undefined);
      const refs = edited.payloads.add(present, Infinity).values();
      for (const [nth, entry] of adding.entries()) {
        const payloads = (planes[nth] ?? []).map((plane) => (plane && refs.next().value) ?? null);
        const value = encodeEntry({ ...entry, arrival: header.arrivals + nth, payloads });
        edited.put({ field: entry.field, value }, entry, undefined);
        const time = decodeInteger(entry.field);
        if (header.maxTime === null || time > header.maxTime) header.maxTime = time;
        header.hasKeyframes ||= isKeyframe(entry);
      }
      header.trimAt = null;
    });
  }
  return true;
}
