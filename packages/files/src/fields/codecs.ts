import type { AudioCodec, VideoCodec } from 'mediabunny';

/** FFmpeg's name for each video codec that can be carried. */
export const VIDEO_NAMES: Record<VideoCodec, string> = {
  avc: 'h264',
  hevc: 'hevc',
  vp8: 'vp8',
  vp9: 'vp9',
  av1: 'av1',
  prores: 'prores',
};

/** FFmpeg's name for each audio codec that can be carried. */
export const AUDIO_NAMES: Record<AudioCodec, string> = {
  aac: 'aac',
  opus: 'opus',
  mp3: 'mp3',
  vorbis: 'vorbis',
  flac: 'flac',
  ac3: 'ac3',
  eac3: 'eac3',
  dts: 'dts',
  truehd: 'truehd',
  'pcm-u8': 'pcm_u8',
  'pcm-s8': 'pcm_s8',
  'pcm-s16': 'pcm_s16le',
  'pcm-s16be': 'pcm_s16be',
  'pcm-s24': 'pcm_s24le',
  'pcm-s24be': 'pcm_s24be',
  'pcm-s32': 'pcm_s32le',
  'pcm-s32be': 'pcm_s32be',
  'pcm-f32': 'pcm_f32le',
  'pcm-f32be': 'pcm_f32be',
  'pcm-f64': 'pcm_f64le',
  'pcm-f64be': 'pcm_f64be',
  ulaw: 'pcm_mulaw',
  alaw: 'pcm_alaw',
};

/** Looks a table of names up backwards. */
export function keyFor<K extends string>(table: Record<K, unknown>, name: unknown): K | undefined {
  return (Object.keys(table) as K[]).find((key) => table[key] === name);
}

export function videoCodecNamed(name: unknown): VideoCodec | undefined {
  return keyFor(VIDEO_NAMES, name);
}

export function audioCodecNamed(name: unknown): AudioCodec | undefined {
  // Mediabunny has one name for the three layers of MPEG audio.
  return name === 'mp1' || name === 'mp2' ? 'mp3' : keyFor(AUDIO_NAMES, name);
}

/** FFmpeg's name for the layer that a frame of MPEG audio is in. */
export function mpegAudioName(frame: Uint8Array): string {
  return `mp${4 - (((frame[1] ?? 0) >> 1) & 3)}`;
}

/** The bytes in one sample of one channel; `undefined` for a compressed codec. */
export function bytesPerSample(codec = ''): number | undefined {
  if (codec === 'ulaw' || codec === 'alaw') return 1;
  const bits = /^pcm-[usf](\d+)/.exec(codec)?.[1];
  return bits === undefined ? undefined : Number(bits) / 8;
}

/** What comes before STREAMINFO in a FLAC file. FFmpeg's extradata is STREAMINFO alone. */
export const FLAC_PREAMBLE = Buffer.from('fLaC\x80\0\0\x22', 'latin1');
export const FLAC_STREAMINFO_BYTES = 34;

/** The samples that an Opus decoder drops at the start, from the stream's identification header. */
export function opusPreSkip(header: Uint8Array): number {
  return (header[10] ?? 0) | ((header[11] ?? 0) << 8);
}

/** MP3 decoders run this many samples late, which a LAME tag's delay and padding leave out. */
export const MP3_DECODER_DELAY = 529;

/** The length of a packet of Opus, from its first bytes (RFC 6716, section 3.1). */
export function opusSeconds([toc = 0, count = 0]: Uint8Array): number {
  const config = toc >> 3;
  const lengths = config < 12 ? [10, 20, 40, 60] : config < 16 ? [10, 20] : [2.5, 5, 10, 20];
  const frames = [1, 2, 2][toc & 3] ?? count & 63;
  return (frames * (lengths[config % lengths.length] ?? 0)) / 1000;
}
