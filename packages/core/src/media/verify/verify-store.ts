import { requireCapabilities } from '../../contract/capabilities.js';
import { inBatches } from '../batch-size.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { CatalogueItem } from '../catalogue/item.js';
import { PendingItem } from '../catalogue/pending.js';
import { Findings, type VerifyReport } from './report.js';
import { scanCatalogue, scanPartitions } from './scan.js';
import { verifyItem } from './verify-item.js';
import { listedNames, verifyName } from './verify-names.js';
import { readNodes, verifyRelations } from './verify-relations.js';

export async function verifyStore(catalogue: Catalogue, repair: boolean): Promise<VerifyReport> {
  const { driver, layout } = catalogue;
  requireCapabilities(driver, ['keys'], 'verify');
  const findings = new Findings(driver, repair);
  const marking = await catalogue.marking();

  // The order matters. A partition is pending before it has a key, and named before it stops being
  // pending, so one that was seen first and is then in neither place is truly left over.
  const partitions = await scanPartitions(catalogue);
  const nodes = await readNodes(catalogue, (await scanCatalogue(catalogue)).node);
  const pending = await PendingItem.list(driver, layout, Infinity);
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
    await findings.add({ kind: 'leftover', name: undefined, message }, () =>
      lapsed.discardIfLapsed(),
    );
  }
  const known = new Set(
    [...items, ...pending.all, ...(await PendingItem.list(driver, layout, Infinity)).all].map(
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
