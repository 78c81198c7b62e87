import { BATCH_ELEMENTS } from '../batch-size.js';
import type { FieldRange } from '../read/points.js';
import type { IndexEntry } from '../stream-index/record.js';
import { unlogArrivals } from './arrival-log.js';
import type { EditedIndex, ItemEdit } from './edit.js';

/** Removes the earliest elements of an extent, one batch of them, and gives their entries. */
export async function removeSlice(
  edit: ItemEdit,
  edited: EditedIndex,
  extent: FieldRange,
): Promise<IndexEntry[]> {
  const key = edited.index.keys.records;
  const entries = await edited.index.slice({ ...extent, limit: BATCH_ELEMENTS });
  const last = entries.at(-1);
  if (!last) return [];
  for (const ref of entries.flatMap(({ payloads }) => payloads)) edited.payloads.drop(ref);
  edit.writes.push({ type: 'removeRange', key, bounds: { gte: extent.gte, lte: last.field } });
  await unlogArrivals(
    edit,
    edited,
    entries.map(({ arrival }) => arrival),
  );
  edited.header.trimAt = null;
  return entries;
}
