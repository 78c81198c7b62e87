import type { Format, Stream } from '@beamstore/core';
import type { AttachedImage, Input } from 'mediabunny';
import { quote } from '../failures.js';
import { attachmentStreams, coverStream } from '../fields/attachments.js';
import { readTags } from '../fields/tags.js';
import { interleave } from '../interleave.js';
import { createInput, identify, parsing } from './demuxer.js';
import { describeTrack } from './describe-track.js';
import { checkLosses, matchTracks } from './match-tracks.js';
import type { ProbeResult } from './probe/probe.js';
import type { SourceFile } from './source-file.js';
import { type TimedPacket, TrackReader } from './track-reader.js';

/** What a file holds, in the store's terms. */
export interface Contents {
  format: Format;
  warnings: string[];
  /** Every packet of every stream. */
  packets(): AsyncGenerator<TimedPacket['packet']>;
  /** The format with starts and lengths, once the packets have been read. */
  measured(): Format;
  close(): void | Promise<void>;
}

/** Reads a file's outline, and refuses one that could not be imported whole. */
export type ContentsReader = (file: SourceFile, skipUnsupported: boolean) => Promise<Contents>;

/** FFmpeg gives a format's start and length in microseconds. */
function spanOf(streams: readonly ReturnType<TrackReader['measured']>[]) {
  const spans = streams.map(({ time_base: [num, den], start_time, duration }) => ({
    start: Math.round((start_time * num * 1e6) / den),
    end: Math.round(((start_time + duration) * num * 1e6) / den),
  }));
  const start = Math.min(...spans.map((span) => span.start));
  return { start_time: start, duration: Math.max(...spans.map((span) => span.end)) - start };
}

async function* packetsOf(
  readers: readonly TrackReader[],
  covers: readonly AttachedImage[],
  probe: ProbeResult,
) {
  for (const [place, { data }] of covers.entries()) {
    yield { stream_index: readers.length + place, pts: 0, flags: { KEY: true }, data };
  }
  const tracks = readers.map((reader) => reader.packets(probe));
  for await (const { packet } of interleave(tracks, ({ seconds }) => seconds)) yield packet;
}

async function contentsOf(
  file: SourceFile,
  input: Input,
  skipUnsupported: boolean,
): Promise<Contents> {
  const { container, probe: probeFile } = await identify(file, input);
  const probe = await probeFile(file);
  const { readable, unreadable } = await matchTracks(probe.tracks, await input.getTracks());
  const losses = checkLosses(file, readable.length, unreadable, skipUnsupported);

  const readers: TrackReader[] = [];
  for (const [index, track] of readable.entries()) {
    const stream = {
      index,
      ...(await describeTrack(track)),
      ...(container === 'ts' && { pts_wrap_bits: 33 }),
    };
    readers.push(new TrackReader(file, track, stream));
  }
  const tags = await input.getMetadataTags();
  const covers = tags.images ?? [];
  const { metadata, unread } = readTags(tags);
  const formatWith = (tracks: readonly Stream[]): Format => ({
    container,
    metadata,
    streams: [...tracks, ...covers.map(coverStream), ...attachmentStreams(tags)],
  });

  return {
    format: formatWith(readers.map(({ stream }) => stream)),
    warnings: [
      ...losses,
      ...(probe.warnings ?? []),
      ...unread.map((key) => `The tag ${quote(key)} was left out: it is not text.`),
    ],
    packets: () => packetsOf(readers, covers, probe),
    measured() {
      const streams = readers.map((reader) => reader.measured());
      return { ...formatWith(streams), ...spanOf(streams) };
    },
    close: () => input.dispose(),
  };
}

/** Reads with Mediabunny. */
export const readContents: ContentsReader = async (file, skipUnsupported) => {
  const input = createInput(file);
  try {
    return await parsing(file, () => contentsOf(file, input, skipUnsupported));
  } catch (error) {
    input.dispose();
    throw error;
  }
};
