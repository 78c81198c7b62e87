// The time that an item holds now. Its format cannot say, once the item is live or trimmed.

import type { MediaStore, StoredElement, StoredFormat, StoredStream } from '@beamstore/core';
import { kindOf, lengthOf, tickOf } from './describe.js';

const ticksOf = (element: StoredElement | undefined) => Number(element?.pts ?? element?.dts);

async function streamSpan(media: MediaStore, name: string, stream: StoredStream) {
  const tick = tickOf(stream);
  if (!tick || kindOf(stream) === 'cover') return [];
  const [first, last] = await Promise.all([
    media.find(name, stream.index, 'first', { payload: false }),
    media.find(name, stream.index, 'latest', { payload: false }),
  ]);
  const [from, to] = [ticksOf(first), ticksOf(last)];
  if (Number.isNaN(from + to)) return [];

  // What the stream states leaves out an encoder's priming and padding, so it counts where it fits.
  const statedStart = Number(stream.start_time ?? 0);
  const statedEnd = statedStart + Number(stream.duration ?? Number.NaN);
  const start = statedStart <= to ? Math.max(from, statedStart) : from;
  const heldEnd = to + Number(last?.duration ?? 0);
  const end = statedEnd > to ? Math.min(heldEnd, statedEnd) : heldEnd;
  return [{ start: start * tick, end: end * tick }];
}

/** To the microsecond. */
const tidy = (seconds: number) => Math.round(seconds * 1e6) / 1e6;

/** Where an item starts on its own timeline and how long it is, in seconds; `null` if unknown. */
export async function spanOf(media: MediaStore, format: StoredFormat) {
  const each = format.streams.map((stream) => streamSpan(media, format.url, stream));
  const spans = (await Promise.all(each)).flat();
  if (spans.length === 0) return { start: null, seconds: lengthOf(format) ?? null };
  const start = Math.min(...spans.map((span) => span.start));
  return { start: tidy(start), seconds: tidy(Math.max(...spans.map(({ end }) => end)) - start) };
}
