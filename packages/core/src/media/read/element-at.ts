import { checkCount, isObject } from '../../arguments.js';
import { BeamstoreError, show } from '../../errors.js';
import type { Point } from '../options.js';
import type { IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import type { StoredElement } from '../types.js';
import { loadElements, type PayloadLoader, wholePlanes } from './payloads.js';
import { entryAt } from './points.js';

/** Such as `packet at pts 3600 in stream 0 of "news"`. */
function describeElement(index: StreamIndex, point: Point): string {
  const place = isObject(point)
    ? Object.entries(point)
        .map(
          ([unit, value]: [string, unknown]) =>
            `${unit} ${value instanceof Date ? value.toISOString() : show(value)}`,
        )
        .join(', ')
    : point;
  return `${index.type.toLowerCase()} at ${place} in stream ${index.stream} of ${show(index.item.name)}`;
}

export function elementNotFound(index: StreamIndex, point: Point): BeamstoreError {
  return new BeamstoreError('ELEMENT_NOT_FOUND', `There is no ${describeElement(index, point)}.`);
}

export async function requireEntry(index: StreamIndex, point: Point): Promise<IndexEntry> {
  const entry = await entryAt(index, point);
  if (!entry) throw elementNotFound(index, point);
  return entry;
}

export async function findElement(
  loader: PayloadLoader,
  index: StreamIndex,
  point: Point,
  payload: boolean | 'check',
): Promise<StoredElement | undefined> {
  for (;;) {
    const entry = await entryAt(index, point);
    if (!entry) return undefined;
    const [element] = await loadElements(loader, index, [entry], payload);
    // Otherwise it was removed just now, and the point may mean another.
    if (element) return element;
  }
}

export function payloadMissing(index: StreamIndex, point: Point, plane?: number): BeamstoreError {
  const part = plane === undefined ? 'The payload' : `Plane ${plane}`;
  return new BeamstoreError(
    'PAYLOAD_MISSING',
    `${part} of the ${describeElement(index, point)} has expired or was never stored.`,
  );
}

/** All planes of the element at a point, or the one asked for. */
export async function readPlanes(
  loader: PayloadLoader,
  index: StreamIndex,
  point: Point,
  plane: number | undefined,
): Promise<Buffer[]> {
  if (plane !== undefined) checkCount(plane, 'plane');
  const [loaded] = await loader(index, [await requireEntry(index, point)], plane);
  if (!loaded) throw elementNotFound(index, point);
  const planes = wholePlanes(loaded);
  if (!planes) throw payloadMissing(index, point, plane);
  return planes;
}
