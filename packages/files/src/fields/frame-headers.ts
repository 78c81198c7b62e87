// Coded sound that comes as a bare run of frames, each of which gives its own length.

/** What a frame's header says. */
export interface FrameHeader {
  size: number;
  rate: number;
  /** 0 for a frame that adds channels to the one before it. */
  samples: number;
}

/** Reads the first `HEADER_BYTES` of a frame; `undefined` if they are not one's. */
export type FrameReader = (header: Buffer) => FrameHeader | undefined;

export const HEADER_BYTES = 7;

const MPEG1_KBPS: Record<number, number[]> = {
  2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
};
const MPEG2_KBPS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_RATES = [44_100, 48_000, 32_000];

/** Reads layers 2 and 3 of MPEG audio. */
export function mp3Frame(header: Buffer): FrameHeader | undefined {
  const word = header.readUInt32BE(0);
  const layer = word >>> 21 === 0x7ff ? 4 - ((word >> 17) & 3) : 0;
  // MPEG-2 halves the sample rates, and MPEG-2.5 halves them again.
  const divisor = [4, 0, 2, 1][(word >> 19) & 3];
  const kbps = (divisor === 1 ? MPEG1_KBPS[layer] : MPEG2_KBPS)?.[(word >> 12) & 15];
  const fullRate = MPEG1_RATES[(word >> 10) & 3];
  if ((layer !== 2 && layer !== 3) || !divisor || !kbps || !fullRate) return undefined;
  const rate = fullRate / divisor;
  const samples = layer === 3 && divisor > 1 ? 576 : 1152;
  return { size: Math.floor((samples * kbps * 125) / rate) + ((word >> 9) & 1), rate, samples };
}

const AAC_RATES = [
  96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000,
  7350,
];

/** Reads AAC in ADTS. */
export function adtsFrame(header: Buffer): FrameHeader | undefined {
  const size = (header.readUIntBE(3, 3) >> 5) & 0x1fff;
  const rate = AAC_RATES[(header.readUInt8(2) >> 2) & 15];
  if ((header.readUInt16BE(0) & 0xfff6) !== 0xfff0 || size < HEADER_BYTES || !rate)
    return undefined;
  return { size, rate, samples: 1024 * (1 + (header.readUInt8(6) & 3)) };
}

const AC3_RATES = [48_000, 44_100, 32_000];
const AC3_KBPS = [
  32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640,
];

/** Reads AC-3 and E-AC-3, which one track may mix. */
export function ac3Frame(header: Buffer): FrameHeader | undefined {
  if (header.readUInt16BE(0) !== 0x0b77) return undefined;
  const codes = header.readUInt8(4);
  const rate = AC3_RATES[codes >> 6];
  if (!rate) return undefined;
  if (header.readUInt8(5) >> 3 > 10) {
    const word = header.readUInt16BE(2);
    const addsChannels = word >> 14 === 1 || (word >> 11) & 7;
    const blocks = [1, 2, 3][(codes >> 4) & 3] ?? 6;
    return { size: 2 * ((word & 0x7ff) + 1), rate, samples: addsChannels ? 0 : 256 * blocks };
  }
  const kbps = AC3_KBPS[(codes & 63) >> 1];
  if (!kbps) return undefined;
  // At 44.1 kHz a frame is no whole number of words, so some frames have one more.
  const words = Math.floor((kbps * 96_000) / rate) + (rate === 44_100 ? codes & 1 : 0);
  return { size: 2 * words, rate, samples: 1536 };
}

const FRAME_READERS = new Map([
  ['aac', adtsFrame],
  ['mp2', mp3Frame],
  ['mp3', mp3Frame],
  ['ac3', ac3Frame],
  ['eac3', ac3Frame],
]);

/** Whether a packet from MPEG-TS is shorter than its header says. Both demuxers end on one that is. */
export function isCutFrame(codec: string | undefined, data: Uint8Array): boolean {
  const read = FRAME_READERS.get(`${codec}`);
  if (!read) return false;
  return (
    data.length < HEADER_BYTES ||
    (read(Buffer.from(data.subarray(0, HEADER_BYTES)))?.size ?? 0) > data.length
  );
}
