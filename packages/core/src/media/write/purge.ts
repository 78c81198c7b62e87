import type { Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { BATCH_ELEMENTS, inBatches } from '../batch-size.js';
import type { ItemKeys } from '../catalogue/layout.js';
import { LaneKeys } from '../lane/lane-keys.js';
import { decodeEntry } from '../lane/record.js';

async function purgeLane(driver: IDriver, lane: LaneKeys): Promise<void> {
  for (;;) {
    const page = await driver.range(lane.index, { limit: BATCH_ELEMENTS });
    const last = page.at(-1);
    if (!last) return;
    const payloads = lane.payloads(page.flatMap((entry) => decodeEntry(entry).payloads));
    // Payloads go before the records that name them, so that a purge can be taken up again.
    for (const keys of inBatches(payloads, () => 0, 0)) await driver.deleteMany(keys);
    const removal: Write = { type: 'removeRange', key: lane.index, bounds: { lte: last.field } };
    await driver.commit({ writes: [removal] });
  }
}

/** Removes every key in an item's partition, in slices. Several processes may do so at once. */
export async function purgeItem(driver: IDriver, item: ItemKeys): Promise<void> {
  // Without the token no writer can commit, so nothing is added behind this.
  const farewell: Write = { type: 'publish', channel: item.changes, message: Buffer.alloc(0) };
  await driver.commit({
    writes: [{ type: 'remove', ...item.live }, ...(driver.capabilities.channels ? [farewell] : [])],
  });
  for (const { field } of await driver.range(item.state)) {
    const lane = new LaneKeys(item, field.toString());
    await purgeLane(driver, lane);
    await driver.delete(lane.log);
  }
  await driver.delete(item.state);
}
