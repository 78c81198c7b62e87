import { invalid } from '../../errors.js';
import { tryDecodeEntry } from '../encoding/entry.js';
import type { Lifetime } from '../lifetime.js';
import type { CacheOptions } from '../options.js';
import type { PendingTasks } from '../pending-tasks.js';
import type { Tier } from './tier.js';

type LowerWriteMode = NonNullable<CacheOptions['writes']>;

const MODES: readonly LowerWriteMode[] = ['strict', 'best-effort', 'non-blocking'];

export function checkWriteMode(mode: LowerWriteMode = 'strict'): LowerWriteMode {
  if (!MODES.includes(mode)) throw invalid('writes', `one of ${MODES.join(', ')}`, mode);
  return mode;
}

const put = (tier: Tier, key: string, bytes: Buffer, lifetime: Lifetime) =>
  tier.store.set(key, bytes, { ttl: tier.ttlFor(lifetime) });

/**
 * The stores after the first. They may be private to a machine, and so miss invalidations: what
 * they hold counts only while the first store has the proof of it. That is also why a write to
 * them can fail, or come late, without harm.
 */
export class LowerTiers {
  readonly tiers: readonly Tier[];
  readonly #mode: LowerWriteMode;
  readonly #tasks: PendingTasks;

  constructor(tiers: readonly Tier[], mode: LowerWriteMode, tasks: PendingTasks) {
    this.tiers = tiers;
    this.#mode = mode;
    this.#tasks = tasks;
  }

  /** The first copy that has this id. It is written to the lower tiers that lacked it. */
  async find(key: string, id: string | undefined) {
    for (const [depth, tier] of this.tiers.entries()) {
      if (id ? !tier.admit() : tier.failing) {
        tier.stats.skipped++;
        continue;
      }
      const bytes = id && (await tier.observe(tier.store.get(key)).catch(() => undefined));
      const entry = bytes ? tryDecodeEntry(bytes) : undefined;
      if (bytes && entry && entry.id === id) {
        const above = this.tiers.slice(0, depth);
        await this.#each(above, false, (one) => put(one, key, bytes, entry.lifetime));
        return { tier, bytes, entry };
      }
      tier.stats.misses++;
    }
    return undefined;
  }

  /** `mayFail` is false for a write that no caller asked for, such as that of a loaded value. */
  set(key: string, bytes: Buffer, lifetime: Lifetime, mayFail: boolean): Promise<void> {
    return this.#each(this.tiers, mayFail, (tier) => put(tier, key, bytes, lifetime));
  }

  delete(keys: readonly string[], mayFail: boolean): Promise<void> {
    return this.#each(this.tiers, mayFail, (tier) => tier.store.deleteMany(keys));
  }

  async #each(tiers: readonly Tier[], mayFail: boolean, write: (tier: Tier) => Promise<unknown>) {
    if (tiers.length === 0) return;
    const strict = mayFail && this.#mode === 'strict';
    const asked = tiers.filter((tier) => strict || tier.admit());
    const all = Promise.allSettled(asked.map((tier) => tier.observe(write(tier))));
    this.#tasks.track(all);
    if (this.#mode === 'non-blocking') return;
    for (const result of await all) if (strict && result.status === 'rejected') throw result.reason;
  }
}
