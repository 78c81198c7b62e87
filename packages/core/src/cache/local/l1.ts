import { LRUCache } from 'lru-cache';
import { checkBoolean, checkOptions, checkPositive } from '../../arguments.js';
import { toTtl } from '../../duration.js';
import { checkLimit } from '../../errors.js';
import type { TierStats } from '../events.js';
import type { Frozen, Item } from '../item.js';
import { slidLife } from '../life.js';
import type { Monitor } from '../monitor.js';
import type { Slot } from '../names/scope.js';
import type { Selection } from '../names/selection.js';
import type { L1Options } from '../options.js';

const MAX_ENTRIES = 10_000_000;

/** Shared by the copies that have a tag, so that one assignment ends them all. */
interface TagCell {
  readonly name: string;
  alive: boolean;
  copies: number;
}

interface Copy extends Item {
  readonly slot: Slot;
  readonly cells: readonly TagCell[];
  /** When the item was last known to be current. */
  readonly checkedAt: number;
  /** Until then it is fresh and trusted, and a read has nothing to do to it. */
  readonly settledUntil: number;
}

const NO_CELLS: readonly TagCell[] = [];

function shared({ thaw, size }: Frozen): Frozen {
  const value = thaw();
  return { thaw: () => value, size };
}

/** The tier inside the process. */
export class L1 {
  readonly stats: TierStats;
  readonly #copies: LRUCache<string, Copy>;
  readonly #cells = new Map<string, TagCell>();
  readonly #ttl: number;
  readonly #copying: boolean;

  constructor(options: L1Options, defaultTtl: number, monitor: Monitor) {
    checkOptions(options, ['max', 'maxBytes', 'ttl', 'copy'], 'l1');
    const { max = 10_000, maxBytes = 2 ** 26, ttl = defaultTtl, copy = true } = options;
    checkLimit('l1.max', checkPositive(max, 'l1.max'), MAX_ENTRIES, 'entries');
    this.#ttl = toTtl(ttl, 'l1.ttl');
    this.#copying = checkBoolean(copy, 'l1.copy');
    this.stats = monitor.addTier('l1');
    this.#copies = new LRUCache({
      max,
      maxSize: checkPositive(maxBytes, 'l1.maxBytes'),
      disposeAfter: ({ cells, slot }, _id, reason) => {
        for (const cell of cells) {
          if (--cell.copies === 0 && cell.alive) this.#cells.delete(cell.name);
        }
        if (reason === 'evict') monitor.note('evict', slot);
      },
    });
  }

  get usage(): { entries: number; bytes: number } {
    return { entries: this.#copies.size, bytes: this.#copies.calculatedSize };
  }

  /** The item, fresh or stale. */
  get(id: string, now: number): Item | undefined {
    const copy = this.#copies.get(id);
    if (copy === undefined || this.#isUsable(copy, now)) return copy;
    this.#copies.delete(id);
    return undefined;
  }

  /** The value of an item that is fresh and needs nothing done to it. Most reads end here. */
  instant(id: string, now: number): Frozen | undefined {
    const copy = this.#copies.get(id);
    if (copy === undefined) return undefined;
    if (now < copy.settledUntil && now >= copy.checkedAt && copy.cells === NO_CELLS)
      return copy.value;
    const isFresh = this.#isUsable(copy, now) && now < copy.life.freshUntil;
    return isFresh && !slidLife(copy.life, now) ? copy.value : undefined;
  }

  /** Like `get`, but does not count as using it. */
  peek(id: string, now: number): Item | undefined {
    const copy = this.#copies.peek(id);
    return copy && this.#isUsable(copy, now) ? copy : undefined;
  }

  /** Keeps the item if it can ever fit. */
  put(slot: Slot, { id, value, tags, life }: Item, checkedAt: number): void {
    const size = slot.id.length + value.size;
    if (size > this.#copies.maxSize) return;
    const cells = tags.length === 0 ? NO_CELLS : tags.map((name) => this.#hold(name));
    const kept = this.#copying ? value : shared(value);
    const settledUntil = life.slide === 0 ? Math.min(life.freshUntil, checkedAt + this.#ttl) : 0;
    const copy = { id, value: kept, tags, life, slot, cells, checkedAt, settledUntil };
    this.#copies.set(slot.id, copy, { size });
  }

  checkFits(slot: Slot, value: Frozen): void {
    checkLimit('An entry for L1', slot.id.length + value.size, this.#copies.maxSize);
  }

  /** What it holds of a selection. */
  select(selection: Selection, now: number): Slot[] {
    return [...this.#copies.values()]
      .filter((copy) => selection.has(copy.slot) && this.#isUsable(copy, now))
      .map(({ slot }) => slot);
  }

  drop(id: string): void {
    this.#copies.delete(id);
  }

  dropTag(name: string): void {
    const cell = this.#cells.get(name);
    if (cell) cell.alive = false;
    this.#cells.delete(name);
  }

  dropSelection(selection: Selection): void {
    for (const { slot } of [...this.#copies.values()]) if (selection.has(slot)) this.drop(slot.id);
  }

  clear(): void {
    this.#copies.clear();
  }

  #isUsable({ life, cells, checkedAt }: Copy, now: number): boolean {
    // A clock that is set back must not lengthen the trust in a copy.
    if (now >= life.expiresAt || Math.abs(now - checkedAt) >= this.#ttl) return false;
    for (const cell of cells) if (!cell.alive) return false;
    return true;
  }

  #hold(name: string): TagCell {
    const cell = this.#cells.get(name) ?? { name, alive: true, copies: 0 };
    if (cell.copies++ === 0) this.#cells.set(name, cell);
    return cell;
  }
}
