// Objects in the archive that nothing leads to. Each says what it holds, so one that may be the only
// copy of its media is put back into the index. Only the others are deleted.

import type { IStore } from '../../contract/store.js';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import { hasCode } from '../../errors.js';
import { recordsOf } from '../archive/runs.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { CatalogueItem } from '../catalogue/item.js';
import { beginItem, publishItem } from '../catalogue/item-lifecycle.js';
import { checkFormat, decodeFormat } from '../format.js';
import { mayHoldMedia, readTrailer, type SegmentOrigin } from '../segments/segment-object.js';
import type { SegmentRef } from '../segments/segment-ref.js';
import { CHUNK } from '../stream-index/arrivals.js';
import { fieldId } from '../stream-index/field.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { IndexKeys } from '../stream-index/index-keys.js';
import { type IndexEntry, isKeyframe } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { changeIndex, type WriteTarget } from '../write/edit.js';
import type { OrphanContent } from './merge-orphan.js';

/** An object that no segment has, and that is not on record. */
export interface Orphan {
  object: string;
  key: string;
  /** `undefined` if it is not a sound segment. */
  origin: SegmentOrigin | undefined;
  /** It cannot be put back, and yet may be the only copy of its media. */
  isDamaged: boolean;
}

/** `undefined` if it has gone. */
export async function inspect(
  store: IStore,
  keys: IndexKeys,
  object: string,
): Promise<Orphan | undefined> {
  const key = keys.object(object);
  const bytes = await store.get(key);
  if (!bytes) return undefined;
  const trailer = readTrailer(object, bytes);
  if (!trailer) return { object, key, origin: undefined, isDamaged: mayHoldMedia(object, bytes) };
  const { storeId, name, format, made } = trailer;
  return { object, key, origin: { storeId, name, format, made }, isDamaged: false };
}

export const newestFirst = (a: Orphan, b: Orphan) => (b.origin?.made ?? 0) - (a.origin?.made ?? 0);

/**
 * Leaves out the entries that retention has certainly removed: the last arrival that it took, and all
 * before the keyframe that follows that one. An earlier arrival may well be later in time, and stay.
 */
function withoutTrimmed(entries: IndexEntry[], { trimmed, hasKeyframes }: IndexHeader) {
  const last = entries.findIndex(({ arrival }) => arrival === trimmed - 1);
  if (last < 0) return entries;
  const later = entries.slice(last + 1);
  const start = later.findIndex(
    (entry) => !hasKeyframes || isKeyframe(entry) || entry.arrival >= trimmed,
  );
  return start < 0 ? [] : later.slice(start);
}

/** `undefined` if it has gone. */
export async function contentOf(
  store: IStore,
  index: StreamIndex,
  { object, key }: Orphan,
): Promise<OrphanContent | undefined> {
  const bytes = await store.get(key);
  const trailer = bytes && readTrailer(object, bytes);
  return (
    trailer && { object, bytes, entries: withoutTrimmed(trailer.entries, await index.header()) }
  );
}

/**
 * Lists an orphan as a segment, with those of its elements that the index has no other version of.
 * It takes the place of segments whose objects are `missing`. Says whether it is listed now.
 */
export async function restoreSegment(
  target: WriteTarget,
  index: StreamIndex,
  { object, bytes, entries: all }: OrphanContent,
  missing: ReadonlySet<string>,
): Promise<boolean> {
  const [first, last] = [all[0]?.field, all.at(-1)?.field];
  if (!first || !last) return false;

  return changeIndex(target, index, async (edited) => {
    const { header, segments, log } = edited;
    const directory = await segments.directory();
    const overlapping: SegmentRef[] = [];
    for await (const ref of directory?.overlapping(first, last) ?? []) overlapping.push(ref);
    if (overlapping.some((ref) => ref.object === object)) return true;
    if (!overlapping.every((ref) => missing.has(ref.object))) return false;

    const inDriver = new Set<string>();
    for await (const page of recordsOf(index, { gte: first, lte: last }))
      for (const record of page) inDriver.add(fieldId(record));
    const entries = all.filter((entry) => !inDriver.has(fieldId(entry)));
    if (entries.length === 0) return false;

    for (const ref of overlapping) segments.remove(ref);
    const ref = segments.add({ object, objectBytes: bytes.length, entries });
    edited.invalidateSummaries(first, last);
    for (const each of overlapping) edited.invalidateSummaries(each.first, each.last);
    header.ended ||= header.arrivals === 0;
    // Unlike appending to the log, this leaves a stream ended, in whatever order its objects come.
    if (header.arrivals <= ref.highestArrival && !header.recent.some(Boolean)) {
      header.arrivals = ref.highestArrival + 1;
      header.recent = Buffer.alloc(header.arrivals % CHUNK);
    }
    for (let arrival = header.arrivals; arrival <= ref.highestArrival; arrival++) log.append(null);
    const time = decodeInteger(ref.last);
    if (header.maxTime === null || time > header.maxTime) header.maxTime = header.lastTime = time;
    header.hasKeyframes ||= entries.some(isKeyframe);
    header.trimAt = null;
    return true;
  });
}

/** Makes an empty item again for objects whose item the store does not know, under a free name. */
export async function restoreItem(
  catalogue: Catalogue,
  id: string,
  { name: original, format }: SegmentOrigin,
): Promise<CatalogueItem> {
  const draft = await beginItem(catalogue, original, id);
  for (let tries = 0; ; tries++) {
    const name = tries === 0 ? original : `${original.slice(0, 200)} (restored ${tries})`;
    const named = format
      ? checkFormat(decodeFormat(name, format), name)
      : { name, bytes: null, streams: null };
    try {
      await publishItem(catalogue, draft, named, false);
    } catch (error) {
      if (hasCode(error, 'ITEM_EXISTS')) continue;
      throw error;
    }
    return (await catalogue.lookUp(name)).item as CatalogueItem;
  }
}
