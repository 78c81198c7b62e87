import { randomInt } from 'node:crypto';
import { pack, unpack } from '../../encoding/versioned.js';
import { uniqueId } from '../item.js';
import type { Coordinator } from './coordinator.js';
import type { CacheKeyLayout } from './key-layout.js';

/** What a pattern invalidation or a clear is recorded as. No tag has this name. */
export const SWEEP = '*';

const PAGES = 4096;
const COUNT_TTL = 86_400_000;
const PAGE_TTL = 3_600_000;
/** A page is written just after its number is taken, so a missing one is asked for again. */
const PAGE_WAITS = [2, 10];

/** How long marks of one number share a read of its page. */
const MARK_REUSE_MS = 1000;

/**
 * A place in the journal. After a failover that lost writes, the same numbers are given to other
 * invalidations, so a mark holds only while the page at its number is the one that it saw.
 */
export interface JournalMark {
  readonly number: number;
  readonly page: Buffer | undefined;
}

const isSamePage = (a: Buffer | undefined, b: Buffer | undefined) =>
  a && b ? a.equals(b) : a === b;

/**
 * The latest invalidations, numbered. It answers whether a tag was invalidated during a load when
 * the tag's version was not read beforehand. Whatever it has lost counts as "yes".
 */
export class InvalidationJournal {
  readonly #coordinator: Coordinator;
  readonly #layout: CacheKeyLayout;
  #marking: Promise<JournalMark> | undefined;
  #latest: { mark: JournalMark; readAt: number } | undefined;

  constructor(coordinator: Coordinator, layout: CacheKeyLayout) {
    this.#coordinator = coordinator;
    this.#layout = layout;
  }

  /** The place of the latest invalidation. The calls of one tick share a read. */
  mark(): Promise<JournalMark> {
    this.#marking ??= Promise.resolve().then(() => {
      this.#marking = undefined;
      return this.#readMark();
    });
    return this.#marking;
  }

  /** Must resolve before the invalidation itself is made. */
  async record(names: readonly string[]): Promise<void> {
    // `min` refuses a missing count. Then there is no mark that could be compared with it.
    const { applied, value } = await this.#coordinator.increment(this.#layout.journal, 1, {
      min: 2,
    });
    if (!applied) return;
    const key = this.#layout.journalPage(value % PAGES);
    await this.#coordinator.commit({
      writes: [{ type: 'set', key, value: pack([value, names, uniqueId()]), ttl: PAGE_TTL }],
    });
  }

  /** How often each name was recorded after a mark, or `undefined` if they cannot all be told. */
  async since(mark: JournalMark): Promise<Map<string, number> | undefined> {
    const [count, page] = await Promise.all([this.#count(), this.#readPage(mark.number)]);
    if (!isSamePage(page, mark.page)) {
      if (this.#latest?.mark === mark) this.#latest = undefined;
      return undefined;
    }
    const length = count - mark.number;
    if (!(length >= 0 && length <= PAGES)) return undefined;
    const numbers = Array.from({ length }, (_, at) => mark.number + at + 1);
    const pages = await Promise.all(numbers.map((number) => this.#page(number)));
    if (!pages.every((names) => names !== undefined)) return undefined;
    const counts = new Map<string, number>();
    for (const name of pages.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
    return counts;
  }

  /** A page that is remembered wrongly only makes `since` unable to tell. */
  async #readMark(): Promise<JournalMark> {
    const number = await this.#countOrStart();
    const readAt = performance.now();
    const latest = this.#latest;
    if (latest?.mark.number === number && readAt - latest.readAt < MARK_REUSE_MS)
      return latest.mark;
    const mark = { number, page: await this.#readPage(number) };
    this.#latest = { mark, readAt };
    return mark;
  }

  async #readPage(number: number): Promise<Buffer | undefined> {
    return this.#coordinator.get(this.#layout.journalPage(number % PAGES));
  }

  async #count(): Promise<number> {
    return Number((await this.#coordinator.get(this.#layout.journal))?.toString());
  }

  async #countOrStart(): Promise<number> {
    const count = await this.#count();
    if (!Number.isNaN(count)) return count;
    // A random start keeps a count that was evicted from coming back near an old mark.
    const start = randomInt(2, 2 ** 47);
    const key = this.#layout.journal;
    const { committed } = await this.#coordinator.commit({
      guards: [{ key, is: 'absent' }],
      writes: [{ type: 'set', key, value: Buffer.from(String(start)), ttl: COUNT_TTL }],
    });
    return committed ? start : this.#count();
  }

  async #page(number: number, attempt = 0): Promise<string[] | undefined> {
    const bytes = await this.#readPage(number);
    try {
      const [found, names] = bytes ? unpack<[number, string[]]>(bytes, 'A journal page') : [];
      if (found === number) return names;
    } catch {
      return undefined;
    }
    if (attempt === PAGE_WAITS.length) return undefined;
    await new Promise((resolve) => setTimeout(resolve, PAGE_WAITS[attempt]));
    return this.#page(number, attempt + 1);
  }
}
