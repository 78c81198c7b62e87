import type { Stream } from '@beamstore/core';
import type { TrackDisposition } from 'mediabunny';

/** FFmpeg's name and bit for each flag, and Mediabunny's name. */
const FLAGS = [
  ['DEFAULT', 0x1, 'default'],
  ['ORIGINAL', 0x4, 'original'],
  ['COMMENT', 0x8, 'commentary'],
  ['FORCED', 0x40, 'forced'],
  ['HEARING_IMPAIRED', 0x80, 'hearingImpaired'],
  ['VISUAL_IMPAIRED', 0x100, 'visuallyImpaired'],
] as const;

/** The DASH role by which MP4 states each flag. */
export const ROLES: Record<string, string> = {
  COMMENT: 'commentary',
  DUB: 'dub',
  FORCED: 'forced-subtitle',
  HEARING_IMPAIRED: 'caption',
  CAPTIONS: 'caption',
  VISUAL_IMPAIRED: 'description',
  DESCRIPTIONS: 'description',
};

function hasFlag({ disposition }: Stream, name: string, bit: number): boolean {
  return Boolean(typeof disposition === 'number' ? disposition & bit : disposition?.[name]);
}

/** FFmpeg's names for the flags that are set. */
export function flagsOf(stream: Stream): string[] {
  const { disposition } = stream;
  if (typeof disposition === 'number')
    return FLAGS.filter(([, bit]) => disposition & bit).map(([name]) => name);
  return Object.keys(disposition ?? {}).filter((name) => disposition?.[name]);
}

export function isCoverArt(stream: Stream): boolean {
  return hasFlag(stream, 'ATTACHED_PIC', 0x400);
}

export function dispositionFields(track: TrackDisposition): Record<string, boolean> {
  return Object.fromEntries(FLAGS.filter(([, , own]) => track[own]).map(([name]) => [name, true]));
}

export function trackDisposition(stream: Stream): Partial<TrackDisposition> {
  if (stream.disposition === undefined) return {};
  return Object.fromEntries(FLAGS.map(([name, bit, own]) => [own, hasFlag(stream, name, bit)]));
}
