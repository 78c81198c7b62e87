// Which of an index's records go into a segment together.

import type { Bounds, MapEntry } from '../../contract/driver.js';
import { EVERYTHING } from '../read/points.js';
import type { SegmentRef } from '../segments/segment-ref.js';
import { type ElementMeasure, SegmentCutter, segmentTicks } from '../segments/segment-size.js';
import { fieldAfter } from '../stream-index/index-view.js';
import {
  decodeEntry,
  encodeOthers,
  type IndexEntry,
  isKeyframe,
  payloadBytes,
} from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

const PAGE = 512;

/** An entry that is not sealed, with its record as it was read. */
export interface UnsealedEntry {
  entry: IndexEntry;
  record: Buffer;
}

/** Records that follow one another, and are no more than a segment holds. */
export interface Run {
  unsealed: UnsealedEntry[];
  /** The segment whose span they lie in, if they were written after it was sealed. */
  within: SegmentRef | undefined;
  /** Whether it is all that its segment will get: a full one, or an addition to one. */
  isComplete: boolean;
}

export function measure(entry: IndexEntry, isStart: boolean): ElementMeasure {
  return {
    time: entry.pts ?? entry.dts,
    isStart,
    planes: entry.sizes.length,
    bytes: payloadBytes(entry),
    otherBytes: entry.others === null ? 0 : encodeOthers(entry.others).length,
  };
}

export async function* recordsOf(index: StreamIndex, bounds: Bounds): AsyncGenerator<MapEntry[]> {
  for (let range = { ...bounds, limit: PAGE }; ; ) {
    const page = await index.driver.range(index.keys.records, range);
    yield page;
    if (page.length < PAGE) return;
    range = { ...range, gt: page.at(-1)?.field };
  }
}

async function runFrom(index: StreamIndex, gte: Buffer): Promise<Run | undefined> {
  const [first] = await index.driver.range(index.keys.records, { gte, limit: 1 });
  if (!first) return undefined;
  const { hasKeyframes } = await index.header();
  const next = await index.view(async ({ directory, confirm }) =>
    confirm(Promise.resolve(await directory?.segmentFrom(first.field))),
  );
  const within = next && next.first.compare(first.field) <= 0 ? next : undefined;
  const end = within ? { lte: within.last } : { lt: next?.first };

  const cutter = new SegmentCutter(segmentTicks(index.item.streams[index.stream]));
  const unsealed: UnsealedEntry[] = [];
  for await (const page of recordsOf(index, { gte: first.field, ...end })) {
    for (const found of page) {
      const entry = decodeEntry(found);
      const isStart = !within && (!hasKeyframes || isKeyframe(entry));
      if (cutter.cutsBefore(measure(entry, isStart))) return { unsealed, within, isComplete: true };
      unsealed.push({ entry, record: found.value });
    }
  }
  // They were removed just now.
  if (unsealed.length === 0) return runFrom(index, fieldAfter(first.field));
  return { unsealed, within, isComplete: within !== undefined };
}

/** Goes once through an index's records. Each run is read when the one before has been dealt with. */
export async function* runsOf(index: StreamIndex): AsyncGenerator<Run> {
  for (let run = await runFrom(index, EVERYTHING.gte); run; ) {
    yield run;
    // What follows a run that the stream's end cut short was written since.
    const last = (run.unsealed.at(-1) as UnsealedEntry).entry.field;
    if (!run.isComplete && !(await hasSegmentAfter(index, last))) return;
    run = await runFrom(index, fieldAfter(last));
  }
}

const hasSegmentAfter = (index: StreamIndex, field: Buffer) =>
  index.view(async ({ directory }) => (await directory?.segmentFrom(field)) !== undefined);
