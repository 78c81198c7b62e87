// A read passes over what `deleteRange` removes, since someone meant that to go. What retention
// takes from ahead of a reader would be a hole that nobody meant.

import type { Bounds } from '../../contract/driver.js';
import { BeamstoreError, show } from '../../errors.js';
import type { Lane } from '../lane/lane.js';
import type { Entry } from '../lane/record.js';

/** Fails if retention has got as far as any of these entries, of which some have gone. */
export async function checkNotOvertaken(lane: Lane, entries: Entry[]): Promise<void> {
  const { trimmed } = await lane.head();
  if (entries.every(({ arrival }) => arrival >= trimmed)) return;
  throw new BeamstoreError(
    'FELL_BEHIND',
    `Retention removed elements of ${show(lane.item.name)} before this read got to them. Keep more, or start later.`,
  );
}

/** A lane's pages, or `FELL_BEHIND` where retention has made a hole between two. */
export const unbrokenPages = (lane: Lane, bounds: Bounds) =>
  lane.pages(bounds, { onRemoved: (entry) => checkNotOvertaken(lane, [entry]) });
