import { pack, unpack } from '../../encoding/versioned.js';
import type { TagStamp } from '../encoding/entry.js';
import { uniqueId } from '../item.js';
import { ttlUntil } from '../lifetime.js';
import type { Coordinator } from './coordinator.js';
import type { CacheKeyLayout } from './key-layout.js';

type TagRecord = [version: string, keptUntil: number];

const ATTEMPTS = 8;
/** A record outlasts its entries by a little, so that most writes find it long enough already. */
const slack = (ttl: number) => Math.ceil(ttl / 10) + 250;

function decode(bytes: Buffer | undefined): TagRecord | undefined {
  try {
    const record = bytes && unpack<TagRecord>(bytes, 'A tag');
    return typeof record?.[0] === 'string' ? record : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A tag is a record with a version that is never used twice. An entry is valid while each of its
 * stamps matches a record, so deleting the record invalidates the tag, and so does losing it.
 */
export class TagVersions {
  readonly #coordinator: Coordinator;
  readonly #layout: CacheKeyLayout;
  readonly #clock: () => number;
  /**
   * The latest time that the calls which are extending a record want it kept until. One of them wins
   * each attempt, so it asks for all: otherwise a batch of rising TTLs would run out of attempts.
   */
  readonly #wanted = new Map<string, number>();

  constructor(coordinator: Coordinator, layout: CacheKeyLayout, clock: () => number) {
    this.#coordinator = coordinator;
    this.#layout = layout;
    this.#clock = clock;
  }

  /** The current versions, with each record made if need be and kept until at least `until`. */
  stamp(names: readonly string[], until: number): Promise<TagStamp[]> {
    return Promise.all(names.map(async (name) => [name, await this.#keep(name, until)] as const));
  }

  /** The names of the stamps that no longer match. */
  async outdated(stamps: readonly TagStamp[]): Promise<string[]> {
    const records = await Promise.all(
      stamps.map(([name]) => this.#coordinator.get(this.#layout.tag(name))),
    );
    return stamps
      .filter(([, version], at) => decode(records[at])?.[0] !== version)
      .map(([name]) => name);
  }

  async #keep(name: string, until: number): Promise<string> {
    try {
      const key = this.#layout.tag(name);
      for (let attempt = 1; ; attempt++) {
        const bytes = await this.#coordinator.get(key);
        const [version, keptUntil] = decode(bytes) ?? [uniqueId(), -Infinity];
        // Giving up is safe: a version that is short-lived, or not stored, only makes a miss.
        if (keptUntil >= until || attempt > ATTEMPTS) return version;
        const now = this.#clock();
        const latest = Math.max(until, this.#wanted.get(name) ?? until);
        this.#wanted.set(name, latest);
        const end = latest + slack(Math.max(0, latest - now));
        const { committed } = await this.#coordinator.commit({
          guards: [{ key, is: bytes ?? 'absent' }],
          writes: [{ type: 'set', key, value: pack([version, end]), ttl: ttlUntil(end, now) }],
        });
        if (committed) return version;
      }
    } finally {
      if (this.#wanted.get(name) === until) this.#wanted.delete(name);
    }
  }
}
