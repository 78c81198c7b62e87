import type { Write } from '../../contract/commit.js';
import { toMilliseconds, toTtl } from '../../duration.js';
import { checkLimit, invalid } from '../../errors.js';
import type { StoredEntry } from '../encoding/entry.js';
import { ttlUntil } from '../lifetime.js';
import type { LocalState } from '../local/local-state.js';
import type { CacheMonitor } from '../monitor.js';
import type { CacheOptions } from '../options.js';
import type { PendingTasks } from '../pending-tasks.js';
import { type Coordinator, coordinatorFor } from './coordinator.js';
import { InvalidationChannel } from './invalidation-channel.js';
import { InvalidationJournal } from './journal.js';
import { CacheKeyLayout, type EntryKeys } from './key-layout.js';
import { checkWriteMode, LowerTiers } from './lower-tiers.js';
import { TagVersions } from './tag-versions.js';
import { Tier } from './tier.js';

const MAX_STORES = 8;

interface StoresParts {
  readonly clock: () => number;
  readonly monitor: CacheMonitor;
  readonly local: LocalState;
  readonly tasks: PendingTasks;
}

/** The tiers outside the process, and the parts that work on them. The first has the last word. */
export class CacheStores {
  readonly first: Tier;
  readonly lower: LowerTiers;
  readonly coordinator: Coordinator;
  readonly layout: CacheKeyLayout;
  readonly channel: InvalidationChannel;
  readonly tags: TagVersions;
  readonly journal: InvalidationJournal;
  readonly leaseTtl: number;
  readonly clock: () => number;
  readonly #local: LocalState;

  constructor(options: CacheOptions, parts: StoresParts) {
    const { store = [], prefix = 'cache', lease = '10s', retryAfter = '5s' } = options;
    const given = [store].flat();
    checkLimit('A cache', given.length, MAX_STORES, 'stores');
    const pause = toMilliseconds(retryAfter, 'retryAfter');
    const [first, ...lower] = given.map((one, at) => new Tier(one, `l${at + 2}`, pause, parts));
    if (!first) throw invalid('store', 'a store, or a list of at least one', store);
    this.leaseTtl = toTtl(lease, 'lease');
    checkLimit('lease', this.leaseTtl, 86_400_000, 'ms');

    this.first = first;
    this.lower = new LowerTiers(lower, checkWriteMode(options.writes), parts.tasks);
    this.coordinator = coordinatorFor(first.store);
    this.layout = new CacheKeyLayout(prefix);
    this.channel = new InvalidationChannel(this.coordinator, this.layout.channel, first, parts);
    this.tags = new TagVersions(this.coordinator, this.layout, parts.clock);
    this.journal = new InvalidationJournal(this.coordinator, this.layout);
    this.clock = parts.clock;
    this.#local = parts.local;
  }

  /**
   * Makes a removal, which must report its own failure. A cache that is turned off still makes it,
   * so that nothing stale waits for its return, but gives `otherwise` where the store fails.
   */
  invalidate<T>(remove: () => Promise<T>, otherwise: T): Promise<T> {
    if (this.#local.enabled) return remove();
    if (this.first.admit()) return remove().catch(() => otherwise);
    this.first.stats.skipped++;
    return Promise.resolve(otherwise);
  }

  /** The bytes of a name's entry in the first store. */
  read(name: string): Promise<Buffer | undefined> {
    return this.coordinator.get(this.layout.entry(name));
  }

  /** The writes that make these bytes the key's entry. */
  putting(
    keys: EntryKeys,
    { id, lifetime }: StoredEntry,
    bytes: Buffer,
  ): [entry: Write, proof: Write] {
    const entry: Write = {
      type: 'set',
      key: keys.entry,
      value: bytes,
      ttl: this.first.ttlFor(lifetime),
    };
    // Even without lower tiers: another process may have them.
    if (this.lower.tiers.length === 0) return [entry, { type: 'delete', key: keys.proof }];
    const ttl = ttlUntil(lifetime.expiresAt, this.clock());
    return [entry, { type: 'set', key: keys.proof, value: Buffer.from(id), ttl }];
  }

  /** The writes that leave the key without an entry. */
  removing(keys: EntryKeys): Write[] {
    return [
      { type: 'delete', key: keys.entry },
      { type: 'delete', key: keys.proof },
    ];
  }
}
