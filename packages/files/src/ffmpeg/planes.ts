// A frame's bytes. FFmpeg pads each row of a picture as it likes, so no two frames need agree on it.

import { BeamstoreError } from '@beamstore/core';
import { av } from './binding.js';
import type { AvFrame } from './shapes.js';

const PALETTE_BYTES = 1024;

/** node-av does not show a palette among the planes. It has one only in a packed copy. */
const hasPalette = (frame: AvFrame) =>
  frame.width > 0 && av().avGetPixFmtName(frame.format) === 'pal8';

const badFrame = (problem: string) =>
  new BeamstoreError('INVALID_ELEMENT', `This frame cannot be converted: ${problem}.`);

/** Copies of a frame's planes, with their padding. */
export function readPlanes(frame: AvFrame): { data: Buffer[]; linesize: number[] } {
  if (frame.isHwFrame()) throw badFrame('it is on a GPU. Use hwframeTransferData first');
  if (frame.linesize.some((bytes) => bytes < 0)) {
    throw badFrame('its rows run upwards, as after vflip. Copy it to a frame of its own first');
  }
  const data = (frame.extendedData ?? []).map((plane) => Buffer.from(plane));
  if (data.length === 0) throw badFrame('it is empty');
  const linesize = frame.linesize.slice(0, frame.width > 0 ? data.length : 1);
  if (hasPalette(frame)) data.push(Buffer.from(frame.toBuffer().subarray(-PALETTE_BYTES)));
  return { data, linesize };
}

function copyRows(from: Uint8Array, stride: number, to: Buffer, toStride: number, least: number) {
  const rows = Math.ceil(to.length / toStride);
  const width = Math.min(stride, toStride);
  if (!(stride >= least) || from.length < (rows - 1) * stride + least) {
    throw badFrame(`a plane of ${from.length} bytes with a linesize of ${stride} is too small`);
  }
  for (let row = 0; row < rows; row++) {
    to.set(from.subarray(row * stride, row * stride + width), row * toStride);
  }
}

/** Gives a frame whose size and format are set its own buffers, and fills them. */
export function writePlanes(
  planes: readonly Uint8Array[],
  linesize: readonly number[] | undefined,
  frame: AvFrame,
): void {
  const isPicture = frame.width > 0;
  const least = isPicture ? rowBytes(frame) : [];
  if (frame.getBuffer(0) < 0) throw badFrame('its format or its size is missing or unknown');
  const targets = frame.extendedData ?? [];
  const needed = targets.length + Number(hasPalette(frame));
  if (planes.length < needed) throw badFrame(`it has ${planes.length} of ${needed} planes`);

  if (hasPalette(frame)) writePalette(planes[1] as Uint8Array, frame);
  for (const [nth, target] of targets.entries()) {
    const plane = planes[nth] as Uint8Array;
    const [row = target.length, toStride = row] = isPicture
      ? [least[nth], frame.linesize[nth]]
      : [];
    copyRows(plane, (isPicture && linesize?.[nth]) || row, target, toStride, row);
  }
}

/** Lends a frame of the same format and width as another, which has no buffers yet. */
function withSpare<T>({ width, format }: AvFrame, height: number, use: (spare: AvFrame) => T): T {
  const spare = new (av().Frame)();
  spare.alloc();
  try {
    return use(Object.assign(spare, { width, height, format }));
  } finally {
    spare.free();
  }
}

/** The bytes in a row of each plane, without padding. */
function rowBytes(frame: AvFrame): number[] {
  return withSpare(frame, 1, (row) => (row.getBuffer(1) < 0 ? [] : row.linesize));
}

/** `fromBuffer` points a frame at our memory and copies nothing, so it is used only on a spare. */
function writePalette(palette: Uint8Array, frame: AvFrame): void {
  const packed = Buffer.alloc(frame.width * frame.height + PALETTE_BYTES);
  packed.set(palette.subarray(0, PALETTE_BYTES), packed.length - PALETTE_BYTES);
  withSpare(frame, frame.height, (spare) => {
    spare.getBuffer();
    spare.fromBuffer(packed);
    frame.copy(spare);
  });
}
