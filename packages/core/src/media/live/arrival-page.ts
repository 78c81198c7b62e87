import { decodeInteger } from '../../encoding/ordered-integer.js';
import { BATCH_ELEMENTS } from '../batch-size.js';
import {
  type ArrivalChunk,
  CHUNK,
  chunkField,
  chunkStart,
  decodeChunk,
  splitChunk,
} from '../stream-index/arrivals.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

/** A part of the log of arrivals. */
export interface ArrivalPage {
  /** Its elements that are still there, from the `lowest` field up. */
  entries: IndexEntry[];
  /** The first arrival in it whose element has been removed. */
  firstMissing: number | undefined;
  /** The arrival that comes after it. */
  next: number;
}

const CHUNKS = BATCH_ELEMENTS / CHUNK;

/** Up to a batch of the log, from the arrival `cursor` and as far as `header` knows it. */
export async function readArrivalPage(
  index: StreamIndex,
  header: IndexHeader,
  cursor: number,
  lowest: Buffer,
): Promise<ArrivalPage> {
  const open = chunkStart(header.arrivals);
  const range = { gte: chunkField(cursor), lt: chunkField(open), limit: CHUNKS };
  const stored = cursor < open ? await index.driver.range(index.keys.log, range) : [];
  const chunks = stored.map(({ field, value }): [number, ArrivalChunk] => [
    Number(decodeInteger(field)),
    decodeChunk(value),
  ]);
  const reachesHeader = stored.length < CHUNKS;
  if (reachesHeader) chunks.push([open, splitChunk(header.recent)]);
  const next = reachesHeader ? header.arrivals : (chunks.at(-1)?.[0] ?? cursor) + CHUNK;

  const logged = chunks.flatMap(([start, chunk]) =>
    chunk.flatMap((field, nth) =>
      field && start + nth >= cursor ? { arrival: start + nth, field } : [],
    ),
  );
  const wanted = logged.filter(({ field }) => field.compare(lowest) >= 0);
  const unwanted = logged.filter(({ field }) => field.compare(lowest) < 0);
  const found = await index.entries(wanted.map(({ field }) => field));
  // An element that was removed and written again comes later, under its new number.
  const entries = found.filter(
    (entry, nth): entry is IndexEntry => entry?.arrival === wanted[nth]?.arrival,
  );

  const accounted = new Set([...entries, ...unwanted].map(({ arrival }) => arrival));
  let firstMissing = cursor;
  while (accounted.has(firstMissing)) firstMissing++;
  return { entries, firstMissing: firstMissing < next ? firstMissing : undefined, next };
}
