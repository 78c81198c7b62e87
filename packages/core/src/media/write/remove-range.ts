import { BATCH_ELEMENTS } from '../batch-size.js';
import type { FieldRange } from '../read/points.js';
import type { IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { changeIndex, type WriteTarget } from './edit.js';
import type { EditedIndex } from './edited-index.js';

/** The earliest batch of an extent, and the rest of the segment that it ends in. */
async function sliceOf({ index, segments }: EditedIndex, extent: FieldRange) {
  const entries = await index.slice({ ...extent, limit: BATCH_ELEMENTS });
  const last = entries.at(-1);
  if (entries.length < BATCH_ELEMENTS || last?.object === undefined) return entries;
  const segment = await (await segments.directory())?.segmentFrom(last.field);
  if (!segment) return entries;
  const rest = { gt: last.field, lte: segment.last, lt: extent.lt, limit: segment.count };
  return [...entries, ...(await index.slice(rest))];
}

/**
 * Removes the earliest elements of an extent, and gives their entries. There may be more unless
 * they are fewer than a batch. What retention removes stays in its object until all of that goes.
 */
export async function removeSlice(
  edited: EditedIndex,
  extent: FieldRange,
  reason: 'delete' | 'retention',
): Promise<IndexEntry[]> {
  const entries = await sliceOf(edited, extent);
  const [first, last] = [entries[0], entries.at(-1)];
  if (!first || !last) return [];
  const sealed = entries.filter(({ object }) => object !== undefined);
  const records = entries.filter(({ object }) => object === undefined);
  edited.removeRecords(records, true);
  if (sealed.length > 0) await edited.segments.removeEntries(sealed, reason === 'delete');
  edited.invalidateSummaries(first.field, last.field, reason === 'delete');
  edited.header.trimAt = null;
  return entries;
}

/** Removes an extent, earliest first and in slices. */
export async function deleteRange(target: WriteTarget, index: StreamIndex, extent: FieldRange) {
  const outcome = { removed: 0, wereSealed: false };
  for (;;) {
    const slice = await changeIndex(target, index, (edited) =>
      removeSlice(edited, extent, 'delete'),
    );
    outcome.removed += slice.length;
    outcome.wereSealed ||= slice.some(({ object }) => object !== undefined);
    if (slice.length < BATCH_ELEMENTS) return outcome;
  }
}
