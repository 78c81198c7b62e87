import * as mediabunny from 'mediabunny';
import type { CommonContainer } from '../containers.js';
import { ROLES } from '../fields/disposition.js';
import { bestTags, type TagScheme } from '../fields/tags.js';
import { type Abilities, MATROSKA_FEATURES, MATROSKA_FLAGS, MP4_FEATURES } from './abilities.js';
import { mp3Padding, type OutputPatch, oggPadding, tsLanguages } from './output-patches.js';

/** What a muxer is set up for. */
export interface WriterSettings {
  /** Whether bytes, once written, cannot be gone back to. */
  isStream: boolean;
  metadataFormat?: TagScheme | undefined;
  /** Whether the file may pass 4 GiB. */
  isLarge?: boolean;
  onTransportPacket?: (data: Uint8Array, position: number) => void;
}

/** How Mediabunny writes one container. */
export interface ContainerWriter extends Abilities {
  format(settings: WriterSettings): mediabunny.OutputFormat;
  /** The ways that it can name tags, the most widely read first. */
  schemes: readonly TagScheme[];
  patch?: OutputPatch;
}

/** The fields of a writer that follow from its ways to name tags. */
const tagged = (...schemes: TagScheme[]): Pick<ContainerWriter, 'schemes' | 'unwrittenTags'> => ({
  schemes,
  unwrittenTags: (tags, hasCovers) => bestTags(tags, schemes, hasCovers).unwritten,
});

const ISOBMFF = {
  features: [...MP4_FEATURES, 'covers'],
  dispositions: Object.keys(ROLES),
} as const;
const MATROSKA = {
  features: [...MATROSKA_FEATURES, 'covers', 'attachments'],
  dispositions: MATROSKA_FLAGS,
} as const;

/** FFmpeg's, too. It keeps decode times and audio priming, which come before zero, positive. */
const TS_START_SECONDS = 1.4;

/** Players seek by page, and quiet sound would otherwise fill one with many seconds. */
const OGG_PAGE_SECONDS = 1;

function isobmffOptions({
  isStream,
  metadataFormat,
}: WriterSettings): mediabunny.IsobmffOutputFormatOptions {
  return {
    fastStart: isStream ? 'fragmented' : false,
    metadataFormat: metadataFormat === 'free' ? 'mdta' : 'mdir',
  };
}

export const WRITERS: Record<CommonContainer, ContainerWriter> = {
  mp4: {
    format: (settings) => new mediabunny.Mp4OutputFormat(isobmffOptions(settings)),
    sideCodecs: ['webvtt'],
    ...tagged('atom', 'free'),
    ...ISOBMFF,
  },
  mov: {
    format: (settings) => new mediabunny.MovOutputFormat(isobmffOptions(settings)),
    ...tagged('atom', 'free'),
    ...ISOBMFF,
  },
  mkv: {
    format: ({ isStream }) => new mediabunny.MkvOutputFormat({ appendOnly: isStream }),
    sideCodecs: ['subrip', 'ass', 'webvtt'],
    ...tagged('free'),
    ...MATROSKA,
  },
  webm: {
    format: ({ isStream }) => new mediabunny.WebMOutputFormat({ appendOnly: isStream }),
    sideCodecs: ['webvtt'],
    ...tagged('free'),
    ...MATROSKA,
  },
  ts: {
    format: ({ onTransportPacket: onPacket }) =>
      new mediabunny.MpegTsOutputFormat({ timestampOffset: TS_START_SECONDS, onPacket }),
    ...tagged(),
    features: ['language'],
    patch: tsLanguages,
  },
  wav: {
    format: ({ isStream, isLarge, metadataFormat }) =>
      new mediabunny.WavOutputFormat({
        appendOnly: isStream,
        large: isLarge,
        metadataFormat: metadataFormat === 'id3' ? 'id3' : 'info',
      }),
    ...tagged('riff', 'id3'),
    features: ['covers', 'channel layout', 'WAV chunks'],
  },
  mp3: {
    format: ({ isStream }) => new mediabunny.Mp3OutputFormat({ xingHeader: !isStream }),
    ...tagged('id3'),
    features: ['covers', 'chapters'],
    patch: mp3Padding,
  },
  flac: {
    format: ({ isStream }) => new mediabunny.FlacOutputFormat({ appendOnly: isStream }),
    ...tagged('free'),
    features: ['covers', 'chapters'],
  },
  ogg: {
    format: () => new mediabunny.OggOutputFormat({ maximumPageDuration: OGG_PAGE_SECONDS }),
    ...tagged('free'),
    features: ['covers', 'chapters'],
    patch: oggPadding,
  },
  aac: {
    format: () => new mediabunny.AdtsOutputFormat(),
    ...tagged('id3'),
    features: ['covers', 'chapters'],
  },
};
