/**
 * Merges tracks by always advancing the one that is furthest behind. A track with a gap is thus
 * a packet ahead, which tells a muxer that it need not hold the others back for it.
 */
export async function* interleave<T>(
  tracks: readonly AsyncIterator<T>[],
  timeOf: (item: T) => number,
): AsyncGenerator<T> {
  let cursors = tracks.map((track) => ({ track, time: -Infinity }));
  try {
    while (cursors.length > 0) {
      const cursor = cursors.reduce((behind, other) => (other.time < behind.time ? other : behind));
      const next = await cursor.track.next();
      if (next.done) {
        cursors = cursors.filter((other) => other !== cursor);
      } else {
        cursor.time = timeOf(next.value);
        yield next.value;
      }
    }
  } finally {
    await Promise.allSettled(cursors.map(({ track }) => track.return?.()));
  }
}
