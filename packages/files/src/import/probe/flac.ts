import { flacFrameCrc } from '../../crc.js';
import type { SourceFile } from '../source-file.js';
import { type ProbeResult, skipId3 } from './probe.js';

/** A frame states no length, so the last one comes with any ID3v1 or APE tag that follows it. */
function lastFrame(file: SourceFile, bytes: Uint8Array): Uint8Array {
  const tags = Buffer.from(bytes)
    .toString('latin1')
    .matchAll(/APETAGEX|TAG/g);
  const ends = [bytes.length, ...Array.from(tags, ({ index }) => index)];
  // A frame ends with its checksum, which makes the checksum of the whole zero.
  const end = ends.find((length) => flacFrameCrc(bytes.subarray(0, length)) === 0);
  if (end === undefined) throw file.cutShort('it ends inside a frame');
  return bytes.subarray(0, end);
}

/** Probes FLAC. */
export async function probeFlac(file: SourceFile): Promise<ProbeResult> {
  const start = (await skipId3(file)) + 'fLaC'.length;
  for (let at = start, isLast = false; !isLast; ) {
    const block = await file.peek(at, 4);
    at += 4 + (block.length === 4 ? block.readUIntBE(1, 3) : 0);
    if (at > file.size) throw file.cutShort('it ends before its sound starts');
    isLast = block.readUInt8(0) >= 0x80;
  }
  const streamInfo = await file.peek(start + 4, 18);
  // An encoder that wrote to a pipe leaves the count of samples at zero.
  const samples = streamInfo.readUIntBE(13, 5) % 2 ** 36;
  return {
    tracks: [{ kind: 'audio', codec: 'FLAC', end: samples || undefined }],
    lastPayload: (bytes) => lastFrame(file, bytes),
  };
}
