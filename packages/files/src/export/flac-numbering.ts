import { flacFrameCrc, flacHeaderCrc } from '../crc.js';
import { extraBytes, NUMBER_AT, readNumber } from '../fields/flac-frames.js';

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
