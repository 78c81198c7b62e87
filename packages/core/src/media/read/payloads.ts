import { corrupt } from '../../encoding/versioned.js';
import type { Archive } from '../archive/archive.js';
import { numberOf, type PayloadRef, splitPack } from '../stream-index/packs.js';
import { hasPayloads, type IndexEntry, toElement } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import type { StoredElement } from '../types.js';
import { damageError, readSealed, type SealedPlane } from './sealed-payloads.js';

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

/** What is known of an element's payload without reading it. */
export interface PayloadState {
  /** All its planes are there. */
  stored: boolean;
  /** One that is there has a TTL. */
  expires: boolean;
}

const refsOf = ({ payloads }: IndexEntry, plane: number | undefined) =>
  plane === undefined ? payloads : [payloads[plane] ?? null];

async function fetchFromDriver(
  index: StreamIndex,
  results: LoadedEntry[],
  plane: number | undefined,
): Promise<void> {
  const distinct = new Set<number>();
  for (const { entry } of results)
    for (const ref of refsOf(entry, plane)) if (ref !== null) distinct.add(numberOf(ref));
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

  for (const loaded of results) {
    loaded.planes = refsOf(loaded.entry, plane).map((ref, nth) => {
      const payload = ref === null ? undefined : payloadAt(ref);
      if (payload && payload.length !== loaded.entry.sizes[plane ?? nth])
        throw corrupt(`An element's payload`);
      return payload;
    });
  }
}

async function fetchFromArchive(
  archive: Archive,
  index: StreamIndex,
  results: LoadedEntry[],
  plane: number | undefined,
): Promise<void> {
  const wanted: SealedPlane[] = [];
  for (const loaded of results) {
    const { object, sizes } = loaded.entry as IndexEntry & { object: string };
    const planes: LoadedEntry['planes'] = [];
    for (const offset of refsOf(loaded.entry, plane) as (number | null)[]) {
      const nth = planes.push(undefined) - 1;
      if (offset !== null)
        wanted.push({ object, offset, size: sizes[plane ?? nth] as number, planes, nth });
    }
    loaded.planes = planes;
  }
  if (wanted.length > 0) await readSealed(await archive.require(), index, wanted);
}

const isSealed = ({ entry }: LoadedEntry) => entry.object !== undefined;

/** Fills in the `planes` of each. */
async function fetchPlanes(
  archive: Archive,
  index: StreamIndex,
  results: LoadedEntry[],
  plane: number | undefined,
): Promise<void> {
  const sealed = results.filter(isSealed);
  if (sealed.length === 0) return fetchFromDriver(index, results, plane);
  const others = results.filter((loaded) => !isSealed(loaded));
  await Promise.all([
    fetchFromArchive(archive, index, sealed, plane),
    others.length > 0 && fetchFromDriver(index, others, plane),
  ]);
}

export const samePayloads = (a: IndexEntry, b: IndexEntry) =>
  a.object === b.object && String(a.payloads) === String(b.payloads);

/**
 * Reads payloads: all planes, or one. A payload's place is never used again, so what is found
 * belongs to the record that names it. One that is missing has expired, moved or gone with its
 * record; the record is read again to tell which, and an element that was removed is left out.
 * A sealed one cannot expire, so it fails with `CORRUPT_DATA` or `WRONG_ARCHIVE`.
 */
export async function loadPlanes(
  archive: Archive,
  index: StreamIndex,
  entries: IndexEntry[],
  plane?: number,
): Promise<LoadedEntry[]> {
  if (entries.length === 0) return [];
  const results = entries.map((entry): LoadedEntry => ({ entry, planes: [] }));
  await fetchPlanes(archive, index, results, plane);
  const removed = new Set<LoadedEntry>();
  const isShort = ({ entry, planes }: LoadedEntry) =>
    planes.includes(undefined) &&
    (entry.object === undefined
      ? entry.payloads.some((ref) => ref !== null)
      : refsOf(entry, plane).some((ref, nth) => ref !== null && !planes[nth]));

  for (let doubtful = results.filter(isShort); doubtful.length > 0; ) {
    const current = await index.entries(doubtful.map(({ entry }) => entry.field));
    const replaced: LoadedEntry[] = [];
    const damaged: IndexEntry[] = [];
    for (const [nth, loaded] of doubtful.entries()) {
      const entry = current[nth];
      if (!entry) removed.add(loaded);
      else if (!samePayloads(entry, loaded.entry)) replaced.push(Object.assign(loaded, { entry }));
      else if (isSealed(loaded)) damaged.push(entry);
    }
    const object = damaged[0]?.object;
    if (object !== undefined) {
      const fields = damaged.filter((entry) => entry.object === object).map(({ field }) => field);
      throw await damageError(await archive.verified(), index, object, fields);
    }
    await fetchPlanes(archive, index, replaced, plane);
    doubtful = replaced.filter(isShort);
  }
  return removed.size > 0 ? results.filter((loaded) => !removed.has(loaded)) : results;
}

/** The planes, if there are any and all are there. */
export function wholePlanes({ planes }: LoadedEntry): Buffer[] | null {
  return planes.length > 0 && planes.every((plane) => plane !== undefined) ? planes : null;
}

/** Asks the driver about the payloads of entries. The archive is taken to have what is sealed. */
export async function payloadStates(
  index: StreamIndex,
  entries: readonly IndexEntry[],
): Promise<PayloadState[]> {
  const inDriver = (entry: IndexEntry) =>
    entry.object === undefined ? entry.payloads.filter((ref) => ref !== null).map(numberOf) : [];
  const numbers = [...new Set(entries.flatMap(inDriver))];
  const asked = numbers.map((number) => index.driver.ttl(index.keys.payload(number)));
  const ttls = new Map((await Promise.all(asked)).map((ttl, nth) => [numbers[nth], ttl]));
  const states = entries.map((entry) => {
    const own = inDriver(entry).map((number) => ttls.get(number));
    const lacks = own.includes(undefined);
    const expires = own.some((ttl) => ttl !== undefined && ttl < Infinity);
    return { entry, lacks, stored: hasPayloads(entry) && !lacks, expires };
  });

  // What is not there may have been sealed just now.
  const doubtful = states.filter(({ lacks }) => lacks);
  const current = await index.entries(doubtful.map(({ entry }) => entry.field));
  for (const [nth, state] of doubtful.entries()) {
    const entry = current[nth];
    if (entry && !samePayloads(entry, state.entry))
      Object.assign(state, (await payloadStates(index, [entry]))[0]);
  }
  return states;
}

export async function loadElements(
  loader: PayloadLoader,
  index: StreamIndex,
  entries: IndexEntry[],
  payload: boolean | 'check',
): Promise<StoredElement[]> {
  const bare = (entry: IndexEntry) => toElement(entry, index.type, index.stream, null);
  if (!payload) return entries.map(bare);
  if (payload === 'check') {
    const states = await payloadStates(index, entries);
    return entries.map((entry, nth) => ({ ...bare(entry), stored: states[nth]?.stored ?? false }));
  }
  const loaded = await loader(index, entries);
  return loaded.map((each) => toElement(each.entry, index.type, index.stream, wholePlanes(each)));
}
