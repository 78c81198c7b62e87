import type { CodecParameters, Stream } from '@beamstore/core';
import type {
  AudioCodec,
  InputAudioTrack,
  InputTrack,
  InputVideoTrack,
  VideoCodec,
} from 'mediabunny';
import {
  AUDIO_NAMES,
  FLAC_PREAMBLE,
  FLAC_STREAMINFO_BYTES,
  mpegAudioName,
  VIDEO_NAMES,
} from '../fields/codecs.js';
import { colourFields } from '../fields/colour.js';
import { dispositionFields } from '../fields/disposition.js';
import { exactPixelShape } from '../fields/picture.js';
import { matrixSideData } from '../fields/side-data.js';
import { withDeclared } from './outline.js';
import type { DeclaredTrack } from './probe/probe.js';

/** A stream whose time base is known to be there, in the form that we write. */
export interface TimedStream extends Stream {
  time_base: [num: number, den: number];
  codecpar: CodecParameters;
}

type Description = Pick<TimedStream, 'codecpar' | 'metadata'> & { side_data?: unknown };

function extradataOf(config: VideoDecoderConfig | AudioDecoderConfig | null): Buffer | undefined {
  return config?.description ? Buffer.from(config.description as Uint8Array) : undefined;
}

async function describeVideo(track: InputVideoTrack, first: Uint8Array): Promise<Description> {
  const config = await track.getDecoderConfig();
  const extradata = extradataOf(config);
  const aspect = await track.getPixelAspectRatio();
  const rotation = await track.getRotation();
  const codec = (await track.getCodec()) as VideoCodec;
  const size = [await track.getCodedWidth(), await track.getCodedHeight()] as const;
  const isRounded = aspect.num !== aspect.den && (codec === 'avc' || codec === 'hevc');
  const exact = isRounded ? exactPixelShape(extradata ?? first, size, aspect) : undefined;
  return {
    codecpar: {
      codec_type: 'video',
      name: VIDEO_NAMES[codec],
      ...(config && { codec_string: config.codec }),
      ...(extradata && { extradata }),
      width: size[0],
      height: size[1],
      sample_aspect_ratio: exact ?? [aspect.num, aspect.den],
      ...colourFields(await track.getColorSpace()),
    },
    metadata: {
      ...(rotation !== 0 && { rotate: String(rotation) }),
      ...(codec !== 'prores' && (await track.canBeTransparent()) && { alpha_mode: '1' }),
    },
    // An angle cannot say that the picture is mirrored.
    ...((await track.getFlip()) && {
      side_data: matrixSideData(await track.getTransformationMatrix()),
    }),
  };
}

async function describeAudio(track: InputAudioTrack, first: Uint8Array): Promise<Description> {
  const config = await track.getDecoderConfig();
  const codec = (await track.getCodec()) as AudioCodec;
  const whole = extradataOf(config);
  const extradata =
    codec === 'flac'
      ? whole?.subarray(FLAC_PREAMBLE.length, FLAC_PREAMBLE.length + FLAC_STREAMINFO_BYTES)
      : whole;
  return {
    codecpar: {
      codec_type: 'audio',
      name: codec === 'mp3' ? mpegAudioName(first) : AUDIO_NAMES[codec],
      ...(config && { codec_string: config.codec }),
      ...(extradata && { extradata }),
      sample_rate: await track.getSampleRate(),
      channels: await track.getNumberOfChannels(),
    },
  };
}

/** Matroska counts in a whole number of nanoseconds, which need not divide a second. */
function timeBaseOf(ticksPerSecond: number): TimedStream['time_base'] {
  if (Number.isInteger(ticksPerSecond)) return [1, ticksPerSecond];
  return [Math.round(1e9 / ticksPerSecond), 1e9];
}

/** A track as a stream with FFmpeg's field names. */
export async function describeTrack({
  track,
  declared,
  first,
}: {
  track: InputTrack;
  declared: DeclaredTrack | undefined;
  first: { data: Uint8Array };
}): Promise<TimedStream> {
  const description = track.isVideoTrack()
    ? await describeVideo(track, first.data)
    : await describeAudio(track as InputAudioTrack, first.data);
  // Where Matroska has two codes, the declared one has the three letters that FFmpeg uses.
  const codes = [declared?.language, await track.getLanguageCode()];
  const language = codes.find((code) => code && code !== 'und');
  const title = await track.getName();
  const stream = {
    time_base: timeBaseOf(await track.getTimeResolution()),
    ...description,
    disposition: dispositionFields(await track.getDisposition()),
    metadata: {
      ...declared?.tags,
      ...(language && { language }),
      ...(title && { title }),
      ...description.metadata,
    },
  };
  return withDeclared(stream, declared);
}

/** The stream for a track of subtitles, which only the probe reads. */
export function textStream(declared: DeclaredTrack | undefined): TimedStream {
  const { tags, language = 'und' } = declared ?? {};
  const metadata = { ...tags, ...(language !== 'und' && { language }) };
  return withDeclared({ codecpar: { codec_type: 'subtitle' }, metadata }, declared) as TimedStream;
}
