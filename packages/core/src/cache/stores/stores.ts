import type { Write } from '../../contract/commit.js';
import { toMilliseconds, toTtl } from '../../duration.js';
import { checkLimit, invalid } from '../../errors.js';
import type { Entry } from '../encoding/entry.js';
import type { Basics } from '../engine.js';
import { ttlUntil } from '../life.js';
import type { CacheOptions } from '../options.js';
import { Bus } from './bus.js';
import { type Coordinator, coordinatorFor } from './coordinator.js';
import { Journal } from './journal.js';
import { Layout, type SlotKeys } from './layout.js';
import { checkWriteMode, LowerTiers } from './lower-tiers.js';
import { Tags } from './tags.js';
import { Tier } from './tier.js';

const MAX_STORES = 8;

/** The tiers outside the process, and the parts that work on them. The first has the last word. */
export class Stores {
  readonly first: Tier;
  readonly lower: LowerTiers;
  readonly coordinator: Coordinator;
  readonly layout: Layout;
  readonly bus: Bus;
  readonly tags: Tags;
  readonly journal: Journal;
  readonly leaseTtl: number;
  readonly clock: () => number;

  constructor(options: CacheOptions, basics: Basics) {
    const { store = [], prefix = 'cache', lease = '10s', retryAfter = '5s' } = options;
    const given = [store].flat();
    checkLimit('A cache', given.length, MAX_STORES, 'stores');
    const pause = toMilliseconds(retryAfter, 'retryAfter');
    const [first, ...lower] = given.map((one, at) => new Tier(one, `l${at + 2}`, pause, basics));
    if (!first) throw invalid('store', 'a store, or a list of at least one', store);
    this.leaseTtl = toTtl(lease, 'lease');
    checkLimit('lease', this.leaseTtl, 86_400_000, 'ms');

    this.first = first;
    this.lower = new LowerTiers(lower, checkWriteMode(options.writes), basics.tasks);
    this.coordinator = coordinatorFor(first.store);
    this.layout = new Layout(prefix);
    this.bus = new Bus(this.coordinator, this.layout.channel, first, basics);
    this.tags = new Tags(this.coordinator, this.layout, basics.clock);
    this.journal = new Journal(this.coordinator, this.layout);
    this.clock = basics.clock;
  }

  /** The bytes of a name's entry in the first store. */
  read(name: string): Promise<Buffer | undefined> {
    return this.coordinator.get(this.layout.entry(name));
  }

  /** The writes that make these bytes the key's entry. */
  putting(keys: SlotKeys, { id, life }: Entry, bytes: Buffer): [entry: Write, proof: Write] {
    const entry: Write = {
      type: 'set',
      key: keys.entry,
      value: bytes,
      ttl: this.first.ttlFor(life.expiresAt),
    };
    // Even without lower tiers: another process may have them.
    if (this.lower.tiers.length === 0) return [entry, { type: 'delete', key: keys.proof }];
    const ttl = ttlUntil(life.expiresAt, this.clock());
    return [entry, { type: 'set', key: keys.proof, value: Buffer.from(id), ttl }];
  }

  /** The writes that leave the key without an entry. */
  removing(keys: SlotKeys): Write[] {
    return [
      { type: 'delete', key: keys.entry },
      { type: 'delete', key: keys.proof },
    ];
  }
}
