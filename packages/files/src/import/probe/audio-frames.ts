// MP3 and AAC files are bare runs of frames, each of which gives its own length.

import { BeamstoreError } from '@beamstore/core';
import { MP3_DECODER_DELAY } from '../../fields/codecs.js';
import {
  adtsFrame,
  type FrameHeader,
  type FrameReader,
  HEADER_BYTES,
  mp3Frame,
} from '../../fields/frame-headers.js';
import type { SourceFile } from '../source-file.js';
import { audioStart, id3Chapters, skipId3 } from './id3.js';
import type { ContainerProbe, DeclaredTrack, FilePacket } from './probe.js';

/** A shorter gap is a few damaged frames. A longer one is a hole, as in an unfinished download. */
const MAX_GAP_BYTES = 2 ** 16;
const MAX_FRAME_BYTES = 2 ** 13;
const SYNC = Buffer.of(0xff);

/** Other bytes can look like one frame by chance, but hardly like three in a row. */
async function startsRun(file: SourceFile, start: number, frameAt: FrameReader): Promise<boolean> {
  const rates = new Set<number>();
  for (let at = start, count = 0; count < 3; count++) {
    const header = await file.peek(at, HEADER_BYTES);
    const frame = header.length === HEADER_BYTES && frameAt(header);
    if (!frame) return false;
    rates.add(frame.rate);
    at += frame.size;
    if (at === file.size) break;
  }
  return rates.size === 1;
}

/** Frames that follow each other without a gap. */
interface Run {
  start: number;
  end: number;
}

const isTag = (bytes: Buffer) => /^(TAG|APE|ID3|LYR)/.test(bytes.toString('latin1', 0, 3));

/** Follows the frames to the end of the file. Gives a warning if there is damage between them. */
async function findRuns(file: SourceFile, frameAt: FrameReader) {
  const runs: Run[] = [];
  let rate: number | undefined;
  let damage = 0;
  for (let at = await audioStart(file); at < file.size; ) {
    const header = await file.peek(at, HEADER_BYTES);
    if (header.length < HEADER_BYTES && header[0] !== SYNC[0]) break;
    const frame = header.length < HEADER_BYTES ? { size: Infinity, rate } : frameAt(header);
    const run = runs.at(-1);
    // Outside a run, a header may be there by chance.
    const isOdd = frame && (frame.rate !== rate || run?.end !== at);
    const isOnlyFrame = frame && !run && at + 3 * frame.size > file.size;
    if (frame && (!isOdd || isOnlyFrame || (await startsRun(file, at, frameAt)))) {
      if (at + frame.size > file.size) {
        file.damage.cutShort(`it ends inside a frame, of which ${file.size - at} bytes are there`);
        break;
      }
      rate ??= frame.rate;
      if (frame.rate !== rate) {
        const message = `The sample rate of ${file.label} changes at byte ${at}; a stream has only one.`;
        throw new BeamstoreError('UNSUPPORTED_TRACK', message);
      }
      if (run?.end === at) run.end += frame.size;
      else runs.push({ start: at, end: at + frame.size });
      at += frame.size;
      continue;
    }

    const gapStart = Math.min(await skipId3(file, at), file.size);
    const found = await file.find(SYNC, gapStart, (sync) => startsRun(file, sync, frameAt));
    const next = found ?? file.size;
    // A recording may start inside a frame, and files that were joined have tags between them.
    const isHarmless = isTag(header) || (!run && next - at <= MAX_FRAME_BYTES);
    if (found !== undefined && next - gapStart >= MAX_GAP_BYTES) file.damage.unreadable(at, next);
    else if (!isHarmless) damage += next - at;
    at = next;
  }
  return {
    runs,
    warnings: damage > 0 ? [`${damage} damaged bytes between frames were left out.`] : [],
  };
}

/** A frame that holds an encoder's notes in place of sound. Each of some joined files has one. */
const NOTES = /^.{13}(?:.{8}|.{23})?(?:Xing|Info)|^.{36}VBRI/s;

/** Each frame is a packet. Mediabunny would stop where mono turns to stereo, or at a long gap. */
function framesOf(file: SourceFile, runs: readonly Run[], frameAt: FrameReader) {
  return async function* (start: number): AsyncGenerator<FilePacket> {
    let pts = start;
    for (const run of runs) {
      for (let at = run.start; at < run.end; ) {
        const { size, samples } = frameAt(await file.peek(at, HEADER_BYTES)) as FrameHeader;
        const data = Buffer.from(await file.peek(at, size));
        at += size;
        if (frameAt === mp3Frame && NOTES.test(data.toString('latin1', 0, 40))) continue;
        yield { pts, duration: samples, flags: { KEY: true }, data };
        pts += samples;
      }
    }
  };
}

/** The length in samples that an encoder noted in the first frame, less its delay and padding. */
async function notedLength(file: SourceFile): Promise<number | undefined> {
  const first = await file.peek(await audioStart(file), 256);
  const frame = first.length === 256 ? mp3Frame(first) : undefined;
  const xing = first.toString('latin1', 0, 42).search(/Xing|Info/);
  if (!frame || xing < 0) return undefined;
  const flags = first.readUInt32BE(xing + 4);
  if (!(flags & 1)) return undefined;

  const frames = first.readUInt32BE(xing + 8);
  const lame = [4, 4, 100, 4].reduce((at, size, bit) => at + ((flags >> bit) & 1) * size, xing + 8);
  // Other encoders disagree on whether this frame counts, so their figure cannot be relied on.
  if (!/^(LAME|Lavf|Lavc)/.test(first.toString('latin1', lame, lame + 4))) return undefined;
  const trim = first.readUIntBE(lame + 21, 3);
  const length = frames * frame.samples - (trim >> 12) - Math.max(trim & 0xfff, MP3_DECODER_DELAY);
  return length > 0 ? length : undefined;
}

async function probeFrames(file: SourceFile, codec: string, frameAt: FrameReader) {
  const { runs, warnings } = await findRuns(file, frameAt);
  const { chapters, warnings: lost } = await id3Chapters(file);
  const track: DeclaredTrack = { kind: 'audio', codec };
  // Mediabunny takes two headers in a row for sound, and other files have those by chance.
  const framed = runs.reduce((sum, { start, end }) => sum + end - start, 0);
  const first = await audioStart(file);
  if (framed < (file.size - first) / 2 && (await file.peek(first, 1))[0] !== SYNC[0]) {
    throw new BeamstoreError(
      'NOT_MEDIA',
      `No media was found in ${file.label}, but for some bytes that look like ${codec}.`,
    );
  }
  // Layer 1 has no runs here, and is left to Mediabunny.
  if (runs.length === 0) return { tracks: [track], warnings: lost, chapters };
  track.read = framesOf(file, runs, frameAt);
  if (frameAt === mp3Frame) track.end = await notedLength(file);
  return { tracks: [track], warnings: [...warnings, ...lost], chapters };
}

export const probeMp3: ContainerProbe = (file) => probeFrames(file, 'MP3', mp3Frame);

/** Probes AAC in ADTS frames. */
export const probeAdts: ContainerProbe = (file) => probeFrames(file, 'AAC', adtsFrame);
