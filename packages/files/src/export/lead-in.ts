// Where a track must start so that it is right from a given time on.

import type { StoredPacket } from '@beamstore/core';
import { bytesPerSample } from '../fields/codecs.js';
import type { CodedTrack } from './choose-streams.js';
import { type Nanoseconds, SLACK, toNanoseconds } from './clock.js';
import type { Track } from './track.js';

/** How many samples a decoder must have had before its output is right. */
const PRE_ROLL: Record<string, number> = {
  aac: 2048,
  ac3: 1536,
  eac3: 1536,
  dts: 1024,
  opus: 3840,
  vorbis: 2048,
  other: 2048,
};

const MP3_RESERVOIR_BYTES = 511;
const MP3_HEADER_BYTES = 36;

/** An MP3 frame overlaps the one before, whose data may lie in the frames before that. */
function mp3PreRoll({ size }: StoredPacket): number {
  const frames = 1 + Math.ceil(MP3_RESERVOIR_BYTES / Math.max(size - MP3_HEADER_BYTES, 48));
  return Math.max(frames, 3) * 1152;
}

/**
 * The picture on screen at a time, or the last before it that is not a leading picture of an open
 * GOP. Those need the GOP before in any case, and FFmpeg mistimes an MP4 that opens on one.
 */
async function openingPicture(track: Track, time: Nanoseconds): Promise<StoredPacket | undefined> {
  const picture = await track.at(time);
  if (!picture) return undefined;
  for await (const needed of track.read(picture, picture, { payload: false })) {
    const isLeading = needed.flags?.KEY && track.ticksOf(needed) > track.ticksOf(picture);
    if (isLeading) return openingPicture(track, track.startOf(picture) - 1n);
  }
  return picture;
}

/** The most samples that a packet can hold. Its duration may be missing, or stretched over a gap. */
function mostSamples({ codec, track }: CodedTrack, { size }: StoredPacket): number {
  const width = bytesPerSample(codec);
  if (width) return size / (width * (track.stream.codecpar?.channels || 1));
  return codec === 'flac' ? 65_535 : 8192;
}

/**
 * The earliest packet to select; `undefined` when that is the track's first, and `null` when its
 * sound has ended by then.
 */
export async function firstFor(
  coded: CodedTrack,
  time: Nanoseconds,
): Promise<StoredPacket | undefined | null> {
  const { kind, codec, track } = coded;
  if (kind === 'video') return openingPicture(track, time + SLACK);
  const heard = await track.at(time);
  if (!heard) return undefined;
  const lengthOf = (samples: number) =>
    toNanoseconds(samples / (track.stream.codecpar?.sample_rate || 48_000));
  const start =
    time - lengthOf(codec === 'mp3' ? mp3PreRoll(heard) : (PRE_ROLL[codec ?? 'other'] ?? 0));
  const first = start === time ? heard : await track.at(start);
  if (!first || track.startOf(first) + lengthOf(mostSamples(coded, first)) >= start) return first;
  // The packet before a gap primes nothing, and would start the file as long before its pictures.
  return (await track.after(first, 1)) ?? null;
}
