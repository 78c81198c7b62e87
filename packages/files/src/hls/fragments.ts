// Mediabunny works out decode times from keyframe to keyframe. With open GOPs they run late and
// overlap the next segment's, and FFmpeg drops packets. So no file that is written here shows it a
// second keyframe.

import { BeamstoreError, type Point, type StoredPacket } from '@beamstore/core';
import type { CodedTrack } from '../export/choose-streams.js';
import { toSeconds } from '../export/clock.js';
import type { ExportDestination } from '../export/destination.js';
import type { ExportPlan, TrackRange } from '../export/export-plan.js';
import { bareContents } from '../export/file-contents.js';
import { mux } from '../export/mux.js';
import { rangePackets } from '../export/range-packets.js';
import type { Track } from '../export/track.js';
import { ProgressMeter } from '../transfer.js';
import { boxesOf, markAllAsKeys, shortenPackets } from './boxes.js';
import type { HiddenStart } from './hidden-start.js';
import { HORIZON, ORIGIN } from './tracks.js';

/** A segment is made in memory, and is as long as its GOP. */
const MAX_SEGMENT_BYTES = 256 * 2 ** 20;

/** Some packets of a track, in decode order. */
export interface TrackPackets {
  coded: CodedTrack;
  packets: Iterable<StoredPacket> | AsyncIterable<StoredPacket>;
  hidden?: HiddenStart | undefined;
}

type SegmentRange = TrackRange & Pick<TrackPackets, 'hidden'>;

/** What goes into one file, with the lead first. */
type Part = Map<SegmentRange, StoredPacket[]>;

async function gather(runs: readonly TrackPackets[]): Promise<Part> {
  const gathered: Part = new Map();
  let bytes = 0;
  for (const { coded, packets, hidden } of runs) {
    const all: StoredPacket[] = [];
    for await (const packet of packets) {
      all.push(packet);
      bytes += packet.size;
      if (bytes <= MAX_SEGMENT_BYTES) continue;
      const message = `A segment is past the limit of ${MAX_SEGMENT_BYTES} bytes: its keyframes are too far apart.`;
      throw new BeamstoreError('LIMIT_EXCEEDED', message);
    }
    const [first, last] = [all[0], all.at(-1)];
    if (first && last)
      gathered.set({ ...coded, first, last, cutsStart: true, cutsEnd: true, hidden }, all);
  }
  return gathered;
}

async function* asOneGroup(span: SegmentRange, cut: ExportPlan, packets: StoredPacket[]) {
  const { track, hidden } = span;
  const moved = new Map(
    Array.from(hidden?.times ?? [], ([pts, time]) => [
      toSeconds(track.clock.timeOf(pts) - cut.origin),
      { timestamp: toSeconds(time - cut.origin), duration: 0 },
    ]),
  );
  let isFirst = true;
  for await (const packet of rangePackets(span, cut, packets)) {
    yield packet.clone({ ...moved.get(packet.timestamp), ...(!isFirst && { type: 'delta' }) });
    isFirst = false;
  }
}

async function fileOf(part: Part): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const destination: ExportDestination = {
    label: 'the segment',
    isStream: true,
    write: async (bytes) => void chunks.push(bytes),
    finish: async () => {},
    abandon: async () => {},
  };
  const spans = [...part.keys()];
  const cut = { spans, itemStart: ORIGIN, origin: ORIGIN, to: undefined, end: HORIZON };
  await mux({
    cut,
    packetsOf: (span) => asOneGroup(span, cut, part.get(span) ?? []),
    container: 'mp4',
    destination,
    contents: bareContents(spans),
    meter: new ProgressMeter({}),
    warnings: [],
  });
  const file = Buffer.concat(chunks);
  for (const [nth, { track }] of spans.entries()) {
    if (!track.hasKeyframes) markAllAsKeys(file, nth + 1);
  }
  for (const [{ track, hidden }, packets] of part) {
    const isHidden = packets.map((packet) => hidden?.times.has(track.ticksOf(packet)) ?? false);
    if (isHidden.includes(true)) shortenPackets(file, isHidden);
  }
  return file;
}

/** A part for each GOP of the lead. The first has all the sound. */
function splitAtKeyframes(whole: Part): Part[] {
  const [lead] = whole;
  if (!lead) return [];
  const [span, packets] = lead;
  const starts = packets.flatMap(({ flags }, nth) =>
    nth === 0 || (span.track.hasKeyframes && flags?.KEY) ? [nth] : [],
  );
  return starts.map((start, nth) =>
    new Map(nth === 0 ? whole : []).set(span, packets.slice(start, starts[nth + 1])),
  );
}

/** The first packet at these points that has its payload, or else any of them. */
export async function sampleOf(track: Track, points: readonly Point[]): Promise<StoredPacket[]> {
  let sample: StoredPacket | undefined;
  for (const point of points) {
    const found = await track.find(point);
    if (!found) continue;
    const at = track.ticksOf(found);
    for await (const packet of track.within({ from: at, to: at }, { limit: 1 })) sample = packet;
    if (sample?.data) break;
  }
  return sample ? [sample] : [];
}

/** The header of a fragmented MP4 file that has these tracks. */
export async function headerOf(runs: readonly TrackPackets[]): Promise<Buffer> {
  return Buffer.concat(boxesOf(await fileOf(await gather(runs)), 'ftyp', 'moov'));
}

/** The fragments that hold these packets. */
export async function fragmentsOf(runs: readonly TrackPackets[]): Promise<Buffer> {
  const files = await Promise.all(splitAtKeyframes(await gather(runs)).map(fileOf));
  return Buffer.concat(files.flatMap((file) => boxesOf(file, 'moof', 'mdat')));
}
