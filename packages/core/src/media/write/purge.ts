import type { Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { BATCH_ELEMENTS, inBatches } from '../batch-size.js';
import type { ItemKeys } from '../catalogue/layout.js';
import { IndexKeys } from '../stream-index/index-keys.js';
import { decodeEntry } from '../stream-index/record.js';

async function purgeIndex(driver: IDriver, index: IndexKeys): Promise<void> {
  for (;;) {
    const page = await driver.range(index.records, { limit: BATCH_ELEMENTS });
    const last = page.at(-1);
    if (!last) return;
    const payloads = index.payloads(page.flatMap((entry) => decodeEntry(entry).payloads));
    // Payloads go before the records that name them, so that a purge can be taken up again.
    for (const keys of inBatches(payloads, () => 0, 0)) await driver.deleteMany(keys);
    const removal: Write = { type: 'removeRange', key: index.records, bounds: { lte: last.field } };
    await driver.commit({ writes: [removal] });
  }
}

/** Removes every key in an item's partition, in slices. Several processes may do so at once. */
export async function purgeItem(driver: IDriver, item: ItemKeys): Promise<void> {
  // Without the token no writer can commit, so nothing is added behind this.
  const deletion: Write = { type: 'publish', channel: item.changes, message: Buffer.alloc(0) };
  await driver.commit({
    writes: [{ type: 'remove', ...item.live }, ...(driver.capabilities.channels ? [deletion] : [])],
  });
  for (const { field } of await driver.range(item.state)) {
    const index = new IndexKeys(item, field.toString());
    await purgeIndex(driver, index);
    await driver.delete(index.log);
  }
  await driver.delete(item.state);
}
