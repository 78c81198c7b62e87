// Which packets a segment has. Each packet of a track is in exactly one segment.

import type { Point, StoredPacket } from '@beamstore/core';
import { toNanoseconds } from '../export/clock.js';
import type { Track } from '../export/track.js';
import type { Segment } from './segment-index.js';

/** More than H.264 or HEVC can reorder. */
const MAX_LEADING_PICTURES = 64;

/** A shorter pause before a keyframe may only be the room for its leading pictures. */
const SHORTEST_GAP = toNanoseconds(0.7);

function read(track: Track, from: Point, to: bigint | undefined, payload: boolean) {
  const { media, name, signal } = track.item;
  const range = { from, to: to === undefined ? to : { pts: to } };
  return media.read(name, track.stream.index, { type: 'Packet', ...range, payload, signal });
}

/** In decode order from its keyframe up to the next segment's, so with its leading pictures. */
async function* groupsOf(track: Track, { pts, nextPts }: Segment) {
  let earliest = pts;
  let hasStarted = false;
  for await (const packet of read(track, { pts, step: -MAX_LEADING_PICTURES }, pts, false)) {
    hasStarted ||= track.ticksOf(packet) === pts;
    if (hasStarted && track.ticksOf(packet) < earliest) earliest = track.ticksOf(packet);
  }
  hasStarted = false;
  for await (const packet of read(track, { pts: earliest }, nextPts, true)) {
    if (track.ticksOf(packet) === nextPts) return;
    hasStarted ||= track.ticksOf(packet) === pts;
    if (hasStarted) yield packet;
  }
}

/**
 * The lead's packets. Before a gap in the pictures, the last one lasts until they go on: hls.js
 * would otherwise close the gap up, and the sound and the times after it would be wrong.
 */
export async function* leadPackets(track: Track, segment: Segment): AsyncGenerator<StoredPacket> {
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

/** The packets that start within the segment. */
export function soundPackets(track: Track, segment: Segment): AsyncIterable<StoredPacket> {
  const { clock } = track;
  const last = segment.nextPts === undefined ? undefined : clock.tickAt(segment.end - 1n);
  return read(track, { pts: clock.tickAt(segment.start - 1n) + 1n }, last, true);
}
