import type { Guard, Write } from '../../contract/commit.js';
import type { IndexHeader } from '../stream-index/header.js';
import {
  joinPack,
  numberOf,
  PACK_BYTES,
  PACK_SLOTS,
  type PayloadRef,
  splitPack,
} from '../stream-index/packs.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

/** Says, from what a commit's writes replaced, whether a dropped payload was still there. */
export type WasThere = (replaced: number[]) => boolean;

interface Drop {
  slots: Set<number>;
  /** How many the value was made with. */
  of: number;
  /** The index of the write that removes them. */
  write?: number;
}

/** The payloads that one commit adds to an index and drops from it. */
export class PayloadEdit {
  readonly #index: StreamIndex;
  readonly #header: IndexHeader;
  readonly #commit: { guards: Guard[]; writes: Write[] };
  readonly #drops = new Map<number, Drop>();

  constructor(
    index: StreamIndex,
    header: IndexHeader,
    commit: { guards: Guard[]; writes: Write[] },
  ) {
    this.#index = index;
    this.#header = header;
    this.#commit = commit;
  }

  /** Stores payloads under new numbers, the small ones in packs, and says where each is. */
  add(payloads: Buffer[], ttl: number): PayloadRef[] {
    const refs: PayloadRef[] = new Array(payloads.length);
    if (ttl < Infinity && payloads.length > 0) this.#header.hasTtl = true;
    const store = (places: number[]) => {
      const number = this.#header.serial++;
      const members = places.map((place) => payloads[place] as Buffer);
      const value = members.length > 1 ? joinPack(members) : (members[0] as Buffer);
      this.#commit.writes.push({ type: 'set', key: this.#index.keys.payload(number), value, ttl });
      for (const [slot, place] of places.entries())
        refs[place] = members.length > 1 ? [number, slot, members.length] : number;
    };
    const open: number[] = [];
    let bytes = 0;
    for (const [place, { length }] of payloads.entries()) {
      if (length > PACK_BYTES / 2) {
        store([place]);
        continue;
      }
      if (bytes + length > PACK_BYTES || open.length === PACK_SLOTS) {
        store(open.splice(0));
        bytes = 0;
      }
      open.push(place);
      bytes += length;
    }
    if (open.length > 0) store(open);
    return refs;
  }

  /** Removes a stored payload. `finish` makes the writes. */
  drop(ref: PayloadRef | null | undefined): WasThere {
    if (ref === null || ref === undefined) return () => false;
    const [, slot, of] = typeof ref === 'number' ? [ref, 0, 1] : ref;
    const drop = this.#drops.get(numberOf(ref)) ?? { slots: new Set(), of };
    this.#drops.set(numberOf(ref), drop);
    drop.slots.add(slot);
    return (replaced) => replaced[drop.write ?? -1] === 1;
  }

  get hasDrops(): boolean {
    return this.#drops.size > 0;
  }

  /** Deletes the values that are dropped whole, and rewrites packs that lose only a part. */
  async finish(): Promise<void> {
    const removals = Array.from(this.#drops, async ([number, drop]) => {
      const key = this.#index.keys.payload(number);
      const write = drop.slots.size < drop.of ? await this.#without(key, drop.slots) : undefined;
      drop.write = this.#commit.writes.push(write ?? { type: 'delete', key }) - 1;
    });
    await Promise.all(removals);
  }

  /** `undefined` when nothing of the pack is left. */
  async #without(key: string, slots: Set<number>): Promise<Write | undefined> {
    const { driver } = this.#index;
    const [pack, ttl] = await Promise.all([driver.get(key), driver.ttl(key)]);
    if (!pack || !ttl) return undefined;
    const kept = splitPack(pack).map((payload, slot) => (slots.has(slot) ? undefined : payload));
    if (!kept.some(Boolean)) return undefined;
    // So that one which expires meanwhile is not brought back.
    this.#commit.guards.push({ key, is: 'present' });
    return { type: 'set', key, value: joinPack(kept), ttl };
  }
}
