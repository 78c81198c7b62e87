// MP3 and AAC files are bare runs of frames, each of which gives its own length.

import { BeamstoreError } from '@beamstore/core';
import { MP3_DECODER_DELAY } from '../../fields/codecs.js';
import { adtsFrame, type FrameReader, HEADER_BYTES, mp3Frame } from '../../fields/frame-headers.js';
import type { SourceFile } from '../source-file.js';
import { type ProbeResult, skipId3 } from './probe.js';

/** Mediabunny looks this far for the next frame, and then takes the file to have ended. */
const MAX_GAP_BYTES = 2 ** 16;

/** Other bytes can look like one frame by chance, but hardly like three in a row. */
async function startsRun(file: SourceFile, start: number, frameAt: FrameReader): Promise<boolean> {
  const rates = new Set<number>();
  for (let at = start, count = 0; count < 3; count++) {
    const header = await file.peek(at, HEADER_BYTES);
    const frame = header.length === HEADER_BYTES && frameAt(header);
    if (!frame) return false;
    rates.add(frame.rate);
    at += frame.size;
  }
  return rates.size === 1;
}

async function nextRun(
  file: SourceFile,
  start: number,
  frameAt: FrameReader,
): Promise<number | undefined> {
  for (let at = start; at < file.size; at += MAX_GAP_BYTES) {
    const bytes = await file.read(at, MAX_GAP_BYTES);
    for (let sync = bytes.indexOf(0xff); sync >= 0; sync = bytes.indexOf(0xff, sync + 1)) {
      if (await startsRun(file, at + sync, frameAt)) return at + sync;
    }
  }
  return undefined;
}

/** Follows the frames to the end of the file. Gives a warning if there is damage between them. */
async function checkFrames(file: SourceFile, frameAt: FrameReader): Promise<string[]> {
  let rate: number | undefined;
  let damage = 0;
  for (let at = await skipId3(file); at < file.size; ) {
    const header = await file.peek(at, HEADER_BYTES);
    if (header.length < HEADER_BYTES && header[0] !== 0xff) break;
    const frame = header.length < HEADER_BYTES ? { size: Infinity, rate } : frameAt(header);
    if (frame) {
      if (at + frame.size > file.size) throw file.cutShort('it ends inside a frame');
      rate ??= frame.rate;
      if (frame.rate !== rate) {
        const message = `The sample rate of ${file.label} changes at byte ${at}; a stream has only one.`;
        throw new BeamstoreError('UNSUPPORTED_TRACK', message);
      }
      at += frame.size;
      continue;
    }

    const gapStart = await skipId3(file, at);
    const next = await nextRun(file, gapStart, frameAt);
    if (next === undefined) break;
    if (next - gapStart >= MAX_GAP_BYTES) {
      const message = `The audio in ${file.label} breaks off from byte ${at} to byte ${next}.`;
      throw new BeamstoreError('DAMAGED_MEDIA', message);
    }
    // A recording may start inside a frame, and files that were joined have tags between them.
    const isTag = /^(TAG|APE|ID3)/.test(header.toString('latin1'));
    if (rate !== undefined && !isTag) damage += next - at;
    at = next;
  }
  return damage > 0 ? [`${damage} damaged bytes between frames were left out.`] : [];
}

/** The length in samples that an encoder noted in the first frame, less its delay and padding. */
async function notedLength(file: SourceFile): Promise<number | undefined> {
  const first = await file.peek(await skipId3(file), 256);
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

/** Probes MP3. */
export async function probeMp3(file: SourceFile): Promise<ProbeResult> {
  const warnings = await checkFrames(file, mp3Frame);
  return { tracks: [{ kind: 'audio', codec: 'MP3', end: await notedLength(file) }], warnings };
}

/** Probes AAC in ADTS frames. */
export async function probeAdts(file: SourceFile): Promise<ProbeResult> {
  const warnings = await checkFrames(file, adtsFrame);
  return { tracks: [{ kind: 'audio', codec: 'AAC' }], warnings };
}
