import { BeamstoreError, type StoredStream } from '@beamstore/core';
import { type Container, LABELS } from '../containers.js';
import { quote } from '../failures.js';
import { audioCodecNamed, videoCodecNamed } from '../fields/codecs.js';
import { isCoverArt } from '../fields/disposition.js';
import { Clock } from './clock.js';
import { openTrack } from './open-track.js';
import { type ExportItem, labelOf, type Track, type TrackCodec } from './track.js';
import { WRITERS } from './writers.js';

/** A stream that will be a track of the file. */
export type CodedTrack = TrackCodec & { track: Track };

function isAudioOrVideo(stream: StoredStream): boolean {
  const kind = stream.codecpar?.codec_type;
  return kind === 'audio' || (kind === 'video' && !isCoverArt(stream));
}

function codingOf({ codecpar }: StoredStream): TrackCodec | undefined {
  const video = videoCodecNamed(codecpar?.name);
  const audio = audioCodecNamed(codecpar?.name);
  return (video && { kind: 'video', codec: video }) ?? (audio && { kind: 'audio', codec: audio });
}

/** Whether a container can hold all these streams. */
export function holds(container: Container, streams: readonly StoredStream[]): boolean {
  const format = WRITERS[container].format({ isStream: false });
  const codecs = format.getSupportedCodecs();
  return (
    streams.length <= format.getSupportedTrackCounts().total.max &&
    streams.map(codingOf).every((coding) => coding && codecs.includes(coding.codec))
  );
}

function refuse(
  { name }: ExportItem,
  container: Container,
  streams: readonly StoredStream[],
): never {
  const foreign = streams.filter((stream) => !codingOf(stream));
  if (foreign.length > 0) {
    const advice = foreign.length < streams.length ? ' Pick others with streams (--stream).' : '';
    throw new BeamstoreError(
      'UNSUPPORTED_TRACK',
      `Beamstore cannot write the codec of stream ${foreign.map(labelOf).join(' or stream ')} of ` +
        `${quote(name)} in any container.${advice}`,
    );
  }
  const unfit = streams.filter((stream) => !holds(container, [stream]));
  const problem =
    unfit.length > 0
      ? `stream ${unfit.map(labelOf).join(' or stream ')}`
      : `all ${streams.length} streams`;
  const other = (['mp4', 'mkv', 'mov'] as const).find((one) => holds(one, streams));
  throw new BeamstoreError(
    'UNSUPPORTED_TRACK',
    `${LABELS[container]} cannot hold ${problem} of ${quote(name)}. ` +
      `${other ? `Export as ${LABELS[other]}, or pick` : 'Pick'} others with streams (--stream).`,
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

/** Splits streams into their `opened` tracks and the rest. Refuses to lose audio or video. */
export function chooseStreams(
  item: ExportItem,
  streams: readonly StoredStream[],
  container: Container,
  opened: readonly Track[],
) {
  const essential = streams.filter(isAudioOrVideo);
  if (essential.length === 0) {
    const message = `There is no audio or video to export from ${quote(item.name)}.`;
    throw new BeamstoreError('UNSUPPORTED_TRACK', message);
  }
  if (!holds(container, essential)) refuse(item, container, essential);

  const tracks = essential.map((stream): CodedTrack => {
    const track = opened.find((one) => one.stream === stream);
    if (track) return { ...(codingOf(stream) as TrackCodec), track };
    const message = `Stream ${labelOf(stream)} of ${quote(item.name)} has no time_base.`;
    throw new BeamstoreError('UNSUPPORTED_TRACK', message);
  });
  return { tracks, others: streams.filter((stream) => !isAudioOrVideo(stream)) };
}
