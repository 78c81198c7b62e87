import { extname } from 'node:path';
import { BeamstoreError } from '@beamstore/core';
import { quote } from './failures.js';

/** The containers that are read and written without node-av. */
export type CommonContainer =
  'mp4' | 'mov' | 'mkv' | 'webm' | 'ts' | 'wav' | 'mp3' | 'flac' | 'ogg' | 'aac';

/** The containers that only FFmpeg writes, some of them a bare stream of one codec. */
export type FfmpegContainer =
  | 'mxf'
  | 'avi'
  | 'mpg'
  | 'flv'
  | 'm2ts'
  | 'asf'
  | 'dv'
  | 'nut'
  | 'gif'
  | 'aiff'
  | 'caf'
  | 'w64'
  | 'wv'
  | 'amr'
  | 'ac3'
  | 'eac3'
  | 'dts'
  | 'h264'
  | 'hevc'
  | 'm2v';

/** A file of one track of text subtitles. */
export type SubtitleContainer = 'vtt' | 'srt';

/** A kind of media file, named by its usual extension. */
export type Container = CommonContainer | FfmpegContainer | SubtitleContainer;

export const COMMON_LABELS: Record<CommonContainer, string> = {
  mp4: 'MP4',
  mov: 'MOV',
  mkv: 'MKV',
  webm: 'WebM',
  ts: 'MPEG-TS',
  wav: 'WAV',
  mp3: 'MP3',
  flac: 'FLAC',
  ogg: 'Ogg',
  aac: 'AAC',
};

/** What each container is called in messages. */
export const LABELS: Record<Container, string> = {
  ...COMMON_LABELS,
  vtt: 'WebVTT',
  srt: 'SubRip',
  mxf: 'MXF',
  avi: 'AVI',
  mpg: 'MPEG-PS',
  flv: 'FLV',
  m2ts: 'M2TS',
  asf: 'ASF',
  dv: 'DV',
  nut: 'NUT',
  gif: 'GIF',
  aiff: 'AIFF',
  caf: 'CAF',
  w64: 'Wave64',
  wv: 'WavPack',
  amr: 'AMR',
  ac3: 'AC-3',
  eac3: 'E-AC-3',
  dts: 'DTS',
  h264: 'Raw H.264',
  hevc: 'Raw HEVC',
  m2v: 'Raw MPEG video',
};

export const isCommon = (container: Container): container is CommonContainer =>
  Object.hasOwn(COMMON_LABELS, container);

const OTHER_EXTENSIONS: Partial<Record<Container, string[]>> = {
  mp4: ['m4v', 'm4a', 'm4b'],
  mkv: ['mka'],
  ogg: ['oga', 'ogv', 'opus'],
  mpg: ['mpeg', 'vob'],
  m2ts: ['mts'],
  asf: ['wmv', 'wma'],
  aiff: ['aif'],
  hevc: ['h265'],
};

/** The container that was asked for, or else the one that a path's extension stands for. */
export function chooseContainer(asked: string | undefined, path: string | undefined): Container {
  const extension = extname(path ?? '').slice(1);
  const word = String(asked ?? extension).toLowerCase();
  const all = Object.keys(LABELS) as Container[];
  const container = all.find((one) => one === word || OTHER_EXTENSIONS[one]?.includes(word));
  if (container) return container;
  const problem = word
    ? `Beamstore cannot write ${quote(word)} files`
    : `${path === undefined ? 'A stream' : quote(path)} has no extension to tell the container by`;
  throw new BeamstoreError(
    'UNSUPPORTED_CONTAINER',
    `${problem}. Name a container: ${all.join(', ')}.`,
  );
}
