import { setTimeout as sleep } from 'node:timers/promises';
import type { IDriver } from '../../contract/driver.js';
import type { IStore } from '../../contract/store.js';
import { BeamstoreError, hasCode } from '../../errors.js';
import type { MediaStorage } from '../catalogue/storage.js';
import { SegmentDirectory } from '../segments/segment-directory.js';
import type { IndexKeys } from '../stream-index/index-keys.js';
import { SEALING_LEASE_MS } from './object-records.js';

/** S3 deletes this many in one request. */
const DELETE_BATCH = 1000;
const POLL_MS = 20;

/** An upload that is under way would land after its object has been deleted. */
async function waitForUpload(driver: IDriver, keys: IndexKeys): Promise<void> {
  const deadline = performance.now() + 1.2 * SEALING_LEASE_MS;
  while (await driver.get(keys.sealing)) {
    if (performance.now() > deadline)
      throw new BeamstoreError('TIMEOUT', 'An upload to the archive has not ended yet.');
    await sleep(POLL_MS);
  }
}

async function* objectsOf(driver: IDriver, keys: IndexKeys): AsyncGenerator<string> {
  for (const { field } of await driver.range(keys.objects)) yield field.toString();
  const directory = await SegmentDirectory.current({ driver, key: keys.segments, uncached: true });
  for await (const { object } of directory?.segments() ?? []) yield object;
}

async function deleteObjects(driver: IDriver, store: IStore, keys: IndexKeys): Promise<void> {
  const batch: string[] = [];
  try {
    for await (const object of objectsOf(driver, keys))
      if (batch.push(keys.object(object)) === DELETE_BATCH) await store.deleteMany(batch.splice(0));
  } catch (error) {
    // The directory is damaged, or another process has just finished this purge.
    if (!hasCode(error, 'CORRUPT_DATA')) throw error;
    if (store.capabilities.keys) await store.clear(keys.object(''));
  }
  if (batch.length > 0) await store.deleteMany(batch);
}

/** Deletes the objects of an item that has no token, and then the records of them. Gives any failure. */
export async function purgeObjects(
  { driver, archive }: MediaStorage,
  itemId: string,
  indexes: IndexKeys[],
): Promise<Error | undefined> {
  const uses = indexes.map(async (keys) => {
    const ttls = [keys.segments, keys.objects].map((key) => driver.ttl(key));
    return (await Promise.all(ttls)).some(Boolean) ? [keys] : [];
  });
  const used = (await Promise.all(uses)).flat();
  if (used.length === 0) return undefined;
  try {
    // First, since a release without segments may drop the record of the purge and keep the objects.
    await archive.noteDeleted(itemId).catch((error) => {
      if (!hasCode(error, 'STORE_FULL')) throw error;
    });
    const store = await archive.verified();
    for (const keys of used) {
      await waitForUpload(driver, keys);
      await deleteObjects(driver, store, keys);
      await driver.deleteMany([keys.segments, keys.objects]);
    }
    return undefined;
  } catch (error) {
    return error as Error;
  }
}
