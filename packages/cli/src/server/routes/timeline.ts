import { BeamstoreError, type StoredElement, type StoredStream } from '@beamstore/core';
import { detailsOf, kindOf, tickOf } from '../../describe.js';
import { spanOf } from '../../span.js';
import { type Answer, type Call, json } from '../exchange.js';
import { invalidArgument } from '../options.js';
import type { Bucket, StreamTimeline, Timeline } from '../views.js';

const MAX_BUCKETS = 400;
const MAX_GAPS = 1000;
const SHORTEST_STEP = 1 / 8;

/** A pause counts as a gap when it is longer than this, and than two elements. */
const SHORTEST_GAP = 0.1;

/** A power of two, so that buckets are exact and stay where they are while an item grows. */
const stepFor = (seconds: number) =>
  2 ** Math.ceil(Math.log2(Math.max(seconds / MAX_BUCKETS, SHORTEST_STEP)));

const bytesOf = (element: StoredElement) =>
  element.type === 'Packet' ? element.size : element.buf_sizes.reduce((sum, n) => sum + n, 0);

/** Goes through a stream's metadata from `from` on, and keeps only sums. */
async function survey(call: Call, stream: StoredStream, step: number, from: number) {
  const { media, name, signal } = call;
  const tick = tickOf(stream);
  const buckets: Bucket[] = [];
  const gaps: StreamTimeline['gaps'] = [];
  if (!tick || kindOf(stream) === 'cover') return { buckets, gaps };

  const elements = media.read(name, stream.index, {
    // Two elements earlier, to know the pace and to see a gap that ends just here.
    from: from === -Infinity ? undefined : { seconds: from, step: -2 },
    order: 'presentation',
    payload: 'check',
    signal,
  });
  const isContinuous = /^(video|audio)$/.test(kindOf(stream));
  let previous: { time: number; length: number } | undefined;
  for await (const element of elements) {
    const time = Number(element.pts ?? element.dts) * tick;
    if (Number.isNaN(time)) continue;
    const before = previous;
    const pace = before && time - before.time;
    previous = { time, length: Number(element.duration ?? 0) * tick || pace || Infinity };
    const at = Math.floor(time / step + 1e-9) * step;
    if (at < from) continue;

    if (isContinuous && before && gaps.length < MAX_GAPS) {
      const end = before.time + before.length;
      if (time - end > Math.max(SHORTEST_GAP, 2 * before.length))
        gaps.push({ from: end, to: time });
    }
    let bucket = buckets.at(-1);
    if (bucket?.at !== at) {
      bucket = { at, count: 0, bytes: 0, keyframes: 0, expired: 0 };
      buckets.push(bucket);
    }
    bucket.count++;
    bucket.bytes += bytesOf(element);
    if (element.type === 'Packet' && element.flags?.KEY) bucket.keyframes++;
    if (!element.stored) bucket.expired++;
  }
  return { buckets, gaps };
}

async function timelineOf(call: Call): Promise<Timeline> {
  const { media, name, query } = call;
  const since = query.get('from');
  if (since !== null && !/^-?\d{1,16}(\.\d+)?$/.test(since)) {
    throw invalidArgument('from must be a number of seconds.');
  }
  const format = await media.getFormat(name);
  // Before the span, so that the span of an item that has ended is its last.
  const statuses = await Promise.all(
    format.streams.map(async (stream) => ({ stream, ...(await media.status(name, stream.index)) })),
  );
  const { start, seconds } = await spanOf(media, format);
  const step = stepFor(seconds ?? 0);
  const from = since === null ? -Infinity : Math.floor(Number(since) / step) * step;

  const streams: StreamTimeline[] = [];
  for (const { stream, type, count } of statuses) {
    const labels = { index: stream.index, kind: kindOf(stream), details: detailsOf(stream) };
    streams.push({ ...labels, type, count, ...(await survey(call, stream, step, from)) });
  }
  const end = start === null ? null : start + (seconds ?? 0);
  const live = statuses.some(({ ended }) => !ended);
  return { start, end, live, step, streams };
}

export async function getTimeline(call: Call): Promise<Answer> {
  for (;;) {
    try {
      return json(await timelineOf(call));
    } catch (error) {
      // The window moved on, so the answer is that for where it is now.
      if (!(error instanceof BeamstoreError && error.code === 'FELL_BEHIND')) throw error;
    }
  }
}
