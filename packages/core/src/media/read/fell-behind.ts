// A read passes over what `deleteRange` removes, since someone meant that to go. What retention
// takes from ahead of a reader would be a hole that nobody meant.

import type { Bounds } from '../../contract/driver.js';
import { BeamstoreError, show } from '../../errors.js';
import type { IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

/** Fails if retention has got as far as any of these entries, of which some have gone. */
export async function checkNotBehind(index: StreamIndex, entries: IndexEntry[]): Promise<void> {
  const { trimmed } = await index.header();
  if (entries.every(({ arrival }) => arrival >= trimmed)) return;
  throw new BeamstoreError(
    'FELL_BEHIND',
    `Retention removed elements of ${show(index.item.name)} before this read got to them. Keep more, or start later.`,
  );
}

/** An index's pages, or `FELL_BEHIND` where retention has made a hole between two. */
export const contiguousPages = (index: StreamIndex, bounds: Bounds) =>
  index.pages(bounds, { onRemoved: (entry) => checkNotBehind(index, [entry]) });
