import { setTimeout as sleep } from 'node:timers/promises';
import { Lease } from '../../coordination/lease.js';
import { BeamstoreError, hasCode, show } from '../../errors.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { PayloadResolver } from '../options.js';
import { type LoadedEntry, loadPlanes, samePayloads, wholePlanes } from '../read/payloads.js';
import { RelationGraph } from '../relations/graph.js';
import { equivalentsOf } from '../relations/walks.js';
import { copyEntry, type IndexEntry, payloadBytes, toElement } from '../stream-index/record.js';
import { StreamIndex } from '../stream-index/stream-index.js';
import { reportTraffic } from '../traffic.js';
import { requireSameItem } from '../write/edit.js';
import type { PayloadTtls } from '../write/put-elements.js';
import { checkPlanes, putPlanes } from '../write/put-planes.js';
import type { ItemWriters } from '../write/writers.js';

const LEASE_MS = 5000;
const LONGEST_WAIT_MS = 100;

/** Whether the other element can stand in. One whose size was never given takes any. */
const fits = (entry: IndexEntry, other: IndexEntry) =>
  payloadBytes(entry) === 0 || String(entry.sizes) === String(other.sizes);

const withPlanes = (entry: IndexEntry, planes: Buffer[]): LoadedEntry => ({
  entry: { ...entry, sizes: planes.map((plane) => plane.length) },
  planes,
});

/** Loads payloads, and gets those that have expired from equivalents or from the user's hook. */
export class PayloadRestorer {
  readonly #catalogue: Catalogue;
  readonly #writers: ItemWriters;
  readonly #ttls: PayloadTtls;
  readonly #hook: PayloadResolver | undefined;
  readonly #making = new Map<string, Promise<LoadedEntry | undefined>>();

  constructor(
    catalogue: Catalogue,
    writers: ItemWriters,
    ttls: PayloadTtls,
    hook: PayloadResolver | undefined,
  ) {
    this.#catalogue = catalogue;
    this.#writers = writers;
    this.#ttls = ttls;
    this.#hook = hook;
  }

  readonly load = async (
    index: StreamIndex,
    entries: IndexEntry[],
    plane?: number,
  ): Promise<LoadedEntry[]> => {
    const results = await loadPlanes(this.#catalogue.archive, index, entries, plane);
    reportTraffic('read', results);
    const missing = results.filter((loaded) => !wholePlanes(loaded));
    if (missing.length === 0) return results;

    const borrowed = await this.#borrow(
      index,
      missing.map(({ entry }) => entry),
    );
    // One at a time and in order, since a hook may well make a whole group of pictures at once.
    for (const loaded of missing) {
      const found = borrowed.get(loaded.entry) ?? (await this.#makeOnce(index, loaded.entry));
      if (!found) continue;
      loaded.entry = found.entry;
      loaded.planes = plane === undefined ? found.planes : [found.planes[plane]];
    }
    return results;
  };

  /** The same elements of the same stream in equivalent items, nearest first. */
  async #borrow(index: StreamIndex, entries: IndexEntry[]): Promise<Map<IndexEntry, LoadedEntry>> {
    const borrowed = new Map<IndexEntry, LoadedEntry>();
    for (const name of await equivalentsOf(
      new RelationGraph(this.#catalogue),
      index.item.name,
      Infinity,
    )) {
      const wanted = entries.filter((entry) => !borrowed.has(entry));
      if (wanted.length === 0) break;
      for (const copy of await this.#copiesIn(name, index, wanted)) {
        const entry = wanted.find(({ field }) => field.equals(copy.entry.field));
        const planes = wholePlanes(copy);
        if (entry && planes && fits(entry, copy.entry))
          borrowed.set(entry, withPlanes(entry, planes));
      }
    }
    await this.#store(index, borrowed);
    return borrowed;
  }

  async #copiesIn(
    name: string,
    { driver, stream, type }: StreamIndex,
    entries: IndexEntry[],
  ): Promise<LoadedEntry[]> {
    const { item } = await this.#catalogue.lookUp(name);
    if (!item) return [];
    const index = new StreamIndex(driver, item, stream, type);
    try {
      const found = await index.entries(entries.map(({ field }) => field));
      return await loadPlanes(
        this.#catalogue.archive,
        index,
        found.filter((entry) => entry !== undefined),
      );
    } catch (error) {
      if (hasCode(error, 'ITEM_GONE')) return [];
      throw error;
    }
  }

  async #makeOnce(index: StreamIndex, entry: IndexEntry): Promise<LoadedEntry | undefined> {
    if (!this.#hook) return undefined;
    const key = index.keys.resolving(entry.arrival);
    const making =
      this.#making.get(key) ??
      this.#make(index, entry, key, this.#hook).finally(() => this.#making.delete(key));
    this.#making.set(key, making);
    const made = await making;
    // Each reader gets bytes and metadata of its own.
    return (
      made && {
        entry: copyEntry(made.entry),
        planes: made.planes.map((plane) => plane && Buffer.from(plane)),
      }
    );
  }

  async #make(
    index: StreamIndex,
    stale: IndexEntry,
    key: string,
    hook: PayloadResolver,
  ): Promise<LoadedEntry | undefined> {
    for (let waits = 1; ; waits++) {
      const lease = await Lease.tryAcquire(index.driver, key, LEASE_MS);
      lease?.keepAlive(LEASE_MS);
      try {
        const [entry] = await index.entries([stale.field]);
        const [current] = entry ? await loadPlanes(this.#catalogue.archive, index, [entry]) : [];
        if (!current || wholePlanes(current)) return current;
        if (lease) return await this.#ask(index, current.entry, hook);
      } finally {
        await lease?.release().catch(() => {});
      }
      await sleep(Math.min(2 * waits, LONGEST_WAIT_MS));
    }
  }

  async #ask(
    index: StreamIndex,
    entry: IndexEntry,
    hook: PayloadResolver,
  ): Promise<LoadedEntry | undefined> {
    const { name } = index.item;
    let made: LoadedEntry;
    try {
      const data = await hook(name, toElement(entry, index.type, index.stream, null));
      if (data === undefined || data === null) return undefined;
      made = withPlanes(entry, checkPlanes(index, data, undefined));
    } catch (cause) {
      const message = `resolvePayload failed for pts ${entry.pts} in stream ${index.stream} of ${show(name)}: ${String(cause)}`;
      throw new BeamstoreError('RESOLVER_FAILED', message, { cause });
    }
    await this.#store(index, new Map([[entry, made]]));
    return made;
  }

  /** Stores payloads again, for the elements that have not been rewritten meanwhile. */
  async #store(index: StreamIndex, found: Map<IndexEntry, LoadedEntry>): Promise<void> {
    if (found.size === 0) return;
    const ttl = this.#ttls[index.type];
    await this.#writers.change(index.item.name, async (edit) => {
      requireSameItem(edit, index.item.id);
      const current = await index.entries([...found.keys()].map(({ field }) => field));
      for (const [nth, [before, loaded]] of [...found].entries()) {
        const entry = current[nth];
        const planes = wholePlanes(loaded);
        if (entry && planes && samePayloads(entry, before))
          await putPlanes(edit, { index, entry }, { planes, plane: undefined, ttl });
      }
      return () => {};
    });
  }
}
