import type { Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import { corrupt } from '../../encoding/versioned.js';
import { asGarbage } from '../archive/object-records.js';
import { newId } from '../catalogue/layout.js';
import { fieldId } from '../stream-index/field.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { IndexKeys } from '../stream-index/index-keys.js';
import type { IndexEntry } from '../stream-index/record.js';
import {
  cacheNode,
  firstReaching,
  forgetNode,
  ROOT_FIELD,
  SegmentDirectory,
} from './segment-directory.js';
import {
  encodeRefs,
  type PageRef,
  pageRefOf,
  type SegmentRef,
  totalsOfEntries,
} from './segment-ref.js';
import { encodeTable } from './segment-table.js';

const PAGE_SEGMENTS = 128;

/** A segment whose object is in the archive. */
export interface NewSegment {
  object: string;
  objectBytes: number;
  /** In the order of their fields. */
  entries: readonly IndexEntry[];
  /** The table of just these entries, if it has been made already. */
  table?: Buffer | undefined;
  /** Whether the object holds payloads that must not stay in the archive. */
  outdated?: boolean;
}

/** The changes that one commit makes to an index's segments. Their spans must not overlap. */
export class SegmentEdit {
  /** Whether the commit leaves an object that is to be deleted or rewritten. */
  leavesGarbage = false;
  readonly #driver: IDriver;
  readonly #keys: IndexKeys;
  readonly #header: IndexHeader;
  readonly #writes: Write[];
  readonly #added: SegmentRef[] = [];
  readonly #removed: SegmentRef[] = [];

  constructor(driver: IDriver, keys: IndexKeys, header: IndexHeader, writes: Write[]) {
    this.#driver = driver;
    this.#keys = keys;
    this.#header = header;
    this.#writes = writes;
  }

  /** The segments as they were before this commit. */
  async directory(): Promise<SegmentDirectory | undefined> {
    const { directory } = this.#header;
    const source = { driver: this.#driver, key: this.#keys.segments };
    return directory === null ? undefined : SegmentDirectory.open(source, directory);
  }

  add({ object, objectBytes, entries, table, outdated }: NewSegment): SegmentRef {
    const id = newId();
    this.#put(id, Buffer.from(id), entries, table ?? encodeTable(entries));
    const ref = {
      id,
      object,
      objectBytes,
      outdated: outdated ? 1 : 0,
      ...totalsOfEntries(entries),
    };
    this.#added.push(ref);
    if (outdated) this.leavesGarbage = true;
    return ref;
  }

  /** Removes a segment, and leaves its object alone. */
  unlist(ref: SegmentRef): void {
    this.#removed.push(ref);
    this.#delete(ref.id);
  }

  /** Removes a segment, and puts its object on record for deletion. */
  remove(ref: SegmentRef): void {
    this.unlist(ref);
    this.condemn(ref.object);
  }

  /** Puts an object that no segment has on record for deletion. */
  condemn(object: string): void {
    this.#writes.push(asGarbage(this.#keys, object));
    this.leavesGarbage = true;
  }

  hasAdded(object: string): boolean {
    return this.#added.some((ref) => ref.object === object);
  }

  /**
   * Takes sealed entries out of their tables, which needs no archive. Their payloads go with the
   * object: when its last entry does or, with `rewrite`, when the archiver next comes by.
   */
  async removeEntries(entries: readonly IndexEntry[], rewrite: boolean): Promise<void> {
    const directory = await this.directory();
    const gone = new Set(entries.map(fieldId));
    const oneOfEach = new Map(entries.map(({ object, field }) => [object, field]));
    for (const field of oneOfEach.values()) {
      const ref = await directory?.segmentFrom(field);
      // The entries were read after the header, which is thus outdated.
      if (!directory || !ref) throw corrupt(`A stream's directory of segments`);
      const before = await directory.entriesOf(ref);
      const kept = before.filter((entry) => !gone.has(fieldId(entry)));
      if (kept.length === 0) {
        this.remove(ref);
        continue;
      }
      this.unlist(ref);
      const outdated = rewrite || ref.outdated > 0;
      // The span stays, so that what replaces an entry at its edge is merged back into it.
      const { first, last } = ref;
      Object.assign(this.add({ ...ref, entries: kept, outdated }), { first, last });
    }
  }

  /** Writes the pages that have changed and a new root, and names that in the header. */
  async finish(): Promise<void> {
    if (this.#added.length + this.#removed.length === 0) return;
    const directory = await this.directory();
    const before = directory?.pages ?? [];
    const placeOf = ({ first }: SegmentRef) =>
      Math.max(Math.min(firstReaching(before, first), before.length - 1), 0);
    const removed = new Set(this.#removed.map(({ id }) => id));
    const places = new Set([...this.#added, ...this.#removed].map(placeOf));

    const pages = [...before];
    for (const place of [...places].sort((a, b) => b - a)) {
      const page = before[place];
      const old = page && directory ? await directory.segmentsOf(page) : [];
      const added = this.#added.filter((ref) => placeOf(ref) === place);
      const refs = [...old.filter(({ id }) => !removed.has(id)), ...added];
      refs.sort((a, b) => a.first.compare(b.first));
      if (page) this.#delete(page.id);
      pages.splice(place, 1, ...this.#putPages(refs));
    }

    if (directory) forgetNode(this.#driver, directory.id);
    const last = pages.at(-1)?.last;
    const id = last ? newId() : null;
    if (id) this.#put(id, ROOT_FIELD, pages, encodeRefs(id, pages));
    else this.#writes.push({ type: 'remove', key: this.#keys.segments, field: ROOT_FIELD });
    this.#header.directory = id;
    this.#header.maxSealedTime = last ? decodeInteger(last) : null;
  }

  #putPages(refs: SegmentRef[]): PageRef[] {
    const pages: PageRef[] = [];
    while (refs.length > 0) {
      const [id, page] = [newId(), refs.splice(0, PAGE_SEGMENTS)];
      this.#put(id, Buffer.from(id), page, encodeRefs(id, page));
      pages.push(pageRefOf(id, page));
    }
    return pages;
  }

  #put(id: string, field: Buffer, node: readonly object[], value: Buffer): void {
    this.#writes.push({ type: 'put', key: this.#keys.segments, field, value });
    cacheNode(this.#driver, id, node, value);
  }

  #delete(id: string): void {
    this.#writes.push({ type: 'remove', key: this.#keys.segments, field: Buffer.from(id) });
    forgetNode(this.#driver, id);
  }
}
