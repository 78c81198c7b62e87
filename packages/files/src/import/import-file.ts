import type { MediaStore } from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import type { FileSource, ImportOptions, ImportResult } from '../options.js';
import { holdErrors, ProgressMeter, transfer } from '../transfer.js';
import { type ContentsReader, readCommon } from './choose-demuxer.js';
import type { Contents } from './contents.js';
import { chooseName, IMPORT_OPTIONS } from './item-name.js';
import { openSource, type SourceFile } from './source-file.js';

/**
 * Stores a media file's packets as an item, without decoding them. The item appears only once it
 * is whole: after a failure the store is as it was, and holds any item that was to be replaced.
 *
 * A stream is first copied to a temporary file, and is read to its end. With node-av installed,
 * FFmpeg reads a file of which something would otherwise be left out, such as its timecode.
 *
 * @example
 * ```ts
 * const { name, warnings } = await importFile(media, 'news.mp4', { salvage: true });
 * for (const warning of warnings) console.warn(`${name}: ${warning}`);
 * ```
 * @throws `FILE_NOT_FOUND`, `NOT_MEDIA`, `UNSUPPORTED_CONTAINER`, `UNSUPPORTED_TRACK`,
 * `DAMAGED_MEDIA`, `ITEM_EXISTS`, `ABORTED`
 */
export function importFile(
  media: MediaStore,
  source: FileSource,
  options: ImportOptions = {},
): Promise<ImportResult> {
  return importThrough(readCommon, 'importFile', media, source, options);
}

/** @internal An import by any reader. `call` is what to name in errors. */
export async function importThrough(
  read: ContentsReader,
  call: string,
  media: MediaStore,
  source: FileSource,
  options: ImportOptions,
): Promise<ImportResult> {
  holdErrors(source);
  const { salvage = false } = checkOptions(options, [...IMPORT_OPTIONS, 'salvage'], call);
  if (typeof salvage !== 'boolean') throw invalid('salvage', 'true or false', salvage);
  return transfer(options, async () => {
    const name = await chooseName(media, source, options);
    const file = await openSource(source, options);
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
      const clue = 'its timestamps start over, so that its packets cannot be told apart';
      file.damage.damaged(clue, `${replaced} packets were replaced by later ones.`);
    }
    if (meter.totals.packets === 0 && file.damage.warnings.length > 0) {
      throw file.damage.beyondSalvage('it has no whole packet');
    }
    const measured = contents.measured();
    const streams = measured.streams.map((stream, index) => ({ ...stream, index }));
    const format = { ...measured, url: draft.name, streams };
    meter.finish();
    signal?.throwIfAborted();
    await draft.publish(format);
    const warnings = [...file.damage.warnings, ...contents.warnings];
    return { name: draft.name, format, ...meter.totals, warnings };
  } catch (error) {
    // The first failure is the one to report. A draft that cannot be removed now is swept later.
    await draft.discard().catch(() => {});
    throw error;
  }
}
