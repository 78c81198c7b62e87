import { LRUCache } from 'lru-cache';
import { checkBoolean, checkOptions, checkPositive } from '../../arguments.js';
import { toTtl } from '../../duration.js';
import { checkLimit } from '../../errors.js';
import type { TierStats } from '../events.js';
import type { CacheItem, FrozenValue } from '../item.js';
import { type Lifetime, slidLifetime } from '../lifetime.js';
import type { CacheMonitor } from '../monitor.js';
import type { KeyRef } from '../names/scope.js';
import type { KeySelection } from '../names/selection.js';
import type { L1Options } from '../options.js';

const MAX_ENTRIES = 10_000_000;

/** Shared by the copies that have a tag, so that one assignment ends them all. */
interface TagCell {
  readonly name: string;
  alive: boolean;
  copies: number;
}

interface L1Entry extends CacheItem {
  readonly ref: KeyRef;
  readonly cells: readonly TagCell[];
  /** When the item was last known to be current. */
  readonly checkedAt: number;
  /** Until then it is fresh and trusted, and a read has nothing to do to it. */
  readonly settledUntil: number;
}

const NO_CELLS: readonly TagCell[] = [];

function shared({ thaw, size }: FrozenValue): FrozenValue {
  const value = thaw();
  return { thaw: () => value, size };
}

/** The tier inside the process. */
export class L1 {
  readonly stats: TierStats;
  readonly #copies: LRUCache<string, L1Entry>;
  readonly #cells = new Map<string, TagCell>();
  readonly #ttl: number;
  readonly #copying: boolean;

  constructor(options: L1Options, defaultTtl: number, monitor: CacheMonitor) {
    checkOptions(options, ['max', 'maxBytes', 'ttl', 'copy'], 'l1');
    const { max = 10_000, maxBytes = 2 ** 26, ttl = defaultTtl, copy = true } = options;
    checkLimit('l1.max', checkPositive(max, 'l1.max'), MAX_ENTRIES, 'entries');
    this.#ttl = toTtl(ttl, 'l1.ttl');
    this.#copying = checkBoolean(copy, 'l1.copy');
    this.stats = monitor.addTier('l1');
    this.#copies = new LRUCache({
      max,
      maxSize: checkPositive(maxBytes, 'l1.maxBytes'),
      disposeAfter: ({ cells, ref }, _id, reason) => {
        for (const cell of cells) {
          if (--cell.copies === 0 && cell.alive) this.#cells.delete(cell.name);
        }
        if (reason === 'evict') monitor.evicted(ref, this.usage);
      },
    });
  }

  get usage(): { entries: number; bytes: number } {
    return { entries: this.#copies.size, bytes: this.#copies.calculatedSize };
  }

  /** The item, fresh or stale. */
  get(id: string, now: number): CacheItem | undefined {
    const copy = this.#copies.get(id);
    if (copy === undefined || this.#isUsable(copy, now)) return copy;
    this.#copies.delete(id);
    return undefined;
  }

  /** The value of an item that is fresh and needs nothing done to it. Most reads end here. */
  fastHit(id: string, now: number): FrozenValue | undefined {
    const copy = this.#copies.get(id);
    if (copy === undefined) return undefined;
    if (now < copy.settledUntil && now >= copy.checkedAt && copy.cells === NO_CELLS)
      return copy.value;
    const isFresh = this.#isUsable(copy, now) && now < copy.lifetime.freshUntil;
    return isFresh && !slidLifetime(copy.lifetime, now) ? copy.value : undefined;
  }

  /** Like `get`, but does not count as using it. */
  peek(id: string, now: number): CacheItem | undefined {
    const copy = this.#copies.peek(id);
    return copy && this.#isUsable(copy, now) ? copy : undefined;
  }

  /** Keeps the item if it can ever fit. */
  put(ref: KeyRef, { id, value, tags, lifetime }: CacheItem, checkedAt: number): void {
    const size = ref.id.length + value.size;
    if (size > this.#copies.maxSize) return;
    const cells = tags.length === 0 ? NO_CELLS : tags.map((name) => this.#hold(name));
    const kept = this.#copying ? value : shared(value);
    const settledUntil =
      lifetime.slide === 0 ? Math.min(lifetime.freshUntil, checkedAt + this.#ttlOf(lifetime)) : 0;
    const copy = { id, value: kept, tags, lifetime, ref, cells, checkedAt, settledUntil };
    this.#copies.set(ref.id, copy, { size });
  }

  checkFits(ref: KeyRef, value: FrozenValue): void {
    checkLimit('An entry for L1', ref.id.length + value.size, this.#copies.maxSize);
  }

  /** What it holds of a selection. */
  select(selection: KeySelection, now: number): KeyRef[] {
    return [...this.#copies.values()]
      .filter((copy) => selection.has(copy.ref) && this.#isUsable(copy, now))
      .map(({ ref }) => ref);
  }

  drop(id: string): void {
    this.#copies.delete(id);
  }

  dropTag(name: string): void {
    const cell = this.#cells.get(name);
    if (cell) cell.alive = false;
    this.#cells.delete(name);
  }

  dropSelection(selection: KeySelection): void {
    for (const { ref } of [...this.#copies.values()]) if (selection.has(ref)) this.drop(ref.id);
  }

  clear(): void {
    this.#copies.clear();
  }

  #isUsable({ lifetime, cells, checkedAt }: L1Entry, now: number): boolean {
    // A clock that is set back must not lengthen the trust in a copy.
    if (now >= lifetime.expiresAt || Math.abs(now - checkedAt) >= this.#ttlOf(lifetime))
      return false;
    for (const cell of cells) if (!cell.alive) return false;
    return true;
  }

  #ttlOf({ tierTtl }: Lifetime): number {
    return tierTtl?.l1 ?? this.#ttl;
  }

  #hold(name: string): TagCell {
    const cell = this.#cells.get(name) ?? { name, alive: true, copies: 0 };
    if (cell.copies++ === 0) this.#cells.set(name, cell);
    return cell;
  }
}
