import { pack } from '../../encoding/versioned.js';
import { fieldId } from '../stream-index/field.js';
import type { IndexHeader } from '../stream-index/header.js';
import { decodeOthers, type IndexEntry, payloadBytes } from '../stream-index/record.js';
import { isSummaryDue, summarizeSlice } from '../summary/build.js';
import { reportTraffic } from '../traffic.js';
import type { CheckedElement } from '../write/check-element.js';
import { type PlacedElement, placeElements } from '../write/place-elements.js';
import type { ObjectWriter } from './object-writer.js';

/** Whether each is a new element, later than all that the index holds. */
function areAppended(placed: PlacedElement[], { maxTime }: IndexHeader): boolean {
  const fields = new Set(placed.map(fieldId));
  return (
    fields.size === placed.length && placed.every(({ time }) => maxTime === null || time > maxTime)
  );
}

function entryOf({ element, field }: PlacedElement, arrival: number): IndexEntry {
  const { pts, dts, duration, pos, flags, sizes } = element;
  const others = element.others === null ? null : decodeOthers(pack([element.others]));
  return {
    field,
    arrival,
    pts,
    dts,
    duration,
    pos,
    flags,
    sizes,
    others,
    payloads: [],
    object: undefined,
  };
}

/**
 * Adds elements to the end of an index as one segment, without their passing through the driver.
 * Gives the sum of their sizes, or `undefined` if they do not all belong at the end. After
 * `onListing`, a failure may have added them all the same.
 */
export async function appendSegment(
  writer: ObjectWriter,
  elements: CheckedElement[],
  onListing: () => void,
): Promise<number | undefined> {
  const { index } = writer;
  const before = await index.header();
  const after = { ...before };
  const placed = placeElements(index, after, elements);
  if (!areAppended(placed, before)) return undefined;

  const isAdded = await writer.upload({
    segments: [
      placed.map((each, nth) => ({
        entry: entryOf(each, before.arrivals + nth),
        planes: each.element.planes ?? [],
      })),
    ],
    async list([segment], edited, edit) {
      const { header } = edited;
      // Another write has come between.
      if (!segment || header.arrivals !== before.arrivals) return false;
      if (isSummaryDue(edited)) await summarizeSlice(edit, edited);
      const { first, last } = edited.segments.add(segment);
      edited.invalidateSummaries(first, last);
      for (const _ of placed) edited.log.append(null);
      header.serial = Math.max(header.serial, after.serial);
      header.hasKeyframes ||= after.hasKeyframes;
      [header.lastTime, header.maxTime] = [after.lastTime, after.maxTime];
      onListing();
      return true;
    },
  });
  if (!isAdded) return undefined;
  reportTraffic('write', elements);
  return elements.reduce((sum, element) => sum + (element.planes ? payloadBytes(element) : 0), 0);
}
