import type { CatalogueItem } from '../catalogue/item.js';
import type { MediaStorage } from '../catalogue/storage.js';
import type { ItemUsage } from '../options.js';
import { sumOf } from '../segments/segment-ref.js';
import { payloadBytes } from '../stream-index/record.js';
import { StreamIndex } from '../stream-index/stream-index.js';

/** A header of format 1 has no sum. */
async function addUpUnsealed(index: StreamIndex): Promise<number> {
  let bytes = 0;
  for await (const entries of index.pages({}, { unsealed: true }))
    for (const entry of entries) bytes += payloadBytes(entry);
  return bytes;
}

export async function usageOf(storage: MediaStorage, item: CatalogueItem): Promise<ItemUsage> {
  const location = await storage.archive.location();
  const driver = { elements: 0, bytes: 0 };
  const archive = { elements: 0, bytes: 0, segments: 0, objectBytes: 0, location };
  for (const index of await StreamIndex.all(storage.driver, item)) {
    const { header, records, pages } = await index.view(async ({ directory, confirm }) => {
      const reads = Promise.all([index.header(), storage.driver.count(index.keys.records)]);
      const [header, records] = await confirm(reads);
      return { header, records, pages: directory?.pages ?? [] };
    });
    driver.elements += records;
    driver.bytes += header.unsealedBytes ?? (await addUpUnsealed(index));
    archive.elements += sumOf(pages, 'count');
    for (const sum of ['bytes', 'segments', 'objectBytes'] as const)
      archive[sum] += sumOf(pages, sum);
  }
  return { driver, archive };
}
