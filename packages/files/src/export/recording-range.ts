// Narrows a recording to what a range holds: past any gap that it starts in, and to one set of codec
// parameters. What is left is exported like any other item.

import {
  BeamstoreError,
  type StoredFormat,
  type StoredPacket,
  type StoredStream,
} from '@beamstore/core';
import { quote } from '../failures.js';
import { timedTracks } from './choose-streams.js';
import { earliest, latest, type Nanoseconds, SLACK, toNanoseconds, toSeconds } from './clock.js';
import { type CodecPeriod, PeriodTrack, periodAt, periodsOf } from './codec-periods.js';
import type { ExportPlan } from './export-plan.js';
import type { TimedEnds } from './export-range.js';
import {
  endsBeforeStart,
  MILLISECOND,
  nothingRecorded,
  packetAfter,
  summaryOf,
  textOf,
  timeOfDate,
} from './time-of-day.js';
import { type ExportItem, labelOf, type Track } from './track.js';

/** More than H.264 or HEVC can reorder. */
const MAX_REORDERED = 64;

/** Streams that change within this time of each other have changed together. */
const ONE_CHANGE = toNanoseconds(2);

/** What to export of an item. */
export interface ExportSource {
  /** The streams that were picked. */
  streams: readonly StoredStream[];
  tracks: readonly Track[];
  /** In seconds from the start of the `tracks`. */
  from: number | undefined;
  to: number | undefined;
  /** Where the whole item starts, if the `tracks` are only part of it. */
  itemStart?: Nanoseconds;
  /** The picked streams that have nothing in the range. */
  absent: readonly StoredStream[];
}

/** A track's first packet in a range. */
interface Opening {
  packet: StoredPacket;
  /** Whether nothing before it is needed. */
  isAfresh: boolean;
}

async function openingOf(track: Track, from: Nanoseconds): Promise<Opening | undefined> {
  const time = from + SLACK;
  const [held, next] = await Promise.all([track.at(time), packetAfter(track, time)]);
  if (held && (from < track.endOf(held) || from <= track.startOf(held)))
    return { packet: held, isAfresh: false };
  if (!next) return undefined;
  const ticks = track.ticksOf(next);
  if (held && (await summaryOf(track, ticks, ticks)).gaps.length === 0)
    return { packet: held, isAfresh: false };
  if (!track.hasKeyframes) return { packet: next, isAfresh: true };
  // The leading pictures of an open GOP are shown before the keyframe that ends the gap.
  const how = { payload: false, limit: MAX_REORDERED };
  for await (const packet of track.within({ from: ticks }, how)) {
    if (packet.flags?.KEY) return { packet, isAfresh: true };
    break;
  }
  return { packet: next, isAfresh: false };
}

/** What a track has in a range: its period, and when that ends if the range goes on after it. */
async function partOf(track: Track, from: Nanoseconds, to: Nanoseconds | undefined) {
  const [opening, last] = await Promise.all([
    openingOf(track, from),
    to === undefined ? track.find('latest') : track.at(to + SLACK),
  ]);
  if (!opening || !last) return undefined;
  const ticks = track.ticksOf(opening.packet);
  if (ticks > track.ticksOf(last)) return undefined;
  const period = periodAt(periodsOf(track.stream), ticks);
  const change = changeBefore(track, period, last);
  return {
    track: new PeriodTrack(track, opening.isAfresh ? { ...period, from: ticks } : period),
    start: latest([from, track.startOf(opening.packet)]),
    // A range may end at the time that the error names.
    change:
      change !== undefined && (to === undefined || to - change >= MILLISECOND) ? [change] : [],
  };
}

const changeBefore = (track: Track, { to }: CodecPeriod, last: StoredPacket) =>
  to !== undefined && to < track.ticksOf(last) ? track.clock.timeOf(to + 1n) : undefined;

function codecChanged({ name }: ExportItem, changes: Nanoseconds[]): BeamstoreError {
  const first = earliest(changes);
  const last = latest(changes.filter((time) => time - first <= ONE_CHANGE));
  return new BeamstoreError(
    'CODEC_CHANGED',
    `${quote(name)} changes its codec or picture size at ${textOf(first)}, and one file cannot ` +
      `hold both sides. Export up to that time, or from ${textOf(last)}.`,
  );
}

async function startOf(tracks: readonly Track[]): Promise<Nanoseconds> {
  const starts = tracks.map(async (track) => {
    const first = await track.find('first');
    return first ? [track.startOf(first)] : [];
  });
  return earliest((await Promise.all(starts)).flat());
}

/**
 * What to export of the picked `streams`.
 * @throws `NOT_A_RECORDING`, `EMPTY_RANGE` or `CODEC_CHANGED`.
 */
export async function sourceOf(
  item: ExportItem,
  format: StoredFormat,
  streams: readonly StoredStream[],
  range: TimedEnds,
): Promise<ExportSource> {
  const all = await timedTracks(item, format.streams);
  const picked = all.filter(({ stream }) => streams.includes(stream));
  const isRecording = format.time_of_day === true && picked.length > 0;
  const itemStart = isRecording ? await startOf(all) : 0n;
  const [from = itemStart, to] = [range.from, range.to].map((point) => {
    if (typeof point === 'object') return timeOfDate(point, format);
    return point === undefined ? point : itemStart + toNanoseconds(point);
  });
  if (!isRecording) {
    const [start, end] = [range.from, range.to].map((at) => (typeof at === 'object' ? 0 : at));
    return { streams, tracks: all, from: start, to: end, absent: [] };
  }
  if (to !== undefined && to < from && range.from !== undefined) throw endsBeforeStart(from, to);

  const found = await Promise.all(picked.map((track) => partOf(track, from, to)));
  const parts = found.filter((part) => part !== undefined);
  if (parts.length === 0 || (to ?? from) < from)
    throw await nothingRecorded(item, picked, earliest([from, to ?? from]));
  const changes = parts.flatMap(({ change }) => change);
  if (changes.length > 0) throw codecChanged(item, changes);

  const tracks = parts.map(({ track }) => track);
  const absent = picked.filter((_, nth) => !found[nth]).map(({ stream }) => stream);
  const zero = await startOf(tracks);
  const secondsTo = (time: Nanoseconds) => Math.max(toSeconds(time - zero), 0);
  return {
    streams: streams
      .filter((stream) => !absent.includes(stream))
      .map((own) => tracks.find(({ stream }) => stream.index === own.index)?.stream ?? own),
    tracks,
    from: secondsTo(earliest(parts.map(({ start }) => start))),
    to: to === undefined ? to : secondsTo(to),
    itemStart,
    absent,
  };
}

/**
 * A recorder stores a new format while an export runs. That matters only if the last packets were
 * written after it.
 */
export function checkNoChange(item: ExportItem, { spans }: ExportPlan, now: StoredFormat): void {
  for (const { track, first, last } of spans) {
    const stream = now.streams[track.stream.index];
    if (!stream) {
      const message = `Stream ${labelOf(track.stream)} of ${quote(item.name)} went while it was being exported.`;
      throw new BeamstoreError('ITEM_GONE', message);
    }
    const change = changeBefore(track, periodAt(periodsOf(stream), track.ticksOf(first)), last);
    if (change !== undefined) throw codecChanged(item, [change]);
  }
}
