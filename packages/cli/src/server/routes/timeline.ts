import type { StoredFormat, StoredStream } from '@beamstore/core';
import { checkDate } from '@beamstore/core/adapter';
import { detailsOf, kindOf, tickOf } from '../../describe.js';
import { spanOf } from '../../span.js';
import { hasDate } from '../../time-of-day.js';
import { type Answer, type Call, json } from '../exchange.js';
import { invalidArgument } from '../options.js';
import { parseQueryDate } from '../refs.js';
import type { StreamTimeline, Timeline } from '../views.js';

const MAX_BUCKETS = 400;
const SHORTEST_STEP = 1 / 8;

/** A power of two, so that buckets are exact and stay where they are while an item grows. */
const stepFor = (seconds: number) =>
  2 ** Math.ceil(Math.log2(Math.max(seconds / MAX_BUCKETS, SHORTEST_STEP)));

type Window = [from: number, to: number];

async function sumsOf(call: Call, stream: StoredStream, step: number, [from, to]: Window) {
  const { media, name, signal } = call;
  const kind = kindOf(stream);
  if (!tickOf(stream) || kind === 'cover') return { buckets: [], gaps: [] };
  const { buckets, gaps } = await media.summarize(name, stream.index, {
    step: step * 1000,
    from: from === -Infinity ? undefined : { seconds: from },
    // One element more, for the gap that the window may end in.
    to: to === Infinity ? undefined : { seconds: to, step: 1 },
    payload: 'check',
    signal,
  });
  return {
    buckets: buckets
      .filter(({ at }) => at < to)
      .map(({ at, count, bytes, keyframes, withoutPayload = 0 }) => ({
        at,
        count,
        bytes,
        keyframes,
        expired: withoutPayload,
      })),
    gaps: kind === 'video' || kind === 'audio' ? gaps : [],
  };
}

function secondsIn({ query }: Call, parameter: string, format: StoredFormat): number | undefined {
  const text = query.get(parameter);
  if (text === null) return undefined;
  if (hasDate(text))
    return checkDate(parseQueryDate(text).date, format.url, format.time_of_day) / 1000;
  if (/^-?\d{1,16}(\.\d+)?$/.test(text)) return Number(text);
  throw invalidArgument(`${parameter} must be a number of seconds, or a time of day.`);
}

async function timelineOf(call: Call): Promise<Timeline> {
  const { media, name } = call;
  const format = await media.getFormat(name);
  const since = secondsIn(call, 'from', format) ?? -Infinity;
  const to = secondsIn(call, 'to', format) ?? Infinity;
  if (to < since) throw invalidArgument('The range ends before it starts.');
  // Before the span, so that the span of an item that has ended is its last.
  const statuses = await Promise.all(
    format.streams.map(async (stream) => ({ stream, ...(await media.status(name, stream.index)) })),
  );
  const { start, seconds } = await spanOf(media, format);
  const step = stepFor(Number.isFinite(to - since) ? to - since : (seconds ?? 0));
  const window: Window = [Math.floor(since / step) * step, to];

  const streams: StreamTimeline[] = [];
  for (const { stream, type, count } of statuses) {
    const labels = { index: stream.index, kind: kindOf(stream), details: detailsOf(stream) };
    streams.push({ ...labels, type, count, ...(await sumsOf(call, stream, step, window)) });
  }
  const end = start === null ? null : start + (seconds ?? 0);
  const live = statuses.some(({ ended }) => !ended);
  return { start, end, live, step, streams };
}

export const getTimeline = async (call: Call): Promise<Answer> => json(await timelineOf(call));
