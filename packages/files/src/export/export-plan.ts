// Decides which packets a range of time needs, and which moment becomes the file's zero.

import { BeamstoreError, type StoredPacket } from '@beamstore/core';
import { quote } from '../failures.js';
import type { CodedTrack } from './choose-streams.js';
import { earliest, latest, type Nanoseconds, SLACK, toSeconds } from './clock.js';
import { firstFor } from './lead-in.js';
import type { ExportItem, Track } from './track.js';

/** The part of one track to write. */
export type TrackRange = CodedTrack & {
  first: StoredPacket;
  last: StoredPacket;
  /** Whether earlier packets are left out. */
  cutsStart: boolean;
  /** Whether later packets are left out. */
  cutsEnd: boolean;
};

/** The part of an item to write. */
export interface ExportPlan {
  spans: TrackRange[];
  /** Where a player starts the whole item. */
  itemStart: Nanoseconds;
  /** Where the file starts. Packets before this only prime a decoder. */
  origin: Nanoseconds;
  /** The end that was asked for. */
  to: Nanoseconds | undefined;
  /** Where the file ends. */
  end: Nanoseconds;
}

interface TrackExtent {
  first: StoredPacket;
  last: StoredPacket;
  start: Nanoseconds;
}

export async function extentOf(track: Track): Promise<TrackExtent | undefined> {
  const [first, last] = await Promise.all([track.find('first'), track.find('latest')]);
  if (!first || !last) return undefined;
  // Unless the stream says otherwise, what comes before zero is an encoder's priming.
  const stated = track.stream.start_time ?? (track.ticksOf(last) < 0n ? track.ticksOf(first) : 0);
  return { first, last, start: latest([track.startOf(first), track.clock.timeOf(stated)]) };
}

/** Where a player starts an item. With all its tracks, a time means the same whichever are chosen. */
export async function itemStartOf(tracks: readonly Track[]): Promise<Nanoseconds> {
  const extents = await Promise.all(tracks.map(extentOf));
  return earliest(extents.flatMap((extent) => extent?.start ?? []));
}

/** The keyframe from which a packet can be decoded. */
async function keyframeFor(track: Track, packet: StoredPacket): Promise<StoredPacket> {
  for await (const first of track.read(packet, packet, { payload: false })) return first;
  return packet;
}

/**
 * B-frames bring in pictures that are shown after them. Moves the end on until every picture up
 * to the latest of those is there too, so that the clip does not end on a skip.
 */
async function withoutGaps(track: Track, last: StoredPacket): Promise<StoredPacket> {
  let end = last;
  for await (const packet of track.read(last, last, { payload: false })) {
    if (track.ticksOf(packet) > track.ticksOf(end)) end = packet;
  }
  return end === last ? last : withoutGaps(track, end);
}

async function spanOf(
  coded: CodedTrack,
  extent: TrackExtent,
  from: Nanoseconds | undefined,
  to: Nanoseconds | undefined,
): Promise<TrackRange | undefined> {
  const { track } = coded;
  const hasEnded =
    from !== undefined && Boolean(extent.last.duration) && track.endOf(extent.last) <= from;
  const reachesEnd = to === undefined || to >= track.startOf(extent.last);
  let last = reachesEnd ? extent.last : await track.at(to + SLACK);
  if (hasEnded || !last) return undefined;
  if (!reachesEnd && track.hasKeyframes) last = await withoutGaps(track, last);
  if (track.reordering > 0) last = (await track.after(last, track.reordering)) ?? extent.last;

  const opening = from === undefined ? undefined : await firstFor(coded, from);
  const first = opening ?? extent.first;
  if (opening === null || track.ticksOf(first) > track.ticksOf(last)) return undefined;
  return {
    ...coded,
    first,
    last,
    cutsStart: track.ticksOf(first) > track.ticksOf(extent.first),
    cutsEnd: track.ticksOf(last) < track.ticksOf(extent.last),
  };
}

/** Where a video track's first visible picture starts. */
async function openingOf(
  { track, first, cutsStart }: TrackRange,
  extent: TrackExtent,
  hidesLeadIn: boolean,
) {
  if (!cutsStart) return hidesLeadIn ? extent.start : track.startOf(first);
  return track.startOf(hidesLeadIn ? first : await keyframeFor(track, first));
}

/** What to plan a cut from. */
export interface ExportPlanRequest {
  item: ExportItem;
  itemStart: Nanoseconds;
  from: Nanoseconds | undefined;
  to: Nanoseconds | undefined;
  /** Whether sound is to go on for as long as the pictures that a clip needs. */
  endsTogether: boolean | undefined;
  /** The tracks to write. */
  chosen: readonly CodedTrack[];
  /** Whether the container can hold pictures that are decoded but not shown. */
  hidesLeadIn: boolean;
}

/** Throws `EMPTY_RANGE` when no track has anything in the range. */
export async function planExport(
  request: ExportPlanRequest,
): Promise<ExportPlan & { firstPicture: Nanoseconds }> {
  const { item, chosen, itemStart, from, hidesLeadIn } = request;
  let { to } = request;
  const extents = new Map<number, TrackExtent & { end: Nanoseconds }>();
  for (const { track } of chosen) {
    const extent = await extentOf(track);
    if (extent) extents.set(track.stream.index, { ...extent, end: track.endOf(extent.last) });
  }
  const filled = chosen.flatMap((coded) => {
    const extent = extents.get(coded.track.stream.index);
    return extent ? [{ coded, extent }] : [];
  });
  if (filled.length === 0) {
    throw new BeamstoreError(
      'EMPTY_RANGE',
      `There are no packets to export from ${quote(item.name)}.`,
    );
  }

  const tracksStart = earliest(filled.map(({ extent }) => extent.start));
  const tracksEnd = latest(filled.map(({ extent }) => extent.end));
  const nothingThere = () => {
    const [start, end] = [tracksStart, tracksEnd].map((time) =>
      toSeconds(time - itemStart).toFixed(3),
    );
    const message = `${quote(item.name)} has nothing in that range. It runs from ${start} s to ${end} s.`;
    return new BeamstoreError('EMPTY_RANGE', message);
  };
  if (from !== undefined && from > tracksEnd) throw nothingThere();

  // Pictures settle where the file starts, and sound then follows them.
  let origin = latest([from ?? tracksStart, tracksStart]);
  let firstPicture: Nanoseconds | undefined;
  const spans: TrackRange[] = [];
  for (const { coded, extent } of filled.filter(({ coded }) => coded.kind === 'video')) {
    const span = await spanOf(coded, extent, from, to);
    if (!span) continue;
    spans.push(span);
    const opening = await openingOf(span, extent, hidesLeadIn);
    origin = earliest([origin, opening]);
    firstPicture ??= opening;
  }
  if (request.endsTogether && to !== undefined) {
    to = latest([to, ...spans.map(({ track, last }) => track.endOf(last) - 2n * SLACK)]);
  }
  for (const { coded, extent } of filled.filter(({ coded }) => coded.kind === 'audio')) {
    const span = await spanOf(coded, extent, from === undefined ? undefined : origin, to);
    if (span) spans.push(span);
  }
  if (spans.length === 0) throw nothingThere();

  spans.sort((a, b) => a.track.stream.index - b.track.stream.index);
  const end = latest(spans.map(({ track, last }) => track.endOf(last)));
  return { spans, itemStart, origin, to, end, firstPicture: firstPicture ?? origin };
}
