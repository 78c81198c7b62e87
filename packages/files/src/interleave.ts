/**
 * Merges tracks by always advancing the one that is furthest behind. A track with a gap is thus
 * a packet ahead, which tells a muxer that it need not hold the others back for it.
 */
export async function* interleave<T>(
  tracks: readonly AsyncIterator<T>[],
  timeOf: (item: T) => number,
): AsyncGenerator<T> {
  let lanes = tracks.map((track) => ({ track, time: -Infinity }));
  try {
    while (lanes.length > 0) {
      const lane = lanes.reduce((behind, other) => (other.time < behind.time ? other : behind));
      const next = await lane.track.next();
      if (next.done) {
        lanes = lanes.filter((other) => other !== lane);
      } else {
        lane.time = timeOf(next.value);
        yield next.value;
      }
    }
  } finally {
    await Promise.allSettled(lanes.map(({ track }) => track.return?.()));
  }
}
