import {
  CHUNK,
  chunkField,
  chunkStart,
  decodeChunk,
  encodeChunk,
  joinChunk,
  splitChunk,
} from '../lane/arrivals.js';
import type { Edit, EditedLane } from './edit.js';

/** Gives the next arrival numbers to new elements, in the order of their `fields`. */
export function logArrivals(edit: Edit, { lane, head }: EditedLane, fields: Buffer[]): void {
  for (let taken = 0; taken < fields.length; ) {
    const part = fields.slice(taken, taken + CHUNK - (head.arrivals % CHUNK));
    head.recent = Buffer.concat([head.recent, joinChunk(part)]);
    head.arrivals += part.length;
    head.ended = false;
    taken += part.length;
    if (head.arrivals % CHUNK > 0) return;
    const field = chunkField(head.arrivals - 1);
    edit.writes.push({ type: 'put', key: lane.keys.log, field, value: encodeChunk(head.recent) });
    head.recent = Buffer.alloc(0);
  }
}

/** Strikes out removed elements. A chunk goes with the last of its elements. */
export async function unlogArrivals(
  edit: Edit,
  { lane, head }: EditedLane,
  arrivals: number[],
): Promise<void> {
  const key = lane.keys.log;
  const removed = new Set(arrivals);
  const strike = async (start: number) => {
    const field = chunkField(start);
    const isOpen = start === chunkStart(head.arrivals);
    const stored = isOpen ? undefined : await edit.driver.entry(key, field);
    const before = isOpen ? splitChunk(head.recent) : stored ? decodeChunk(stored) : [];
    const chunk = before.map((each, nth) => (removed.has(start + nth) ? null : each));
    if (isOpen) head.recent = joinChunk(chunk);
    else if (chunk.every((each) => each === null)) edit.writes.push({ type: 'remove', key, field });
    else edit.writes.push({ type: 'put', key, field, value: encodeChunk(joinChunk(chunk)) });
  };
  await Promise.all([...new Set(arrivals.map(chunkStart))].map(strike));
}
