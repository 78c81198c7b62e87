import { checkSignal } from '../../async/abort.js';
import { BeamstoreError, throwIfAborted } from '../../errors.js';
import { PendingItem } from '../catalogue/pending.js';
import type { MediaEngine } from '../engine.js';
import type { ArchiveResult } from '../options.js';
import { StreamIndex } from '../stream-index/stream-index.js';
import { completeSummaries } from '../summary/build.js';

/** Seals all that an item has in the driver, and finishes what a crash has left undone. */
export async function archiveItem(
  { catalogue, writers, archiver }: MediaEngine,
  name: string,
  signal: AbortSignal | undefined,
): Promise<ArchiveResult> {
  throwIfAborted(checkSignal(signal));
  const { driver, archive } = catalogue;
  const item = await catalogue.open(name);
  if (!(await archive.find()) && !(await archive.identity()))
    throw new BeamstoreError('WRONG_ARCHIVE', 'This store has no archive yet. Give it one.');
  // Even with nothing to move, so that the store learns where an archive has been moved to.
  await archiver.claim();
  await PendingItem.sweep(catalogue);

  const target = writers.of(name);
  const total: ArchiveResult = { segments: 0, elements: 0, bytes: 0 };
  for (const index of await StreamIndex.all(driver, item)) {
    const moved = await archiver.sealAll({ index, target }, signal);
    for (const sum of ['segments', 'elements', 'bytes'] as const) total[sum] += moved[sum];
    await completeSummaries(target, index);
  }
  return total;
}
