// What FFmpeg's muxers can write. Where a muxer would take any codec and make a file that nothing
// can read, or where a refusal should come before node-av is asked for, `codecs` says what fits.

import type { StoredStream } from '@beamstore/core';
import type { Container } from '../containers.js';
import {
  type Abilities,
  type Feature,
  MATROSKA_FEATURES,
  MATROSKA_FLAGS,
  MP4_FEATURES,
} from '../export/abilities.js';
import { ROLES } from '../fields/disposition.js';

/** How FFmpeg writes one container. */
export interface FfmpegWriter extends Abilities {
  /** FFmpeg's name for the muxer. */
  muxer: string;
  options?: Record<string, string>;
  codecs?: RegExp;
  /** The most tracks of each kind, where there is a limit. */
  most?: { video?: number; audio?: number };
  /** Whether it counts pictures at one rate, in place of giving each a time. */
  countsPictures?: boolean;
}

const tagsMatching = (kept: RegExp) => (tags: ReadonlyMap<string, string>) =>
  [...tags.keys()].filter((tag) => !kept.test(tag));
const [ANY_TAG, NO_TAG] = [tagsMatching(/./), tagsMatching(/^$/)];

/** The tags that have atoms of their own. Any other needs the form that has no place for covers. */
export const ATOM_TAGS = {
  mp4: /^(title|artist|album|album_artist|composer|date|comment|genre|copyright|grouping|lyrics|description|synopsis|show|episode_id|network|keywords|track|disc|location|compilation|media_type|gapless_playback|encoder|creation_time|timecode)$/i,
  mov: /^(title|artist|album|date|comment|genre|copyright|make|model|location|keywords|encoder|creation_time|timecode)$/i,
};
const RIFF_TAGS = tagsMatching(
  /^(title|artist|album|comment|copyright|date|genre|language|track|encoded_by|I[A-Z]{3})$/,
);

const PICTURE: Feature[] = ['Dolby Vision data', 'stereo layout', 'projection', 'cropping'];
const MOVIE = {
  dispositions: Object.keys(ROLES),
  sideCodecs: ['mov_text', 'dvd_subtitle', 'gpmd'],
};
const MATROSKA = { dispositions: MATROSKA_FLAGS, unwrittenTags: ANY_TAG };

/** FFmpeg's own program lets a receiver's buffer fill for this long, in microseconds. */
const BUFFERING = { max_delay: '700000' };
const TRANSPORT = {
  muxer: 'mpegts',
  features: ['language'],
  dispositions: ['CLEAN_EFFECTS', 'HEARING_IMPAIRED', 'VISUAL_IMPAIRED'],
  unwrittenTags: tagsMatching(/^service_(name|provider)$/),
} as const;

const SOUND_ONLY = { most: { video: 0, audio: 1 }, features: [], unwrittenTags: NO_TAG };
const PICTURES_ONLY = { most: { video: 1, audio: 0 }, features: [], unwrittenTags: NO_TAG };

export const FFMPEG_WRITERS: Partial<Record<Container, FfmpegWriter>> = {
  mp4: {
    ...MOVIE,
    muxer: 'mp4',
    codecs: /^(?!pcm_(alaw|mulaw|u8|s8)$|adpcm_|dnxhd|dvvideo|theora|wm)/,
    features: [...MP4_FEATURES, ...PICTURE, 'covers', 'timecode'],
    unwrittenTags: (tags, hasCovers) => (hasCovers ? tagsMatching(ATOM_TAGS.mp4)(tags) : []),
  },
  mov: {
    ...MOVIE,
    muxer: 'mov',
    codecs: /^(?!(vp8|vp9|av1|flac|opus|truehd)$)/,
    sideCodecs: ['mov_text', 'eia_608', 'gpmd'],
    features: [...MP4_FEATURES, 'cropping', 'timecode'],
    unwrittenTags: ANY_TAG,
  },
  mkv: {
    ...MATROSKA,
    muxer: 'matroska',
    sideCodecs: [
      'subrip',
      'ass',
      'webvtt',
      'dvd_subtitle',
      'dvb_subtitle',
      'hdmv_pgs_subtitle',
      'hdmv_text_subtitle',
      'arib_caption',
    ],
    features: [...MATROSKA_FEATURES, ...PICTURE, 'covers', 'attachments'],
  },
  webm: {
    ...MATROSKA,
    muxer: 'webm',
    codecs: /^(vp8|vp9|av1|opus|vorbis)$/,
    dispositions: ['FORCED'],
    sideCodecs: ['webvtt'],
    features: [...MATROSKA_FEATURES, 'stereo layout', 'projection', 'cropping'],
  },
  ts: {
    ...TRANSPORT,
    options: BUFFERING,
    codecs:
      /^(mpeg[12]video|mpeg4|h264|hevc|vvc|vc1|dirac|cavs|avs[23]|mp[23]|aac|aac_latm|e?ac3|dts|truehd|opus|s302m)$/,
    sideCodecs: [
      'dvb_subtitle',
      'dvb_teletext',
      'arib_caption',
      'klv',
      'timed_id3',
      'smpte_2038',
      'bin_data',
    ],
  },
  m2ts: {
    ...TRANSPORT,
    options: { ...BUFFERING, mpegts_m2ts_mode: '1' },
    codecs: /^(mpeg2video|h264|hevc|vc1|e?ac3|dts|truehd|pcm_bluray|aac|mp[23])$/,
    sideCodecs: ['hdmv_pgs_subtitle', 'hdmv_text_subtitle'],
  },
  ogg: {
    muxer: 'ogg',
    codecs: /^(theora|vp8|vorbis|opus|flac|speex)$/,
    features: ['language', 'title', 'track tags', 'chapters'],
    unwrittenTags: ANY_TAG,
  },
  wav: {
    ...SOUND_ONLY,
    muxer: 'wav',
    codecs: /^(pcm_(?!.*be$)|adpcm_|gsm|g72|truespeech)/,
    features: ['channel layout', 'WAV chunks'],
    unwrittenTags: RIFF_TAGS,
  },
  mxf: {
    muxer: 'mxf',
    codecs: /^(mpeg2video|dnxhd|dvvideo|h264|prores|jpeg2000|ffv1|pcm_s(16|24)le)$/,
    most: { video: 1 },
    countsPictures: true,
    sideCodecs: ['smpte_436m_anc'],
    features: ['timecode', 'HDR data'],
    unwrittenTags: ANY_TAG,
  },
  avi: {
    muxer: 'avi',
    countsPictures: true,
    sideCodecs: ['xsub'],
    features: ['title', 'timecode', 'channel layout'],
    unwrittenTags: RIFF_TAGS,
  },
  mpg: {
    muxer: 'vob',
    options: { ...BUFFERING, preload: '500000' },
    codecs: /^(mpeg[12]video|mpeg4|h264|hevc|mp[123]|ac3|dts|pcm_dvd|pcm_s16be)$/,
    sideCodecs: ['dvd_subtitle'],
    features: [],
    unwrittenTags: NO_TAG,
  },
  flv: { muxer: 'flv', features: [], unwrittenTags: ANY_TAG },
  asf: { muxer: 'asf', features: ['language'], unwrittenTags: ANY_TAG },
  dv: {
    muxer: 'dv',
    codecs: /^(dvvideo|pcm_s16le)$/,
    countsPictures: true,
    features: ['timecode'],
    unwrittenTags: NO_TAG,
  },
  nut: {
    muxer: 'nut',
    dispositions: ['DUB', 'ORIGINAL', 'COMMENT', 'LYRICS', 'KARAOKE'],
    sideCodecs: ['dvd_subtitle', 'dvb_subtitle', 'dvb_teletext'],
    features: ['language', 'title', 'track tags', 'timecode'],
    unwrittenTags: ANY_TAG,
  },
  aiff: {
    ...SOUND_ONLY,
    muxer: 'aiff',
    options: { write_id3v2: '1' },
    features: ['covers', 'channel layout'],
    unwrittenTags: ANY_TAG,
  },
  caf: { ...SOUND_ONLY, muxer: 'caf', features: ['channel layout'], unwrittenTags: ANY_TAG },
  w64: { ...SOUND_ONLY, muxer: 'w64', features: ['channel layout'] },
  wv: { ...SOUND_ONLY, muxer: 'wv', codecs: /^wavpack$/, unwrittenTags: ANY_TAG },
  amr: { ...SOUND_ONLY, muxer: 'amr', codecs: /^amr_/ },
  ac3: { ...SOUND_ONLY, muxer: 'ac3', codecs: /^ac3$/ },
  eac3: { ...SOUND_ONLY, muxer: 'eac3', codecs: /^eac3$/ },
  dts: { ...SOUND_ONLY, muxer: 'dts', codecs: /^dts$/ },
  gif: { ...PICTURES_ONLY, muxer: 'gif', codecs: /^gif$/ },
  h264: { ...PICTURES_ONLY, muxer: 'h264', codecs: /^h264$/ },
  hevc: { ...PICTURES_ONLY, muxer: 'hevc', codecs: /^hevc$/ },
  m2v: { ...PICTURES_ONLY, muxer: 'mpeg2video', codecs: /^mpeg2video$/ },
};

/** Whether it is worth asking FFmpeg to put this audio and video into a container. */
export function ffmpegHolds(container: Container, streams: readonly StoredStream[]): boolean {
  const writer = FFMPEG_WRITERS[container];
  const count = (kind: string) =>
    streams.filter(({ codecpar }) => codecpar?.codec_type === kind).length;
  return (
    writer !== undefined &&
    Object.entries(writer.most ?? {}).every(([kind, most]) => count(kind) <= most) &&
    streams.every(({ codecpar }) => codecpar?.name && (writer.codecs?.test(codecpar.name) ?? true))
  );
}
