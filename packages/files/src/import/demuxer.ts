import { BeamstoreError } from '@beamstore/core';
import * as mediabunny from 'mediabunny';
import { COMMON_LABELS, type Container } from '../containers.js';
import { reasonOf } from '../failures.js';
import { probeAdts, probeMp3 } from './probe/audio-frames.js';
import { probeFlac } from './probe/flac.js';
import { audioStart } from './probe/id3.js';
import { probeIsobmff } from './probe/isobmff.js';
import { probeMatroska } from './probe/matroska.js';
import { probeMpegTs } from './probe/mpeg-ts.js';
import { probeOgg } from './probe/ogg.js';
import type { ContainerProbe } from './probe/probe.js';
import { probeWave } from './probe/wave.js';
import type { NamedSource, SourceFile } from './source-file.js';

/** How one container is read. */
export interface ContainerReader {
  container: Container;
  format: mediabunny.InputFormat;
  probe: ContainerProbe;
}

const READERS: ContainerReader[] = [
  { container: 'mp4', format: mediabunny.MP4, probe: probeIsobmff },
  { container: 'mov', format: mediabunny.QTFF, probe: probeIsobmff },
  { container: 'mkv', format: mediabunny.MATROSKA, probe: probeMatroska },
  { container: 'webm', format: mediabunny.WEBM, probe: probeMatroska },
  { container: 'wav', format: mediabunny.WAVE, probe: probeWave },
  { container: 'ogg', format: mediabunny.OGG, probe: probeOgg },
  { container: 'flac', format: mediabunny.FLAC, probe: probeFlac },
  { container: 'ts', format: mediabunny.MPEG_TS, probe: probeMpegTs },
  { container: 'mp3', format: mediabunny.MP3, probe: probeMp3 },
  { container: 'aac', format: mediabunny.ADTS, probe: probeAdts },
];

/** How other containers start, in hex. One with MP3 inside could pass for an MP3 file. */
const FOREIGN = Object.entries({
  AVI: /^52494646.{8}41564920/,
  AIFF: /^464f524d.{8}414946/,
  ASF: /^3026b2758e66cf11/,
  CAF: /^63616666/,
  DV: /^1f0700[3b]f/,
  NUT: /^6e75742f6d756c74/,
  RealMedia: /^2e524d46/,
  Wave64: /^726966662e91cf11/,
  FLV: /^464c5601/,
  'MPEG-PS': /^000001ba/,
  MXF: /^060e2b34/,
  'raw H.264 or HEVC': /^(00)?000001([246]7|09|4[06]01)/,
});

const READABLE = `Beamstore reads ${Object.values(COMMON_LABELS).join(', ')}.`;

export function createInput(file: SourceFile): mediabunny.Input {
  const source = new mediabunny.CustomSource({
    getSize: () => file.size,
    async read(start, end) {
      // Mediabunny copies with `slice`, which on a Buffer would share.
      const { buffer, byteOffset, length } = await file.read(start, end - start);
      return new Uint8Array(buffer, byteOffset, length);
    },
    prefetchProfile: 'fileSystem',
    // A read ahead that fails will fail again when its bytes are needed.
    handleUnhandledError: () => {},
  });
  return new mediabunny.Input({ source, formats: READERS.map(({ format }) => format) });
}

/** Tells a file's container from its bytes, whatever its name. */
export async function identify(
  file: SourceFile,
  input: mediabunny.Input,
): Promise<ContainerReader> {
  if (file.size === 0)
    throw new BeamstoreError('NOT_MEDIA', `There are no bytes in ${file.label}: it is empty.`);
  const start = (await file.peek(0, 12)).toString('hex');
  const [foreign] = FOREIGN.find(([, signature]) => signature.test(start)) ?? [];
  if (foreign) {
    const message = `The container of ${file.label} is ${foreign}. ${READABLE}`;
    throw new BeamstoreError('UNSUPPORTED_CONTAINER', message);
  }
  const format = await input.getFormat().catch((error: unknown) => {
    if (!(error instanceof mediabunny.UnsupportedInputFormatError)) throw error;
  });
  const reader = READERS.find((candidate) => candidate.format === format);
  if (reader) return reader;
  // A file that stops inside its tags is better called truncated.
  await audioStart(file);
  throw new BeamstoreError('NOT_MEDIA', `No media was found in ${file.label}. ${READABLE}`);
}

/** Runs a step that parses the file, and gives a code to whatever stops it. */
export async function parsing<T>(file: NamedSource, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    if (cause instanceof BeamstoreError) throw cause;
    const reason = cause instanceof RangeError ? 'a part of it is too short' : reasonOf(cause);
    // Mediabunny's errors have no codes, so only the words tell a limit of its own from damage.
    const code = /supported/i.test(reason) ? 'UNSUPPORTED_CONTAINER' : 'DAMAGED_MEDIA';
    throw new BeamstoreError(code, `Could not read ${file.label}: ${reason}.`, { cause });
  }
}
