import type { CodecParameters } from '@beamstore/core';
import { keyFor } from './codecs.js';

// From WebCodecs' names to FFmpeg's.
const PRIMARIES: Record<string, string> = {
  bt709: 'bt709',
  bt470bg: 'bt470bg',
  smpte170m: 'smpte170m',
  bt2020: 'bt2020',
  smpte432: 'smpte432',
};
const TRANSFERS: Record<string, string> = {
  bt709: 'bt709',
  smpte170m: 'smpte170m',
  linear: 'linear',
  'iec61966-2-1': 'iec61966-2-1',
  pq: 'smpte2084',
  hlg: 'arib-std-b67',
};
const MATRICES: Record<string, string> = {
  rgb: 'gbr',
  bt709: 'bt709',
  bt470bg: 'bt470bg',
  smpte170m: 'smpte170m',
  'bt2020-ncl': 'bt2020nc',
};

export function colourFields(colour: VideoColorSpaceInit): CodecParameters {
  const { primaries, transfer, matrix, fullRange } = colour;
  return {
    ...(primaries && { color_primaries: PRIMARIES[primaries] }),
    ...(transfer && { color_trc: TRANSFERS[transfer] }),
    ...(matrix && { color_space: MATRICES[matrix] }),
    ...(typeof fullRange === 'boolean' && { color_range: fullRange ? 'pc' : 'tv' }),
  };
}

export function colourSpace(codecpar: CodecParameters): VideoColorSpaceInit {
  const range = codecpar.color_range;
  return {
    primaries: keyFor(PRIMARIES, codecpar.color_primaries),
    transfer: keyFor(TRANSFERS, codecpar.color_trc),
    matrix: keyFor(MATRICES, codecpar.color_space),
    fullRange: range === 'pc' || range === 'tv' ? range === 'pc' : undefined,
  };
}
