// H.264 and HEVC number their pictures in the order they are shown. These read just that number.

import { Bits } from './bits.js';

/** What a picture's first slice says of its place. */
export interface PicturePosition {
  /** The low bits of its number, and how many values those have. */
  low: number;
  period: number;
  /** Whether numbering starts again here. */
  restarts: boolean;
  /** Whether the high bits of later numbers are counted from this one. */
  isAnchor: boolean;
}

/** Takes a stream's units in turn. Gives a place for each slice that has one. */
export type PicturePositionReader = (unit: Buffer) => PicturePosition | undefined;

const SLICE_HEADER_BYTES = 64;
const PLAIN_PROFILES = [66, 77, 88];

function skipScalingList(bits: Bits, size: number): void {
  for (let nth = 0, scale = 8; nth < size && scale !== 0; nth++)
    scale = (scale + bits.signed()) & 255;
}

function h264Sequence(bits: Bits) {
  bits.skip(8);
  const profile = bits.fixed(8);
  bits.skip(16);
  bits.skipCodes(1);
  let planeBits = 0;
  if (!PLAIN_PROFILES.includes(profile)) {
    const isFullChroma = bits.unsigned() === 3;
    if (isFullChroma) planeBits = 2 * bits.flag();
    bits.skipCodes(2);
    bits.skip(1);
    const lists = bits.flag() * (isFullChroma ? 12 : 8);
    for (let nth = 0; nth < lists; nth++) if (bits.flag()) skipScalingList(bits, nth < 6 ? 16 : 64);
  }
  const frameBits = bits.unsigned() + 4;
  // Of the other two ways to number pictures, one cannot reorder them and one is hardly used.
  if (bits.unsigned() !== 0) return undefined;
  const orderBits = bits.unsigned() + 4;
  bits.skipCodes(1);
  bits.skip(1);
  bits.skipCodes(2);
  return { skipped: planeBits + frameBits, orderBits, mayHaveFields: !bits.flag() };
}

export function h264Places(): PicturePositionReader {
  let sequence: ReturnType<typeof h264Sequence>;
  return (unit) => {
    const header = unit.readUInt8(0);
    const type = header & 31;
    if (type === 7) sequence = h264Sequence(new Bits(unit));
    if (!sequence || (type !== 1 && type !== 5)) return undefined;
    const bits = new Bits(unit, SLICE_HEADER_BYTES);
    bits.skip(8);
    bits.skipCodes(3);
    bits.skip(sequence.skipped);
    if (sequence.mayHaveFields && bits.flag()) bits.skip(1);
    if (type === 5) bits.skipCodes(1);
    const { orderBits } = sequence;
    const low = bits.fixed(orderBits);
    return { low, period: 2 ** orderBits, restarts: type === 5, isAnchor: header >> 5 !== 0 };
  };
}

function hevcSequence(bits: Bits) {
  bits.skip(20);
  const layers = bits.fixed(3);
  bits.skip(97);
  const present = Array.from({ length: layers }, () => 88 * bits.flag() + 8 * bits.flag());
  bits.skip(present.reduce((sum, size) => sum + size, layers > 0 ? 2 * (8 - layers) : 0));
  bits.skipCodes(1);
  const planeBits = bits.unsigned() === 3 ? 2 * bits.flag() : 0;
  bits.skipCodes(2);
  if (bits.flag()) bits.skipCodes(4);
  bits.skipCodes(2);
  return { planeBits, orderBits: bits.unsigned() + 4 };
}

function hevcPictureSet(bits: Bits) {
  bits.skip(16);
  bits.skipCodes(2);
  bits.skip(1);
  return { outputBits: bits.flag(), extraBits: bits.fixed(3) };
}

export function hevcPlaces(): PicturePositionReader {
  let sequence: ReturnType<typeof hevcSequence> | undefined;
  let set: ReturnType<typeof hevcPictureSet> | undefined;
  return (unit) => {
    const type = (unit.readUInt8(0) >> 1) & 63;
    if (type === 33) sequence = hevcSequence(new Bits(unit));
    if (type === 34) set = hevcPictureSet(new Bits(unit));
    if (!sequence || !set || type > 21) return undefined;
    const bits = new Bits(unit, SLICE_HEADER_BYTES);
    bits.skip(16);
    const isFirstSlice = bits.flag();
    if (!isFirstSlice) return undefined;
    if (type >= 16) bits.skip(1);
    bits.skipCodes(1);
    bits.skip(set.extraBits);
    bits.skipCodes(1);
    bits.skip(set.outputBits + sequence.planeBits);
    const isIdr = type === 19 || type === 20;
    const isBaseLayer = (unit.readUInt8(1) & 7) === 1;
    return {
      low: isIdr ? 0 : bits.fixed(sequence.orderBits),
      period: 2 ** sequence.orderBits,
      restarts: type >= 16 && type <= 20,
      isAnchor: isBaseLayer && (type >= 16 || (type < 6 && type % 2 === 1)),
    };
  };
}
