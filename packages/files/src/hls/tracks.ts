import type { StoredFormat, StoredStream } from '@beamstore/core';
import { type CodedTrack, chooseStreams, holds, timedTracks } from '../export/choose-streams.js';
import { Clock, type Nanoseconds, toNanoseconds } from '../export/clock.js';
import type { ExportItem } from '../export/track.js';
import { isCoverArt } from '../fields/disposition.js';

/** What a playlist plays. Segments start on the keyframes of the `lead`. */
export type Tracks = [lead: CodedTrack, ...sound: CodedTrack[]];

/**
 * The zero of every segment's clock. MP4 has no negative decode times, and the item's own start
 * would move with a rolling window.
 */
export const ORIGIN: Nanoseconds = toNanoseconds(-3600);

/** Muxers take seconds as floats, which beyond this are no longer exact to a microsecond. */
export const HORIZON: Nanoseconds = toNanoseconds(2 ** 32);

/** Whether a stream is sound that fragmented MP4 can hold, and that says enough to be written. */
export function isPlayableSound(stream: StoredStream): boolean {
  const { codec_type: kind, sample_rate: rate, channels } = stream.codecpar ?? {};
  return kind === 'audio' && !!rate && !!channels && !!Clock.of(stream) && holds('mp4', [stream]);
}

/** The first video stream, and then the first audio stream that HLS can carry. */
export async function tracksOf(
  item: ExportItem,
  { streams }: StoredFormat,
  withSound: boolean,
): Promise<Tracks> {
  const firstOf = (kind: string) =>
    streams.find((stream) => stream.codecpar?.codec_type === kind && !isCoverArt(stream));
  const video = firstOf('video');
  // Sound that cannot be carried is an error only where there is nothing else to play.
  const sound = withSound && (streams.find(isPlayableSound) ?? (!video && firstOf('audio')));
  const chosen = [video, sound].filter((stream) => !!stream);
  return chooseStreams(item, chosen, 'mp4', await timedTracks(item, chosen)).tracks as Tracks;
}
