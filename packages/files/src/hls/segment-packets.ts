// Which packets a segment has. Each packet of a track is in exactly one segment.

import type { StoredPacket } from '@beamstore/core';
import { toNanoseconds } from '../export/clock.js';
import { withPresentationTimes } from '../export/order/presentation-times.js';
import type { Track } from '../export/track.js';
import type { HiddenStart } from './hidden-start.js';
import type { Segment } from './segment-index.js';

/** More than H.264 or HEVC can reorder. */
const MAX_LEADING_PICTURES = 64;

/** A shorter pause before a keyframe may only be the room for its leading pictures. */
export const SHORTEST_GAP = toNanoseconds(0.7);

/** In decode order from its keyframe up to the next segment's, so with its leading pictures. */
async function* groupsOf(track: Track, { pts, nextPts }: Segment) {
  let earliest = pts;
  let hasStarted = false;
  const leading = { from: pts, to: pts, before: MAX_LEADING_PICTURES };
  for await (const packet of track.within(leading, { payload: false })) {
    hasStarted ||= track.ticksOf(packet) === pts;
    if (hasStarted && track.ticksOf(packet) < earliest) earliest = track.ticksOf(packet);
  }
  hasStarted = false;
  for await (const packet of track.within({ from: earliest, to: nextPts }, {})) {
    if (track.ticksOf(packet) === nextPts) return;
    hasStarted ||= track.ticksOf(packet) === pts;
    if (hasStarted) yield packet;
  }
}

/**
 * Before a gap in the pictures, the last one lasts until they go on: hls.js would otherwise
 * close the gap up, and the sound and the times after it would be wrong.
 */
async function* withoutGaps(track: Track, segment: Segment): AsyncGenerator<StoredPacket> {
  let held: StoredPacket | undefined;
  let reached = segment.pts;
  function lastingUntil(packet: StoredPacket, next: bigint | undefined): StoredPacket {
    const gap = track.hasKeyframes && next !== undefined ? next - reached : 0n;
    if (track.clock.timeOf(gap) < SHORTEST_GAP) return packet;
    return { ...packet, duration: BigInt(packet.duration ?? 0) + gap };
  }
  for await (const packet of groupsOf(track, segment)) {
    if (held) yield packet.flags?.KEY ? lastingUntil(held, track.ticksOf(packet)) : held;
    held = packet;
    const end = track.ticksOf(packet) + BigInt(packet.duration ?? 0);
    if (end > reached) reached = end;
  }
  if (held) yield lastingUntil(held, segment.nextPts);
}

/** The leading pictures of the first keyframe refer to hidden ones that are in no segment. */
async function* notBefore(track: Track, pts: bigint, packets: AsyncIterable<StoredPacket>) {
  for await (const packet of packets) if (track.ticksOf(packet) >= pts) yield packet;
}

/** The lead's packets, with the times that they are shown at. */
export function leadPackets(
  track: Track,
  segment: Segment,
  hidden: HiddenStart | undefined,
): AsyncIterable<StoredPacket> {
  const packets = withoutGaps(track, segment);
  if (hidden) return notBefore(track, hidden.pts, packets);
  return track.reordering > 0 ? withPresentationTimes(track, packets) : packets;
}

/** The packets that start within the segment. */
export function soundPackets(track: Track, segment: Segment): AsyncIterable<StoredPacket> {
  const { clock } = track;
  const last = segment.nextPts === undefined ? undefined : clock.tickAt(segment.end - 1n);
  return track.within({ from: clock.tickAt(segment.start - 1n) + 1n, to: last }, {});
}
