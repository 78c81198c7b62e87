// The fields that codec parameters and frames share: size, colour, sample rate and channels.

import type { OtherFields } from '@beamstore/core';
import { COLOURS } from '../fields/colour.js';
import { av } from './binding.js';
import type { AvSignal } from './shapes.js';
import { fromRational, toNumber, toRational } from './values.js';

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
