import { corrupt } from '../../encoding/versioned.js';
import { numberOf, type PayloadRef, splitPack } from '../stream-index/packs.js';
import { type IndexEntry, toElement } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { reportTraffic } from '../traffic.js';
import type { StoredElement } from '../types.js';

/** An entry with the planes that were asked for. One that is not in the store is `undefined`. */
export interface LoadedEntry {
  entry: IndexEntry;
  planes: (Buffer | undefined)[];
}

/** `loadPlanes`, or something that also makes up for what has expired. */
export type PayloadLoader = (
  index: StreamIndex,
  entries: IndexEntry[],
  plane?: number,
) => Promise<LoadedEntry[]>;

async function fetchPlanes(
  index: StreamIndex,
  entries: IndexEntry[],
  plane: number | undefined,
): Promise<LoadedEntry[]> {
  const wanted = entries.map(({ payloads }) =>
    plane === undefined ? payloads : [payloads[plane] ?? null],
  );
  const distinct = new Set<number>();
  for (const refs of wanted) for (const ref of refs) if (ref !== null) distinct.add(numberOf(ref));
  const numbers = [...distinct];
  const values = await index.driver.getMany(numbers.map((number) => index.keys.payload(number)));
  const byNumber = new Map(numbers.map((number, nth) => [number, values[nth]]));
  const packs = new Map<number, (Buffer | undefined)[]>();

  function payloadAt(ref: PayloadRef): Buffer | undefined {
    const value = byNumber.get(numberOf(ref));
    if (!value || typeof ref === 'number') return value;
    const pack = packs.get(ref[0]) ?? splitPack(value);
    packs.set(ref[0], pack);
    return pack[ref[1]];
  }

  return entries.map((entry, at) => ({
    entry,
    planes: (wanted[at] ?? []).map((ref, nth) => {
      const payload = ref === null ? undefined : payloadAt(ref);
      if (payload && payload.length !== entry.sizes[plane ?? nth])
        throw corrupt(`An element's payload`);
      return payload;
    }),
  }));
}

export const samePayloads = (a: IndexEntry, b: IndexEntry) =>
  String(a.payloads) === String(b.payloads);

/**
 * Reads payloads: all planes, or one. A payload's place is never used again, so what is found
 * belongs to the record that names it. One that is missing has either expired or gone with its
 * record; the record is read again to tell which, and an element that was removed is left out.
 */
export async function loadPlanes(
  index: StreamIndex,
  entries: IndexEntry[],
  plane?: number,
): Promise<LoadedEntry[]> {
  const results = await fetchPlanes(index, entries, plane);
  const removed = new Set<LoadedEntry>();
  const isShort = ({ entry, planes }: LoadedEntry) =>
    planes.includes(undefined) && entry.payloads.some((ref) => ref !== null);

  for (let doubtful = results.filter(isShort); doubtful.length > 0; ) {
    const current = await index.entries(doubtful.map(({ entry }) => entry.field));
    const replaced = doubtful.filter((loaded, nth) => {
      const entry = current[nth];
      if (!entry) removed.add(loaded);
      if (!entry || samePayloads(entry, loaded.entry)) return false;
      loaded.entry = entry;
      return true;
    });
    const again = await fetchPlanes(
      index,
      replaced.map(({ entry }) => entry),
      plane,
    );
    for (const [nth, loaded] of replaced.entries()) Object.assign(loaded, again[nth]);
    doubtful = replaced.filter(isShort);
  }
  reportTraffic('read', results);
  return removed.size > 0 ? results.filter((loaded) => !removed.has(loaded)) : results;
}

/** The planes, if there are any and all are there. */
export function wholePlanes({ planes }: LoadedEntry): Buffer[] | null {
  return planes.length > 0 && planes.every((plane) => plane !== undefined) ? planes : null;
}

/** Elements that say whether their payloads are in the store, found out without reading them. */
async function checkElements(index: StreamIndex, entries: IndexEntry[]): Promise<StoredElement[]> {
  const keys = index.keys.payloads(entries.flatMap(({ payloads }) => payloads));
  const ttls = await Promise.all(keys.map((key) => index.driver.ttl(key)));
  const present = new Set(keys.filter((_, nth) => ttls[nth] !== undefined));
  const isThere = (ref: PayloadRef | null) =>
    ref !== null && present.has(index.keys.payload(numberOf(ref)));
  return entries.map((entry) => ({
    ...toElement(entry, index.type, index.stream, null),
    stored: entry.payloads.length > 0 && entry.payloads.every(isThere),
  }));
}

export async function loadElements(
  loader: PayloadLoader,
  index: StreamIndex,
  entries: IndexEntry[],
  payload: boolean | 'check',
): Promise<StoredElement[]> {
  if (payload === 'check') return checkElements(index, entries);
  if (!payload) return entries.map((entry) => toElement(entry, index.type, index.stream, null));
  const loaded = await loader(index, entries);
  return loaded.map((each) => toElement(each.entry, index.type, index.stream, wholePlanes(each)));
}
