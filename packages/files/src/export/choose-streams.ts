import { BeamstoreError, type StoredStream } from '@beamstore/core';
import { type CommonContainer, type Container, isCommon, LABELS } from '../containers.js';
import { quote } from '../failures.js';
import { ffmpegHolds } from '../ffmpeg/writers.js';
import { audioCodecNamed, videoCodecNamed } from '../fields/codecs.js';
import { isCoverArt } from '../fields/disposition.js';
import { Clock } from './clock.js';
import { openTrack } from './open-track.js';
import { type ExportItem, labelOf, type Track, type TrackCodec } from './track.js';
import { WRITERS } from './writers.js';

/** A stream that will be a track of the file. It has no `codec` if Mediabunny has no name for it. */
export type CodedTrack = (TrackCodec | { kind: TrackCodec['kind']; codec?: undefined }) & {
  track: Track;
};

export function isAudioOrVideo(stream: StoredStream): boolean {
  const kind = stream.codecpar?.codec_type;
  return kind === 'audio' || (kind === 'video' && !isCoverArt(stream));
}

function codingOf({ codecpar }: StoredStream): TrackCodec | undefined {
  const video = videoCodecNamed(codecpar?.name);
  const audio = audioCodecNamed(codecpar?.name);
  return (video && { kind: 'video', codec: video }) ?? (audio && { kind: 'audio', codec: audio });
}

/** Whether a container can hold all these streams. */
export function holds(container: CommonContainer, streams: readonly StoredStream[]): boolean {
  const format = WRITERS[container].format({ isStream: false });
  const codecs = format.getSupportedCodecs();
  return (
    streams.length <= format.getSupportedTrackCounts().total.max &&
    streams.map(codingOf).every((coding) => coding && codecs.includes(coding.codec))
  );
}

/** The error for audio and video that a container cannot hold. */
export function refusal(
  { name }: ExportItem,
  container: Container,
  streams: readonly StoredStream[],
): BeamstoreError {
  const fits = (some: readonly StoredStream[]) =>
    isCommon(container) ? holds(container, some) : ffmpegHolds(container, some);
  const unfit = streams.filter((stream) => !fits([stream]));
  const problem =
    unfit.length > 0
      ? `stream ${unfit.map(labelOf).join(' or stream ')}`
      : `all ${streams.length} streams`;
  const others = (['mp4', 'mkv', 'mov'] as const).filter((one) => one !== container);
  const other = others.find((one) => holds(one, streams));
  const advice = other
    ? `Export as ${LABELS[other]}, or pick`
    : container === 'mkv'
      ? 'Pick'
      : 'Export as MKV with node-av, or pick';
  return new BeamstoreError(
    'UNSUPPORTED_TRACK',
    `${LABELS[container]} cannot hold ${problem} of ${quote(name)}. ${advice} others with streams (--stream).`,
  );
}

/** Every audio and video stream that has a clock. */
export function timedTracks(item: ExportItem, streams: readonly StoredStream[]): Promise<Track[]> {
  const opening = streams.filter(isAudioOrVideo).flatMap((stream) => {
    const clock = Clock.of(stream);
    return clock ? [openTrack(item, stream, clock)] : [];
  });
  return Promise.all(opening);
}

/** The audio and video among some streams. There must be some. */
export function essentialStreams(
  { name }: ExportItem,
  streams: readonly StoredStream[],
): StoredStream[] {
  const essential = streams.filter(isAudioOrVideo);
  if (essential.length > 0) return essential;
  throw new BeamstoreError(
    'UNSUPPORTED_TRACK',
    `There is no audio or video to export from ${quote(name)}.`,
  );
}

/** The `opened` track of each stream. */
export function codedTracks(
  item: ExportItem,
  streams: readonly StoredStream[],
  opened: readonly Track[],
): CodedTrack[] {
  return streams.map((stream): CodedTrack => {
    const track = opened.find((one) => one.stream === stream);
    const kind = stream.codecpar?.codec_type === 'video' ? 'video' : 'audio';
    if (track) return { ...(codingOf(stream) ?? { kind }), track };
    const message = `Stream ${labelOf(stream)} of ${quote(item.name)} has no time_base.`;
    throw new BeamstoreError('UNSUPPORTED_TRACK', message);
  });
}

/** The tracks for Mediabunny to write of some streams. Refuses to lose audio or video. */
export function chooseStreams(
  item: ExportItem,
  streams: readonly StoredStream[],
  container: CommonContainer,
  opened: readonly Track[],
) {
  const essential = essentialStreams(item, streams);
  if (!holds(container, essential)) throw refusal(item, container, essential);
  return { tracks: codedTracks(item, essential, opened) };
}
