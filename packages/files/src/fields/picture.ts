// What a container says about its pictures, in FFmpeg's forms: HDR data, fields and pixel shape.

import type { Stream } from '@beamstore/core';
import { sideData } from './side-data.js';

/** The display that HDR pictures were mastered on. */
export interface MasteringDisplay {
  /** x and y of red, green, blue and white. */
  chromaticities: number[] | undefined;
  /** The least and the most, in cd/m². */
  luminances: number[] | undefined;
}

/** The denominators that SMPTE ST 2086 gives them. */
export const CHROMATICITY_SCALE = 50_000;
export const LUMINANCE_SCALE = 10_000;

/** An `AVMasteringDisplayMetadata`: ten fractions, then whether each group is stated. */
export function masteringSideData({ chromaticities, luminances }: MasteringDisplay) {
  const fractions = (values: number[], scale: number) =>
    values.flatMap((value) => [Math.round(value * scale), scale]);
  const fields = Int32Array.from([
    ...fractions(chromaticities ?? Array(8).fill(0), CHROMATICITY_SCALE),
    ...fractions(luminances ?? [0, 0], LUMINANCE_SCALE),
    chromaticities ? 1 : 0,
    luminances ? 1 : 0,
  ]);
  return { MASTERING_DISPLAY_METADATA: Buffer.from(fields.buffer) };
}

export function masteringOf(stream: Stream): MasteringDisplay | undefined {
  const bytes = sideData(stream, 'MASTERING_DISPLAY_METADATA');
  if (!bytes || bytes.length < 88) return undefined;
  const values = Array.from({ length: 10 }, (_, nth) =>
    Math.max(bytes.readInt32LE(nth * 8) / (bytes.readInt32LE(nth * 8 + 4) || 1), 0),
  );
  return {
    chromaticities: bytes.readInt32LE(80) ? values.slice(0, 8) : undefined,
    luminances: bytes.readInt32LE(84) ? values.slice(8) : undefined,
  };
}

/** An `AVContentLightMetadata`: MaxCLL and MaxFALL. */
export function lightLevelSideData(brightest: number, average: number) {
  return { CONTENT_LIGHT_LEVEL: Buffer.from(Uint32Array.of(brightest, average).buffer) };
}

export function lightLevelsOf(stream: Stream): [brightest: number, average: number] | undefined {
  const bytes = sideData(stream, 'CONTENT_LIGHT_LEVEL');
  return bytes && bytes.length >= 8 ? [bytes.readUInt32LE(0), bytes.readUInt32LE(4)] : undefined;
}

/** The codes of QuickTime, which Matroska shares. */
export const FIELD_ORDERS: Record<string, number> = { progressive: 0, tt: 1, bb: 6, tb: 9, bt: 14 };

/** Matroska's horizontal and vertical siting for each of FFmpeg's chroma locations. */
export const CHROMA_SITINGS = { left: '1,2', center: '2,2', topleft: '1,1', top: '2,1' };

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** A fraction in its lowest terms; `undefined` unless both parts are above zero. */
export function reduced(num: number, den: number): [num: number, den: number] | undefined {
  if (![num, den].every((part) => Number.isSafeInteger(part) && part > 0)) return undefined;
  return [num / gcd(num, den), den / gcd(num, den)];
}

/** The shapes that H.264 and HEVC name by a number. */
const NAMED_SHAPES = `12:11 10:11 16:11 40:33 24:11 20:11 32:11 80:33 18:11 15:11 64:33 160:99 4:3
  3:2 2:1`
  .split(/\s+/)
  .map((shape) => shape.split(':').map(Number));

/** Parameter sets come at the start of a record or of a keyframe. */
const PARAMETER_BYTES = 1024;

/**
 * Mediabunny rounds a pixel's shape to a whole width or height, so that 32:27 becomes 853:720. This
 * finds the shape in the parameter sets of H.264 or HEVC that rounds to the same. One that has no
 * name is 16 bits by 16, after nine bits that are set.
 */
export function exactPixelShape(
  sets: Uint8Array,
  [width, height]: readonly [number, number],
  rounded: { num: number; den: number },
): [num: number, den: number] | undefined {
  const bytes = Buffer.from(sets.subarray(0, PARAMETER_BYTES)).toString('latin1');
  const bits = Array.from(bytes.replaceAll('\0\0\x03', '\0\0'), (byte) =>
    byte.charCodeAt(0).toString(2).padStart(8, '0'),
  ).join('');
  const stated = Array.from(bits.matchAll(/(?=1{9}(.{16})(.{16}))/g), (match) =>
    match.slice(1).map((part) => Number.parseInt(part, 2)),
  );
  const stretched = (num: number, den: number) =>
    num > den ? Math.round((width * num) / den) : -Math.round((height * den) / num);
  const [num = 0, den = 0] =
    [...stated, ...NAMED_SHAPES].find(
      ([num = 0, den = 0]) => stretched(num, den) === stretched(rounded.num, rounded.den),
    ) ?? [];
  return reduced(num, den);
}
