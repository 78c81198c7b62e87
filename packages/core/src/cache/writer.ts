import { LinkedList } from '../async/linked-list.js';
import type { Write } from '../contract/commit.js';
import { BeamstoreError } from '../errors.js';
import type { Sealed, Serialized } from './encoding/codec.js';
import { encodeEntry, type Stamp } from './encoding/entry.js';
import type { Parts } from './engine.js';
import { type Item, uniqueId } from './item.js';
import { startLife } from './life.js';
import type { Watch } from './local/watch.js';
import { nameOf, type Slot } from './names/scope.js';
import type { Policy } from './policy.js';
import type { SlotKeys } from './stores/layout.js';
import type { Stores } from './stores/stores.js';

/** A value that has been checked and copied, and is ready to store. */
export interface Prepared {
  slot: Slot;
  item: Item;
  serialized: Serialized;
}

export function prepare(parts: Parts, slot: Slot, value: unknown, policy: Policy): Prepared {
  const serialized = parts.codec.serialize(parts.hooks.beforeSet(value, slot.scope, slot.key));
  const life = startLife(policy, parts.clock());
  const tags = slot.scope.tagNames(policy.tags);
  return { slot, serialized, item: { id: uniqueId(), value: serialized.value, tags, life } };
}

function commit(stores: Stores, name: string, keys: SlotKeys, writes: Write[]) {
  writes.push({ type: 'delete', key: keys.lease }, stores.bus.announce('key', name));
  return stores.first.observe(stores.coordinator.commit({ writes }));
}

/** Sets and deletes keys. Either takes the key's lease away, in the same commit. */
export class Writer {
  readonly #parts: Parts;
  /** The sets that have yet to be handed to the first store. */
  readonly #waiting = new LinkedList<{ prepared: Prepared; queued: Promise<unknown> }>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  prepare(slot: Slot, value: unknown, policy: Policy): Prepared {
    const { tasks, stores, local } = this.#parts;
    tasks.checkOpen();
    const prepared = prepare(this.#parts, slot, value, policy);
    if (prepared.item.value.size === 0) {
      const message = 'The value is undefined, which stands for a miss. Store null, or delete.';
      throw new BeamstoreError('UNSTORABLE_VALUE', message);
    }
    if (!stores) local.l1?.checkFits(slot, prepared.item.value);
    return prepared;
  }

  async set(prepared: Prepared): Promise<void> {
    const { stores, local, monitor, tasks, clock } = this.#parts;
    const { slot, item } = prepared;
    local.dropKey(slot.id);
    if (stores) await tasks.track(this.#store(stores, prepared));
    else local.l1?.put(slot, item, clock());
    monitor.note('set', slot);
  }

  /** Says whether the first tier that counts held anything for the key. */
  async delete(slot: Slot): Promise<boolean> {
    const { stores, local, monitor, tasks, clock } = this.#parts;
    tasks.checkOpen();
    let existed = local.l1?.get(slot.id, clock()) !== undefined;
    local.dropKey(slot.id);
    if (stores) existed = await tasks.track(this.#remove(stores, slot));
    monitor.note('delete', slot);
    return existed;
  }

  /** Runs `work` once the first store has been handed the earlier sets that `concerns` picks. */
  after<T>(concerns: (set: Prepared) => boolean, work: () => Promise<T>): Promise<T> {
    const earlier = this.#waiting.members().filter(({ prepared }) => concerns(prepared));
    if (earlier.length === 0) return work();
    return Promise.allSettled(earlier.map(({ queued }) => queued)).then(work);
  }

  /** Most writes have nothing to wait for, and need no place in the key's queue. */
  #store(stores: Stores, prepared: Prepared): Promise<void> {
    const { local, codec, order } = this.#parts;
    const { slot, item, serialized } = prepared;
    const sealing = codec.seal(serialized, nameOf(slot));
    const joining = local.l1 && stores.bus.listen();
    // If compressing fails, the write's turn in the queue reports it.
    if (sealing instanceof Promise) sealing.catch(() => {});
    else if (!joining && item.tags.length === 0 && !order.pending(slot.id)) {
      return this.#send(stores, prepared, sealing, [], this.#watch(slot));
    }

    const queued = order.run(slot.id, async () => {
      const sealed = await sealing;
      await joining;
      const watch = this.#watch(slot);
      try {
        const stamps = await stores.first.observe(
          stores.tags.stamp(item.tags, item.life.expiresAt),
        );
        return { sent: this.#send(stores, prepared, sealed, stamps, watch) };
      } catch (error) {
        if (watch) local.unwatch(watch);
        throw error;
      }
    });
    const place = this.#waiting.add({ prepared, queued });
    return queued.then(
      ({ sent }) => {
        this.#waiting.remove(place);
        return sent;
      },
      (error) => {
        this.#waiting.remove(place);
        throw error;
      },
    );
  }

  /** Only L1 needs one. */
  #watch(slot: Slot): Watch | undefined {
    const { local } = this.#parts;
    // An earlier write that is still on its way must not be the one that L1 keeps.
    local.dropKey(slot.id);
    return local.l1 && local.watch(slot);
  }

  async #send(
    stores: Stores,
    { slot, item }: Prepared,
    sealed: Sealed,
    stamps: Stamp[],
    watch: Watch | undefined,
  ): Promise<void> {
    const { local } = this.#parts;
    const name = nameOf(slot);
    const keys = stores.layout.keysOf(name);
    const entry = { id: item.id, life: item.life, stamps, sealed };
    const bytes = encodeEntry(entry);
    let stored: Item | undefined;
    try {
      await commit(stores, name, keys, stores.putting(keys, entry, bytes));
      stored = item;
    } finally {
      if (watch) local.replace(slot, stored, watch);
      else local.dropKey(slot.id);
    }
    if (stores.lower.tiers.length > 0)
      await stores.lower.set(keys.entry, bytes, item.life.expiresAt, true);
  }

  async #remove(stores: Stores, slot: Slot): Promise<boolean> {
    const { local, order } = this.#parts;
    const name = nameOf(slot);
    const keys = stores.layout.keysOf(name);
    const { sent } = await order.run(slot.id, async () => {
      local.dropKey(slot.id);
      return { sent: commit(stores, name, keys, stores.removing(keys)) };
    });
    const result = await sent.finally(() => local.dropKey(slot.id));
    const [entries, proofs] = result.committed ? result.replaced : [];
    await stores.lower.delete([keys.entry], true);
    return entries === 1 || proofs === 1;
  }
}
