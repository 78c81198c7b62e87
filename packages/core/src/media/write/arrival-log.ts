import {
  CHUNK,
  chunkField,
  chunkStart,
  decodeChunk,
  encodeChunk,
  joinChunk,
  splitChunk,
} from '../stream-index/arrivals.js';
import type { EditedIndex, ItemEdit } from './edit.js';

/** Gives the next arrival numbers to new elements, in the order of their `fields`. */
export function logArrivals(
  edit: ItemEdit,
  { index, header }: EditedIndex,
  fields: Buffer[],
): void {
  for (let taken = 0; taken < fields.length; ) {
    const part = fields.slice(taken, taken + CHUNK - (header.arrivals % CHUNK));
    header.recent = Buffer.concat([header.recent, joinChunk(part)]);
    header.arrivals += part.length;
    header.ended = false;
    taken += part.length;
    if (header.arrivals % CHUNK > 0) return;
    const field = chunkField(header.arrivals - 1);
    edit.writes.push({
      type: 'put',
      key: index.keys.log,
      field,
      value: encodeChunk(header.recent),
    });
    header.recent = Buffer.alloc(0);
  }
}

/** Strikes out removed elements. A chunk goes with the last of its elements. */
export async function unlogArrivals(
  edit: ItemEdit,
  { index, header }: EditedIndex,
  arrivals: number[],
): Promise<void> {
  const key = index.keys.log;
  const removed = new Set(arrivals);
  const strike = async (start: number) => {
    const field = chunkField(start);
    const isOpen = start === chunkStart(header.arrivals);
    const stored = isOpen ? undefined : await edit.driver.entry(key, field);
    const before = isOpen ? splitChunk(header.recent) : stored ? decodeChunk(stored) : [];
    const chunk = before.map((each, nth) => (removed.has(start + nth) ? null : each));
    if (isOpen) header.recent = joinChunk(chunk);
    else if (chunk.every((each) => each === null)) edit.writes.push({ type: 'remove', key, field });
    else edit.writes.push({ type: 'put', key, field, value: encodeChunk(joinChunk(chunk)) });
  };
  await Promise.all([...new Set(arrivals.map(chunkStart))].map(strike));
}
