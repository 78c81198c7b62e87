// A stream as FFmpeg's muxers need it, whichever demuxer read it.

import type { CodecParameters, StoredStream, Stream } from '@beamstore/core';
import type { Container } from '../containers.js';
import { titleOf } from '../export/abilities.js';
import { Bits } from '../export/order/bits.js';
import { coverImage } from '../fields/attachments.js';
import { nalUnits } from '../fields/nal-units.js';
import { displayMatrixOf } from '../fields/side-data.js';
import { h264Role, hevcRole } from '../live/pictures.js';

const START_CODE = Buffer.from([0, 0, 0, 1]);

/** What a muxer notes about a track, and would be wrong about another file. */
const STATISTICS = /^(duration|bps|number_of_\w+|_statistics_\w+|rotate|name)(-\w+)?$/i;

/** Whether H.264 or HEVC is in MP4's form, with a length before each unit. */
export const hasRecord = ({ name, extradata }: CodecParameters = {}): boolean =>
  (name === 'h264' || name === 'hevc') && extradata?.[0] === 1;

/** The extradata that a header needs, from the first packet of a stream that carries it in band. */
function extradataFrom(name: string | undefined, first: Uint8Array): Uint8Array | undefined {
  if (name === 'av1') return first;
  if (name === 'aac' && first[0] === 0xff) {
    // An ADTS header has the same profile, rate and channels as an AudioSpecificConfig.
    const fields = (((first[2] ?? 0) << 8) | (first[3] ?? 0)) >> 6;
    const config = (((fields >> 8) + 1) << 11) | (((fields >> 4) & 15) << 7) | ((fields & 7) << 3);
    return Uint8Array.of(config >> 8, config & 255);
  }
  if (name !== 'h264' && name !== 'hevc') return undefined;
  const roleOf = name === 'h264' ? h264Role : hevcRole;
  const sets = [...nalUnits(first)].filter((unit) => /sequence|parameters/.test(roleOf(unit)));
  return Buffer.concat(sets.flatMap((unit) => [START_CODE, unit]));
}

/** Mediabunny gives no pixel format, and the headers of MXF and of VP9 in MP4 state it. */
function pixelFormatOf(codecpar: CodecParameters): string | undefined {
  const { name, extradata, codec_string: text } = codecpar;
  if (name === 'vp9') return /^vp09\.\d+\.\d+\.10/.test(`${text}`) ? 'yuv420p10le' : 'yuv420p';
  if (name === 'prores') return /^ap4/.test(`${text}`) ? 'yuv444p12le' : 'yuv422p10le';
  if (name !== 'h264' || !extradata) return undefined;
  const [sequence] = hasRecord(codecpar)
    ? [Buffer.from(extradata.subarray(8))]
    : nalUnits(extradata);
  // The three oldest profiles have no fields for it.
  if (!sequence || sequence.length < 8 || [66, 77, 88].includes(sequence.readUInt8(1)))
    return 'yuv420p';
  const bits = new Bits(Buffer.concat([sequence, Buffer.alloc(8, 0xff)]));
  bits.skip(32);
  bits.skipCodes(1);
  const chroma = bits.unsigned();
  bits.skip(chroma === 3 ? 1 : 0);
  const depth = 8 + bits.unsigned();
  return `${['gray', 'yuv420p', 'yuv422p', 'yuv444p'][chroma]}${depth > 8 ? `${depth}le` : ''}`;
}

/** A container's code for a codec means something else in another, so most are left to the muxer. */
function tagFor(codecpar: CodecParameters, source: unknown, container: Container): unknown {
  const { name, codec_type: kind, codec_tag: tag, codec_string: text } = codecpar;
  const isMovie = container === 'mp4' || container === 'mov';
  if (name === 'prores') return [tag, text].find((one) => /^ap(c[hnso]|4[hx])$/.test(`${one}`));
  if (container === 'avi' && source !== 'avi' && name === 'h264' && hasRecord(codecpar))
    return 'avc1';
  if (!isMovie) return source === container ? tag : undefined;
  if (/^(avc[13]|hvc1|hev1|dv[ah][1ev]|gpmd)$/.test(`${tag}`) && source === 'mov') return tag;
  if (name === 'hevc') return 'hvc1';
  return source === 'mov' && container === 'mov' && kind !== 'audio' ? tag : undefined;
}

/** `source` is the container that the item came from, and `first` the payload of the track's first packet. */
export function outputStream(
  stream: StoredStream,
  source: unknown,
  container: Container,
  first?: Uint8Array,
): Stream {
  const { codecpar = {} } = stream;
  const { name } = codecpar;
  const title = titleOf(stream);
  const tags = Object.entries(stream.metadata ?? {}).filter(([tag]) => !STATISTICS.test(tag));
  const extradata = codecpar.extradata?.length
    ? codecpar.extradata
    : first && extradataFrom(name, first);
  return {
    ...stream,
    start_time: undefined,
    duration: undefined,
    metadata: { ...Object.fromEntries(tags), ...(title && { title }) },
    side_data: { ...Object(stream.side_data), ...displayMatrixOf(stream) },
    codecpar: {
      format: pixelFormatOf({ ...codecpar, extradata }),
      ...codecpar,
      extradata: extradata && Buffer.from(extradata),
      codec_tag: tagFor(codecpar, source, container),
    },
  };
}

/** A cover as a picture of its own or, for Matroska, as an attached file. */
export function coverOutput(stream: StoredStream, data: Uint8Array, asAttachment: boolean): Stream {
  const { mimeType, name } = coverImage(stream, data);
  // The muxers ask for a size, and do not write it.
  if (!asAttachment)
    return {
      ...stream,
      codecpar: { width: 1, height: 1, ...stream.codecpar, codec_tag: undefined },
    };
  return {
    codecpar: { codec_type: 'attachment', extradata: Buffer.from(data) },
    metadata: {
      ...stream.metadata,
      mimetype: mimeType,
      filename: name ?? `cover.${mimeType.replace(/.*\//, '').replace('jpeg', 'jpg')}`,
    },
  };
}
