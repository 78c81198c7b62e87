import { BATCH_ELEMENTS } from '../batch-size.js';
import type { Entry } from '../lane/record.js';
import type { Extent } from '../read/points.js';
import { unlogArrivals } from './arrival-log.js';
import type { Edit, EditedLane } from './edit.js';

/** Removes the earliest elements of an extent, one batch of them, and gives their entries. */
export async function removeSlice(
  edit: Edit,
  edited: EditedLane,
  extent: Extent,
): Promise<Entry[]> {
  const key = edited.lane.keys.index;
  const entries = await edited.lane.slice({ ...extent, limit: BATCH_ELEMENTS });
  const last = entries.at(-1);
  if (!last) return [];
  for (const ref of entries.flatMap(({ payloads }) => payloads)) edited.payloads.drop(ref);
  edit.writes.push({ type: 'removeRange', key, bounds: { gte: extent.gte, lte: last.field } });
  await unlogArrivals(
    edit,
    edited,
    entries.map(({ arrival }) => arrival),
  );
  edited.head.trimAt = null;
  return entries;
}
