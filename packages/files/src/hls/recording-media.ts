// The headers and segments that a recording's playlist names.

import { BeamstoreError, type Timestamp } from '@beamstore/core';
import { type CodedTrack, chooseStreams } from '../export/choose-streams.js';
import { PeriodTrack } from '../export/codec-periods.js';
import { quote } from '../failures.js';
import { fragmentsOf, headerOf, sampleOf, type TrackPackets } from './fragments.js';
import { keyOf } from './recording-playlist.js';
import {
  keyframeFrom,
  type RecordedSegment,
  type RecordingTracks,
  segmentsBetween,
  type TrackPeriod,
} from './recording-segments.js';
import { leadPackets, soundPackets } from './segment-packets.js';

function codedOf(period: TrackPeriod): CodedTrack {
  const track = new PeriodTrack(period.track, period);
  return chooseStreams(track.item, [track.stream], 'mp4', [track]).tracks[0] as CodedTrack;
}

function notListed({ lead }: RecordingTracks, what: string): BeamstoreError {
  const message = `The playlist of ${quote(lead.item.name)} has no ${what}.`;
  return new BeamstoreError('ELEMENT_NOT_FOUND', message);
}

/** A packet that a muxer can set a track up from, out of the newest period that has one. */
async function sampleRun(periods: TrackPeriod[]): Promise<TrackPackets | undefined> {
  for (const period of periods.toReversed()) {
    const coded = codedOf(period);
    const { track } = coded;
    const last = await track.find('latest');
    if (!last) continue;
    // Of the two, the oldest may have expired, and the newest needs the keyframe that it follows.
    const keyframes = [await keyframeFrom(track, undefined)];
    for await (const packet of track.read(last, last, { payload: false })) {
      keyframes.push(packet);
      break;
    }
    const points = keyframes.flatMap((packet) => (packet ? { pts: track.ticksOf(packet) } : []));
    return { coded, packets: await sampleOf(track, points) };
  }
  return undefined;
}

/** The header that a playlist calls `init_<id>.mp4`, or without an id the newest. */
export async function recordingInit(
  tracks: RecordingTracks,
  id: string | undefined,
): Promise<Buffer> {
  const { leadPeriods, soundPeriods } = tracks;
  const runs = await Promise.all(
    id === undefined
      ? [sampleRun(leadPeriods), sampleRun(soundPeriods)]
      : id.split('-').map((key, nth) => {
          const periods = [leadPeriods, soundPeriods][nth] ?? [];
          return sampleRun(periods.filter((period) => keyOf(period) === key));
        }),
  );
  if (!runs[0] || (id !== undefined && runs.includes(undefined)))
    throw notListed(tracks, 'such header');
  return headerOf(runs.filter((run) => run !== undefined));
}

/** A period, cut short where a segment ends before a gap. */
function endingWith({ end, nextPts }: RecordedSegment, period: TrackPeriod): CodedTrack {
  const to = period.track.clock.tickAt(end - 1n);
  // The next segment's keyframe, which marks where this one ends, may be of the next period.
  if (nextPts !== undefined && period.track.hasKeyframes)
    return codedOf({ ...period, to: nextPts });
  return codedOf(period.to !== undefined && period.to < to ? period : { ...period, to });
}

export async function recordingSegment(tracks: RecordingTracks, pts: Timestamp): Promise<Buffer> {
  const { lead } = tracks;
  async function check(): Promise<void> {
    if (!(await lead.find({ pts }))) throw notListed(tracks, `segment at pts ${pts}`);
  }
  await check();
  const time = lead.clock.timeOf(pts);
  const { segments } = await segmentsBetween(tracks, time, time);
  const segment = segments.find((one) => one.pts === BigInt(pts));
  if (!segment) throw notListed(tracks, `segment at pts ${pts}`);

  const coded = endingWith(segment, segment.lead);
  const runs = [{ coded, packets: leadPackets(coded.track, segment, undefined) }];
  if (segment.sound) {
    const sound = endingWith(segment, segment.sound);
    runs.push({ coded: sound, packets: soundPackets(sound.track, segment) });
  }
  // Retention may pass it meanwhile. Then it is gone, whatever was made of its remains.
  return fragmentsOf(runs).finally(check);
}
