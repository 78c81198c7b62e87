// What a muxer can put into a container besides audio and video, and what an item asks of it.

import type { StoredStream } from '@beamstore/core';
import { maskToState } from '../fields/channel-layout.js';
import { flagsOf, isCoverArt } from '../fields/disposition.js';
import { orientationOf } from '../fields/side-data.js';
import { isTextCodec, TEXT_WRITERS } from '../fields/subtitles.js';

/** What a container can hold, by the words for it in warnings. */
export type Feature =
  | 'language'
  | 'title'
  | 'rotation'
  | 'transparency'
  | 'channel layout'
  | 'HDR data'
  | 'ICC profile'
  | 'Dolby Vision data'
  | 'stereo layout'
  | 'projection'
  | 'cropping'
  | 'MP4 boxes'
  | 'track tags'
  | 'covers'
  | 'attachments'
  | 'chapters'
  | 'timecode'
  | 'WAV chunks'
  | 'editList';

/** What one muxer can write in one container. */
export interface Abilities {
  features: readonly Feature[];
  /** FFmpeg's names for the dispositions that have a flag. */
  dispositions?: readonly string[];
  /** The codecs of subtitles and data. Other text is converted to the first that is text. */
  sideCodecs?: readonly string[];
  /** Which of a file's tags have no place. */
  unwrittenTags(tags: ReadonlyMap<string, string>, hasCovers: boolean): string[];
}

export const MP4_FEATURES: Feature[] = [
  'language',
  'title',
  'rotation',
  'channel layout',
  'HDR data',
  'ICC profile',
  'MP4 boxes',
  'chapters',
  'editList',
];
export const MATROSKA_FEATURES: Feature[] = [
  'language',
  'title',
  'rotation',
  'transparency',
  'HDR data',
  'track tags',
  'chapters',
  'timecode',
];
export const MATROSKA_FLAGS = [
  'FORCED',
  'HEARING_IMPAIRED',
  'VISUAL_IMPAIRED',
  'DESCRIPTIONS',
  'ORIGINAL',
  'COMMENT',
];

/** Each type of a stream's side data that would be missed, and the box of MP4 that says the same. */
const SIDE_DATA: [type: string, feature: Feature, box?: RegExp][] = [
  ['MASTERING_DISPLAY_METADATA', 'HDR data', /SmDm/],
  ['CONTENT_LIGHT_LEVEL', 'HDR data', /CoLL/],
  ['ICC_PROFILE', 'ICC profile'],
  ['DOVI_CONF', 'Dolby Vision data', /dv.C/],
  ['STEREO3D', 'stereo layout', /st3d|vexu/],
  ['SPHERICAL', 'projection', /sv3d/],
  ['FRAME_CROPPING', 'cropping', /clap/],
];

/** MP4 calls a track's title its name. */
export function titleOf({ metadata }: StoredStream): string | undefined {
  const title = metadata?.title ?? metadata?.name;
  return typeof title === 'string' ? title : undefined;
}

/** The three letters of ISO 639-2. */
export function languageOf({ metadata }: StoredStream): string | undefined {
  const { language } = metadata ?? {};
  return typeof language === 'string' && /^[a-z]{3}$/.test(language) && language !== 'und'
    ? language
    : undefined;
}

/** The boxes of a stream that say something which none of its other fields does. */
function boxesOnly({ boxes, side_data, codecpar }: StoredStream): string[] {
  const isLayoutKnown = codecpar?.channel_mask !== undefined || !codecpar?.name?.startsWith('pcm_');
  return Object.keys(Object(boxes)).filter((box) =>
    box === 'chan'
      ? !isLayoutKnown
      : !SIDE_DATA.some(([type, , same]) => same?.test(box) && Object(side_data)[type]),
  );
}

/** What a track says about itself that a muxer cannot write, such as `rotation`. */
export function unwrittenLabels(
  stream: StoredStream,
  { features, dispositions = [] }: Abilities,
): string[] {
  const { language = 'und', alpha_mode } = stream.metadata ?? {};
  const boxes = features.includes('MP4 boxes') ? [] : boxesOnly(stream);
  const present: [Feature, unknown][] = [
    ['language', language !== 'und'],
    ['title', titleOf(stream)],
    ['rotation', orientationOf(stream)],
    ['transparency', alpha_mode],
    ['channel layout', maskToState(stream.codecpar)],
    ...SIDE_DATA.map(([type, feature]): [Feature, unknown] => [
      feature,
      Object(stream.side_data)[type],
    ]),
  ];
  const fits = (feature: Feature) =>
    features.includes(feature) && (feature !== 'language' || languageOf(stream));
  const flags = flagsOf(stream).filter(
    (flag) => flag !== 'DEFAULT' && !dispositions.includes(flag),
  );
  return [
    ...new Set(present.flatMap(([feature, value]) => (value && !fits(feature) ? [feature] : []))),
    ...boxes.map((box) => `${JSON.stringify(box)} box`),
    ...flags.map((flag) => `disposition ${flag}`),
  ];
}

/** A muxer makes such a track anew, from the timecode of the pictures. */
export const isTimecodeTrack = ({ codecpar }: StoredStream): boolean =>
  codecpar?.codec_tag === 'tmcd';

/** The codec in which a stream of subtitles or data is written; `undefined` if there is no place. */
export function sideCodecFor(
  { codecpar }: StoredStream,
  { sideCodecs = [] }: Abilities,
): string | undefined {
  const { name, codec_tag: tag } = codecpar ?? {};
  if (sideCodecs.some((codec) => codec === name || codec === tag)) return name;
  return isTextCodec(name)
    ? sideCodecs.find((codec) => Object.hasOwn(TEXT_WRITERS, codec))
    : undefined;
}

/** Whether a stream other than audio or video has a place. */
export function hasPlace(stream: StoredStream, abilities: Abilities): boolean {
  if (isCoverArt(stream)) return abilities.features.includes('covers');
  if (stream.codecpar?.codec_type === 'attachment')
    return abilities.features.includes('attachments');
  return sideCodecFor(stream, abilities) !== undefined;
}
