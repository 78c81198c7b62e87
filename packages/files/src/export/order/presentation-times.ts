// AVI and raw video say when a picture is decoded, at most. A muxer needs to know when it is shown.

import type { CodecParameters, StoredPacket } from '@beamstore/core';
import { lengthPrefixedUnits, nalUnits } from '../../fields/nal-units.js';
import type { Track } from '../track.js';
import { h264Places, hevcPlaces, type PicturePosition } from './picture-order.js';

/** No picture is shown before more than this many fields that were decoded ahead of it. */
const MAX_REORDERING = 32;

/** In an avcC record, the first sequence parameter set comes after this much and its length. */
const AVCC_HEADER_BYTES = 8;

/** Gives each packet a number that rises in the order they are shown. */
function ranker({ name, extradata }: CodecParameters): (packet: StoredPacket) => number {
  const placeOf = name === 'hevc' ? hevcPlaces() : h264Places();
  const sets = Buffer.from(extradata ?? []);
  const hasRecord = sets[0] === 1;
  const firstPlace = (units: Iterable<Buffer>): PicturePosition | undefined => {
    try {
      for (const unit of units) {
        const place = placeOf(unit);
        if (place) return place;
      }
    } catch (error) {
      // A header that is cut short leaves its picture in the order that it came.
      if (!(error instanceof RangeError)) throw error;
    }
    return undefined;
  };
  firstPlace(hasRecord ? [sets.subarray(AVCC_HEADER_BYTES)] : nalUnits(sets));

  let anchor: { rank: number; low: number } | undefined;
  let highest = 0;
  return ({ data }) => {
    const place = data && firstPlace(hasRecord ? lengthPrefixedUnits(data) : nalUnits(data));
    if (!place) return highest;
    const { low, period, restarts, isAnchor } = place;
    if (restarts || !anchor) anchor = { rank: highest + period, low };
    const step = low - anchor.low;
    const rank = anchor.rank + step - Math.round(step / period) * period;
    if (isAnchor) anchor = { rank, low };
    highest = Math.max(highest, rank);
    return rank;
  };
}

/** Deals a track's decode times out again as `pts`, in the order that the pictures are shown. */
export async function* withPresentationTimes(
  track: Track,
  packets: AsyncIterable<StoredPacket>,
): AsyncGenerator<StoredPacket> {
  const rankOf = ranker(track.stream.codecpar ?? {});
  const times: Pick<StoredPacket, 'pts' | 'duration'>[] = [];
  const queue: { packet: StoredPacket; rank: number; isTimed: boolean }[] = [];

  function* deal(): Generator<StoredPacket> {
    const next = queue
      .filter(({ isTimed }) => !isTimed)
      .reduce((first, other) => (other.rank < first.rank ? other : first));
    Object.assign(next, { packet: { ...next.packet, ...times.shift() }, isTimed: true });
    for (let head = queue[0]; head?.isTimed; head = queue[0]) {
      queue.shift();
      yield head.packet;
    }
  }

  for await (const packet of packets) {
    times.push({ pts: track.ticksOf(packet), duration: packet.duration });
    queue.push({ packet, rank: rankOf(packet), isTimed: false });
    if (times.length > MAX_REORDERING) yield* deal();
  }
  while (times.length > 0) yield* deal();
}
