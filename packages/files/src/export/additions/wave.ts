import type { Format, Stream } from '@beamstore/core';
import { maskToState } from '../../fields/channel-layout.js';
import type { ExportDestination } from '../destination.js';
import { spliced } from './splice.js';

/** A chunk of a WAV file, such as `bext`, in a format's `chunks`. */
export interface Chunk {
  id: string;
  data: Buffer;
}

/** Where `bext` has the samples since midnight at which the sound starts. */
const TIME_REFERENCE = 338;
const CUE_POINT_BYTES = 24;
const EXTENSIBLE = 0xfffe;
const SUBFORMAT_SUFFIX = Buffer.from('000000001000800000aa00389b71', 'hex');

export function chunksOf({ chunks }: Format): Chunk[] {
  return (Array.isArray(chunks) ? chunks : [])
    .filter((chunk) => /^[ -~]{4}$/.test(chunk?.id) && chunk.data instanceof Uint8Array)
    .map(({ id, data }) => ({ id, data: Buffer.from(data) }));
}

function movedCues(cues: Buffer, from: number, to: number): Buffer {
  const points: Buffer[] = [];
  for (let at = 4; at + CUE_POINT_BYTES <= cues.length; at += CUE_POINT_BYTES) {
    const point = cues.subarray(at, at + CUE_POINT_BYTES);
    const sample = point.readUInt32LE(20);
    if (sample < from || sample > to) continue;
    for (const field of [4, 20]) point.writeUInt32LE(sample - from, field);
    points.push(point);
  }
  return Buffer.concat([Buffer.from(Uint32Array.of(points.length).buffer), ...points]);
}

/** The chunks for a clip from one sample to another. */
export function clippedChunks(
  chunks: Chunk[],
  from: number,
  to: number,
  warnings: string[],
): Chunk[] {
  return chunks.flatMap(({ id, data }) => {
    if (id === 'bext' && data.length >= TIME_REFERENCE + 8) {
      const start = data.readBigUInt64LE(TIME_REFERENCE) + BigInt(from);
      data.writeBigUInt64LE(BigInt.asUintN(64, start), TIME_REFERENCE);
    }
    if (id !== 'smpl' && id !== 'MD5 ')
      return [{ id, data: id === 'cue ' ? movedCues(data, from, to) : data }];
    warnings.push(`The chunk "${id}" was left out: it is about the whole of the sound.`);
    return [];
  });
}

function chunkBytes({ id, data }: Chunk): Buffer {
  const size = Buffer.from(Uint32Array.of(data.length).buffer);
  return Buffer.concat([Buffer.from(id, 'latin1'), size, data, Buffer.alloc(data.length % 2)]);
}

/** A format chunk in the longer form, which has a place for the mask. */
function withMask(format: Buffer, mask: number): Buffer {
  const longer = Buffer.concat([format], 40);
  if (format.readUInt16LE() !== EXTENSIBLE) {
    longer.writeUInt16LE(EXTENSIBLE);
    longer.writeUInt16LE(22, 16);
    longer.writeUInt16LE(format.readUInt16LE(14), 18);
    longer.set([...format.subarray(0, 2), ...SUBFORMAT_SUFFIX], 24);
  }
  longer.writeUInt32LE(mask, 20);
  return longer;
}

/** Adds a WAV file's own chunks after its format, and its channel layout to that. */
export function withWaveAdditions(
  destination: ExportDestination,
  { tracks, chunks }: { tracks: readonly { stream: Stream }[]; chunks: readonly Chunk[] },
): ExportDestination {
  const mask = maskToState(tracks[0]?.stream.codecpar);
  if (!mask && chunks.length === 0) return destination;
  return spliced(destination, (head) => {
    const start = head.indexOf('fmt ');
    const end =
      start < 0 || start + 8 > head.length ? Infinity : start + 8 + head.readUInt32LE(start + 4);
    if (end > head.length) return undefined;
    const format = head.subarray(start + 8, end);
    const bytes = Buffer.concat(
      [{ id: 'fmt ', data: mask ? withMask(format, mask) : format }, ...chunks].map(chunkBytes),
    );
    const added = bytes.length - (end - start);
    const sizeAt = head.toString('latin1', 0, 4) === 'RF64' ? 20 : 4;
    const patch = (written: Buffer, position: number) => {
      const at = sizeAt - position;
      if (at < 0 || at + 4 > written.length) return;
      // The most that a size can be says that it is not known.
      const size = written.readUInt32LE(at);
      if (size === 2 ** 32 - 1) return;
      if (sizeAt === 4) written.writeUInt32LE(Math.min(size + added, 2 ** 32 - 1), at);
      else written.writeBigUInt64LE(written.readBigUInt64LE(at) + BigInt(added), at);
    };
    return { start, end, bytes, patch };
  });
}
