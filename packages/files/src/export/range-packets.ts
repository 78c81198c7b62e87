import type { StoredPacket } from '@beamstore/core';
import { EncodedPacket } from 'mediabunny';
import { bytesPerSample, opusPreSkip } from '../fields/codecs.js';
import { alphaOf } from '../fields/side-data.js';
import { toSeconds } from './clock.js';
import type { ExportPlan, TrackRange } from './export-plan.js';
import { withPresentationTimes } from './order/presentation-times.js';
import { failIfRemoved } from './removed-packets.js';
import { labelOf, payloadOf } from './track.js';

/** Clocks jitter by less than this. A longer step back is a new timeline. */
const JITTER_SECONDS = 1;

/** Payload read ahead, for all tracks together. */
const BUFFER_BYTES = 16 * 2 ** 20;

/** The packets of a span from its first keyframe on, since a file must start with one. */
export async function* decodable(span: TrackRange, cut: ExportPlan, warnings: string[]) {
  const { track, first, last, cutsStart } = span;
  const bufferBytes = Math.ceil(BUFFER_BYTES / Math.max(cut.spans.length, 2));
  let keyframe: StoredPacket | undefined;
  let skipped = 0;
  const stored = failIfRemoved(span, track.read(first, last, { bufferBytes }));
  for await (const packet of track.reordering > 0 ? withPresentationTimes(track, stored) : stored) {
    if (!keyframe && track.hasKeyframes && !packet.flags?.KEY) {
      skipped++;
      continue;
    }
    keyframe ??= packet;
    // The leading pictures of an open GOP refer to the GOP before it, which is not in the clip.
    const isOrphan =
      cutsStart && track.hasKeyframes && track.ticksOf(packet) < track.ticksOf(keyframe);
    if (!isOrphan) yield packet;
  }
  if (!keyframe) throw track.unfit('none of its packets in this range is a keyframe (flags.KEY)');
  if (skipped > 0) {
    warnings.push(
      `${skipped} packets of stream ${labelOf(track.stream)} were left out: they come before its first keyframe.`,
    );
  }
}

/** Matroska rounds Opus's delay to milliseconds, which would trim the wrong samples elsewhere. */
function exactStart({ codec, track }: TrackRange, timestamp: number): number {
  const header = track.stream.codecpar?.extradata;
  const delay = codec === 'opus' && header ? opusPreSkip(header) / 48_000 : 0;
  return delay > 0 && Math.abs(timestamp + delay) < 0.001 ? -delay : timestamp;
}

/** PCM can be cut at any sample, so a clip of it needs nothing from outside the range. */
function trimmed(
  packet: EncodedPacket,
  { codec, track }: TrackRange,
  cut: ExportPlan,
): EncodedPacket {
  const { sample_rate: rate, channels } = track.stream.codecpar ?? {};
  const width = bytesPerSample(codec);
  if (!width || !rate || !channels) return packet;
  const samples = packet.data.length / (width * channels);
  const sampleAt = (seconds: number) =>
    Math.max(0, Math.min(Math.round((seconds - packet.timestamp) * rate), samples));
  const start = sampleAt(0);
  const end = cut.to === undefined ? samples : sampleAt(toSeconds(cut.to - cut.origin));
  return packet.clone({
    data: packet.data.subarray(start * width * channels, end * width * channels),
    timestamp: packet.timestamp + start / rate,
    duration: (end - start) / rate,
  });
}

/** The samples that an encoder added to the end of a span, and that a player should drop. */
export function paddingOf({ track, cutsEnd }: TrackRange): number {
  const padding = Number(track.stream.codecpar?.trailing_padding);
  return !cutsEnd && Number.isInteger(padding) && padding > 0 ? padding : 0;
}

/** Side data that changes how a track is decoded or shown, and that Mediabunny cannot write. */
const UNWRITTEN = ['NEW_EXTRADATA', 'DYNAMIC_HDR10_PLUS'];

/** A span's packets as Mediabunny takes them. */
export async function* rangePackets(
  ...args: Parameters<typeof timedPackets>
): AsyncGenerator<EncodedPacket> {
  for await (const { encoded } of timedPackets(...args)) yield encoded;
}

/** Passes packets on to Mediabunny, with a warning for the side data that it will drop. */
export async function* withSideDataChecked(
  { track }: TrackRange,
  packets: AsyncIterable<StoredPacket>,
  warnings: string[],
) {
  const lost = new Set<string>();
  for await (const packet of packets) {
    for (const type of packet.side_data ? UNWRITTEN : [])
      if (Object(packet.side_data)[type]) lost.add(type);
    yield packet;
  }
  for (const type of lost)
    warnings.push(`The side data ${type} of stream ${labelOf(track.stream)} was left out.`);
}

/** A span's packets in decode order, each also timed from the file's start. */
export async function* timedPackets(
  span: TrackRange,
  cut: ExportPlan,
  packets: Iterable<StoredPacket> | AsyncIterable<StoredPacket>,
): AsyncGenerator<{ stored: StoredPacket; encoded: EncodedPacket }> {
  const { track } = span;
  let latest = -Infinity;
  let floor = -Infinity;
  let step = Infinity;
  for await (const packet of packets) {
    const isKey = !track.hasKeyframes || Boolean(packet.flags?.KEY);
    const start = track.startOf(packet);
    const stated = toSeconds(start - cut.origin);

    // Muxers refuse a packet that is earlier than any before the last keyframe.
    if (isKey) floor = latest;
    if (floor - stated > JITTER_SECONDS)
      throw track.unfit(`its clock jumps back at pts ${packet.pts}`);
    const timestamp = latest === -Infinity ? exactStart(span, stated) : Math.max(stated, floor);

    // A last picture of no duration is never shown, so a missing one is taken from the others.
    step = Math.min(step, Math.abs(timestamp - latest) || Infinity);
    const duration = toSeconds(track.endOf(packet) - start) || (step === Infinity ? 0 : step);
    latest = Math.max(latest, timestamp);

    const data = payloadOf(track.item, track.stream, packet);
    const type = isKey ? 'key' : 'delta';
    const sideData = { alpha: alphaOf(packet) };
    const encoded = trimmed(
      new EncodedPacket(data, type, timestamp, Math.max(duration, 0), -1, undefined, sideData),
      span,
      cut,
    );
    if (encoded.data.length > 0) yield { stored: packet, encoded };
  }
}
