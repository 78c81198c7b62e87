import type { Write } from '../../contract/commit.js';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { IndexKeys } from '../stream-index/index-keys.js';
import { blockField, CELLS, FARTHEST_CELL, LEVELS, TimeGrid } from './grid.js';

/**
 * The writes that remove the summaries over two fields and all between them, so that one which is
 * stored is always true. With `rebuild`, `header` notes that they are to be made again.
 */
export function invalidateSummaries(
  keys: IndexKeys,
  { summaries }: IndexHeader,
  first: Buffer,
  last: Buffer,
  rebuild: boolean,
): Write[] {
  if (!summaries) return [];
  const grid = new TimeGrid(summaries.timeBase);
  const low = Math.max(grid.blockOf(0, decodeInteger(first)), -FARTHEST_CELL / CELLS);
  const high = Math.min(grid.blockOf(0, decodeInteger(last)), summaries.end - 1);
  if (low > high) return [];
  if (rebuild) {
    const [from, to] = summaries.changed ?? [low, high];
    summaries.changed = [Math.min(from, low), Math.max(to, high)];
  }
  return Array.from({ length: LEVELS }, (_, level) => {
    const [gte, lte] = [low, high].map((block) =>
      blockField(level, Math.floor(block / CELLS ** level)),
    );
    return { type: 'removeRange', key: keys.summaries, bounds: { gte, lte } };
  });
}
