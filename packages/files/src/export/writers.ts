import * as mediabunny from 'mediabunny';
import type { Container } from '../containers.js';
import type { TagScheme } from '../fields/tags.js';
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

/** What a container can hold besides packets and tags. */
export type Feature =
  'language' | 'title' | 'rotation' | 'transparency' | 'covers' | 'attachments' | 'editList';

/** How one container is written. */
export interface ContainerWriter {
  format(settings: WriterSettings): mediabunny.OutputFormat;
  /** The ways that it can name tags, the most widely read first. */
  schemes: readonly TagScheme[];
  features: readonly Feature[];
  patch?: OutputPatch;
}

const ISOBMFF: Feature[] = ['language', 'title', 'rotation', 'covers', 'editList'];
const MATROSKA: Feature[] = [
  'language',
  'title',
  'rotation',
  'transparency',
  'covers',
  'attachments',
];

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

export const WRITERS: Record<Container, ContainerWriter> = {
  mp4: {
    format: (settings) => new mediabunny.Mp4OutputFormat(isobmffOptions(settings)),
    schemes: ['atom', 'free'],
    features: ISOBMFF,
  },
  mov: {
    format: (settings) => new mediabunny.MovOutputFormat(isobmffOptions(settings)),
    schemes: ['atom', 'free'],
    features: ISOBMFF,
  },
  mkv: {
    format: ({ isStream }) => new mediabunny.MkvOutputFormat({ appendOnly: isStream }),
    schemes: ['free'],
    features: MATROSKA,
  },
  webm: {
    format: ({ isStream }) => new mediabunny.WebMOutputFormat({ appendOnly: isStream }),
    schemes: ['free'],
    features: MATROSKA,
  },
  ts: {
    format: ({ onTransportPacket: onPacket }) =>
      new mediabunny.MpegTsOutputFormat({ timestampOffset: TS_START_SECONDS, onPacket }),
    schemes: [],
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
    schemes: ['riff', 'id3'],
    features: ['covers'],
  },
  mp3: {
    format: ({ isStream }) => new mediabunny.Mp3OutputFormat({ xingHeader: !isStream }),
    schemes: ['id3'],
    features: ['covers'],
    patch: mp3Padding,
  },
  flac: {
    format: ({ isStream }) => new mediabunny.FlacOutputFormat({ appendOnly: isStream }),
    schemes: ['free'],
    features: ['covers'],
  },
  ogg: {
    format: () => new mediabunny.OggOutputFormat({ maximumPageDuration: OGG_PAGE_SECONDS }),
    schemes: ['free'],
    features: ['covers'],
    patch: oggPadding,
  },
  aac: {
    format: () => new mediabunny.AdtsOutputFormat(),
    schemes: ['id3'],
    features: ['covers'],
  },
};
