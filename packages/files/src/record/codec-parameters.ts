import type { CodecParameters } from '@beamstore/core';
import {
  BufferSource,
  BufferTarget,
  EncodedAudioPacketSource,
  EncodedPacket,
  EncodedVideoPacketSource,
  Input,
  MPEG_TS,
  MpegTsOutputFormat,
  Output,
} from 'mediabunny';
import { audioCodecNamed } from '../fields/codecs.js';
import { nalUnits } from '../fields/nal-units.js';
import { describeTrack } from '../import/describe-track.js';
import { h264Role, hevcRole } from '../live/pictures.js';
import type { SoundDescription } from './ffmpeg-process.js';

/** By FFmpeg's names. A muxer asks for a codec string, but MPEG-TS does not carry it. */
const PICTURES = {
  h264: { codec: 'avc', string: 'avc1.640028', roleOf: h264Role },
  hevc: { codec: 'hevc', string: 'hvc1.1.6.L120.90', roleOf: hevcRole },
} as const;
const FRAMED_SOUND: Record<string, string> = {
  aac: 'mp4a.40.2',
  mp3: 'mp3',
  ac3: 'ac-3',
  eac3: 'ec-3',
};

export type PictureCodec = keyof typeof PICTURES;

export const isPictureCodec = (name: string): name is PictureCodec => Object.hasOwn(PICTURES, name);

/** Mediabunny reads a codec's headers only from a file, so this makes one of a single packet. */
async function readBack(
  data: Buffer,
  addTrack: (output: Output) => (packet: EncodedPacket) => Promise<void>,
): Promise<CodecParameters> {
  const target = new BufferTarget();
  const output = new Output({ format: new MpegTsOutputFormat(), target });
  const add = addTrack(output);
  await output.start();
  await add(new EncodedPacket(data, 'key', 0, 0));
  await output.finalize();
  const input = new Input({
    source: new BufferSource(target.buffer as ArrayBuffer),
    formats: [MPEG_TS],
  });
  try {
    const [track] = await input.getTracks();
    if (!track) throw new Error('a track has no parameters for its codec');
    return (await describeTrack({ track, declared: undefined, first: { data } })).codecpar;
  } finally {
    input.dispose();
  }
}

/** The part of a keyframe that gives its size and profile. */
export function sequenceHeader(name: PictureCodec, keyframe: Buffer): Buffer | undefined {
  for (const unit of nalUnits(keyframe))
    if (PICTURES[name].roleOf(unit) === 'sequence') return unit;
  return undefined;
}

export function pictureParameters(name: PictureCodec, keyframe: Buffer): Promise<CodecParameters> {
  const { codec, string } = PICTURES[name];
  const decoderConfig = { codec: string, codedWidth: 16, codedHeight: 16 };
  return readBack(keyframe, (output) => {
    const source = new EncodedVideoPacketSource(codec);
    output.addVideoTrack(source);
    return (packet) => source.add(packet, { decoderConfig });
  });
}

/** The identification header of RFC 7845, for a stream that is joined after its start. */
function opusHead(channels: number): Buffer {
  const head = Buffer.alloc(19);
  head.write('OpusHead\x01', 'latin1');
  head.writeUInt8(channels, 9);
  head.writeUInt32LE(48_000, 12);
  return head;
}

export async function soundParameters(
  sound: SoundDescription,
  frame: Buffer,
): Promise<CodecParameters> {
  const { name, sample_rate: sampleRate, channels: numberOfChannels } = sound;
  const codec = audioCodecNamed(name);
  const string = FRAMED_SOUND[codec ?? ''];
  if (!codec || !string) {
    const extradata = name === 'opus' && { extradata: opusHead(numberOfChannels) };
    return { codec_type: 'audio', ...sound, ...extradata };
  }
  return readBack(frame, (output) => {
    const source = new EncodedAudioPacketSource(codec);
    output.addAudioTrack(source);
    return (packet) =>
      source.add(packet, { decoderConfig: { codec: string, sampleRate, numberOfChannels } });
  });
}
