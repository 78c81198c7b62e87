import { corrupt } from '../../encoding/versioned.js';
import type { Lane } from '../lane/lane.js';
import { numberOf, type PayloadRef, splitPack } from '../lane/packs.js';
import { type Entry, toElement } from '../lane/record.js';
import { reportTraffic } from '../traffic.js';
import type { StoredElement } from '../types.js';

/** An entry with the planes that were asked for. One that is not in the store is `undefined`. */
export interface Loaded {
  entry: Entry;
  planes: (Buffer | undefined)[];
}

/** `loadPlanes`, or something that also makes up for what has expired. */
export type Loader = (lane: Lane, entries: Entry[], plane?: number) => Promise<Loaded[]>;

async function fetchPlanes(
  lane: Lane,
  entries: Entry[],
  plane: number | undefined,
): Promise<Loaded[]> {
  const wanted = entries.map(({ payloads }) =>
    plane === undefined ? payloads : [payloads[plane] ?? null],
  );
  const distinct = new Set<number>();
  for (const refs of wanted) for (const ref of refs) if (ref !== null) distinct.add(numberOf(ref));
  const numbers = [...distinct];
  const values = await lane.driver.getMany(numbers.map((number) => lane.keys.payload(number)));
  const byNumber = new Map(numbers.map((number, nth) => [number, values[nth]]));
  const packs = new Map<number, (Buffer | undefined)[]>();

  function payloadAt(ref: PayloadRef): Buffer | undefined {
    const value = byNumber.get(numberOf(ref));
    if (!value || typeof ref === 'number') return value;
    const pack = packs.get(ref[0]) ?? splitPack(value);
    packs.set(ref[0], pack);
    return pack[ref[1]];
  }

  return entries.map((entry, index) => ({
    entry,
    planes: (wanted[index] ?? []).map((ref, nth) => {
      const payload = ref === null ? undefined : payloadAt(ref);
      if (payload && payload.length !== entry.sizes[plane ?? nth])
        throw corrupt(`An element's payload`);
      return payload;
    }),
  }));
}

export const samePayloads = (a: Entry, b: Entry) => String(a.payloads) === String(b.payloads);

/**
 * Reads payloads: all planes, or one. A payload's place is never used again, so what is found
 * belongs to the record that names it. One that is missing has either expired or gone with its
 * record; the record is read again to tell which, and an element that was removed is left out.
 */
export async function loadPlanes(lane: Lane, entries: Entry[], plane?: number): Promise<Loaded[]> {
  const results = await fetchPlanes(lane, entries, plane);
  const removed = new Set<Loaded>();
  const isShort = ({ entry, planes }: Loaded) =>
    planes.includes(undefined) && entry.payloads.some((ref) => ref !== null);

  for (let doubtful = results.filter(isShort); doubtful.length > 0; ) {
    const current = await lane.entries(doubtful.map(({ entry }) => entry.field));
    const replaced = doubtful.filter((loaded, index) => {
      const entry = current[index];
      if (!entry) removed.add(loaded);
      if (!entry || samePayloads(entry, loaded.entry)) return false;
      loaded.entry = entry;
      return true;
    });
    const again = await fetchPlanes(
      lane,
      replaced.map(({ entry }) => entry),
      plane,
    );
    for (const [index, loaded] of replaced.entries()) Object.assign(loaded, again[index]);
    doubtful = replaced.filter(isShort);
  }
  reportTraffic('read', results);
  return removed.size > 0 ? results.filter((loaded) => !removed.has(loaded)) : results;
}

/** The planes, if there are any and all are there. */
export function wholePlanes({ planes }: Loaded): Buffer[] | null {
  return planes.length > 0 && planes.every((plane) => plane !== undefined) ? planes : null;
}

/** Elements that say whether their payloads are in the store, found out without reading them. */
async function checkElements(lane: Lane, entries: Entry[]): Promise<StoredElement[]> {
  const keys = lane.keys.payloads(entries.flatMap(({ payloads }) => payloads));
  const ttls = await Promise.all(keys.map((key) => lane.driver.ttl(key)));
  const present = new Set(keys.filter((_, nth) => ttls[nth] !== undefined));
  const isThere = (ref: PayloadRef | null) =>
    ref !== null && present.has(lane.keys.payload(numberOf(ref)));
  return entries.map((entry) => ({
    ...toElement(entry, lane.type, lane.stream, null),
    stored: entry.payloads.length > 0 && entry.payloads.every(isThere),
  }));
}

export async function loadElements(
  loader: Loader,
  lane: Lane,
  entries: Entry[],
  payload: boolean | 'check',
): Promise<StoredElement[]> {
  if (payload === 'check') return checkElements(lane, entries);
  if (!payload) return entries.map((entry) => toElement(entry, lane.type, lane.stream, null));
  const loaded = await loader(lane, entries);
  return loaded.map((each) => toElement(each.entry, lane.type, lane.stream, wholePlanes(each)));
}
