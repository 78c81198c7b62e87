// Each FLAC frame states its own number, or its first sample's, and players seek by it.

import { flacFrameCrc, flacHeaderCrc } from '../crc.js';

const NUMBER_AT = 4;

/** The number is coded as UTF-8 codes a character, but in up to seven bytes. */
function readNumber(frame: Uint8Array): { value: number; end: number } {
  const lead = frame[NUMBER_AT] ?? 0;
  const ones = Math.clz32(~lead << 24);
  const end = NUMBER_AT + Math.max(ones, 1);
  const rest = frame.subarray(NUMBER_AT + 1, end);
  return { value: rest.reduce((sum, byte) => sum * 64 + (byte & 63), lead & (0x7f >> ones)), end };
}

function codeNumber(value: number): number[] {
  if (value < 0x80) return [value];
  const bytes: number[] = [];
  let rest = value;
  do {
    bytes.unshift(0x80 | (rest % 64));
    rest = Math.floor(rest / 64);
  } while (rest >= 64 >> bytes.length);
  return [((0xff80 >> bytes.length) & 0xff) | rest, ...bytes];
}

/** The bytes after the number that spell out an uncommon block size or sample rate. */
function extraBytes(frame: Uint8Array): number {
  const codes = frame[2] ?? 0;
  return ({ 6: 1, 7: 2 }[codes >> 4] ?? 0) + ({ 12: 1, 13: 2, 14: 2 }[codes & 15] ?? 0);
}

/** Makes a function that numbers frames so that `first` is at zero. */
export function numberFrom(first: Uint8Array): (frame: Uint8Array) => Uint8Array {
  const offset = readNumber(first).value;
  if (offset === 0) return (frame) => frame;
  return (frame) => {
    const { value, end } = readNumber(frame);
    const headerEnd = end + extraBytes(frame);
    const header = Uint8Array.of(
      ...frame.subarray(0, NUMBER_AT),
      ...codeNumber(Math.max(value - offset, 0)),
      ...frame.subarray(end, headerEnd),
    );
    const result = Buffer.concat([
      header,
      Uint8Array.of(flacHeaderCrc(header)),
      frame.subarray(headerEnd + 1),
    ]);
    result.writeUInt16BE(flacFrameCrc(result.subarray(0, -2)), result.length - 2);
    return new Uint8Array(result);
  };
}
