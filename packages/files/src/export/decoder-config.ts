// FFmpeg's codec parameters, as the WebCodecs configuration that Mediabunny's muxers ask for.

import type { CodecParameters } from '@beamstore/core';
import type { AudioCodec, VideoCodec } from 'mediabunny';
import { FLAC_PREAMBLE, FLAC_STREAMINFO_BYTES } from '../fields/codecs.js';
import { colourSpace } from '../fields/colour.js';
import type { Track } from './track.js';

const twoDigits = (value: number) => String(value).padStart(2, '0');

/** From the first bytes of an av1C record. */
function av1String({ extradata }: CodecParameters): string {
  const [, first = 8, second = 0] = extradata?.[0] === 0x81 ? extradata : [];
  const depth = second & 0x20 ? 12 : second & 0x40 ? 10 : 8;
  return `av01.${first >> 5}.${twoDigits(first & 31)}${second & 0x80 ? 'H' : 'M'}.${twoDigits(depth)}`;
}

/** Only the profile matters to a decoder that has the packets, and each keyframe states it. */
function vp9String(keyframe: Uint8Array): string {
  const header = keyframe[0] ?? 0;
  const profile = ((header >> 5) & 1) | ((header >> 3) & 2);
  return `vp09.${twoDigits(profile)}.41.${profile < 2 ? '08' : '10'}`;
}

/** Decoders take the bit depth from this code, which follows from the frame's chroma format. */
function proresString({ codec_tag: tag }: CodecParameters, frame: Uint8Array): string {
  if (typeof tag === 'string' && /^ap(c[hnso]|4[hx])$/.test(tag)) return tag;
  return (frame[20] ?? 0) >> 6 === 3 ? 'ap4h' : 'apcn';
}

/** For a stream with no `codec_string`. Of the fixed ones, muxers use only the family. */
function videoCodecString(
  codec: VideoCodec,
  codecpar: CodecParameters,
  keyframe: Uint8Array,
): string {
  if (codec === 'av1') return av1String(codecpar);
  if (codec === 'vp9') return vp9String(keyframe);
  if (codec === 'prores') return proresString(codecpar, keyframe);
  return { avc: 'avc1.640028', hevc: 'hvc1.1.6.L120.90', vp8: 'vp8' }[codec];
}

const AUDIO_CODEC_STRINGS: Partial<Record<AudioCodec, string>> = {
  aac: 'mp4a.40.2',
  ac3: 'ac-3',
  eac3: 'ec-3',
  dts: 'dtsc',
  truehd: 'mlpa',
};

function required(track: Track, field: 'width' | 'height' | 'sample_rate' | 'channels'): number {
  const value = track.stream.codecpar?.[field];
  if (typeof value === 'number' && value >= 1) return Math.round(value);
  throw track.unfit(`it has no codecpar.${field}`);
}

function statedCodecString({ codec_string }: CodecParameters): string | undefined {
  return typeof codec_string === 'string' ? codec_string : undefined;
}

function aspectOf({ sample_aspect_ratio: ratio }: CodecParameters, width: number, height: number) {
  const { num, den } = Array.isArray(ratio) ? { num: ratio[0], den: ratio[1] } : Object(ratio);
  if (!(num > 0 && den > 0)) return {};
  return { displayAspectWidth: width * num, displayAspectHeight: height * den };
}

export function videoConfig(
  track: Track,
  codec: VideoCodec,
  keyframe: Uint8Array,
): VideoDecoderConfig {
  const codecpar = track.stream.codecpar ?? {};
  const codedWidth = required(track, 'width');
  const codedHeight = required(track, 'height');
  // Only H.264 and HEVC take a record here. It starts with its version, where Annex B has a zero.
  const hasRecord = (codec === 'avc' || codec === 'hevc') && codecpar.extradata?.[0] === 1;
  return {
    codec: statedCodecString(codecpar) ?? videoCodecString(codec, codecpar, keyframe),
    codedWidth,
    codedHeight,
    ...aspectOf(codecpar, codedWidth, codedHeight),
    colorSpace: colourSpace(codecpar),
    description: hasRecord ? Uint8Array.from(codecpar.extradata ?? []) : undefined,
  };
}

export function audioConfig(
  track: Track,
  codec: AudioCodec,
  first: Uint8Array,
): AudioDecoderConfig {
  const codecpar = track.stream.codecpar ?? {};
  const { extradata } = codecpar;
  const isBareFlac = codec === 'flac' && extradata?.length === FLAC_STREAMINFO_BYTES;
  // To a muxer, no description is what says that the packets have ADTS headers.
  const isAdts = codec === 'aac' && first[0] === 0xff && (first[1] ?? 0) >= 0xf0;
  return {
    // Muxers refuse the strings of rarer AAC profiles, and go by the description in any case.
    codec:
      (codec === 'dts' && statedCodecString(codecpar)) || (AUDIO_CODEC_STRINGS[codec] ?? codec),
    sampleRate: required(track, 'sample_rate'),
    numberOfChannels: required(track, 'channels'),
    description:
      extradata?.length && !isAdts
        ? Uint8Array.from([...(isBareFlac ? FLAC_PREAMBLE : []), ...extradata])
        : undefined,
  };
}
