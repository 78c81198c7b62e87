import type { StoredFormat } from '@beamstore/core';
import { type CodedTrack, chooseStreams, timedTracks } from '../export/choose-streams.js';
import { type Nanoseconds, toNanoseconds } from '../export/clock.js';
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

/** The first video stream and the first audio stream, in that order. */
export async function tracksOf(item: ExportItem, { streams }: StoredFormat): Promise<Tracks> {
  const firsts = ['video', 'audio'].flatMap(
    (kind) =>
      streams.find((stream) => stream.codecpar?.codec_type === kind && !isCoverArt(stream)) ?? [],
  );
  return chooseStreams(item, firsts, 'mp4', await timedTracks(item, firsts)).tracks as Tracks;
}
