// Fields that Mediabunny's muxers leave out, put into their bytes on the way to the file.
// A muxer hands over whole pages, frames and transport packets, so none is split between calls.

import { lameTagCrc, mpegSectionCrc, oggPageCrc } from '../crc.js';
import { MP3_DECODER_DELAY } from '../fields/codecs.js';

/** What there is to add about one track. */
export interface TrackFacts {
  language: string | undefined;
  /** Samples at the end that an encoder added, and that a player should drop. */
  padding: number;
}

/** Makes a function that changes, in place, the bytes written at a position. */
export type OutputPatch = (
  tracks: readonly TrackFacts[],
) => (bytes: Buffer, position: number) => void;

/** Ogg trims a stream by giving its last page an earlier position than its packets add up to. */
export const oggPadding: OutputPatch = (tracks) => {
  const serials: number[] = [];
  return (bytes) => {
    for (let rest = bytes; rest.length > 0; ) {
      const headerSize = 27 + rest.readUInt8(26);
      const size = rest.subarray(27, headerSize).reduce((sum, part) => sum + part, headerSize);
      const page = rest.subarray(0, size);
      rest = rest.subarray(size);

      const serial = page.readUInt32LE(14);
      if (!serials.includes(serial)) serials.push(serial);
      const isLast = page.readUInt8(5) & 4;
      const end = page.readBigInt64LE(6) - BigInt(tracks[serials.indexOf(serial)]?.padding ?? 0);
      if (!isLast || end <= 0n) continue;
      page.writeBigInt64LE(end, 6);
      page.writeUInt32LE(oggPageCrc(page.fill(0, 22, 26)), 22);
    }
  };
};

/** MP3 keeps the padding in the LAME tag of its first frame, which is written again at the end. */
export const mp3Padding: OutputPatch = ([track]) => {
  let written = 0;
  return (bytes, position) => {
    const isRewrite = position < written;
    written = Math.max(written, position + bytes.length);
    const tag = isRewrite ? bytes.lastIndexOf('LAME') : -1;
    if (tag < 0) return;
    const padding = Math.min((track?.padding ?? 0) + MP3_DECODER_DELAY, 0xfff);
    bytes.writeUInt16BE((bytes.readUInt16BE(tag + 22) & 0xf000) | padding, tag + 22);
    bytes.writeUInt16BE(lameTagCrc(bytes.subarray(0, tag + 34)), tag + 34);
  };
};

const TS_PACKET_BYTES = 188;

/** A program map in one transport packet has room for this many tracks with all descriptors. */
export const TS_MAX_LABELLED_TRACKS = 9;

/** MPEG-TS names a language in a descriptor of the program map, which is the second packet. */
export const tsLanguages: OutputPatch = (tracks) => (packet, position) => {
  if (position !== TS_PACKET_BYTES || tracks.length > TS_MAX_LABELLED_TRACKS) return;
  const hasStuffing = packet.readUInt8(3) & 0x20;
  const old = packet.subarray(hasStuffing ? 6 + packet.readUInt8(4) : 5);

  let at = 12;
  const entries = tracks.map(({ language }) => {
    const size = 5 + (old.readUInt16BE(at + 3) & 0xfff);
    const descriptor = Buffer.from(language ? `\x0a\x04${language}\0` : '', 'latin1');
    const entry = Buffer.concat([old.subarray(at, at + size), descriptor]);
    entry.writeUInt16BE(0xf000 | (entry.length - 5), 3);
    at += size;
    return entry;
  });
  const section = Buffer.concat([old.subarray(0, 12), ...entries, Buffer.alloc(4)]);
  section.writeUInt16BE(0xb000 | (section.length - 3), 1);
  section.writeUInt32BE(mpegSectionCrc(section.subarray(0, -4)), section.length - 4);

  packet.writeUInt8(packet.readUInt8(3) & ~0x20, 3);
  packet.fill(0xff, 4).writeUInt8(0, 4);
  section.copy(packet, 5);
};
