import { randomInt } from 'node:crypto';
import { pack, unpack } from '../../encoding/versioned.js';
import type { Coordinator } from './coordinator.js';
import type { CacheKeyLayout } from './key-layout.js';

/** What a pattern invalidation or a clear is recorded as. No tag has this name. */
export const SWEEP = '*';

const PAGES = 4096;
const COUNT_TTL = 86_400_000;
const PAGE_TTL = 3_600_000;
/** A page is written just after its number is taken, so a missing one is asked for again. */
const PAGE_WAITS = [2, 10];

/**
 * The latest invalidations, numbered. It answers whether a tag was invalidated during a load when
 * the tag's version was not read beforehand. Whatever it has lost counts as "yes".
 */
export class InvalidationJournal {
  readonly #coordinator: Coordinator;
  readonly #layout: CacheKeyLayout;
  #marking: Promise<number> | undefined;

  constructor(coordinator: Coordinator, layout: CacheKeyLayout) {
    this.#coordinator = coordinator;
    this.#layout = layout;
  }

  /** The number of the latest invalidation. The calls of one tick share a read. */
  mark(): Promise<number> {
    this.#marking ??= Promise.resolve().then(() => {
      this.#marking = undefined;
      return this.#countOrStart();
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
      writes: [{ type: 'set', key, value: pack([value, names]), ttl: PAGE_TTL }],
    });
  }

  /** The names recorded after a mark, or `undefined` if they cannot all be told. */
  async since(mark: number): Promise<Set<string> | undefined> {
    const length = (await this.#count()) - mark;
    if (!(length >= 0 && length <= PAGES)) return undefined;
    const pages = await Promise.all(Array.from({ length }, (_, at) => this.#page(mark + at + 1)));
    return pages.every((page) => page !== undefined) ? new Set(pages.flat()) : undefined;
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
    const bytes = await this.#coordinator.get(this.#layout.journalPage(number % PAGES));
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
