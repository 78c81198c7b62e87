// A recording is cut as any item is, at the first keyframe in each 2 s, and also after each gap and at
// each change of codec parameters. The cuts depend on the packets alone, so any part of a recording
// can be listed without the rest.

import type { StoredFormat, StoredPacket } from '@beamstore/core';
import { chooseStreams, timedTracks } from '../export/choose-streams.js';
import { earliest, latest, type Nanoseconds, SLACK, toNanoseconds } from '../export/clock.js';
import { type CodecPeriod, periodAt, periodsOf } from '../export/codec-periods.js';
import { type Interval, packetAfter, summaryOf } from '../export/time-of-day.js';
import type { ExportItem, Track } from '../export/track.js';
import { CELL, CELL_MS, MAX_LAG, type Segment } from './segment-index.js';
import { SHORTEST_GAP } from './segment-packets.js';
import { isPlayableSound } from './tracks.js';

/** After a shorter pause, pictures that are not keyframes are taken to go on from those before. */
const LONGEST_PAUSE = toNanoseconds(2);

/** Less of a segment than this may only be the end of a packet that starts before it. */
const LEAST_SOUND = toNanoseconds(0.1);

/** A track in one of its periods. */
export interface TrackPeriod extends CodecPeriod {
  track: Track;
}

/** What a recording's playlist can play. */
export interface RecordingTracks {
  lead: Track;
  leadPeriods: TrackPeriod[];
  /** Those of every audio stream that HLS can carry. */
  soundPeriods: TrackPeriod[];
  /** Whether there is sound beside the lead, be it played or not. */
  hasSound: boolean;
}

/** Before a gap it has no `nextPts`, and ends with its last packet. */
export interface RecordedSegment extends Segment {
  lead: TrackPeriod;
  sound: TrackPeriod | undefined;
  followsGap: boolean;
}

export async function recordingTracks(
  item: ExportItem,
  { streams }: StoredFormat,
  withSound: boolean,
): Promise<RecordingTracks> {
  const tracks = await timedTracks(item, streams);
  const video = tracks.find(({ stream }) => stream.codecpar?.codec_type === 'video');
  const lead = video ?? (withSound ? tracks[0] : undefined);
  // With nothing to play, this throws the error that says why.
  if (!lead) return chooseStreams(item, withSound ? streams : [], 'mp4', []) as never;
  const periodsIn = (track: Track) => periodsOf(track.stream).map((one) => ({ ...one, track }));
  const others = video && withSound ? tracks.flatMap(periodsIn) : [];
  const soundPeriods = others.filter(({ stream }) => isPlayableSound(stream));
  return {
    lead,
    leadPeriods: periodsIn(lead),
    soundPeriods,
    hasSound: !!video && tracks.length > 1,
  };
}

const cellStartOf = (time: Nanoseconds) => time - (((time % CELL) + CELL) % CELL);

/** The first tick that is not before a time. */
const tickFrom = ({ clock }: Track, time: Nanoseconds) => clock.tickAt(time - 1n) + 1n;

export async function keyframeFrom(
  track: Track,
  from: bigint | undefined,
): Promise<StoredPacket | undefined> {
  for await (const packet of track.within({ from }, { order: 'presentation', payload: false })) {
    if (!track.hasKeyframes || packet.flags?.KEY) return packet;
  }
  return undefined;
}

/** The pts of each cut from one tick to another, and the gaps that playing does not run through. */
async function cutsOf({ lead, leadPeriods }: RecordingTracks, from: bigint, to: bigint) {
  const { buckets, gaps } = await summaryOf(lead, from, to, CELL_MS);
  const cuts = new Set<bigint>();
  for (const { first, firstKeyframe } of buckets) {
    const pts = lead.hasKeyframes ? firstKeyframe : first;
    if (pts !== undefined) cuts.add(BigInt(pts));
  }
  async function cutFrom(ticks: bigint): Promise<bigint | undefined> {
    if (cuts.has(ticks)) return ticks;
    const keyframe = await keyframeFrom(lead, ticks);
    return keyframe && lead.ticksOf(keyframe) <= to ? lead.ticksOf(keyframe) : undefined;
  }

  const breaks: Interval[] = [];
  for (const gap of gaps.filter(({ start, end }) => end - start >= SHORTEST_GAP)) {
    const pts = await cutFrom(tickFrom(lead, gap.end - SLACK));
    const endsOnKeyframe = pts !== undefined && lead.clock.timeOf(pts) <= gap.end + SLACK;
    if (!endsOnKeyframe && gap.end - gap.start < LONGEST_PAUSE) continue;
    breaks.push(gap);
    if (pts !== undefined) cuts.add(pts);
  }
  for (const { from: change } of leadPeriods) {
    const pts = change !== undefined && change >= from && change <= to && (await cutFrom(change));
    if (typeof pts === 'bigint') cuts.add(pts);
  }
  return { cuts: [...cuts].sort((a, b) => Number(a - b)), breaks };
}

/** Gives a function that says how much of each of a rising series of intervals a period's sound fills. */
async function soundMeter(period: TrackPeriod, within: Interval) {
  const { track, from, to } = period;
  const start =
    from === undefined ? within.start : latest([within.start, track.clock.timeOf(from)]);
  const end = to === undefined ? within.end : earliest([within.end, track.clock.timeOf(to)]);
  const [first, last] =
    start < end ? await Promise.all([packetAfter(track, start - 1n), track.at(end - 1n)]) : [];
  const runs: Interval[] = [];
  if (first && last && track.ticksOf(first) <= track.ticksOf(last)) {
    const { gaps } = await summaryOf(track, track.ticksOf(first) + 1n, track.ticksOf(last));
    const starts = [track.startOf(first), ...gaps.map((gap) => gap.end)];
    for (const [nth, start] of starts.entries())
      runs.push({ start, end: gaps[nth]?.start ?? track.endOf(last) });
  }
  let passed = 0;
  return ({ start, end }: Interval): Nanoseconds => {
    let filled = 0n;
    for (let nth = passed, run = runs[nth]; run && run.start < end; run = runs[++nth]) {
      if (run.end <= start) passed = nth + 1;
      else filled += (run.end < end ? run.end : end) - (run.start > start ? run.start : start);
    }
    return filled;
  };
}

/** Gives each segment the sound that fills most of it. */
async function addSound(periods: TrackPeriod[], segments: RecordedSegment[]): Promise<void> {
  const [first, last] = [segments[0], segments.at(-1)];
  if (!first || !last) return;
  const within = { start: first.start, end: last.end };
  const meters = await Promise.all(periods.map((period) => soundMeter(period, within)));
  for (const segment of segments) {
    const half = (segment.end - segment.start) / 2n;
    let most = half < LEAST_SOUND ? half : LEAST_SOUND;
    for (const [nth, meter] of meters.entries()) {
      const filled = meter(segment);
      if (filled > most) [most, segment.sound] = [filled, periods[nth]];
    }
  }
}

async function tailOf(track: Track) {
  const { media, name } = track.item;
  // In this order, so that the last packet of an ended track is really its last.
  const { ended } = await media.status(name, track.stream.index, { type: 'Packet' });
  return { track, ended, last: await track.find('latest') };
}

/**
 * The whole segments that start from the 2 s of `from` up to `to`, and perhaps a few later ones.
 * `isFinal` says that no more will come there.
 */
export async function segmentsBetween(
  tracks: RecordingTracks,
  from: Nanoseconds,
  to: Nanoseconds | undefined,
): Promise<{ segments: RecordedSegment[]; isFinal: boolean }> {
  const { lead, leadPeriods, soundPeriods } = tracks;
  const sound = [...new Set(soundPeriods.map(({ track }) => track))];
  const [{ ended, last }, soundTails] = await Promise.all([
    tailOf(lead),
    Promise.all(sound.map(tailOf)),
  ]);
  if (!last) return { segments: [], isFinal: ended };
  const closing =
    to === undefined ? to : await keyframeFrom(lead, tickFrom(lead, cellStartOf(to) + CELL));
  const range = [tickFrom(lead, cellStartOf(from)), lead.ticksOf(closing ?? last)] as const;
  const { cuts, breaks } = await cutsOf(tracks, ...range);

  const segments: RecordedSegment[] = [];
  let passed = 0;
  for (const [nth, pts] of cuts.entries()) {
    const start = lead.clock.timeOf(pts);
    const before = passed;
    while ((breaks[passed]?.start ?? start + 1n) <= start) passed++;
    const [nextPts, gap] = [cuts[nth + 1], breaks[passed]];
    if (nextPts === undefined && (closing || !(ended || gap))) break;
    const next = nextPts === undefined ? lead.endOf(last) : lead.clock.timeOf(nextPts);
    const meetsGap = gap !== undefined && gap.start < next;
    segments.push({
      pts,
      start,
      end: meetsGap ? gap.start : next,
      nextPts: meetsGap ? undefined : nextPts,
      lead: periodAt(leadPeriods, pts) as TrackPeriod,
      sound: undefined,
      followsGap: passed > before,
    });
  }

  const awaitsSound = ({ start, end }: Segment) =>
    lead.endOf(last) - end <= MAX_LAG &&
    soundTails.some(({ track, ended, last }) => {
      const reached = last && track.startOf(last);
      return !ended && reached !== undefined && reached < end && reached > start - MAX_LAG;
    });
  const whole = segments.slice(0, segments.findLastIndex((one) => !awaitsSound(one)) + 1);
  await addSound(soundPeriods, whole);
  return { segments: whole, isFinal: (ended || !!closing) && whole.length === segments.length };
}
