import { LinkedList } from '../async/linked-list.js';
import type { Write } from '../contract/commit.js';
import { BeamstoreError } from '../errors.js';
import type { EncodedValue, SerializedValue } from './encoding/codec.js';
import { encodeEntry, type TagStamp } from './encoding/entry.js';
import { type CacheItem, uniqueId } from './item.js';
import { startLifetime } from './lifetime.js';
import type { InvalidationWatch } from './local/watch.js';
import { type KeyRef, nameOf } from './names/scope.js';
import type { CacheParts } from './parts.js';
import type { Policy } from './policy.js';
import type { EntryKeys } from './stores/key-layout.js';
import type { CacheStores } from './stores/stores.js';

export type PrepareParts = Pick<CacheParts, 'clock' | 'codec' | 'hooks'>;
type WriterParts = PrepareParts &
  Pick<CacheParts, 'local' | 'monitor' | 'order' | 'stores' | 'tasks'>;

/** A value that has been checked and copied, and is ready to store. */
export interface PreparedEntry {
  ref: KeyRef;
  item: CacheItem;
  serialized: SerializedValue;
}

export function prepare(
  parts: PrepareParts,
  ref: KeyRef,
  value: unknown,
  policy: Policy,
): PreparedEntry {
  const serialized = parts.codec.serialize(parts.hooks.beforeSet(value, ref.scope, ref.key));
  const lifetime = startLifetime(policy, parts.clock());
  const tags = ref.scope.tagNames(policy.tags);
  return { ref, serialized, item: { id: uniqueId(), value: serialized.value, tags, lifetime } };
}

function commit(stores: CacheStores, name: string, keys: EntryKeys, writes: Write[]) {
  writes.push({ type: 'delete', key: keys.lease }, stores.channel.announce('key', name));
  return stores.first.observe(stores.coordinator.commit({ writes }));
}

/** Sets and deletes keys. Either takes the key's lease away, in the same commit. */
export class CacheWriter {
  readonly #parts: WriterParts;
  /** The sets that have yet to be handed to the first store. */
  readonly #waiting = new LinkedList<{ prepared: PreparedEntry; queued: Promise<unknown> }>();

  constructor(parts: WriterParts) {
    this.#parts = parts;
  }

  prepare(ref: KeyRef, value: unknown, policy: Policy): PreparedEntry {
    const { tasks, stores, local } = this.#parts;
    tasks.checkOpen();
    const prepared = prepare(this.#parts, ref, value, policy);
    if (prepared.item.value.size === 0) {
      const message = 'The value is undefined, which stands for a miss. Store null, or delete.';
      throw new BeamstoreError('UNSTORABLE_VALUE', message);
    }
    if (!stores) local.l1?.checkFits(ref, prepared.item.value);
    return prepared;
  }

  async set(prepared: PreparedEntry): Promise<void> {
    const { stores, local, monitor, tasks, clock } = this.#parts;
    const { ref, item } = prepared;
    if (!local.enabled) return void (await this.delete(ref));
    local.dropKey(ref.id);
    if (stores) await tasks.track(this.#store(stores, prepared));
    else local.l1?.put(ref, item, clock());
    monitor.note('set', ref);
  }

  /** Says whether the first tier that counts held anything for the key. */
  async delete(ref: KeyRef): Promise<boolean> {
    const { stores, local, monitor, tasks, clock } = this.#parts;
    tasks.checkOpen();
    let existed = local.l1?.get(ref.id, clock()) !== undefined;
    local.dropKey(ref.id);
    if (stores)
      existed = await tasks.track(stores.invalidate(() => this.#remove(stores, ref), false));
    monitor.note('delete', ref);
    return existed;
  }

  /** Runs `work` once the first store has been handed the earlier sets that `concerns` picks. */
  after<T>(concerns: (set: PreparedEntry) => boolean, work: () => Promise<T>): Promise<T> {
    const earlier = this.#waiting.members().filter(({ prepared }) => concerns(prepared));
    if (earlier.length === 0) return work();
    return Promise.allSettled(earlier.map(({ queued }) => queued)).then(work);
  }

  /** Most writes have nothing to wait for, and need no place in the key's queue. */
  #store(stores: CacheStores, prepared: PreparedEntry): Promise<void> {
    const { local, codec, order } = this.#parts;
    const { ref, item, serialized } = prepared;
    const encoding = codec.encode(serialized, nameOf(ref));
    const joining = local.l1 && stores.channel.listen();
    // If compressing fails, the write's turn in the queue reports it.
    if (encoding instanceof Promise) encoding.catch(() => {});
    else if (!joining && item.tags.length === 0 && !order.pending(ref.id)) {
      return this.#send(stores, prepared, encoding, [], this.#watch(ref));
    }

    const queued = order.run(ref.id, async () => {
      const encoded = await encoding;
      await joining;
      const watch = this.#watch(ref);
      try {
        const stamping = stores.tags.stamp(item.tags, item.lifetime.expiresAt);
        // Without tags the store is not asked, so that says nothing of its health.
        const stamps = await (item.tags.length === 0 ? stamping : stores.first.observe(stamping));
        return { sent: this.#send(stores, prepared, encoded, stamps, watch) };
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
  #watch(ref: KeyRef): InvalidationWatch | undefined {
    const { local } = this.#parts;
    // An earlier write that is still on its way must not be the one that L1 keeps.
    local.dropKey(ref.id);
    return local.l1 && local.watch(ref);
  }

  async #send(
    stores: CacheStores,
    { ref, item }: PreparedEntry,
    encoded: EncodedValue,
    stamps: TagStamp[],
    watch: InvalidationWatch | undefined,
  ): Promise<void> {
    const { local } = this.#parts;
    const name = nameOf(ref);
    const keys = stores.layout.keysOf(name);
    const entry = { id: item.id, lifetime: item.lifetime, stamps, encoded };
    const bytes = encodeEntry(entry);
    let stored: CacheItem | undefined;
    try {
      await commit(stores, name, keys, stores.putting(keys, entry, bytes));
      stored = item;
    } finally {
      if (watch) local.replace(ref, stored, watch);
      else local.dropKey(ref.id);
    }
    if (stores.lower.tiers.length > 0)
      await stores.lower.set(keys.entry, bytes, item.lifetime, true);
  }

  async #remove(stores: CacheStores, ref: KeyRef): Promise<boolean> {
    const { local, order } = this.#parts;
    const name = nameOf(ref);
    const keys = stores.layout.keysOf(name);
    const { sent } = await order.run(ref.id, async () => {
      local.dropKey(ref.id);
      return { sent: commit(stores, name, keys, stores.removing(keys)) };
    });
    const result = await sent.finally(() => local.dropKey(ref.id));
    const [entries, proofs] = result.committed ? result.replaced : [];
    await stores.lower.delete([keys.entry], true);
    return entries === 1 || proofs === 1;
  }
}
