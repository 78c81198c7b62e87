import { decodeInteger } from '../../encoding/ordered-integer.js';
import { BATCH_ELEMENTS } from '../batch-size.js';
import {
  CHUNK,
  type Chunk,
  chunkField,
  chunkStart,
  decodeChunk,
  splitChunk,
} from '../lane/arrivals.js';
import type { Head } from '../lane/head.js';
import type { Lane } from '../lane/lane.js';
import type { Entry } from '../lane/record.js';

/** A part of the log of arrivals. */
export interface Stretch {
  /** Its elements that are still there, from the `lowest` field up. */
  entries: Entry[];
  /** The first arrival in it whose element has been removed. */
  firstMissing: number | undefined;
  /** The arrival that comes after it. */
  next: number;
}

const CHUNKS = BATCH_ELEMENTS / CHUNK;

/** Up to a batch of the log, from the arrival `cursor` and as far as `head` knows it. */
export async function readStretch(
  lane: Lane,
  head: Head,
  cursor: number,
  lowest: Buffer,
): Promise<Stretch> {
  const open = chunkStart(head.arrivals);
  const range = { gte: chunkField(cursor), lt: chunkField(open), limit: CHUNKS };
  const stored = cursor < open ? await lane.driver.range(lane.keys.log, range) : [];
  const chunks = stored.map(({ field, value }): [number, Chunk] => [
    Number(decodeInteger(field)),
    decodeChunk(value),
  ]);
  const reachesHead = stored.length < CHUNKS;
  if (reachesHead) chunks.push([open, splitChunk(head.recent)]);
  const next = reachesHead ? head.arrivals : (chunks.at(-1)?.[0] ?? cursor) + CHUNK;

  const logged = chunks.flatMap(([start, chunk]) =>
    chunk.flatMap((field, nth) =>
      field && start + nth >= cursor ? { arrival: start + nth, field } : [],
    ),
  );
  const wanted = logged.filter(({ field }) => field.compare(lowest) >= 0);
  const unwanted = logged.filter(({ field }) => field.compare(lowest) < 0);
  const found = await lane.entries(wanted.map(({ field }) => field));
  // An element that was removed and written again comes later, under its new number.
  const entries = found.filter(
    (entry, nth): entry is Entry => entry?.arrival === wanted[nth]?.arrival,
  );

  const accounted = new Set([...entries, ...unwanted].map(({ arrival }) => arrival));
  let firstMissing = cursor;
  while (accounted.has(firstMissing)) firstMissing++;
  return { entries, firstMissing: firstMissing < next ? firstMissing : undefined, next };
}
