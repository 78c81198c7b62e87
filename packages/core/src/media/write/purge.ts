import type { Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import { hasCode } from '../../errors.js';
import { purgeObjects } from '../archive/purge-objects.js';
import type { MediaStorage } from '../catalogue/storage.js';
import { decodeHeader } from '../stream-index/header.js';
import { IndexKeys, parseIndexName } from '../stream-index/index-keys.js';
import { decodeEntry } from '../stream-index/record.js';
import { storedBlocks } from '../summary/block.js';
import { TimeGrid } from '../summary/grid.js';

/** About the most records, and the most payloads, that one commit removes. */
const SLICE = 4096;
const WALKED_SLICE = 1024;
const BLOCKS = 8;

/** The earliest records of an index, by where they end and by the keys of their payloads. */
interface Slice {
  end: { lt: Buffer } | { lte: Buffer };
  payloads: string[];
}

/** What summaries say of the earliest records, which spares reading them. */
async function summarizedSlice(
  index: { driver: IDriver; keys: IndexKeys },
  grid: TimeGrid,
): Promise<Slice | undefined> {
  const [first] = await index.driver.range(index.keys.records, { limit: 1 });
  if (!first) return undefined;
  const start = grid.blockOf(0, decodeInteger(first.field));
  const payloads: string[] = [];
  let [end, count] = [start, 0];
  for await (const blocks of storedBlocks(index, grid, 0, [start, start + BLOCKS - 1])) {
    for (const block of blocks) {
      if (block.number !== end || count >= SLICE) break;
      end++;
      for (const cell of block.cells) count += cell.count;
      for (const [from, to] of block.payloads)
        for (let number = from; number <= to; number++) payloads.push(index.keys.payload(number));
    }
  }
  return end > start ? { end: { lt: grid.fieldsOf(0, start, end).lt }, payloads } : undefined;
}

async function walkedSlice(driver: IDriver, keys: IndexKeys): Promise<Slice | undefined> {
  const page = await driver.range(keys.records, { limit: WALKED_SLICE });
  const last = page.at(-1);
  const refs = page.flatMap((entry) => decodeEntry(entry).payloads);
  return last && { end: { lte: last.field }, payloads: keys.payloads(refs) };
}

function gridOf(header: Buffer): TimeGrid | undefined {
  try {
    const { summaries } = decodeHeader(header);
    return summaries ? new TimeGrid(summaries.timeBase) : undefined;
  } catch (error) {
    if (hasCode(error, 'CORRUPT_DATA')) return undefined;
    throw error;
  }
}

async function purgeRecords(driver: IDriver, keys: IndexKeys, header: Buffer): Promise<void> {
  const grid = gridOf(header);
  for (;;) {
    const slice =
      (grid && (await summarizedSlice({ driver, keys }, grid))) ??
      (await walkedSlice(driver, keys));
    if (!slice) break;
    // Payloads go no later than the records that name them, so that a purge can be taken up again.
    const writes = slice.payloads.map((key): Write => ({ type: 'delete', key }));
    writes.push({ type: 'removeRange', key: keys.records, bounds: slice.end });
    while (writes.length > 0) await driver.commit({ writes: writes.splice(0, SLICE) });
  }
  await driver.deleteMany([keys.log, keys.summaries]);
}

/**
 * Removes every key in an item's partition, in slices, and its objects in the archive. Several
 * processes may do so at once. If the objects have to stay for now, it gives the reason.
 */
export async function purgeItem(storage: MediaStorage, id: string): Promise<Error | undefined> {
  const { driver, layout } = storage;
  const item = layout.item(id);
  // Without the token no writer can commit, so nothing is added behind this.
  const writes = item.tokens.map((token): Write => ({ type: 'remove', ...token }));
  if (driver.capabilities.channels)
    writes.push({ type: 'publish', channel: item.changes, message: Buffer.alloc(0) });
  await driver.commit({ writes });

  const indexes: IndexKeys[] = [];
  for (const { field, value } of await driver.range(item.state)) {
    if (!parseIndexName(field.toString())) continue;
    const keys = new IndexKeys(item, field.toString());
    await purgeRecords(driver, keys, value);
    indexes.push(keys);
  }
  const failure = await purgeObjects(storage, id, indexes);
  if (!failure) await driver.delete(item.state);
  return failure;
}
