// FFmpeg's side data: bytes, under the name of their type.

import type { Packet, Stream } from '@beamstore/core';
import type { Rotation, TransformationMatrix, VideoTrackMetadata } from 'mediabunny';

export function sideData({ side_data }: Packet | Stream, type: string): Buffer | undefined {
  const bytes = (side_data as Record<string, unknown> | null | undefined)?.[type];
  return bytes instanceof Uint8Array ? Buffer.from(bytes) : undefined;
}

// A display matrix is in fixed point: 2.30 in its last column and 16.16 in the others.
const unitOf = (cell: number) => (cell % 3 === 2 ? 2 ** 30 : 2 ** 16);

export function matrixSideData(matrix: TransformationMatrix): Record<string, Buffer> {
  const bytes = Buffer.alloc(36);
  for (const [cell, value] of matrix.entries()) {
    bytes.writeInt32LE(Math.round(value * unitOf(cell)) | 0, cell * 4);
  }
  return { DISPLAYMATRIX: bytes };
}

/** How pictures are turned or mirrored. */
export type Orientation = Pick<VideoTrackMetadata, 'rotation' | 'transformationMatrix'>;

/** `undefined` when a stream's pictures are shown as they are. */
export function orientationOf(stream: Stream): Orientation | undefined {
  const bytes = sideData(stream, 'DISPLAYMATRIX');
  if (bytes?.length === 36) {
    const cells = Array.from(
      { length: 9 },
      (_, cell) => bytes.readInt32LE(cell * 4) / unitOf(cell),
    );
    return { transformationMatrix: cells as TransformationMatrix };
  }
  const quarterTurns = Math.round(Number(stream.metadata?.rotate) / 90) & 3;
  return quarterTurns === 0 ? undefined : { rotation: (quarterTurns * 90) as Rotation };
}

/** A stream's orientation as side data, however it is stated. */
export function displayMatrixOf(stream: Stream): Record<string, Buffer> | undefined {
  const { rotation, transformationMatrix: matrix } = orientationOf(stream) ?? {};
  if (!rotation) return matrix && matrixSideData(matrix);
  const [cos, sin] = [Math.cos((rotation * Math.PI) / 180), Math.sin((rotation * Math.PI) / 180)];
  return matrixSideData([cos, sin, 0, -sin, cos, 0, 0, 0, 1]);
}

// Matroska keeps the transparency of VP8 and VP9 as a block addition with the ID 1.
const ALPHA_ID = Buffer.from([0, 0, 0, 0, 0, 0, 0, 1]);

export function alphaSideData(alpha: Uint8Array): Record<string, Buffer> {
  return { MATROSKA_BLOCKADDITIONAL: Buffer.concat([ALPHA_ID, alpha]) };
}

export function alphaOf(packet: Packet): Uint8Array | undefined {
  const bytes = sideData(packet, 'MATROSKA_BLOCKADDITIONAL');
  return bytes?.subarray(0, 8).equals(ALPHA_ID) ? bytes.subarray(8) : undefined;
}
