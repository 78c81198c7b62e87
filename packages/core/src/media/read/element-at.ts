import { checkCount, isObject } from '../../arguments.js';
import { BeamstoreError, show } from '../../errors.js';
import type { Lane } from '../lane/lane.js';
import type { Entry } from '../lane/record.js';
import type { Point } from '../options.js';
import type { StoredElement } from '../types.js';
import { type Loader, loadElements, wholePlanes } from './payloads.js';
import { entryAt } from './points.js';

/** Such as `packet at pts 3600 in stream 0 of "news"`. */
function describeElement(lane: Lane, point: Point): string {
  const place = isObject(point)
    ? Object.entries(point)
        .map(([unit, value]) => `${unit} ${show(value)}`)
        .join(', ')
    : point;
  return `${lane.type.toLowerCase()} at ${place} in stream ${lane.stream} of ${show(lane.item.name)}`;
}

export function elementNotFound(lane: Lane, point: Point): BeamstoreError {
  return new BeamstoreError('ELEMENT_NOT_FOUND', `There is no ${describeElement(lane, point)}.`);
}

export async function requireEntry(lane: Lane, point: Point): Promise<Entry> {
  const entry = await entryAt(lane, point);
  if (!entry) throw elementNotFound(lane, point);
  return entry;
}

export async function findElement(
  loader: Loader,
  lane: Lane,
  point: Point,
  payload: boolean | 'check',
): Promise<StoredElement | undefined> {
  for (;;) {
    const entry = await entryAt(lane, point);
    if (!entry) return undefined;
    const [element] = await loadElements(loader, lane, [entry], payload);
    // Otherwise it was removed just now, and the point may mean another.
    if (element) return element;
  }
}

export function payloadMissing(lane: Lane, point: Point, plane?: number): BeamstoreError {
  const part = plane === undefined ? 'The payload' : `Plane ${plane}`;
  return new BeamstoreError(
    'PAYLOAD_MISSING',
    `${part} of the ${describeElement(lane, point)} has expired or was never stored.`,
  );
}

/** All planes of the element at a point, or the one asked for. */
export async function readPlanes(
  loader: Loader,
  lane: Lane,
  point: Point,
  plane: number | undefined,
): Promise<Buffer[]> {
  if (plane !== undefined) checkCount(plane, 'plane');
  const [loaded] = await loader(lane, [await requireEntry(lane, point)], plane);
  if (!loaded) throw elementNotFound(lane, point);
  const planes = wholePlanes(loaded);
  if (!planes) throw payloadMissing(lane, point, plane);
  return planes;
}
