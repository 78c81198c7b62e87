// Subtitles and data: sparse tracks, of which a clip gets its own part.

import type { StoredStream } from '@beamstore/core';
import { isTextCodec, readCue, TEXT_WRITERS } from '../fields/subtitles.js';
import { Clock, latest, type Nanoseconds, toSeconds } from './clock.js';
import { type ExportItem, labelOf, payloadOf, Track } from './track.js';

/** A packet of subtitles or data, in seconds from the file's start. */
export interface SidePacket {
  timestamp: number;
  duration: number;
  data: Buffer;
  side_data?: unknown;
}

/** The time that a file spans. Without `end`, it takes all that the item has after its start. */
export interface SideRange {
  origin: Nanoseconds;
  cutsStart: boolean;
  end: Nanoseconds | undefined;
}

/** A stream as it will be in the file, with its packets. */
export interface SideTrack {
  stream: StoredStream;
  packets: () => AsyncGenerator<SidePacket>;
}

/** How many cues before a clip are looked at, for those that are still on screen when it starts. */
const LOOK_BACK = 1024;

/** FFmpeg's demuxer at times leaves MPEG-TS's wrapping on DVB subtitles. Its muxer would add another. */
const unwrapped = ({ codecpar }: StoredStream, data: Buffer) =>
  codecpar?.name === 'dvb_subtitle' && data[0] === 0x20 && data.at(-1) === 0xff
    ? data.subarray(2, -1)
    : data;

async function* inRange(
  track: Track,
  { origin, cutsStart, end }: SideRange,
): AsyncGenerator<SidePacket> {
  const { item, stream, clock } = track;
  const isSubtitle = stream.codecpar?.codec_type === 'subtitle';
  const stretch = {
    from: cutsStart ? clock.tickAt(origin - 1n) + 1n : undefined,
    before: isSubtitle ? LOOK_BACK : 0,
    to: end === undefined ? undefined : clock.tickAt(end - 1n),
  };
  /** A picture with no duration stays until the next packet. */
  let standing: SidePacket | undefined;
  for await (const packet of track.within(stretch, { order: 'presentation' })) {
    if ((packet.pts ?? packet.dts) === undefined) throw track.unfit('a packet has no timestamp');
    const start = latest([track.startOf(packet), origin]);
    const stop = end !== undefined && track.endOf(packet) > end ? end : track.endOf(packet);
    const isEarly = cutsStart && track.startOf(packet) < origin;
    if (isEarly && packet.duration && stop <= origin) continue;
    const timed = {
      timestamp: toSeconds(start - origin),
      duration: Math.max(toSeconds(stop - start), 0),
      data: unwrapped(stream, Buffer.from(payloadOf(item, stream, packet))),
      side_data: packet.side_data,
    };
    if (isEarly && !packet.duration) {
      standing = isTextCodec(stream.codecpar?.name) ? undefined : timed;
      continue;
    }
    if (standing && timed.timestamp > 0) yield standing;
    standing = undefined;
    yield timed;
  }
  if (standing) yield standing;
}

async function* converted(
  packets: AsyncIterable<SidePacket>,
  stream: StoredStream,
  codec: string,
  warnings: string[],
) {
  let isExact = true;
  let busyUntil = 0;
  for await (const { timestamp, duration, data, side_data } of packets) {
    const cue = readCue(stream.codecpar?.name, data);
    // MP4 shows one cue at a time.
    const overlaps = codec === 'mov_text' && timestamp < busyUntil - 0.001;
    isExact &&= cue.isExact && !overlaps && !Object(side_data).WEBVTT_SETTINGS;
    if (!cue.runs.some(({ text }) => text.trim())) continue;
    busyUntil = timestamp + duration;
    yield { timestamp, duration, data: TEXT_WRITERS[codec]?.write(cue.runs) ?? data };
  }
  const warning = `Stream ${labelOf(stream)} was converted to ${codec}, without its fonts, colours, placing or overlaps.`;
  if (!isExact) warnings.push(warning);
}

/** A stream's part of a file, in a codec; `undefined`, with a warning, if it has none. */
export async function openSideTrack(
  item: ExportItem,
  stream: StoredStream,
  codec: string,
  range: SideRange,
  warnings: string[],
): Promise<SideTrack | undefined> {
  const clock = Clock.of(stream);
  const track = clock && new Track(item, stream, clock);
  const first = await track?.find('first');
  const isSame = codec === stream.codecpar?.name;
  const packetsOf = (from: Track, report: string[]) =>
    isSame ? inRange(from, range) : converted(inRange(from, range), stream, codec, report);
  const isTimed = track && (!first || (first.pts ?? first.dts) !== undefined);
  for await (const _ of isTimed ? packetsOf(track, []) : []) {
    const codecpar = {
      codec_type: 'subtitle' as const,
      name: codec,
      extradata: TEXT_WRITERS[codec]?.extradata,
    };
    return {
      stream: isSame ? stream : { ...stream, codecpar },
      packets: () => packetsOf(track as Track, warnings),
    };
  }
  const reason = isTimed ? 'it has no packets in this range' : 'it has no timestamps';
  warnings.push(`Stream ${labelOf(stream)} was left out: ${reason}.`);
  return undefined;
}
