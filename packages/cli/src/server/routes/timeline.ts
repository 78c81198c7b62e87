import type { StoredStream } from '@beamstore/core';
import { detailsOf, kindOf, tickOf } from '../../describe.js';
import { spanOf } from '../../span.js';
import { type Answer, type Call, json } from '../exchange.js';
import { invalidArgument } from '../options.js';
import type { StreamTimeline, Timeline } from '../views.js';

const MAX_BUCKETS = 400;
const SHORTEST_STEP = 1 / 8;

/** A power of two, so that buckets are exact and stay where they are while an item grows. */
const stepFor = (seconds: number) =>
  2 ** Math.ceil(Math.log2(Math.max(seconds / MAX_BUCKETS, SHORTEST_STEP)));

async function sumsOf(call: Call, stream: StoredStream, step: number, from: number) {
  const { media, name, signal } = call;
  const kind = kindOf(stream);
  if (!tickOf(stream) || kind === 'cover') return { buckets: [], gaps: [] };
  const { buckets, gaps } = await media.summarize(name, stream.index, {
    step: step * 1000,
    from: from === -Infinity ? undefined : { seconds: from },
    payload: 'check',
    signal,
  });
  return {
    buckets: buckets.map(({ at, count, bytes, keyframes, withoutPayload = 0 }) => ({
      at,
      count,
      bytes,
      keyframes,
      expired: withoutPayload,
    })),
    gaps: kind === 'video' || kind === 'audio' ? gaps : [],
  };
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
    streams.push({ ...labels, type, count, ...(await sumsOf(call, stream, step, from)) });
  }
  const end = start === null ? null : start + (seconds ?? 0);
  const live = statuses.some(({ ended }) => !ended);
  return { start, end, live, step, streams };
}

export const getTimeline = async (call: Call): Promise<Answer> => json(await timelineOf(call));
