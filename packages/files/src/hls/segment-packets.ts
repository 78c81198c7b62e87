// Which packets a segment has. Each packet of a track is in exactly one segment.

import type { Point, StoredPacket } from '@beamstore/core';
import type { Track } from '../export/track.js';
import type { Segment } from './segment-index.js';

/** More than H.264 or HEVC can reorder. */
const MAX_LEADING_PICTURES = 64;

function read(track: Track, from: Point, to: bigint | undefined, payload: boolean) {
  const { media, name, signal } = track.item;
  const range = { from, to: to === undefined ? to : { pts: to } };
  return media.read(name, track.stream.index, { type: 'Packet', ...range, payload, signal });
}

/** In decode order from its keyframe up to the next segment's, so with its leading pictures. */
export async function* leadPackets(track: Track, { pts, nextPts }: Segment) {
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

/** The packets that start within the segment. */
export function soundPackets(track: Track, segment: Segment): AsyncIterable<StoredPacket> {
  const { clock } = track;
  const last = segment.nextPts === undefined ? undefined : clock.tickAt(segment.end - 1n);
  return read(track, { pts: clock.tickAt(segment.start - 1n) + 1n }, last, true);
}
