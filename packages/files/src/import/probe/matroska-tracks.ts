// What Matroska's entry for a track says, beyond what Mediabunny reads.

import type { CodecParameters, StreamKind } from '@beamstore/core';
import { keyFor } from '../../fields/codecs.js';
import { namedColours } from '../../fields/colour.js';
import { type Elements, ID } from '../../fields/ebml.js';
import {
  CHROMA_SITINGS,
  FIELD_ORDERS,
  lightLevelSideData,
  masteringSideData,
  reduced,
} from '../../fields/picture.js';
import type { DeclaredTrack } from './probe.js';

const KINDS: Record<number, StreamKind> = { 1: 'video', 2: 'audio', 17: 'subtitle' };

/** FFmpeg's names for the subtitles that are text. */
const TEXT_CODECS: Record<string, string> = {
  'S_TEXT/UTF8': 'subrip',
  'S_TEXT/ASS': 'ass',
  'S_TEXT/SSA': 'ass',
  'S_TEXT/WEBVTT': 'webvtt',
  'D_WEBVTT/SUBTITLES': 'webvtt',
};

/** G.711 has no ID of its own, and goes by its format tag in Windows. */
const WINDOWS_CODECS: Record<number, string> = { 6: 'pcm_alaw', 7: 'pcm_mulaw' };

/** The element for each of FFmpeg's dispositions. */
const FLAGS = {
  DEFAULT: 0x88,
  FORCED: 0x55aa,
  HEARING_IMPAIRED: 0x55ab,
  VISUAL_IMPAIRED: 0x55ac,
  DESCRIPTIONS: 0x55ad,
  ORIGINAL: 0x55ae,
  COMMENT: 0x55af,
};

function hdrSideData(colour: Elements) {
  const display = colour.child(ID.MasteringMetadata);
  const values = Array.from({ length: 10 }, (_, nth) =>
    display.float(ID.PrimaryRChromaticityX + nth),
  );
  const stated = (some: (number | undefined)[]) =>
    some.includes(undefined) ? undefined : (some as number[]);
  const [chromaticities, luminances] = [
    stated(values.slice(0, 8)),
    stated([values[9] ?? 0, values[8]]),
  ];
  const [brightest, average] = [colour.uint(ID.MaxCLL), colour.uint(ID.MaxFALL)];
  return {
    ...((chromaticities || luminances) && masteringSideData({ chromaticities, luminances })),
    ...((brightest || average) && lightLevelSideData(brightest ?? 0, average ?? 0)),
  };
}

function pictureFields(entry: Elements): Pick<DeclaredTrack, 'codecpar' | 'fields'> {
  const video = entry.child(ID.Video);
  const colour = video.child(ID.Colour);
  const [width = 0, height = 0, across = 0, down = 0] = [
    ID.PixelWidth,
    ID.PixelHeight,
    ID.DisplayWidth,
    ID.DisplayHeight,
  ].map((id) => video.uint(id));
  const hasShape = video.uint(ID.DisplayUnit) !== 4 && !video.uint(ID.StereoMode);
  const siting = [colour.uint(ID.ChromaSitingHorz), colour.uint(ID.ChromaSitingVert)];
  const order = [undefined, video.uint(ID.FieldOrder), 0][video.uint(ID.FlagInterlaced) ?? 0];
  const sideData = hdrSideData(colour);
  const nanoseconds = entry.uint(ID.DefaultDuration) ?? 0;
  // A rate such as 30000/1001 is no whole number of nanoseconds.
  const [rate] = [1, 1001].flatMap((den) => {
    const num = Math.round((1e9 * den) / nanoseconds);
    return Math.abs((1e9 * den) / num - nanoseconds) <= 1 ? [reduced(num, den)] : [];
  });
  return {
    codecpar: {
      sample_aspect_ratio: hasShape ? reduced(across * height, down * width) : undefined,
      field_order: keyFor(FIELD_ORDERS, order),
      chroma_location: keyFor(CHROMA_SITINGS, siting.join()),
      ...namedColours({
        color_primaries: colour.uint(ID.Primaries),
        color_trc: colour.uint(ID.TransferCharacteristics),
        color_space: colour.uint(ID.MatrixCoefficients),
        color_range: colour.uint(ID.Range),
      }),
    },
    fields: {
      ...(rate && { avg_frame_rate: rate }),
      ...(Object.keys(sideData).length > 0 && { side_data: sideData }),
    },
  };
}

/** What only FFmpeg's demuxer keeps of a track. */
export function ffmpegOnly(entry: Elements): string[] {
  const video = entry.child(ID.Video);
  const crops = [ID.PixelCropTop, ID.PixelCropBottom, ID.PixelCropLeft, ID.PixelCropRight];
  const present = {
    cropping: crops.some((id) => video.uint(id)),
    'stereo layout': video.uint(ID.StereoMode),
    projection: video.child(ID.Projection).uint(ID.ProjectionType),
    'Dolby Vision or HDR10+ data':
      entry.bytes(ID.BlockAdditionMapping) && !video.uint(ID.AlphaMode),
  };
  return Object.entries(present).flatMap(([what, value]) => (value ? [what] : []));
}

export function declaredTrack(entry: Elements): DeclaredTrack {
  const id = entry.text(ID.CodecID) ?? '';
  const kind =
    KINDS[entry.uint(ID.TrackType) ?? 0] ?? (id.startsWith('D_WEBVTT') ? 'subtitle' : 'data');
  const setup = entry.bytes(ID.CodecPrivate);
  const flags = Object.entries(FLAGS).filter(
    ([flag, own]) => entry.uint(own) ?? flag === 'DEFAULT',
  );
  const isPlain = !entry.bytes(ID.ContentEncodings);
  const codecpar: CodecParameters = {};
  if (id === 'A_MS/ACM' && setup && setup.length >= 2)
    codecpar.name = WINDOWS_CODECS[setup.readUInt16LE()];
  if (kind === 'subtitle' && isPlain && Object.hasOwn(TEXT_CODECS, id)) {
    codecpar.name = TEXT_CODECS[id];
    if (setup?.length) codecpar.extradata = Buffer.from(setup);
  }
  const title = entry.text(ID.Name);
  return {
    kind,
    id,
    codec: id,
    // Mediabunny gives the default language for the tracks that it shows.
    language: entry.text(ID.Language) ?? (kind === 'subtitle' ? 'eng' : undefined),
    tags: title ? { title } : {},
    disposition: Object.fromEntries(flags.map(([flag]) => [flag, true])),
    ...(kind === 'video' ? pictureFields(entry) : { codecpar }),
  };
}
