// Mediabunny reads a file where it keeps all of it. FFmpeg reads the others, if node-av is there.

import { BeamstoreError } from '@beamstore/core';
import { hasNodeAv, whyNoNodeAv } from '../ffmpeg/binding.js';
import { readWithFfmpeg } from '../ffmpeg/contents.js';
import { type Contents, readContents } from './contents.js';
import { UnreadableTracks } from './match-tracks.js';
import { type Outline, outlineOf } from './outline.js';
import type { SourceFile } from './source-file.js';

/** Opens a file with a demuxer, and refuses one that could not be imported whole. */
export type ContentsReader = (file: SourceFile, skipUnsupported: boolean) => Promise<Contents>;

/** Whether a file was refused for what it is, and not for damage. */
function isForeign(error: unknown): error is BeamstoreError {
  if (error instanceof UnreadableTracks) return true;
  if (!(error instanceof BeamstoreError)) return false;
  return error.code === 'NOT_MEDIA' || error.code === 'UNSUPPORTED_CONTAINER';
}

/** `takesAnyCodec` has FFmpeg read even the audio and video that may be skipped. */
async function readFullest(outline: Outline, skipUnsupported: boolean, takesAnyCodec: boolean) {
  const own = await readContents(outline, skipUnsupported);
  const lost = own.unreadable.filter(({ cause }) => cause !== 'empty');
  const isSkipped = lost.some(
    ({ isEssential, cause }) => cause === 'encrypted' || (isEssential && !takesAnyCodec),
  );
  const gains = lost.length + (outline.probe.needsFfmpeg?.length ?? 0);
  if (isSkipped || gains === 0 || !hasNodeAv()) return own;
  const fuller = await readWithFfmpeg(outline.file, skipUnsupported, outline).catch(
    async (error: unknown) => {
      if (isForeign(error)) return undefined;
      await own.close();
      throw error;
    },
  );
  if (fuller) await own.close();
  return fuller ?? own;
}

/** Reads Mediabunny's containers and codecs, with FFmpeg where that keeps more of the file. */
export const readCommon: ContentsReader = async (file, skipUnsupported) =>
  readFullest(await outlineOf(file), skipUnsupported, false);

/** As `readCommon`, but what that refuses goes to FFmpeg. */
export const readAny: ContentsReader = async (file, skipUnsupported) => {
  let outline: Outline | undefined;
  try {
    outline = await outlineOf(file);
    return await readFullest(outline, skipUnsupported, true);
  } catch (refusal) {
    if (!isForeign(refusal) || file.size === 0) throw refusal;
    if (hasNodeAv()) return readWithFfmpeg(outline?.file ?? file, skipUnsupported, outline);
    refusal.message += ` With node-av it also reads what FFmpeg does, but ${whyNoNodeAv()}`;
    throw refusal;
  }
};

/** Always reads with FFmpeg. */
export const readOnlyWithFfmpeg: ContentsReader = async (file, skipUnsupported) => {
  const outline = await outlineOf(file).catch((error: unknown) => {
    if (isForeign(error) || Object(error).code === 'UNSUPPORTED_TRACK') return undefined;
    throw error;
  });
  return readWithFfmpeg(outline?.file ?? file, skipUnsupported, outline);
};
