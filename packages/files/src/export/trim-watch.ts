import { BeamstoreError, type StoredPacket } from '@beamstore/core';
import { quote } from '../failures.js';
import { labelOf, type Track } from './track.js';

/**
 * Passes a track's packets on, and fails if some were removed before they were read. A read passes
 * over those, so a live item's window could otherwise leave a hole in the file. Packets that go
 * before the first is read do no harm: the file starts later.
 */
export async function* withoutHoles(
  track: Track,
  packets: AsyncIterable<StoredPacket>,
  last: StoredPacket,
): AsyncGenerator<StoredPacket> {
  let start: bigint | undefined;
  let missing = 0;
  for await (const packet of packets) {
    const ticks = track.ticksOf(packet);
    if (start === undefined) [start, missing] = [ticks, await track.count(packet, last)];
    if (ticks >= start && ticks <= track.ticksOf(last)) missing--;
    yield packet;
  }
  if (missing <= 0) return;
  throw new BeamstoreError(
    'FELL_BEHIND',
    `Packets of stream ${labelOf(track.stream)} of ${quote(track.item.name)} were removed while ` +
      'it was being exported. Start later with from (--from), or keep more.',
  );
}
