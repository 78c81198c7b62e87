import type { Write } from '../contract/commit.js';
import { BeamstoreError } from '../errors.js';
import type { Serialized } from './encoding/codec.js';
import { encodeEntry } from './encoding/entry.js';
import type { Parts } from './engine.js';
import { type Item, uniqueId } from './item.js';
import { startLife } from './life.js';
import { nameOf, type Slot } from './names/scope.js';
import type { Policy } from './policy.js';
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

/** Sets and deletes keys. Either takes the key's lease away, in the same commit. */
export class Writer {
  readonly #parts: Parts;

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

  async #store(stores: Stores, { slot, item, serialized }: Prepared): Promise<void> {
    const { local, codec, order } = this.#parts;
    const name = nameOf(slot);
    const keys = stores.layout.keysOf(name);
    const { id, life, tags } = item;

    const { bytes, sent } = await order.run(slot.id, async () => {
      const sealed = await codec.seal(serialized, name);
      const joining = local.l1 && stores.bus.listen();
      if (joining) await joining;
      // An earlier write that is still on its way must not be the one that L1 keeps.
      local.dropKey(slot.id);
      const watch = local.watch(slot);
      try {
        const stamping = tags.length > 0 && stores.tags.stamp(tags, life.expiresAt);
        const stamps = stamping ? await stores.first.observe(stamping) : [];
        const entry = { id, life, stamps, sealed };
        const bytes = encodeEntry(entry);
        const sent = this.#commit(stores, name, stores.putting(keys, entry, bytes)).then(
          () => local.replace(slot, item, watch),
          (error) => {
            local.replace(slot, undefined, watch);
            throw error;
          },
        );
        return { bytes, sent };
      } catch (error) {
        local.unwatch(watch);
        throw error;
      }
    });
    await sent;
    await stores.lower.set(keys.entry, bytes, life.expiresAt, true);
  }

  async #remove(stores: Stores, slot: Slot): Promise<boolean> {
    const { local, order } = this.#parts;
    const name = nameOf(slot);
    const keys = stores.layout.keysOf(name);
    const { sent } = await order.run(slot.id, async () => {
      local.dropKey(slot.id);
      return { sent: this.#commit(stores, name, stores.removing(keys)) };
    });
    const [entries, proofs] = await sent.finally(() => local.dropKey(slot.id));
    await stores.lower.delete([keys.entry], true);
    return entries === 1 || proofs === 1;
  }

  async #commit(stores: Stores, name: string, writes: Write[]): Promise<number[]> {
    const { first, coordinator, layout, bus } = stores;
    writes.push({ type: 'delete', key: layout.keysOf(name).lease }, bus.announce('key', name));
    const result = await first.observe(coordinator.commit({ writes }));
    return result.committed ? result.replaced : [];
  }
}
