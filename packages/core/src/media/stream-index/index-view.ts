// An index as one ordered list: the records in the driver, merged with the entries of its segments.
// The records are usually all later than the segments, but one that was written late lies among them.

import type { Bounds, IDriver, RangeOptions } from '../../contract/driver.js';
import type { SegmentDirectory } from '../segments/segment-directory.js';
import { byField } from '../segments/segment-table.js';
import { decodeEntry, type IndexEntry } from './record.js';

/** Gives what a read of the driver gives, if the segments were still the view's after it. */
export type ConfirmRead = <T>(reading: Promise<T>) => Promise<T>;

/** Entries, and the length of the records that were fetched for them. */
export interface EntryPage {
  entries: IndexEntry[];
  bytes: number;
}

/** The lowest field after `field`. */
export const fieldAfter = (field: Uint8Array) => Buffer.concat([field, Buffer.of(0)]);

/** Reads an index while its segments are one version. */
export class IndexView {
  readonly directory: SegmentDirectory | undefined;
  readonly confirm: ConfirmRead;
  readonly #driver: IDriver;
  readonly #key: string;

  constructor(
    driver: IDriver,
    key: string,
    directory: SegmentDirectory | undefined,
    confirm: ConfirmRead,
  ) {
    this.directory = directory;
    this.confirm = confirm;
    this.#driver = driver;
    this.#key = key;
  }

  async count(bounds: Bounds): Promise<number> {
    const unsealed = await this.#countUnsealed(bounds);
    const [start, end] = this.directory ? await ranksOf(this.directory, bounds) : [0, 0];
    return unsealed + end - start;
  }

  /** The entry at each field, where there is one. */
  async entries(fields: readonly Buffer[]): Promise<(IndexEntry | undefined)[]> {
    const reads = fields.map((field) => this.#driver.entry(this.#key, field));
    const values = await this.confirm(Promise.all(reads));
    const found: (IndexEntry | undefined)[] = [];
    for (const [nth, field] of fields.entries()) {
      const value = values[nth];
      if (value) found.push(decodeEntry({ field, value }));
      else found.push(this.directory && (await this.directory.entryAt(field)));
    }
    return found;
  }

  /** Only the entries that are not sealed. */
  async unsealed(range: RangeOptions): Promise<EntryPage> {
    const records = await this.confirm(this.#driver.range(this.#key, range));
    const bytes = records.reduce((sum, { value }) => sum + value.length, 0);
    return { entries: records.map(decodeEntry), bytes };
  }

  async range(range: RangeOptions): Promise<EntryPage> {
    const { directory } = this;
    if (!directory) return this.unsealed(range);
    const { reverse = false, offset = 0, limit = Infinity, ...bounds } = range;
    const [start, end] = await ranksOf(directory, bounds);
    if (start === end) return this.unsealed(range);

    const sealed = async (skip: number, take: number) =>
      reverse
        ? (await directory.slice(Math.max(end - skip - take, start), end - skip)).reverse()
        : directory.slice(start + skip, Math.min(start + skip + take, end));
    const inOrder = reverse ? (a: IndexEntry, b: IndexEntry) => byField(b, a) : byField;

    let skipped = 0;
    if (offset > 0) {
      // How many of the first `offset` entries are records: the fewest for which the next record
      // comes after the sealed ones that make up the rest.
      const total = await this.#countUnsealed(bounds);
      if (offset >= total + end - start) return { entries: [], bytes: 0 };
      skipped = await lowestPassing(
        Math.max(offset - (end - start), 0),
        Math.min(offset, total),
        async (records) => {
          const next = await this.unsealed({ ...bounds, reverse, offset: records, limit: 1 });
          const [last] = await sealed(offset - records - 1, 1);
          return !next.entries[0] || !last || inOrder(last, next.entries[0]) < 0;
        },
      );
    }

    const fromSegments = await sealed(offset - skipped, limit);
    const last = fromSegments.length === limit ? fromSegments.at(-1)?.field : undefined;
    const within = last && (reverse ? { gt: last } : { lt: last });
    const { entries, bytes } = await this.unsealed({ ...range, ...within, offset: skipped });
    if (entries.length === 0) return { entries: fromSegments, bytes };
    return { entries: [...fromSegments, ...entries].sort(inOrder).slice(0, limit), bytes };
  }

  #countUnsealed(bounds: Bounds): Promise<number> {
    return this.confirm(this.#driver.count(this.#key, bounds));
  }
}

/** The ranks of the sealed entries within bounds: from the first, up to but without the second. */
async function ranksOf(directory: SegmentDirectory, { gt, gte, lt, lte }: Bounds) {
  let [start, end] = [0, directory.count];
  for (const field of [gte && Buffer.from(gte), gt && fieldAfter(gt)])
    if (field) start = Math.max(start, await directory.rank(field));
  for (const field of [lt && Buffer.from(lt), lte && fieldAfter(lte)])
    if (field) end = Math.min(end, await directory.rank(field));
  return [start, Math.max(start, end)] as const;
}

/** The lowest number from `low` that passes, or `high`. The ends are usual, so they are tried first. */
async function lowestPassing(
  low: number,
  high: number,
  passes: (number: number) => Promise<boolean>,
): Promise<number> {
  for (let tries = 0; low < high; tries++) {
    const probe = [low, high - 1][tries] ?? Math.floor((low + high) / 2);
    if (await passes(probe)) high = probe;
    else low = probe + 1;
  }
  return low;
}
