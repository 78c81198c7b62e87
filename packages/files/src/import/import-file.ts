import { BeamstoreError, type MediaStore } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import type { FileSource, ImportOptions, ImportResult } from '../options.js';
import { holdErrors, ProgressMeter, transfer } from '../transfer.js';
import { type Contents, type ContentsReader, readContents } from './contents.js';
import { chooseName, IMPORT_OPTIONS } from './item-name.js';
import { openSource, type SourceFile } from './source-file.js';

/**
 * Stores a media file's packets as an item, without decoding them. The item appears only once it
 * is whole: after a failure the store is as it was, and holds any item that was to be replaced.
 *
 * A stream is first copied to a temporary file, and is read to its end.
 */
export function importFile(
  media: MediaStore,
  source: FileSource,
  options: ImportOptions = {},
): Promise<ImportResult> {
  return importThrough(readContents, 'importFile', media, source, options);
}

/** An import by any reader. `call` is what to name in errors. */
export async function importThrough(
  read: ContentsReader,
  call: string,
  media: MediaStore,
  source: FileSource,
  options: ImportOptions,
): Promise<ImportResult> {
  holdErrors(source);
  checkOptions(options, IMPORT_OPTIONS, call);
  return transfer(options, async () => {
    const name = await chooseName(media, source, options);
    const file = await openSource(source, options.signal);
    let contents: Contents | undefined;
    try {
      contents = await read(file, options.skipUnsupported === true);
      return await store(media, file, contents, { ...options, name });
    } finally {
      await contents?.close();
      await file.close();
    }
  });
}

async function store(
  media: MediaStore,
  file: SourceFile,
  contents: Contents,
  options: ImportOptions,
): Promise<ImportResult> {
  const { overwrite = false, signal } = options;
  const meter = new ProgressMeter(options);
  async function* metered() {
    for await (const packet of contents.packets()) {
      meter.count(packet.data.length, meter.totals.bytes / file.size);
      yield packet;
    }
  }

  const draft = await media.draft({ ...contents.format, url: options.name }, { overwrite });
  try {
    const { replaced } = await draft.write(metered(), { signal });
    if (replaced > 0) {
      const message = `The timestamps in ${file.label} start over, so its packets cannot be told apart.`;
      throw new BeamstoreError('DAMAGED_MEDIA', message);
    }
    const measured = contents.measured();
    const streams = measured.streams.map((stream, index) => ({ ...stream, index }));
    const format = { ...measured, url: draft.name, streams };
    meter.finish();
    signal?.throwIfAborted();
    await draft.publish(format);
    return { name: draft.name, format, ...meter.totals, warnings: contents.warnings };
  } catch (error) {
    // The first failure is the one to report. A draft that cannot be removed now is swept later.
    await draft.discard().catch(() => {});
    throw error;
  }
}
