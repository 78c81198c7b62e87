// Which speaker each channel is for. A mask has a bit for each, as in WAV and in FFmpeg.

import type { CodecParameters } from '@beamstore/core';

const SPEAKERS = 'FL FR FC LFE BL BR FLC FRC BC SL SR TC TFL TFC TFR TBL TBC TBR'.split(' ');

/** FFmpeg's names for the common layouts. */
const NAMES: Record<number, string> = {
  4: 'mono',
  3: 'stereo',
  11: '2.1',
  7: '3.0',
  263: '4.0',
  51: 'quad',
  1539: 'quad(side)',
  55: '5.0',
  1543: '5.0(side)',
  63: '5.1',
  1551: '5.1(side)',
  1807: '6.1',
  1599: '7.1',
};

/** The fields for a mask, if it has a speaker for each channel. */
export function layoutFields(mask: number, channels: number): CodecParameters {
  const speakers = SPEAKERS.filter((_, bit) => (mask >>> bit) & 1);
  if (speakers.length !== channels || mask >>> SPEAKERS.length) return {};
  const name = NAMES[mask] ?? `${channels} channels (${speakers.join('+')})`;
  return { channel_layout: name, channel_mask: BigInt(mask) };
}

/**
 * The mask that a container has to state: that of PCM which is not plain mono or stereo. Coded
 * sound states its own.
 */
export function maskToState({ name, channel_mask }: CodecParameters = {}): number | undefined {
  const mask = typeof channel_mask === 'bigint' ? Number(channel_mask) : 0;
  const isPlain = mask === 0x3 || mask === 0x4;
  return name?.startsWith('pcm_') && mask > 0 && !isPlain && mask < 2 ** SPEAKERS.length
    ? mask
    : undefined;
}

/** Core Audio's layout tags: one that says to use a mask, and those that are in a mask's order. */
export const LAYOUT_BY_MASK = 0x1_0000;
const LAYOUT_TAGS: Record<number, number> = {
  100: 0x4,
  101: 0x3,
  108: 0x33,
  113: 0x7,
  115: 0x107,
  117: 0x37,
  121: 0x3f,
  131: 0x103,
  132: 0x603,
  133: 0xb,
  136: 0xf,
  137: 0x10f,
};

/** The mask for QuickTime's `chan` box; 0 where the channels are in another order. */
export function maskOfChan(chan: Buffer): number {
  const tag = chan.readUInt32BE(4);
  if (tag === LAYOUT_BY_MASK) return chan.readUInt32BE(8);
  if (tag !== 0) return LAYOUT_TAGS[tag >>> 16] ?? 0;
  let mask = 0;
  for (let at = 16; at + 20 <= chan.length; at += 20) {
    const bit = 2 ** (chan.readUInt32BE(at) - 1);
    if (bit <= mask || bit < 1 || bit >= 2 ** SPEAKERS.length) return 0;
    mask += bit;
  }
  return mask;
}
