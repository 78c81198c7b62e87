import type { CodecParameters } from '@beamstore/core';
import { keyFor } from './codecs.js';

/** FFmpeg's names in the order of their codes, which ITU-T H.273 fixes. `-` has no name. */
const codes = (names: string) =>
  names.split(/\s+/).map((name) => (name === '-' ? undefined : name));

/** `own` is node-av's name for the field, and `unknown` the code that states nothing. */
export const COLOURS = [
  { field: 'color_range', own: 'colorRange', unknown: 0, names: codes('- tv pc') },
  {
    field: 'color_primaries',
    own: 'colorPrimaries',
    unknown: 2,
    names: codes(`- bt709 - - bt470m bt470bg smpte170m smpte240m film bt2020 smpte428 smpte431
      smpte432 - - - - - - - - - ebu3213`),
  },
  {
    field: 'color_trc',
    own: 'colorTrc',
    unknown: 2,
    names: codes(`- bt709 - - bt470m bt470bg smpte170m smpte240m linear log100 log316 iec61966-2-4
      bt1361e iec61966-2-1 bt2020-10 bt2020-12 smpte2084 smpte428 arib-std-b67`),
  },
  {
    field: 'color_space',
    own: 'colorSpace',
    unknown: 2,
    names: codes(`gbr bt709 - - fcc bt470bg smpte170m smpte240m ycgco bt2020nc bt2020c smpte2085
      chroma-derived-nc chroma-derived-c ictcp ipt-c2 ycgco-re ycgco-ro`),
  },
  {
    field: 'chroma_location',
    own: 'chromaLocation',
    unknown: 0,
    names: codes('- left center topleft top bottomleft bottom'),
  },
] as const;

type ColourField = (typeof COLOURS)[number]['field'];

/** The fields for those of these codes that have a name. */
export function namedColours(found: { [F in ColourField]?: number | undefined }): CodecParameters {
  const named = COLOURS.map(({ field, names }) => [field, names[found[field] ?? -1]]);
  return Object.fromEntries(named.filter(([, name]) => name));
}

/** The code of a field; `undefined` where it is not stated. */
export function colourCode(codecpar: CodecParameters, field: ColourField): number | undefined {
  const code = COLOURS.find((one) => one.field === field)?.names.indexOf(String(codecpar[field]));
  return code === -1 ? undefined : code;
}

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
  // Mediabunny also gives a limited range where nothing is stated.
  const hasRange = typeof fullRange === 'boolean' && (fullRange || primaries || transfer || matrix);
  return {
    ...(primaries && { color_primaries: PRIMARIES[primaries] }),
    ...(transfer && { color_trc: TRANSFERS[transfer] }),
    ...(matrix && { color_space: MATRICES[matrix] }),
    ...(hasRange && { color_range: fullRange ? 'pc' : 'tv' }),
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
