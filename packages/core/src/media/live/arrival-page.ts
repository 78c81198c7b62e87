import { decodeInteger } from '../../encoding/ordered-integer.js';
import { BATCH_ELEMENTS } from '../batch-size.js';
import { byArrival } from '../segments/segment-table.js';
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
import type { Checkpoint } from './rollback-check.js';

/** A part of the log of arrivals. */
export interface ArrivalPage {
  /** Its elements that are still there, from the `lowest` field up. */
  entries: IndexEntry[];
  /** The first arrival in it whose element has been removed. */
  firstMissing: number | undefined;
  /** The last arrival in it that has an element, wanted or not. */
  last: Checkpoint | undefined;
  /** The arrival that comes after it. */
  next: number;
}

const CHUNKS = BATCH_ELEMENTS / CHUNK;

/** The arrivals in up to a batch of the log, from `cursor` and as far as `header` knows it. */
async function readLog(index: StreamIndex, header: IndexHeader, cursor: number) {
  const open = chunkStart(header.arrivals);
  const range = { gte: chunkField(cursor), lt: chunkField(open), limit: CHUNKS };
  const stored = cursor < open ? await index.driver.range(index.keys.log, range) : [];
  const chunks = stored.map(({ field, value }): [number, ArrivalChunk] => [
    Number(decodeInteger(field)),
    decodeChunk(value),
  ]);
  const reachesHeader = stored.length < CHUNKS;
  if (reachesHeader) chunks.push([open, splitChunk(header.recent)]);
  const end = reachesHeader ? header.arrivals : (chunks.at(-1)?.[0] ?? cursor) + CHUNK;
  const logged = chunks.flatMap(([start, chunk]) =>
    chunk.flatMap((field, nth) =>
      field && start + nth >= cursor ? { arrival: start + nth, field } : [],
    ),
  );
  return { logged, end };
}

/** Up to a batch of elements, from the arrival `cursor` on. `known` is a header that is past it. */
export function readArrivalPage(
  index: StreamIndex,
  known: IndexHeader,
  cursor: number,
  lowest: Buffer,
): Promise<ArrivalPage> {
  return index.view(async (view) => {
    const { directory } = view;
    // An element moves between the log and the segments, so both must be of one moment.
    const isCurrent = known.directory === (directory?.id ?? null);
    const header = isCurrent ? known : await view.confirm(index.header());
    const log = await readLog(index, header, cursor);
    const start = Math.min(
      log.logged[0]?.arrival ?? Infinity,
      directory?.nextArrival(cursor) ?? Infinity,
    );
    const next = Math.min(log.end, start + BATCH_ELEMENTS);

    const logged = log.logged.filter(({ arrival }) => arrival < next);
    const isWanted = ({ field }: { field: Buffer }) => field.compare(lowest) >= 0;
    const wanted = logged.filter(isWanted);
    const sealed = (await directory?.byArrival(cursor, next)) ?? [];
    const found = await view.entries(wanted.map(({ field }) => field));
    // An element that was removed and written again comes later, under its new number.
    const records = found.filter(
      (entry, nth): entry is IndexEntry => entry?.arrival === wanted[nth]?.arrival,
    );

    const unwanted = logged.filter((each) => !isWanted(each));
    const accounted = new Set([...records, ...sealed, ...unwanted].map(({ arrival }) => arrival));
    let firstMissing = cursor;
    while (accounted.has(firstMissing)) firstMissing++;
    return {
      entries: [...records, ...sealed.filter(isWanted)].sort(byArrival),
      firstMissing: firstMissing < next ? firstMissing : undefined,
      last: [...logged, ...sealed].sort((a, b) => a.arrival - b.arrival).at(-1),
      next,
    };
  });
}
