import type { IStore } from '../../contract/store.js';
import { hasCode, show } from '../../errors.js';
import type { StoreIdentity } from '../archive/archive.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { CatalogueItem } from '../catalogue/item.js';
import { markSegmented } from '../catalogue/mark-segmented.js';
import type { MediaEngine } from '../engine.js';
import type { SegmentRef } from '../segments/segment-ref.js';
import { IndexKeys, parseIndexName } from '../stream-index/index-keys.js';
import { StreamIndex } from '../stream-index/stream-index.js';
import { completeSummaries } from '../summary/build.js';
import { changeIndex, type WriteTarget } from '../write/edit.js';
import { ItemWriter } from '../write/item-writer.js';
import { listedSegments } from './listed-segments.js';
import { mergeOrphan } from './merge-orphan.js';
import type { Findings } from './report.js';
import {
  contentOf,
  inspect,
  newestFirst,
  type Orphan,
  restoreItem,
  restoreSegment,
} from './restore.js';
import type { ItemObjects } from './scan.js';
import { checkSegments, countAbandoned, objectsOnRecord } from './verify-segments.js';

/** What a store's archive is checked with. */
export interface ArchiveCheck {
  engine: MediaEngine;
  store: IStore;
  findings: Findings;
  quick: boolean;
}

const plural = (count: number, one: string, many: string) => `${count} ${count === 1 ? one : many}`;

const targetOf = (catalogue: Catalogue, item: CatalogueItem): WriteTarget =>
  new ItemWriter(
    catalogue,
    async () => item,
    () => {},
  );

function indexOf({ driver }: Catalogue, item: CatalogueItem, name: string): StreamIndex {
  const { stream, type } = parseIndexName(name) as { stream: number; type: 'Packet' | 'Frame' };
  return new StreamIndex(driver, item, stream, type);
}

async function inspectAll(store: IStore, keys: IndexKeys, objects: Iterable<string>) {
  const orphans: Orphan[] = [];
  for (const object of objects) {
    const orphan = await inspect(store, keys, object);
    if (orphan) orphans.push(orphan);
  }
  return orphans.sort(newestFirst);
}

/** Reports the orphans that must be neither listed nor deleted, and gives the others. */
function withoutDamaged(findings: Findings, name: string | undefined, orphans: Orphan[]): Orphan[] {
  for (const { key } of orphans.filter(({ isDamaged }) => isDamaged)) {
    const message = `The orphaned object ${key} is damaged, so its media cannot be put back. Restore it from a backup, or delete it.`;
    findings.addUnrepairable({ kind: 'archive', name, message });
  }
  return orphans.filter(({ isDamaged }) => !isDamaged);
}

/** An object goes from the record to a segment and back to the record, so they are read in that order. */
async function unaccounted(index: StreamIndex, objects: ReadonlySet<string>): Promise<string[]> {
  const known = new Set(await objectsOnRecord(index));
  for (const { object } of (await listedSegments(index.driver, index.keys)).refs) known.add(object);
  for (const object of await objectsOnRecord(index)) known.add(object);
  return [...objects].filter((object) => !known.has(object));
}

async function settleOrphans(
  { engine, store }: ArchiveCheck,
  index: StreamIndex,
  orphans: Orphan[],
  missing: ReadonlySet<string>,
): Promise<void> {
  const { catalogue } = engine;
  const target = targetOf(catalogue, index.item);
  await markSegmented(catalogue, index.item, () => catalogue.archive.claim());
  const { arrivals, ended } = await index.header();
  for (const orphan of orphans) {
    const content = await contentOf(store, index, orphan);
    if (content && (await restoreSegment(target, index, content, missing))) continue;
    // An index that is made from nothing does not show which arrivals were still to come.
    if (content && (await mergeOrphan(target, index, content, arrivals || Infinity))) {
      await engine.archiver.sealAll({ index, target }).catch((error) => {
        // A damaged segment is reported as such, and what lies in its span stays in the driver.
        if (!hasCode(error, 'CORRUPT_DATA')) throw error;
      });
    }
    await store.deleteMany([orphan.key]);
  }
  if (ended && !(await index.header()).ended) {
    await changeIndex(target, index, async ({ header }) => {
      header.ended = true;
    });
  }
  await completeSummaries(target, index);
}

/** Drops a directory that cannot be read. Its objects are then orphans, and are listed again. */
function dropDirectory(catalogue: Catalogue, index: StreamIndex): Promise<void> {
  return changeIndex(targetOf(catalogue, index.item), index, async ({ header }, { writes }) => {
    writes.push({ type: 'removeRange', key: index.keys.segments, bounds: {} });
    Object.assign(header, { directory: null, maxSealedTime: null, summaries: null });
  });
}

/** Likewise for segments whose tables cannot be read. The others know more than their objects do. */
function dropSegments(catalogue: Catalogue, index: StreamIndex, refs: SegmentRef[]): Promise<void> {
  return changeIndex(targetOf(catalogue, index.item), index, async (edited) => {
    for (const ref of refs) {
      edited.segments.unlist(ref);
      edited.invalidateSummaries(ref.first, ref.last);
    }
  });
}

async function verifyIndex(
  check: ArchiveCheck,
  index: StreamIndex,
  objects: ReadonlySet<string> | undefined,
): Promise<void> {
  const { engine, store, findings, quick } = check;
  const { name } = index.item;
  const bad = await checkSegments(store, index, quick ? (objects ?? new Set()) : undefined);
  const unlisted = bad.filter(({ fault }) => fault === 'unlisted').map(({ ref }) => ref);
  const { isDamaged } = await listedSegments(index.driver, index.keys);
  const isLost = isDamaged || unlisted.length > 0;
  const missing = new Set(
    bad.filter(({ fault }) => fault === 'missing').map(({ ref }) => ref.object),
  );
  const findOrphans = async () => {
    const ids = await unaccounted(index, objects ?? new Set());
    return withoutDamaged(findings, name, await inspectAll(store, index.keys, ids));
  };

  if (isLost) {
    const message = `The index of the archived media of ${index.label} is damaged. It can be made again from the archive.`;
    const problem = { kind: 'item', name, message } as const;
    if (!objects) findings.addUnrepairable(problem);
    else
      await findings.add(problem, async () => {
        if (isDamaged) await dropDirectory(engine.catalogue, index);
        else await dropSegments(engine.catalogue, index, unlisted);
        await settleOrphans(check, index, await findOrphans(), missing);
      });
  } else {
    const orphans = await findOrphans();
    const message = `The archive has ${plural(orphans.length, 'orphaned object', 'orphaned objects')} of ${index.label}, such as ${orphans[0]?.key}.`;
    if (orphans.length > 0)
      await findings.add({ kind: 'archive', name, message }, () =>
        settleOrphans(check, index, orphans, missing),
      );
  }

  const listed = new Set(
    (await listedSegments(index.driver, index.keys)).refs.map(({ object }) => object),
  );
  for (const { ref, fault, message } of bad) {
    const isMended = fault === 'missing' && !isLost && !listed.has(ref.object);
    if (fault !== 'unlisted' && !isMended)
      findings.addUnrepairable({ kind: 'archive', name, message });
  }

  const abandoned = await countAbandoned(index);
  const message = `An upload or a delete broke off, and left ${plural(abandoned, 'orphaned object', 'orphaned objects')} of ${index.label} on record.`;
  const sealing = { index, target: targetOf(engine.catalogue, index.item) };
  if (abandoned > 0)
    await findings.add({ kind: 'leftover', name, message }, () => engine.archiver.sweep(sealing));
}

/** Checks an item's segments against `objects`, which is `undefined` if the archive cannot list them. */
export async function verifyItemObjects(
  check: ArchiveCheck,
  item: CatalogueItem,
  indexNames: Iterable<string>,
  objects: ItemObjects | undefined,
): Promise<void> {
  const { catalogue } = check.engine;
  for (const name of new Set([...indexNames, ...(objects?.keys() ?? [])])) {
    const own = objects && (objects.get(name) ?? new Set<string>());
    await verifyIndex(check, indexOf(catalogue, item, name), own).catch((error) => {
      if (!hasCode(error, 'ITEM_GONE')) throw error;
    });
  }
}

/**
 * Looks at the objects of an item that the store does not know. Those of another store that shares
 * the archive are left alone. An empty store, which has no `own`, takes every object for its own.
 * That is how one that was lost is made again.
 */
export async function verifyUnknownItem(
  check: ArchiveCheck,
  id: string,
  objects: ItemObjects,
  own: StoreIdentity | undefined,
): Promise<void> {
  const { engine, store, findings } = check;
  const { catalogue } = engine;
  const isForeign = (orphan: Orphan | undefined) =>
    own && orphan?.origin && !own.storeIds.includes(orphan.origin.storeId);
  const byIndex = new Map<string, Orphan[]>();
  for (const [name, ids] of objects) {
    const keys = new IndexKeys(catalogue.layout.item(id), name);
    const [sample] = own ? await inspectAll(store, keys, [...ids].slice(0, 1)) : [];
    if (isForeign(sample)) return;
    byIndex.set(name, await inspectAll(store, keys, ids));
  }
  const found = [...byIndex.values()].flat().sort(newestFirst);
  if (isForeign(found[0])) return;
  const origin = found[0]?.origin;
  const wasDeleted = own?.deleted.includes(id);
  const orphans = wasDeleted ? found : withoutDamaged(findings, origin?.name, found);
  if (orphans.length === 0) return;

  const count = plural(orphans.length, 'orphaned object', 'orphaned objects');
  if (!origin || wasDeleted) {
    const message = `The archive has ${count} that no item needs, such as ${orphans[0]?.key}.`;
    return findings.add({ kind: 'archive', name: origin?.name, message }, () =>
      store.deleteMany(orphans.map(({ key }) => key)),
    );
  }
  const message = `The archive has ${count} of ${show(origin.name)}, which the store has lost. The item can be made again from them.`;
  await findings.add({ kind: 'archive', name: origin.name, message }, async () => {
    if (!own) await catalogue.archive.adopt(origin.storeId);
    const item = await restoreItem(catalogue, id, origin);
    for (const [name, each] of byIndex) {
      const usable = each.filter(({ isDamaged }) => !isDamaged);
      await settleOrphans(check, indexOf(catalogue, item, name), usable, new Set());
    }
  });
}
