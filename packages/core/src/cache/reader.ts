import type { Parts } from './engine.js';
import { type Hit, interpret, type Lookup, NOTHING } from './fetch.js';
import type { Frozen, Item } from './item.js';
import { slidLife } from './life.js';
import { nameOf, type Scope, type Slot } from './names/scope.js';
import { slideEntry } from './stores/slide.js';

/** Finds items, tier by tier. */
export class Reader {
  readonly #parts: Parts;
  readonly #sliding = new Map<string, Promise<void>>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** The fast path: a fresh value in L1 that needs nothing done to it. It counts as a hit. */
  instant(scope: Scope, key: string): Frozen | undefined {
    const { local, clock, monitor } = this.#parts;
    const { l1 } = local;
    if (l1 === undefined || typeof key !== 'string') return undefined;
    const value = l1.instant(scope.idOf(key), clock());
    if (value === undefined) return undefined;
    l1.stats.hits++;
    monitor.hit(scope, key, l1.stats, false);
    return value;
  }

  /** The value that a lookup found, or a promise of it, if it is fresh. Otherwise, a miss. */
  answer(slot: Slot, { hit }: Lookup): unknown {
    const { clock, monitor } = this.#parts;
    const now = clock();
    if (hit && now < hit.item.life.freshUntil) return this.serve(slot, hit, now);
    monitor.note('miss', slot);
    return undefined;
  }

  /** The milliseconds for which a value stays fresh. This is not a use of it. */
  async ttl(slot: Slot): Promise<number | undefined> {
    const item = (await this.look(slot, 0)).hit?.item;
    const left = item && item.value.size > 0 ? item.life.freshUntil - this.#parts.clock() : 0;
    return left > 0 ? left : undefined;
  }

  /**
   * Looks in L1, and then in the stores unless L1's item has been stale for less than `grace`.
   * A store that fails is reported, and has nothing.
   */
  async look(slot: Slot, grace: number): Promise<Lookup> {
    const { local, stores, clock, tasks, order } = this.#parts;
    tasks.checkOpen();
    const now = local.l1 ? clock() : 0;
    const item = local.l1?.get(slot.id, now);
    const near = item && local.l1 && { hit: { item, tier: local.l1.stats }, seen: item.id };
    if (near && now < item.life.freshUntil + grace) {
      near.hit.tier.hits++;
      return near;
    }
    if (local.l1) local.l1.stats.misses++;
    if (!stores) return near ?? NOTHING;

    const joining = local.l1 && stores.bus.listen();
    if (joining) await joining;
    if (stores.first.failing) {
      stores.first.stats.skipped++;
      return near ?? NOTHING;
    }
    const writing = order.pending(slot.id);
    if (writing) await writing;
    const watch = local.l1 && local.watch(slot);
    try {
      const name = nameOf(slot);
      const found = interpret(this.#parts, stores, slot, name, await stores.read(name));
      const lookup = found instanceof Promise ? await found : found;
      if (lookup.hit?.tier !== stores.first.stats) stores.first.stats.misses++;
      if (lookup.hit) lookup.hit.tier.hits++;
      if (watch && lookup.hit) local.fill(slot, lookup.hit.item, watch);
      else local.l1?.drop(slot.id);
      return lookup;
    } catch (error) {
      stores.first.failed(error);
      return near && watch?.allows(item.tags) ? near : NOTHING;
    } finally {
      if (watch) local.unwatch(watch);
    }
  }

  /** Counts a hit, slides its item if that is due, and gives the value or a promise of it. */
  serve(slot: Slot, { item, tier }: Hit, now = this.#parts.clock()): unknown {
    const { monitor, hooks } = this.#parts;
    monitor.hit(slot.scope, slot.key, tier, now >= item.life.freshUntil);
    const value = hooks.afterGet(item.value.thaw(), slot.scope, slot.key);
    return this.slide(slot, item, now)?.then(() => value) ?? value;
  }

  /** Restarts a sliding TTL. There is a promise only while a store is being told. */
  slide(slot: Slot, item: Item, now: number): Promise<void> | undefined {
    const { stores, local, tasks } = this.#parts;
    const life = item.life.slide === 0 ? undefined : slidLife(item.life, now);
    if (!life || stores?.first.failing) return undefined;
    if (!stores) {
      item.life = life;
      return undefined;
    }
    const run = async () => {
      const slid = slideEntry(stores, nameOf(slot), item.id, life);
      const done = await stores.first.observe(slid).catch(() => false);
      const copy = local.l1?.get(slot.id, now);
      if (done && copy?.id === item.id) copy.life = life;
      else local.l1?.drop(slot.id);
      this.#sliding.delete(slot.id);
    };
    const sliding = this.#sliding.get(slot.id) ?? tasks.track(run());
    this.#sliding.set(slot.id, sliding);
    return sliding;
  }
}
