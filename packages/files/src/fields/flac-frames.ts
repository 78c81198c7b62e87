// Each FLAC frame states its own number, or its first sample's, and players seek by it.

import { flacHeaderCrc } from '../crc.js';

export const NUMBER_AT = 4;
export const MAX_HEADER_BYTES = 16;

/** The number is coded as UTF-8 codes a character, but in up to seven bytes. */
export function readNumber(frame: Uint8Array): { value: number; end: number } {
  const lead = frame[NUMBER_AT] ?? 0;
  const ones = Math.clz32(~lead << 24);
  const end = NUMBER_AT + Math.max(ones, 1);
  const rest = frame.subarray(NUMBER_AT + 1, end);
  return { value: rest.reduce((sum, byte) => sum * 64 + (byte & 63), lead & (0x7f >> ones)), end };
}

/** The bytes after the number that spell out an uncommon block size or sample rate. */
export function extraBytes(frame: Uint8Array): number {
  const codes = frame[2] ?? 0;
  return ({ 6: 1, 7: 2 }[codes >> 4] ?? 0) + ({ 12: 1, 13: 2, 14: 2 }[codes & 15] ?? 0);
}

/** The frame that these bytes start with, if they start with one's header. */
export function flacFrame(bytes: Buffer) {
  if (bytes[0] !== 0xff || (bytes[1] ?? 0) >> 1 !== 0x7c) return undefined;
  const { value, end } = readNumber(bytes);
  const code = (bytes[2] ?? 0) >> 4;
  const crcAt = end + extraBytes(bytes);
  if (code === 0 || flacHeaderCrc(bytes.subarray(0, crcAt)) !== bytes[crcAt]) return undefined;
  const usual = code === 1 ? 192 : code < 6 ? 144 << code : 1 << code;
  const samples = code === 6 || code === 7 ? bytes.readUIntBE(end, code - 5) + 1 : usual;
  return { number: value, countsSamples: bytes[1] === 0xf9, samples };
}
