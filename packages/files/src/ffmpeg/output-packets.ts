// A track's packets as FFmpeg's muxers need them: in their ticks, and each with a dts.

import type { Packet } from '@beamstore/core';
import { toSeconds } from '../export/clock.js';
import type { ExportPlan, TrackRange } from '../export/export-plan.js';
import { decodable, paddingOf, timedPackets } from '../export/range-packets.js';
import { bytesPerSample } from '../fields/codecs.js';

/** A packet in seconds from the file's start. */
export interface OutputPacket extends Pick<Packet, 'flags' | 'side_data'> {
  timestamp: number;
  /** When it is decoded, if that is before it is shown. */
  decodeTime?: number;
  duration: number;
  data: Uint8Array;
}

/** More than H.264 or HEVC can reorder. */
const MAX_REORDERED = 64;

/** By how many pictures decoding must run ahead of showing. */
async function reorderingOf({ track, first, last }: TrackRange): Promise<number> {
  if (!track.hasKeyframes || track.reordering > 0) return track.reordering;
  const recent: bigint[] = [];
  let depth = 0;
  for await (const packet of track.read(first, last, { payload: false })) {
    const ticks = track.ticksOf(packet);
    depth = Math.max(depth, recent.filter((earlier) => earlier > ticks).length);
    if (recent.push(ticks) > MAX_REORDERED) recent.shift();
  }
  return depth;
}

/** FFmpeg's side data for the samples to drop from the end of a packet. */
function endTrim(samples: number) {
  const bytes = Buffer.alloc(10);
  bytes.writeUInt32LE(samples, 4);
  return { SKIP_SAMPLES: bytes };
}

/** A span's packets. Each is decoded at the time when the one `depth` places before it is shown. */
export async function* spanPackets(
  span: TrackRange,
  cut: ExportPlan,
  warnings: string[],
): AsyncGenerator<OutputPacket> {
  const depth = await reorderingOf(span);
  let waiting: number[] | undefined;
  let held: OutputPacket | undefined;
  for await (const { stored, encoded } of timedPackets(span, cut, decodable(span, cut, warnings))) {
    const { timestamp, duration, data, type } = encoded;
    const start = span.cutsStart
      ? timestamp
      : Math.min(timestamp, toSeconds(span.track.startOf(span.first) - cut.origin));
    waiting ??= Array.from({ length: depth }, (_, nth) => start - (nth + 1) * (duration || 0.001));
    waiting.push(timestamp);
    const decodeTime = waiting.sort((a, b) => b - a).pop();
    if (held) yield held;
    held = {
      timestamp,
      decodeTime,
      duration,
      data,
      flags: { KEY: type === 'key' },
      side_data: stored.side_data,
    };
  }
  const padding = paddingOf(span);
  if (held)
    yield padding
      ? { ...held, side_data: { ...Object(held.side_data), ...endTrim(padding) } }
      : held;
}

/** A subtitle that stays until the next may be given a duration of weeks, which MP4 cannot hold. */
const ENDLESS_SECONDS = 24 * 3600;

/** Subtitles, of which those with no real end are given one. */
export async function* endingBy(
  packets: AsyncIterable<OutputPacket>,
  end: number,
): AsyncGenerator<OutputPacket> {
  for await (const packet of packets) {
    yield packet.duration < ENDLESS_SECONDS
      ? packet
      : { ...packet, duration: Math.max(end - packet.timestamp, 0) };
  }
}

/** PCM, with silence after it until a time. */
export async function* padded(
  packets: AsyncIterable<OutputPacket>,
  { codec, track }: TrackRange,
  until: number,
): AsyncGenerator<OutputPacket> {
  const { sample_rate: rate = 0, channels = 0 } = track.stream.codecpar ?? {};
  const sampleBytes = (bytesPerSample(codec) ?? 0) * channels;
  let samples = 0;
  for await (const packet of packets) {
    samples += packet.data.length / sampleBytes;
    yield packet;
  }
  for (const all = Math.floor(until * rate); sampleBytes > 0 && samples < all; samples += rate) {
    const count = Math.min(all - samples, rate);
    yield {
      timestamp: samples / rate,
      duration: count / rate,
      data: new Uint8Array(count * sampleBytes),
      flags: { KEY: true },
    };
  }
}

/**
 * Makes the function that puts one track's packets on its muxer's clock. Muxers refuse a dts that
 * does not rise. With `fromZero`, the track is moved so that it has none below zero.
 */
export function onClock(
  tick: number,
  { isSparse, fromZero }: { isSparse: boolean; fromZero: boolean },
) {
  let shift: number | undefined;
  let last = -Infinity;
  return ({ timestamp, decodeTime = timestamp, duration, ...rest }: OutputPacket): Packet => {
    shift ??= fromZero ? Math.max(-Math.round(decodeTime / tick), 0) : 0;
    const dts = Math.max(Math.round(decodeTime / tick) + shift, last + (isSparse ? 0 : 1));
    const pts = Math.max(Math.round(timestamp / tick) + shift, dts);
    last = dts;
    return { flags: { KEY: true }, ...rest, pts, dts, duration: Math.round(duration / tick) };
  };
}
