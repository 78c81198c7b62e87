// Times of day on a recording's timeline, and where it has nothing.

import {
  BeamstoreError,
  type DatePoint,
  type StoredFormat,
  type StoredPacket,
  type StreamSummary,
} from '@beamstore/core';
import { checkDate, checkOptions } from '@beamstore/core/adapter';
import { invalidArgument, quote } from '../failures.js';
import { earliest, latest, type Nanoseconds } from './clock.js';
import type { ExportItem, Track } from './track.js';

export const MILLISECOND: Nanoseconds = 1_000_000n;

/** The step of the coarsest stored summaries, in which a month takes a few reads. */
export const COARSE_STEP_MS = 2_048_000;

/** How many gaps one summary lists. */
const GAPS_IN_SUMMARY = 1000;

/** A stretch of time, without its end. */
export interface Interval {
  start: Nanoseconds;
  end: Nanoseconds;
}

export function timeOfDate(point: DatePoint, { url, time_of_day }: StoredFormat): Nanoseconds {
  const { date } = checkOptions(point, ['date'], 'A time of day');
  return BigInt(checkDate(date, url, time_of_day)) * MILLISECOND;
}

/** Rounded up, so that the date of a packet's start selects that packet. */
export const dateOf = (time: Nanoseconds) =>
  new Date(Number((time + MILLISECOND - 1n) / MILLISECOND));

export const textOf = (time: Nanoseconds) => dateOf(time).toISOString();

export const endsBeforeStart = (from: Nanoseconds, to: Nanoseconds) =>
  invalidArgument(`The range ends (at ${textOf(to)}) before it starts (at ${textOf(from)}).`);

/** A float of seconds since 1970 is exact to a microsecond, and no further. */
const fromSeconds = (seconds: number): Nanoseconds => BigInt(Math.round(seconds * 1e6)) * 1000n;

/** The first packet that starts after a time. */
export const packetAfter = (track: Track, time: Nanoseconds): Promise<StoredPacket | undefined> =>
  track.find({ pts: track.clock.tickAt(time), step: 1 });

/** A track's buckets between two ticks, and every gap that ends there. */
export async function summaryOf(
  track: Track,
  from: bigint | undefined,
  to: bigint | undefined,
  step = COARSE_STEP_MS,
): Promise<{ buckets: StreamSummary['buckets']; gaps: Interval[] }> {
  const { media, name, signal } = track.item;
  const pointAt = (pts: bigint | undefined) => (pts === undefined ? pts : { pts });
  const range = { type: 'Packet', from: pointAt(from), to: pointAt(to), step, signal } as const;
  const { buckets, gaps: listed } = await media.summarize(name, track.stream.index, range);
  const gaps = listed.map((gap) => ({ start: fromSeconds(gap.from), end: fromSeconds(gap.to) }));
  const last = gaps[GAPS_IN_SUMMARY - 1];
  if (!last) return { buckets, gaps };
  const rest = await summaryOf(track, track.clock.tickAt(last.end + MILLISECOND) + 1n, to);
  return { buckets, gaps: gaps.concat(rest.gaps) };
}

/** The error for a range in which these tracks have nothing. `time` lies in that range. */
export async function nothingRecorded(
  { name }: ExportItem,
  tracks: readonly Track[],
  time: Nanoseconds,
): Promise<BeamstoreError> {
  const ends: Nanoseconds[] = [];
  const starts: Nanoseconds[] = [];
  for (const track of tracks) {
    const [before, after] = await Promise.all([track.at(time), packetAfter(track, time)]);
    if (before) ends.push(track.endOf(before));
    if (after) starts.push(track.startOf(after));
  }
  const nearest = [
    ...(ends.length > 0 ? [`up to ${textOf(latest(ends))}`] : []),
    ...(starts.length > 0 ? [`from ${textOf(earliest(starts))}`] : []),
  ];
  const message =
    nearest.length > 0
      ? `has nothing in that range. It was recorded ${nearest.join(', and again ')}.`
      : 'has nothing recorded.';
  return new BeamstoreError('EMPTY_RANGE', `${quote(name)} ${message}`);
}
