import type { CacheItem, FrozenValue } from './item.js';
import { slidLifetime } from './lifetime.js';
import { type CacheHit, interpret, type Lookup, type LookupParts, NOTHING } from './lookup.js';
import { type KeyRef, nameOf, type Scope } from './names/scope.js';
import type { CacheParts } from './parts.js';
import { slideEntry } from './stores/slide.js';

type ReaderParts = LookupParts & Pick<CacheParts, 'hooks' | 'order' | 'stores' | 'tasks'>;

/** Finds items, tier by tier. */
export class CacheReader {
  readonly #parts: ReaderParts;
  readonly #sliding = new Map<string, Promise<void>>();

  constructor(parts: ReaderParts) {
    this.#parts = parts;
  }

  /** The fast path: a fresh value in L1 that needs nothing done to it. It counts as a hit. */
  fastHit(scope: Scope, key: string): FrozenValue | undefined {
    const { local, clock, monitor } = this.#parts;
    const { l1 } = local;
    if (l1 === undefined || typeof key !== 'string') return undefined;
    const value = l1.fastHit(scope.idOf(key), clock());
    if (value === undefined) return undefined;
    l1.stats.hits++;
    monitor.hit(scope, key, l1.stats, false);
    return value;
  }

  /** The value that a lookup found, or a promise of it, if it is fresh. Otherwise, a miss. */
  answer(ref: KeyRef, { hit }: Lookup): unknown {
    const { clock, monitor } = this.#parts;
    const now = clock();
    if (hit && now < hit.item.lifetime.freshUntil) return this.serve(ref, hit, now);
    monitor.note('miss', ref);
    return undefined;
  }

  /** The milliseconds for which a value stays fresh. This is not a use of it. */
  async ttl(ref: KeyRef): Promise<number | undefined> {
    const item = (await this.look(ref, 0)).hit?.item;
    const left = item && item.value.size > 0 ? item.lifetime.freshUntil - this.#parts.clock() : 0;
    return left > 0 ? left : undefined;
  }

  /**
   * Looks in L1, and then in the stores unless L1's item has been stale for less than `grace`.
   * A store that fails is reported, and has nothing.
   */
  async look(ref: KeyRef, grace: number): Promise<Lookup> {
    const { local, stores, clock, tasks, order } = this.#parts;
    tasks.checkOpen();
    if (!local.enabled) return NOTHING;
    const now = local.l1 ? clock() : 0;
    const item = local.l1?.get(ref.id, now);
    const inL1 = item && local.l1 && { hit: { item, tier: local.l1.stats }, seen: item.id };
    if (inL1 && now < item.lifetime.freshUntil + grace) {
      inL1.hit.tier.hits++;
      return inL1;
    }
    if (local.l1) local.l1.stats.misses++;
    if (!stores) return inL1 ?? NOTHING;

    const joining = local.l1 && stores.channel.listen();
    if (joining) await joining;
    if (!stores.first.admit()) {
      stores.first.stats.skipped++;
      return inL1 ?? NOTHING;
    }
    const writing = order.pending(ref.id);
    if (writing) await writing;
    const watch = local.l1 && local.watch(ref);
    try {
      const name = nameOf(ref);
      const found = interpret(this.#parts, stores, ref, name, await stores.read(name));
      const lookup = found instanceof Promise ? await found : found;
      stores.first.answered();
      if (lookup.hit?.tier !== stores.first.stats) stores.first.stats.misses++;
      if (lookup.hit) lookup.hit.tier.hits++;
      if (watch && lookup.hit) local.fill(ref, lookup.hit.item, watch);
      else local.l1?.drop(ref.id);
      return lookup;
    } catch (error) {
      stores.first.failed(error);
      return inL1 && watch?.allows(item.tags) ? inL1 : NOTHING;
    } finally {
      if (watch) local.unwatch(watch);
    }
  }

  /** Counts a hit, slides its item if that is due, and gives the value or a promise of it. */
  serve(ref: KeyRef, { item, tier }: CacheHit, now = this.#parts.clock()): unknown {
    const { monitor, hooks } = this.#parts;
    monitor.hit(ref.scope, ref.key, tier, now >= item.lifetime.freshUntil);
    const value = hooks.afterGet(item.value.thaw(), ref.scope, ref.key);
    return this.slide(ref, item, now)?.then(() => value) ?? value;
  }

  /** Restarts a sliding TTL. There is a promise only while a store is being told. */
  slide(ref: KeyRef, item: CacheItem, now: number): Promise<void> | undefined {
    const { stores, local, tasks } = this.#parts;
    const lifetime = item.lifetime.slide === 0 ? undefined : slidLifetime(item.lifetime, now);
    if (!lifetime) return undefined;
    if (!stores) {
      item.lifetime = lifetime;
      return undefined;
    }
    const running = this.#sliding.get(ref.id);
    if (running) return stores.first.failing ? undefined : running;
    if (!stores.first.admit()) return undefined;
    const run = async () => {
      const slid = slideEntry(stores, nameOf(ref), item.id, lifetime);
      const done = await stores.first.observe(slid).catch(() => false);
      const copy = local.l1?.get(ref.id, now);
      if (done && copy?.id === item.id) copy.lifetime = lifetime;
      else local.l1?.drop(ref.id);
      this.#sliding.delete(ref.id);
    };
    const sliding = tasks.track(run());
    this.#sliding.set(ref.id, sliding);
    return sliding;
  }
}
