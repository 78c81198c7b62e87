import { BeamstoreError, type Format, type MediaStore } from '@beamstore/core';
import { checkOptions, invalid, toMilliseconds } from '@beamstore/core/adapter';
import { abortable } from '../failures.js';
import { chooseName, IMPORT_OPTIONS } from '../import/item-name.js';
import type { FileSource, ImportResult, LiveImportOptions } from '../options.js';
import { checkTransfer, holdErrors, ProgressMeter, quietly } from '../transfer.js';
import { LiveSource } from './live-source.js';
import { TsReceiver } from './receiver.js';

function checkLive(options: LiveImportOptions): void {
  checkOptions(options, [...IMPORT_OPTIONS, 'keep', 'onWarning'], 'importLive');
  checkTransfer(options);
  const { keep, onWarning } = options;
  // The write would refuse too, but only after the item had been made or replaced.
  if (keep !== undefined && toMilliseconds(keep, 'keep') === 0) {
    throw invalid('keep', 'above zero, or left out to keep everything', keep);
  }
  if (onWarning !== undefined && typeof onWarning !== 'function') {
    throw invalid('onWarning', 'a function', onWarning);
  }
}

/** Makes an item with no packets, and gives its name. */
async function createItem(media: MediaStore, format: Format, overwrite: boolean): Promise<string> {
  if (!overwrite || format.url === undefined || !(await media.has(format.url))) {
    return media.putFormat(format, { overwrite: false });
  }
  // Only a draft replaces an item's packets in one step, and keeps its relations.
  const draft = await media.draft(format, { overwrite });
  try {
    await draft.publish(format, { end: false });
    return draft.name;
  } catch (error) {
    await draft.discard().catch(() => {});
    throw error;
  }
}

/** Runs `write`, and ends the item's streams however that goes, so that no follower waits for ever. */
async function thenEnd(media: MediaStore, name: string, write: () => Promise<unknown>) {
  try {
    await write();
  } catch (error) {
    // If the item was replaced, the name is now another writer's.
    const isOurs = !(error instanceof BeamstoreError && error.code === 'ITEM_GONE');
    if (isOurs) await media.end(name).catch(() => {});
    throw error;
  }
  await media.end(name);
}

/**
 * Stores MPEG-TS while it is being made, for as long as it lasts. The item appears as soon as its
 * streams are known, and followers get each packet as it is stored. What was stored always stays.
 *
 * The end of the source and the `signal` both end the item's streams and give the result. Only a
 * signal that fires before there is an item is `ABORTED`.
 */
export async function importLive(
  media: MediaStore,
  source: FileSource,
  options: LiveImportOptions = {},
): Promise<ImportResult> {
  holdErrors(source);
  checkLive(options);
  const { keep, signal, overwrite = false, skipUnsupported = false } = options;
  const url = await abortable(signal, () => chooseName(media, source, options));

  const warnings = new Set<string>();
  const input = new LiveSource(source);
  const receiver = new TsReceiver(input, (warning) => {
    if (!warnings.has(warning)) options.onWarning?.(warning);
    warnings.add(warning);
  });
  const meter = new ProgressMeter(options);
  async function* metered() {
    for await (const packet of receiver.packets()) {
      meter.count(packet.data.length, 0);
      yield packet;
    }
  }

  const stop = () => input.close();
  signal?.addEventListener('abort', stop);
  try {
    const streams = await abortable(signal, async () => {
      const found = await quietly(() => receiver.open(skipUnsupported));
      signal?.throwIfAborted();
      return found.map((stream, index) => ({ ...stream, index }));
    });
    const format = { container: 'ts', streams };
    const name = await createItem(media, { ...format, url }, overwrite);
    await thenEnd(media, name, () => media.write(name, metered(), { keep }));
    meter.finish();
    return { name, format: { ...format, url: name }, ...meter.totals, warnings: [...warnings] };
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
