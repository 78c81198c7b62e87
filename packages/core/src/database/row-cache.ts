import type { Awaitable } from '../base/base-store.js';
import type { RangeRequest } from '../base/requests.js';
import type { MapEntry } from '../contract/driver.js';
import { BeamstoreError } from '../errors.js';
import { type EntrySpan, type LoadedRows, nameOf, type RowQuery } from './rows.js';
import { only, type TextSpan, toBytes } from './spans.js';

type Part = keyof RowQuery;

/** One question for the database, and its answer once that is loaded. */
interface Slot<P extends Part> {
  query: RowQuery[P][number];
  answer?: LoadedRows[P][number];
}

type Slots = { [P in Part]: Slot<P>[] };

export type RangePage = Pick<RangeRequest, 'reverse' | 'offset' | 'limit'>;

const noSlots = (): Slots => ({ keys: [], ranges: [], counts: [] });
const idOf = ([start, end]: TextSpan) => `${start.length} ${start}${end}`;

export const firstPage = (limit: number): RangePage => ({ reverse: false, offset: 0, limit });

/** What has been loaded of one key. What has not reads as missing, and is noted for the next load. */
export class StoredKey {
  readonly name: Buffer;
  readonly #wanted: Slots;
  #row: Slot<'keys'> | undefined;
  #ranges: Map<string, Slot<'ranges'>> | undefined;
  #counts: Map<string, Slot<'counts'>> | undefined;

  constructor(key: string, wanted: Slots) {
    this.name = nameOf(key);
    this.#wanted = wanted;
  }

  /** Whether `row` gives the database's answer. */
  get isLoaded(): boolean {
    return this.#row !== undefined && 'answer' in this.#row;
  }

  row(withValue: boolean): Slot<'keys'>['answer'] {
    const old = this.#row;
    if (old && !this.isLoaded) old.query.withValue ||= withValue;
    else if (!old || (withValue && !old.query.withValue)) {
      this.#row = { ...old, query: { name: this.name, withValue } };
      this.#wanted.keys.push(this.#row);
    }
    return this.#row?.answer;
  }

  range(span: TextSpan, { reverse, offset, limit }: RangePage, withValue: boolean): MapEntry[] {
    this.#ranges ??= new Map();
    const id = `${reverse} ${offset} ${limit} ${withValue} ${idOf(span)}`;
    let slot = this.#ranges.get(id);
    if (!slot) {
      const page = { reverse, offset, limit: Math.min(limit, Number.MAX_SAFE_INTEGER) };
      slot = { query: Object.assign(this.spanOf(span), page, { withValue }) };
      this.#ranges.set(id, slot);
      this.#wanted.ranges.push(slot);
    }
    return slot.answer ?? [];
  }

  entry(field: string): Buffer | undefined {
    return this.range(only(field), firstPage(1), true)[0]?.value;
  }

  count(span: TextSpan): number {
    this.#counts ??= new Map();
    const id = idOf(span);
    // An entry is often read and then removed, and that needs no second question.
    const read = span[1] === only(span[0])[1] && this.#ranges?.get(`false 0 1 true ${id}`);
    if (read) return read.answer?.length ?? 0;
    let slot = this.#counts.get(id);
    if (!slot) {
      slot = { query: this.spanOf(span) };
      this.#counts.set(id, slot);
      this.#wanted.counts.push(slot);
    }
    return slot.answer ?? 0;
  }

  spanOf([start, end]: TextSpan): EntrySpan {
    return { name: this.name, start: toBytes(start), end: toBytes(end) };
  }
}

function fill<P extends Part>(part: P, slots: Slots, loaded: LoadedRows): void {
  const [asked, answers] = [slots[part], loaded?.[part]];
  if (answers?.length !== asked.length) {
    const message = `load was asked for ${asked.length} ${part} and gave ${answers?.length}.`;
    throw new BeamstoreError('STORE_FAILED', message);
  }
  for (const [index, slot] of asked.entries()) slot.answer = answers[index];
}

/** The rows that one batch of calls has loaded, and those that it still wants. */
export class RowCache {
  /** The database's time at the first load, or at the last if each one starts afresh. */
  now = 0;
  readonly #keys = new Map<string, StoredKey>();
  readonly #wanted = noSlots();
  #answered = 0;
  #loads = 0;

  /** Whether something has been read that is not loaded, so that results are only guesses. */
  get isIncomplete(): boolean {
    const { keys, ranges, counts } = this.#wanted;
    return keys.length + ranges.length + counts.length > this.#answered;
  }

  get(key: string): StoredKey {
    let stored = this.#keys.get(key);
    if (!stored) {
      stored = new StoredKey(key, this.#wanted);
      this.#keys.set(key, stored);
    }
    return stored;
  }

  /**
   * Loads what is wanted. Without a lock the rows may change between loads, so each load then asks
   * for everything again, and the last is one consistent view.
   */
  async load(from: (query: RowQuery) => Awaitable<LoadedRows>, isLocked: boolean) {
    const { keys, ranges, counts } = this.#wanted;
    const queryOf = <Query>({ query }: { query: Query }) => query;
    const loaded = await from({
      keys: keys.map(queryOf),
      ranges: ranges.map(queryOf),
      counts: counts.map(queryOf),
    });
    for (const part of ['keys', 'ranges', 'counts'] as const) fill(part, this.#wanted, loaded);
    if (!Number.isSafeInteger(loaded.now)) {
      const message = `load must give now in whole milliseconds, but gave ${loaded.now}.`;
      throw new BeamstoreError('STORE_FAILED', message);
    }
    if (this.#loads++ === 0 || !isLocked) this.now = loaded.now;
    if (isLocked) Object.assign(this.#wanted, noSlots());
    else this.#answered = keys.length + ranges.length + counts.length;
  }
}
