import { flacFrameCrc } from '../../crc.js';
import { flacFrame, MAX_HEADER_BYTES } from '../../fields/flac-frames.js';
import type { SourceFile } from '../source-file.js';
import { audioStart } from './id3.js';
import { type FilePacket, joinedAt, type ProbeResult } from './probe.js';

/** The kinds of block before the sound that are not kept. A seek table is only an index. */
const OTHER_BLOCKS: Record<number, string> = { 2: 'application data', 5: 'cue sheet' };

const MARKERS = ['TAG', 'APETAGEX', 'ID3', 'fLaC'];
const WINDOW_BYTES = 2 ** 22;

/** A frame states no length. It ends where its checksum is right and something known follows. */
function frameLength(bytes: Buffer, isFileEnd: boolean): number | undefined {
  const isWhole = (length: number) => flacFrameCrc(bytes.subarray(0, length)) === 0;
  let tries = 0;
  for (let at = bytes.indexOf(0xff, 8); at > 0 && tries < 16; at = bytes.indexOf(0xff, at + 1)) {
    const isCutOff = isFileEnd && at > bytes.length - MAX_HEADER_BYTES;
    if (!isCutOff && !flacFrame(bytes.subarray(at, at + MAX_HEADER_BYTES))) continue;
    if (isWhole(at)) return at;
    tries++;
  }
  const ends = [...MARKERS.map((marker) => bytes.indexOf(marker)), isFileEnd ? bytes.length : -1];
  return ends.find((end) => end > 0 && isWhole(end));
}

/** Each frame is a packet. Mediabunny takes a damaged one for the end of the file. */
async function* framesOf(
  file: SourceFile,
  start: number,
  blockSize: number,
): AsyncGenerator<FilePacket> {
  const isFrame = async (at: number) => Boolean(flacFrame(await file.peek(at, MAX_HEADER_BYTES)));
  let window: { start: number; bytes: Buffer } = { start, bytes: Buffer.alloc(0) };
  let brokenAt: number | undefined;
  let first: number | undefined;
  for (let at = start; at < file.size; ) {
    // Eight channels of 32 bits, not compressed.
    const end = Math.min(at + 32 * blockSize + 1024, file.size);
    if (end > window.start + window.bytes.length)
      window = { start: at, bytes: await file.read(at, WINDOW_BYTES) };
    const bytes = window.bytes.subarray(at - window.start, end - window.start);
    const frame = flacFrame(bytes);
    const length = frame && frameLength(bytes, end === file.size);
    if (frame && length) {
      if (brokenAt !== undefined) file.damage.unreadable(brokenAt, at);
      const position = frame.number * (frame.countsSamples ? 1 : blockSize);
      first ??= position;
      const data = Buffer.from(bytes.subarray(0, length));
      yield { pts: position - first, duration: frame.samples, flags: { KEY: true }, data };
      [at, brokenAt] = [at + length, undefined];
      continue;
    }
    const marker = brokenAt === undefined && MARKERS.find((one) => bytes.indexOf(one) === 0);
    const joined = marker ? await file.find(Buffer.from('fLaC'), at, async () => true) : undefined;
    if (joined !== undefined) joinedAt(file, joined);
    if (marker) return;
    brokenAt ??= at;
    at = (await file.find(Buffer.of(0xff), at + 1, isFrame)) ?? file.size;
  }
  if (brokenAt !== undefined)
    file.damage.cutShort(`its last ${file.size - brokenAt} bytes are no whole frame`);
}

/** Probes FLAC. */
export async function probeFlac(file: SourceFile): Promise<ProbeResult> {
  const start = (await audioStart(file)) + 'fLaC'.length;
  const warnings = new Set<string>();
  let at = start;
  for (let isLast = false; !isLast; ) {
    const block = await file.peek(at, 4);
    at += 4 + (block.length === 4 ? block.readUIntBE(1, 3) : 0);
    if (at > file.size) throw file.damage.beyondSalvage('it ends before its sound starts');
    const other = OTHER_BLOCKS[block.readUInt8(0) & 0x7f];
    if (other) warnings.add(`The ${other} was left out.`);
    isLast = block.readUInt8(0) >= 0x80;
  }
  const streamInfo = await file.peek(start + 4, 18);
  // An encoder that wrote to a pipe leaves the count of samples at zero.
  const end = streamInfo.readUIntBE(13, 5) % 2 ** 36 || undefined;
  const blockSize = streamInfo.readUInt16BE(2);
  const read = () => framesOf(file, at, blockSize);
  return { tracks: [{ kind: 'audio', codec: 'FLAC', end, read }], warnings: [...warnings] };
}
