// An index's segments, as a tree of three levels in one map: a root, pages of segments, and each
// segment's table. Sums in the upper levels give a position or a count in three reads, however long
// the stream is. A change writes its nodes under new ids, so a node can be cached for ever.

import { LRUCache } from 'lru-cache';
import type { IDriver } from '../../contract/driver.js';
import { corrupt } from '../../encoding/versioned.js';
import type { IndexEntry } from '../stream-index/record.js';
import { decodeRefs, type PageRef, type SegmentRef, sumOf } from './segment-ref.js';
import { decodeTable } from './segment-table.js';

export const ROOT_FIELD = Buffer.from('root');

/** Counted in entries and refs, at about 400 bytes each. */
const CACHE_SIZE = 32_768;

/** A table's `others` count as one more entry for this many bytes of its record. */
const RECORD_BYTES_PER_ENTRY = 40;

type NodeCache = LRUCache<string, readonly object[]>;

const caches = new WeakMap<IDriver, NodeCache>();

function cacheOf(driver: IDriver): NodeCache {
  const cache = caches.get(driver) ?? new LRUCache({ maxSize: CACHE_SIZE });
  caches.set(driver, cache);
  return cache;
}

/** Spares the next reader in this process a node that has just been written or read. */
export function cacheNode(driver: IDriver, id: string, node: readonly object[], record: Buffer) {
  const size = node.length + Math.ceil(record.length / RECORD_BYTES_PER_ENTRY);
  cacheOf(driver).set(id, node, { size });
}

export const forgetNode = (driver: IDriver, id: string) => cacheOf(driver).delete(id);

/** The place of the first item for which `isPast` holds, in a list where it then always does. */
export function bisect<T>(list: readonly T[], isPast: (item: T) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(list[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The place of the first ref that reaches as far as `field`. */
export const firstReaching = (refs: readonly PageRef[], field: Buffer) =>
  bisect(refs, ({ last }) => last.compare(field) >= 0);

/** Where a directory is, and whether to read around the cache. */
export interface DirectorySource {
  driver: IDriver;
  key: string;
  uncached?: boolean;
}

async function loadNode<T extends object>(
  { driver, key, uncached }: DirectorySource,
  id: string,
  field: Buffer,
  decode: (record: Buffer) => T[] | undefined,
): Promise<readonly T[]> {
  const cached = uncached ? undefined : cacheOf(driver).get(id);
  if (cached) return cached as readonly T[];
  const record = await driver.entry(key, field);
  const node = record && decode(record);
  if (!record || !node) throw corrupt(`A stream's directory of segments`);
  if (!uncached) cacheNode(driver, id, node, record);
  return node;
}

/**
 * One version of an index's segments. A read fails with `CORRUPT_DATA` when a node is missing. That
 * is damage only if the index's header still names this version.
 */
export class SegmentDirectory {
  readonly id: string;
  readonly pages: readonly PageRef[];
  readonly #source: DirectorySource;

  private constructor(source: DirectorySource, id: string, pages: readonly PageRef[]) {
    this.id = id;
    this.pages = pages;
    this.#source = source;
  }

  static async open(source: DirectorySource, id: string): Promise<SegmentDirectory> {
    const pages = await loadNode(source, id, ROOT_FIELD, (record) => {
      const root = decodeRefs(record);
      return root.id === id ? root.refs : undefined;
    });
    return new SegmentDirectory(source, id, pages);
  }

  /** The version that is stored now, whatever a header says. */
  static async current(source: DirectorySource): Promise<SegmentDirectory | undefined> {
    const record = await source.driver.entry(source.key, ROOT_FIELD);
    const root = record && decodeRefs(record);
    return root && new SegmentDirectory(source, root.id, root.refs);
  }

  get count(): number {
    return sumOf(this.pages, 'count');
  }

  segmentsOf({ id }: PageRef): Promise<readonly SegmentRef[]> {
    const decode = (record: Buffer) => decodeRefs<SegmentRef>(record).refs;
    return loadNode(this.#source, id, Buffer.from(id), decode);
  }

  entriesOf({ id, object }: SegmentRef): Promise<readonly IndexEntry[]> {
    return loadNode(this.#source, id, Buffer.from(id), (record) => decodeTable(record, object));
  }

  /** The segments that pass a test, in order. It must pass their pages too. */
  async *segments(isWanted: (ref: PageRef) => boolean = () => true): AsyncGenerator<SegmentRef> {
    for (const page of this.pages.filter(isWanted))
      yield* (await this.segmentsOf(page)).filter(isWanted);
  }

  /** The segments whose spans share a field with that from `first` to `last`. */
  overlapping(first: Buffer, last: Buffer): AsyncGenerator<SegmentRef> {
    return this.segments((ref) => ref.first.compare(last) <= 0 && ref.last.compare(first) >= 0);
  }

  /** The segment whose span holds `field`, or else the next one. */
  async segmentFrom(field: Buffer): Promise<SegmentRef | undefined> {
    const page = this.pages[firstReaching(this.pages, field)];
    const refs = page ? await this.segmentsOf(page) : [];
    return refs[firstReaching(refs, field)];
  }

  async entryAt(field: Buffer): Promise<IndexEntry | undefined> {
    const ref = await this.segmentFrom(field);
    const entries = ref && ref.first.compare(field) <= 0 ? await this.entriesOf(ref) : [];
    const entry = entries[bisect(entries, (each) => each.field.compare(field) >= 0)];
    return entry?.field.equals(field) ? entry : undefined;
  }

  /** How many sealed elements come before `field`. */
  async rank(field: Buffer): Promise<number> {
    let rank = 0;
    function holding<Ref extends PageRef>(refs: readonly Ref[]): Ref | undefined {
      const place = firstReaching(refs, field);
      rank += sumOf(refs.slice(0, place), 'count');
      const ref = refs[place];
      return ref && ref.first.compare(field) < 0 ? ref : undefined;
    }
    const page = holding(this.pages);
    const segment = page && holding(await this.segmentsOf(page));
    const entries = segment ? await this.entriesOf(segment) : [];
    return rank + bisect(entries, (entry) => entry.field.compare(field) >= 0);
  }

  /** The entries from the rank `start` up to, but without, `end`. */
  async slice(start: number, end: number): Promise<IndexEntry[]> {
    function* overlapping<Ref extends PageRef>(refs: readonly Ref[], rank: number) {
      for (const ref of refs) {
        if (rank >= end) return;
        if (rank + ref.count > start) yield { ref, rank };
        rank += ref.count;
      }
    }
    const found: IndexEntry[] = [];
    for (const page of start < end ? overlapping(this.pages, 0) : []) {
      for (const { ref, rank } of overlapping(await this.segmentsOf(page.ref), page.rank))
        found.push(...(await this.entriesOf(ref)).slice(Math.max(start - rank, 0), end - rank));
    }
    return found;
  }

  /** The entries whose arrivals are from `start` up to, but without, `end`. */
  async byArrival(start: number, end: number): Promise<IndexEntry[]> {
    const found: IndexEntry[] = [];
    const overlaps = (ref: PageRef) => ref.highestArrival >= start && ref.lowestArrival < end;
    for await (const ref of this.segments(overlaps)) {
      const entries = await this.entriesOf(ref);
      found.push(...entries.filter(({ arrival }) => arrival >= start && arrival < end));
    }
    return found;
  }

  /** No sealed element has an arrival from `start` up to this one. */
  nextArrival(start: number): number {
    const later = this.pages.filter(({ highestArrival }) => highestArrival >= start);
    return Math.max(start, Math.min(...later.map(({ lowestArrival }) => lowestArrival)));
  }

  /** The lowest arrival of the entries from `field` on. */
  async lowestArrivalFrom(field: Buffer): Promise<number> {
    let lowest = Infinity;
    function straddling<Ref extends PageRef>(refs: readonly Ref[]): Ref | undefined {
      const later = refs.slice(firstReaching(refs, field));
      const ref = later[0] && later[0].first.compare(field) < 0 ? later.shift() : undefined;
      lowest = Math.min(lowest, ...later.map(({ lowestArrival }) => lowestArrival));
      return ref;
    }
    const page = straddling(this.pages);
    const segment = page && straddling(await this.segmentsOf(page));
    for (const entry of segment ? await this.entriesOf(segment) : [])
      if (entry.field.compare(field) >= 0) lowest = Math.min(lowest, entry.arrival);
    return lowest;
  }
}
