import { requireCapabilities } from '../../contract/capabilities.js';
import { hasCode } from '../../errors.js';
import { inBatches } from '../batch-size.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { CatalogueItem } from '../catalogue/item.js';
import { PendingItem } from '../catalogue/pending.js';
import type { MediaEngine } from '../engine.js';
import { Findings, type VerifyOptions, type VerifyReport } from './report.js';
import { type ItemObjects, scanArchive, scanCatalogue, scanPartitions } from './scan.js';
import { verifyItemObjects, verifyUnknownItem } from './verify-archive.js';
import { verifyItem } from './verify-item.js';
import { listedNames, verifyName } from './verify-names.js';
import { readNodes, verifyRelations } from './verify-relations.js';

/** The store's archive, if it has one. Fails with `WRONG_ARCHIVE` if that is needed and not given. */
async function findArchive(
  catalogue: Catalogue,
  findings: Findings,
  items: CatalogueItem[],
  objects: Map<string, ItemObjects> | undefined,
) {
  const { archive } = catalogue;
  const segmented = items.filter((item) => item.segmented);
  if (segmented.length === 0 && !(await archive.find())) return undefined;
  const store = await archive.require();
  const holdsMedia = segmented.some(({ id }) => objects?.has(id));
  if (holdsMedia && !(await archive.identity())) {
    const message = 'The store has lost the record of where its archive is.';
    await findings.add({ kind: 'catalogue', name: undefined, message }, () => archive.claim());
  }
  try {
    return await archive.verified();
  } catch (error) {
    const [storeId] = (await archive.identity())?.storeIds ?? [];
    if (!hasCode(error, 'WRONG_ARCHIVE') || !storeId) throw error;
    if (segmented.length === 0) return undefined;
    if (!holdsMedia) throw error;
    const message = `The archive has lost the marker which shows that it is this store's.`;
    await findings.add({ kind: 'archive', name: undefined, message }, () =>
      archive.putMarker(store, storeId),
    );
    return store;
  }
}

export async function verifyStore(
  engine: MediaEngine,
  { repair = false, quick = false }: VerifyOptions,
): Promise<VerifyReport> {
  const { catalogue } = engine;
  const { driver, layout } = catalogue;
  requireCapabilities(driver, ['keys'], 'verify');
  const findings = new Findings(driver, repair);
  const marking = await catalogue.marking();

  // The order matters. A partition is pending before it has a key, and named before it stops being
  // pending, so one that was seen first and is then in neither place is truly left over.
  const given = await catalogue.archive.find();
  const objects = given?.capabilities.keys ? await scanArchive(given, layout) : undefined;
  const identity = await catalogue.archive.identity();
  const partitions = await scanPartitions(catalogue);
  const nodes = await readNodes(catalogue, (await scanCatalogue(catalogue)).node);
  const pending = await PendingItem.list(catalogue, Infinity);
  const keys = await scanCatalogue(catalogue);

  const items: CatalogueItem[] = [];
  for (const name of new Set([...keys.item, ...keys.format, ...(await listedNames(catalogue))])) {
    const item = await verifyName(catalogue, findings, name);
    if (item) items.push(item);
  }
  findings.report.items = items.length;
  for (const item of items) await verifyItem(catalogue, findings, item, partitions.get(item.id));
  await verifyRelations(catalogue, findings, {
    keys,
    nodes,
    items: new Set(items.map(({ name }) => name)),
  });

  for (const lapsed of pending.lapsed) {
    // One that was settled between the two reads of the list has no lease either.
    if (!(await driver.commit({ guards: lapsed.isLapsed, writes: [] })).committed) continue;
    const message = 'An import or a delete broke off, and left data behind.';
    await findings.add({ kind: 'leftover', name: undefined, message }, async () => {
      const failure = await lapsed.discardIfLapsed();
      if (failure) throw failure;
    });
  }
  const known = new Set(
    [...items, ...pending.all, ...(await PendingItem.list(catalogue, Infinity)).all].map(
      ({ id }) => id,
    ),
  );
  for (const [id, { keys: all }] of partitions) {
    if (known.has(id)) continue;
    const ttls = await Promise.all(all.map((key) => driver.ttl(key)));
    const left = all.filter((_, nth) => ttls[nth]);
    if (left.length === 0) continue;
    await findings.add(
      {
        kind: 'leftover',
        name: undefined,
        message: `${left.length} keys belong to an item that no name leads to.`,
      },
      async () => {
        for (const slice of inBatches(left, () => 0, 0)) await driver.deleteMany(slice);
      },
    );
  }

  const store = await findArchive(catalogue, findings, items, objects);
  if (store) {
    const check = { engine, store, findings, quick };
    for (const item of items) {
      const own = objects && (objects.get(item.id) ?? new Map());
      if (item.segmented || own?.size)
        await verifyItemObjects(check, item, partitions.get(item.id)?.indexes.keys() ?? [], own);
    }
    const owner = identity ?? (items.length > 0 ? { storeIds: [], deleted: [] } : undefined);
    for (const [id, own] of objects ?? [])
      if (!known.has(id)) await verifyUnknownItem(check, id, own, owner);
  }

  if (items.length > 0 && marking.writes.length > 0) {
    await findings.addIfStill(
      {
        kind: 'catalogue',
        name: undefined,
        message: 'The store has lost the marker of its format.',
      },
      marking,
    );
  }
  return findings.report;
}
