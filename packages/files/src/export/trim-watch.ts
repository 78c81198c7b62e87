import { BeamstoreError, type StoredPacket } from '@beamstore/core';
import { quote } from '../failures.js';
import type { Span } from './cut.js';
import { labelOf } from './track.js';

/**
 * Passes a span's packets on, and fails if some were removed before they were read. A read passes
 * over those that are deleted, or that go before it has started. A span from the start of its track
 * may start later for that, but not one whose start was asked for.
 */
export async function* withoutHoles(
  { track, first, last, cutsStart }: Span,
  packets: AsyncIterable<StoredPacket>,
): AsyncGenerator<StoredPacket> {
  let start: bigint | undefined;
  let missing = 0;
  let hasStart = false;
  for await (const packet of packets) {
    const ticks = track.ticksOf(packet);
    if (start === undefined) {
      start = ticks;
      missing = await track.count({ from: ticks, to: track.ticksOf(last) });
    }
    if (ticks >= start && ticks <= track.ticksOf(last)) missing--;
    hasStart ||= !cutsStart || ticks <= track.ticksOf(first);
    yield packet;
  }
  if (hasStart && missing <= 0) return;
  throw new BeamstoreError(
    'FELL_BEHIND',
    `Packets of stream ${labelOf(track.stream)} of ${quote(track.item.name)} were removed while ` +
      'it was being exported. Start later with from (--from), or keep more.',
  );
}
