import { decodeInteger, encodeInteger } from '../../encoding/ordered-integer.js';
import { SEGMENT_BYTES, SEGMENT_ELEMENTS, segmentTicks } from '../segments/segment-size.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

/** When an index's newest records will be enough for a segment. */
export interface Thresholds {
  time: number;
  arrivals: number;
}

export const hasReached = (header: IndexHeader, { time, arrivals }: Thresholds) =>
  header.arrivals > arrivals ||
  (header.unsealedBytes ?? 0) > SEGMENT_BYTES ||
  (header.maxTime !== null && Number(header.maxTime) >= time);

/** Looks, in a few small reads, whether a pass over an index may find anything to do. */
export function pendingWork(index: StreamIndex) {
  const { driver, keys } = index;
  return index.view(async ({ directory, confirm }) => {
    const header = await confirm(index.header());
    const { maxSealedTime, maxTime } = header;
    const newest = maxSealedTime === null ? {} : { gte: encodeInteger(maxSealedTime + 1n) };
    const [objects, records, newRecords, [first]] = await Promise.all([
      driver.count(keys.objects),
      driver.count(keys.records),
      driver.count(keys.records, newest),
      driver.range(keys.records, { ...newest, limit: 1 }),
    ]);
    const start = first ? decodeInteger(first.field) : (maxTime ?? 0n);
    const thresholds: Thresholds = {
      time: Number(start) + segmentTicks(index.item.streams[index.stream]),
      arrivals: header.arrivals + SEGMENT_ELEMENTS - newRecords,
    };
    const hasGarbage =
      objects > 0 || Boolean(directory?.pages.some(({ outdated }) => outdated > 0));
    const isDue = header.ended || records > newRecords || hasReached(header, thresholds);
    return { header, thresholds, hasGarbage, hasRecords: records > 0, isDue };
  });
}
