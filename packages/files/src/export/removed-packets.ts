import { BeamstoreError, type StoredPacket } from '@beamstore/core';
import { quote } from '../failures.js';
import { earliest } from './clock.js';
import type { TrackRange } from './export-plan.js';
import { labelOf } from './track.js';

/** More than H.264 or HEVC can reorder. */
const MAX_REORDERED = 64;

/**
 * Passes a span's packets on, and fails if some were removed before they were read. A read passes
 * over those that are deleted, or that go before it has started. A span from the start of its track
 * may start later for that, but not one whose start was asked for.
 */
export async function* failIfRemoved(
  { track, first, last, cutsStart }: TrackRange,
  packets: AsyncIterable<StoredPacket>,
): AsyncGenerator<StoredPacket> {
  const [from, to] = [track.ticksOf(first), track.ticksOf(last)];
  // A live writer may still add B-frames near the end, which the read would not have to give. So
  // the end is counted before the read, and the rest once it is known where the read starts.
  const settled = await track.after(last, -MAX_REORDERED);
  const tail = settled && track.ticksOf(settled) > from ? track.ticksOf(settled) : from;
  let missing = await track.count({ from: tail, to });
  let start: bigint | undefined;
  let hasStart = false;
  for await (const packet of packets) {
    const ticks = track.ticksOf(packet);
    if (start === undefined) {
      start = earliest([ticks, tail]);
      missing += await track.count({ from: start, to: tail - 1n });
    }
    if (ticks >= start && ticks <= to) missing--;
    hasStart ||= !cutsStart || ticks <= from;
    yield packet;
  }
  if (hasStart && missing <= 0) return;
  throw new BeamstoreError(
    'FELL_BEHIND',
    `Packets of stream ${labelOf(track.stream)} of ${quote(track.item.name)} were removed while ` +
      'it was being exported. Start later with from (--from), or keep more.',
  );
}
