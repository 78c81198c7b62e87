import type { MediaStore } from '@beamstore/core';
import { readAny, readOnlyWithFfmpeg } from '../import/choose-demuxer.js';
import { importThrough } from '../import/import-file.js';
import type { FileSource, ImportOptions, ImportResult } from '../options.js';

/**
 * As `importFile`, but FFmpeg reads the file. Every stream is kept, subtitles and data too, and
 * packets have FFmpeg's `dts` and side data. Fails with `MISSING_DEPENDENCY` without node-av.
 */
export function importWithFfmpeg(
  media: MediaStore,
  source: FileSource,
  options: ImportOptions = {},
): Promise<ImportResult> {
  return importThrough(readOnlyWithFfmpeg, 'importWithFfmpeg', media, source, options);
}

/**
 * As `importFile`, but a container or codec that it refuses goes to FFmpeg. node-av is loaded only
 * then, and if it is not installed the refusal says how to get it.
 */
export function importAnyFile(
  media: MediaStore,
  source: FileSource,
  options: ImportOptions = {},
): Promise<ImportResult> {
  return importThrough(readAny, 'importAnyFile', media, source, options);
}
