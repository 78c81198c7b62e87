// H.264 and HEVC come as units between start codes (Annex B, as in MPEG-TS) or after their lengths.
// Mediabunny converts for MP4 and MPEG-TS, but would put Annex B into Matroska, which forbids it.

import * as mediabunny from 'mediabunny';
import { nalUnits } from '../fields/nal-units.js';

export function toLengthPrefixed(annexB: Uint8Array): Uint8Array {
  const parts = [...nalUnits(annexB)].flatMap((unit) => {
    const length = Buffer.alloc(4);
    length.writeUInt32BE(unit.length);
    return [length, unit];
  });
  return new Uint8Array(Buffer.concat(parts));
}

/**
 * The avcC or hvcC record for an Annex B keyframe. Mediabunny makes one only while it writes MP4,
 * so this writes an MP4 of that one picture and reads the record back.
 */
export async function configurationRecord(
  codec: mediabunny.VideoCodec,
  decoderConfig: VideoDecoderConfig,
  keyframe: mediabunny.EncodedPacket,
): Promise<VideoDecoderConfig['description']> {
  const target = new mediabunny.BufferTarget();
  const output = new mediabunny.Output({ format: new mediabunny.Mp4OutputFormat(), target });
  const video = new mediabunny.EncodedVideoPacketSource(codec);
  output.addVideoTrack(video);
  await output.start();
  await video.add(keyframe.clone({ timestamp: 0 }), { decoderConfig });
  await output.finalize();

  const source = new mediabunny.BufferSource(target.buffer ?? new ArrayBuffer(0));
  const input = new mediabunny.Input({ source, formats: [mediabunny.MP4] });
  try {
    const [track] = await input.getVideoTracks();
    return (await track?.getDecoderConfig())?.description;
  } finally {
    input.dispose();
  }
}
