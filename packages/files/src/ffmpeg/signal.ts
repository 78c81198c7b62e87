// The fields that codec parameters and frames share: size, colour, sample rate and channels.

import type { OtherFields } from '@beamstore/core';
import { av } from './binding.js';
import type { AvSignal } from './shapes.js';
import { fromRational, toNumber, toRational } from './values.js';

/** FFmpeg's names in the order of their codes, which ITU-T H.273 fixes. `-` has no name. */
const codes = (names: string) =>
  names.split(/\s+/).map((name) => (name === '-' ? undefined : name));

const COLOURS = [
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

/** Orders of channels: unnamed, or one for each bit of a mask. */
const UNNAMED = 0;
const BY_MASK = 1;

const NO_FORMAT = -1;

export function fromPicture(source: AvSignal) {
  return {
    format: av().avGetPixFmtName(source.format) ?? undefined,
    width: source.width,
    height: source.height,
    sample_aspect_ratio: fromRational(source.sampleAspectRatio),
    ...Object.fromEntries(COLOURS.map(({ field, own, names }) => [field, names[source[own]]])),
  };
}

export function toPicture(fields: OtherFields, target: AvSignal): void {
  const { format } = fields;
  target.format = typeof format === 'string' ? av().avGetPixFmtFromName(format) : NO_FORMAT;
  target.width = toNumber(fields.width);
  target.height = toNumber(fields.height);
  target.sampleAspectRatio = toRational(fields.sample_aspect_ratio);
  for (const { field, own, unknown, names } of COLOURS) {
    const code = names.indexOf(String(fields[field]));
    target[own] = code < 0 ? unknown : code;
  }
}

export function fromSound({ format, sampleRate, channelLayout: layout }: AvSignal) {
  return {
    format: av().avGetSampleFmtName(format) ?? undefined,
    sample_rate: sampleRate,
    channels: layout.nbChannels,
    ...(layout.order === BY_MASK && {
      channel_layout: av().avChannelLayoutDescribe(layout) ?? undefined,
      channel_mask: layout.mask,
    }),
  };
}

export function toSound(fields: OtherFields, target: AvSignal): void {
  const { format, channel_mask: mask } = fields;
  target.format = typeof format === 'string' ? av().avGetSampleFmtFromName(format) : NO_FORMAT;
  target.sampleRate = toNumber(fields.sample_rate);
  target.channelLayout = {
    nbChannels: toNumber(fields.channels),
    ...(typeof mask === 'bigint' ? { order: BY_MASK, mask } : { order: UNNAMED, mask: 0n }),
  };
}
