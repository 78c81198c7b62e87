import { checkCount, isObject } from '../../arguments.js';
import { BeamstoreError, show } from '../../errors.js';
import type { Lane } from '../lane/lane.js';
import type { Entry } from '../lane/record.js';
import type { Point } from '../options.js';
import { loadPlanes, wholePlanes } from './payloads.js';
import { entryAt } from './points.js';

/** Such as `packet at pts 3600 in stream 0 of "news"`. */
export function describeElement(lane: Lane, point: Point): string {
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

/** All planes of the element at a point, or the one asked for. */
export async function readPlanes(
  lane: Lane,
  point: Point,
  plane: number | undefined,
): Promise<Buffer[]> {
  if (plane !== undefined) checkCount(plane, 'plane');
  const [loaded] = await loadPlanes(lane, [await requireEntry(lane, point)], plane);
  if (!loaded) throw elementNotFound(lane, point);
  const planes = wholePlanes(loaded);
  if (planes) return planes;
  const part = plane === undefined ? 'The payload' : `Plane ${plane}`;
  throw new BeamstoreError(
    'PAYLOAD_MISSING',
    `${part} of the ${describeElement(lane, point)} has expired or was never stored.`,
  );
}
