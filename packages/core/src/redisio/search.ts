// `retrieveMedia`'s start, end and flags, as points in a stream.

import { checkCount, checkInteger } from '../arguments.js';
import { decodeInteger } from '../encoding/ordered-integer.js';
import { BeamstoreError, invalid, show } from '../errors.js';
import type { MediaEngine } from '../media/engine.js';
import type { Point } from '../media/options.js';
import { loadElements } from '../media/read/payloads.js';
import { type FieldRange, locate, locateRange } from '../media/read/points.js';
import type { IndexEntry } from '../media/stream-index/record.js';
import { StreamIndex } from '../media/stream-index/stream-index.js';
import type { StoredElement, StreamRef, Timestamp } from '../media/types.js';

/** How `retrieveMedia` reads its `start` and `end`. Combine them with `|`. */
export const mediaFlags = Object.freeze({
  DEFAULT: 0,
  FUZZY: 1,
  INDEX: 2,
  REALTIME: 4,
  DURATION: 8,
});

const { FUZZY, INDEX, REALTIME, DURATION } = mediaFlags;

export interface Search {
  start: Timestamp;
  end: Timestamp;
  offset: number;
  limit: number;
  flags: number;
  payload: boolean;
}

const isOpen = (end: Timestamp) => typeof end === 'number' && end >= Number.MAX_SAFE_INTEGER;

function byIndex({ start, end, flags }: Search): Point[] {
  const first = checkInteger(start, 'start');
  if (first < 1) throw invalid('An index', '1 or more, as INDEX counts from 1', start);
  if (isOpen(end)) return [{ position: first - 1 }];
  const last = checkInteger(end, 'end') + (flags & DURATION ? first : 0);
  if (last < first && !(flags & DURATION)) return [];
  return [Math.min(first, last), Math.max(first, last)].map((index) => ({
    position: Math.max(index - 1, 0),
  }));
}

async function rangeOf(index: StreamIndex, search: Search): Promise<FieldRange | undefined> {
  const { start, end, flags } = search;
  if (flags & INDEX) {
    const [from, to] = byIndex(search);
    return from && locateRange(index, from, to);
  }
  const at = (time: Timestamp) => (flags & REALTIME ? { seconds: time as number } : { pts: time });
  const from = { ...at(start), nearest: Boolean(flags & FUZZY) };
  if (isOpen(end)) return locateRange(index, from, undefined);
  if (flags & DURATION) {
    const other = { ...from, step: end as number };
    return end < 0 ? locateRange(index, other, from) : locateRange(index, from, other);
  }
  const [first, last] = await Promise.all([locate(index, from), locate(index, at(end))]);
  // The closest element is found even if it lies just past the end.
  return {
    gte: first.gte,
    lt: from.nearest && end >= start && first.lt.compare(last.lt) > 0 ? first.lt : last.lt,
  };
}

async function entriesOf(
  index: StreamIndex,
  search: Search,
  offset: number,
  limit: number,
): Promise<IndexEntry[]> {
  const extent = await rangeOf(index, search);
  return extent ? index.slice({ ...extent, offset, limit }) : [];
}

/** A page of a stream's packets and frames, in presentation order. */
export async function searchMedia(
  engine: MediaEngine,
  name: string,
  stream: StreamRef,
  search: Search,
): Promise<StoredElement[]> {
  const { flags, offset, limit, payload } = search;
  if (checkCount(flags, 'flags') > 15 || (flags & INDEX && flags & REALTIME)) {
    throw invalid('flags', 'a mix of mediaFlags without both INDEX and REALTIME', flags);
  }
  const packets = await engine.index(name, stream, 'Packet');
  const both = [packets, new StreamIndex(packets.driver, packets.item, packets.stream, 'Frame')];
  const counts = await Promise.all(both.map((index) => index.count({})));
  const indexes = both.filter((_, nth) => counts[nth]);

  // With two indexes, what the offset skips in each is known only once they are merged.
  const skipped = indexes.length === 1 ? checkCount(offset, 'offset') : 0;
  const rest = checkCount(offset, 'offset') - skipped;
  const take =
    limit === Infinity
      ? limit
      : Math.min(rest + checkCount(limit, 'limit'), Number.MAX_SAFE_INTEGER);
  const found = await Promise.all(
    indexes.map(async (index) =>
      (await entriesOf(index, search, skipped, take)).map((entry) => ({ index, entry })),
    ),
  );
  const page = found
    .flat()
    .sort((a, b) => Number(decodeInteger(a.entry.field) - decodeInteger(b.entry.field)))
    .slice(rest, take);
  const loaded = await Promise.all(
    page.map(({ index, entry }) => loadElements(engine.load, index, [entry], payload)),
  );
  const elements = loaded.flat();
  if (elements.length > 0) return elements;
  throw new BeamstoreError(
    'ELEMENT_NOT_FOUND',
    `Stream ${show(stream)} of ${show(name)} has no elements that match, from ${search.start}.`,
  );
}
