import { BeamstoreError, type MediaStore } from '@beamstore/core';
import { type ContentsReader, readContents } from '../import/contents.js';
import { importThrough } from '../import/import-file.js';
import { UnreadableTracks } from '../import/match-tracks.js';
import type { FileSource, ImportOptions, ImportResult } from '../options.js';
import { readWithFfmpeg } from './contents.js';

/** Whether a file was refused for what it is, and not for damage, which FFmpeg would pass over. */
function isForeign(error: unknown): error is BeamstoreError {
  if (error instanceof UnreadableTracks) return true;
  if (!(error instanceof BeamstoreError)) return false;
  return error.code === 'NOT_MEDIA' || error.code === 'UNSUPPORTED_CONTAINER';
}

const readWithEither: ContentsReader = async (file, skipUnsupported) => {
  try {
    return await readContents(file, skipUnsupported);
  } catch (refusal) {
    if (!isForeign(refusal) || file.size === 0) throw refusal;
    return readWithFfmpeg(file).catch((error: unknown) => {
      if (!(error instanceof BeamstoreError && error.code === 'MISSING_DEPENDENCY')) throw error;
      const advice = error.message.slice(`${error.code}: `.length);
      refusal.message += ` With node-av it also reads what FFmpeg does, but ${advice}`;
      throw refusal;
    });
  }
};

/**
 * As `importFile`, but FFmpeg reads the file. Every stream is kept, subtitles and data too, and
 * packets have FFmpeg's `dts` and side data. Fails with `MISSING_DEPENDENCY` without node-av.
 */
export function importWithFfmpeg(
  media: MediaStore,
  source: FileSource,
  options: ImportOptions = {},
): Promise<ImportResult> {
  return importThrough(readWithFfmpeg, 'importWithFfmpeg', media, source, options);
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
  return importThrough(readWithEither, 'importAnyFile', media, source, options);
}
