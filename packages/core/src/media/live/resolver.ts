import { setTimeout as sleep } from 'node:timers/promises';
import { Lease } from '../../coordination/lease.js';
import { BeamstoreError, show } from '../../errors.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import { Lane } from '../lane/lane.js';
import { copyEntry, type Entry, payloadBytes, toElement } from '../lane/record.js';
import type { PayloadResolver } from '../options.js';
import { type Loaded, loadPlanes, samePayloads, wholePlanes } from '../read/payloads.js';
import { Graph } from '../relations/graph.js';
import { equivalentsOf } from '../relations/walks.js';
import { requireSameItem } from '../write/edit.js';
import type { PayloadTtls } from '../write/put-elements.js';
import { checkPlanes, putPlanes } from '../write/put-planes.js';
import type { Writers } from '../write/writers.js';

const LEASE_MS = 5000;
const LONGEST_WAIT_MS = 100;

/** Whether the other element can stand in. One whose size was never given takes any. */
const fits = (entry: Entry, other: Entry) =>
  payloadBytes(entry) === 0 || String(entry.sizes) === String(other.sizes);

const withPlanes = (entry: Entry, planes: Buffer[]): Loaded => ({
  entry: { ...entry, sizes: planes.map((plane) => plane.length) },
  planes,
});

/** Loads payloads, and gets those that have expired from equivalents or from the user's hook. */
export class Resolver {
  readonly #catalogue: Catalogue;
  readonly #writers: Writers;
  readonly #ttls: PayloadTtls;
  readonly #hook: PayloadResolver | undefined;
  readonly #making = new Map<string, Promise<Loaded | undefined>>();

  constructor(
    catalogue: Catalogue,
    writers: Writers,
    ttls: PayloadTtls,
    hook: PayloadResolver | undefined,
  ) {
    this.#catalogue = catalogue;
    this.#writers = writers;
    this.#ttls = ttls;
    this.#hook = hook;
  }

  readonly load = async (lane: Lane, entries: Entry[], plane?: number): Promise<Loaded[]> => {
    const results = await loadPlanes(lane, entries, plane);
    const missing = results.filter((loaded) => !wholePlanes(loaded));
    if (missing.length === 0) return results;

    const borrowed = await this.#borrow(
      lane,
      missing.map(({ entry }) => entry),
    );
    // One at a time and in order, since a hook may well make a whole group of pictures at once.
    for (const loaded of missing) {
      const found = borrowed.get(loaded.entry) ?? (await this.#makeOnce(lane, loaded.entry));
      if (!found) continue;
      loaded.entry = found.entry;
      loaded.planes = plane === undefined ? found.planes : [found.planes[plane]];
    }
    return results;
  };

  /** The same elements of the same stream in equivalent items, nearest first. */
  async #borrow(lane: Lane, entries: Entry[]): Promise<Map<Entry, Loaded>> {
    const borrowed = new Map<Entry, Loaded>();
    for (const name of await equivalentsOf(new Graph(this.#catalogue), lane.item.name, Infinity)) {
      const wanted = entries.filter((entry) => !borrowed.has(entry));
      if (wanted.length === 0) break;
      for (const copy of await this.#copiesIn(name, lane, wanted)) {
        const entry = wanted.find(({ field }) => field.equals(copy.entry.field));
        const planes = wholePlanes(copy);
        if (entry && planes && fits(entry, copy.entry))
          borrowed.set(entry, withPlanes(entry, planes));
      }
    }
    await this.#store(lane, borrowed);
    return borrowed;
  }

  async #copiesIn(
    name: string,
    { driver, stream, type }: Lane,
    entries: Entry[],
  ): Promise<Loaded[]> {
    const { item } = await this.#catalogue.lookUp(name);
    if (!item) return [];
    const lane = new Lane(driver, item, stream, type);
    try {
      const found = await lane.entries(entries.map(({ field }) => field));
      return await loadPlanes(
        lane,
        found.filter((entry) => entry !== undefined),
      );
    } catch (error) {
      if (error instanceof BeamstoreError && error.code === 'ITEM_GONE') return [];
      throw error;
    }
  }

  async #makeOnce(lane: Lane, entry: Entry): Promise<Loaded | undefined> {
    if (!this.#hook) return undefined;
    const key = lane.keys.resolving(entry.arrival);
    const making =
      this.#making.get(key) ??
      this.#make(lane, entry, key, this.#hook).finally(() => this.#making.delete(key));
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
    lane: Lane,
    stale: Entry,
    key: string,
    hook: PayloadResolver,
  ): Promise<Loaded | undefined> {
    for (let waits = 1; ; waits++) {
      const lease = await Lease.tryAcquire(lane.driver, key, LEASE_MS);
      lease?.keepAlive(LEASE_MS);
      try {
        const [entry] = await lane.entries([stale.field]);
        const [current] = entry ? await loadPlanes(lane, [entry]) : [];
        if (!current || wholePlanes(current)) return current;
        if (lease) return await this.#ask(lane, current.entry, hook);
      } finally {
        await lease?.release().catch(() => {});
      }
      await sleep(Math.min(2 * waits, LONGEST_WAIT_MS));
    }
  }

  async #ask(lane: Lane, entry: Entry, hook: PayloadResolver): Promise<Loaded | undefined> {
    const { name } = lane.item;
    let made: Loaded;
    try {
      const data = await hook(name, toElement(entry, lane.type, lane.stream, null));
      if (data === undefined || data === null) return undefined;
      made = withPlanes(entry, checkPlanes(lane, data, undefined));
    } catch (cause) {
      const message = `resolvePayload failed for pts ${entry.pts} in stream ${lane.stream} of ${show(name)}: ${String(cause)}`;
      throw new BeamstoreError('RESOLVER_FAILED', message, { cause });
    }
    await this.#store(lane, new Map([[entry, made]]));
    return made;
  }

  /** Stores payloads again, for the elements that have not been rewritten meanwhile. */
  async #store(lane: Lane, found: Map<Entry, Loaded>): Promise<void> {
    if (found.size === 0) return;
    const ttl = this.#ttls[lane.type];
    await this.#writers.change(lane.item.name, async (edit) => {
      requireSameItem(edit, lane.item.id);
      const current = await lane.entries([...found.keys()].map(({ field }) => field));
      for (const [nth, [before, loaded]] of [...found].entries()) {
        const entry = current[nth];
        const planes = wholePlanes(loaded);
        if (entry && planes && samePayloads(entry, before))
          putPlanes(edit, { lane, entry }, { planes, plane: undefined, ttl });
      }
      return () => {};
    });
  }
}
