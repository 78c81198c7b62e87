import type { Format, Packet, Stream } from '@beamstore/core';
import type { AttachedImage, Input } from 'mediabunny';
import { quote } from '../failures.js';
import { attachmentStreams, coverStream } from '../fields/attachments.js';
import { readTags } from '../fields/tags.js';
import { interleave } from '../interleave.js';
import { createInput, parsing } from './demuxer.js';
import { describeTrack, textStream } from './describe-track.js';
import { checkLosses, matchTracks, type UnreadableTrack } from './match-tracks.js';
import { formatOf, type Outline } from './outline.js';
import { TrackReader } from './track-reader.js';

/** What a file holds, in the store's terms. */
export interface Contents {
  format: Format;
  /** More are added while the packets are read, and by `measured`. */
  warnings: string[];
  /** Every packet of every stream. */
  packets(): AsyncGenerator<Packet & { data: Uint8Array }>;
  /** The format with starts and lengths, once the packets have been read. */
  measured(): Format;
  close(): void | Promise<void>;
}

/** The contents that Mediabunny gives, and the tracks that it does not. */
export type OwnContents = Contents & { unreadable: readonly UnreadableTrack[] };

async function* packetsOf(
  readers: readonly TrackReader[],
  covers: readonly AttachedImage[],
  outline: Outline,
) {
  for (const [place, { data }] of covers.entries()) {
    yield { stream_index: readers.length + place, pts: 0, flags: { KEY: true }, data };
  }
  const tracks = readers.map((reader) => reader.packets(outline.container));
  for await (const { packet } of interleave(tracks, ({ seconds }) => seconds)) yield packet;
}

/** Tags that are not text, and that the probe reads as chapters. */
const CHAPTER_TAGS = ['CHAP', 'CTOC', 'chpl'];

async function contentsOf(
  outline: Outline,
  input: Input,
  skipUnsupported: boolean,
): Promise<OwnContents> {
  const { container, probe, file } = outline;
  const { readable, unreadable } = await matchTracks(probe.tracks, await input.getTracks());
  const kept = readable.filter(({ shown }) => shown).length;
  const warnings = checkLosses(file, kept, unreadable, skipUnsupported);

  const context = { file, warnings, shifts: [] };
  const readers: TrackReader[] = [];
  for (const [index, track] of readable.entries()) {
    const { shown, declared } = track;
    const stream = {
      index,
      ...(shown ? await describeTrack({ ...shown, declared }) : textStream(declared)),
      ...(container === 'ts' && { pts_wrap_bits: 33 }),
    };
    readers.push(new TrackReader(context, track, stream));
  }
  const tags = await input.getMetadataTags();
  const covers = probe.covers ?? tags.images ?? [];
  const { metadata, unread } = readTags(tags);
  const formatWith = (tracks: readonly Stream[]) =>
    formatOf(
      container,
      metadata,
      [...tracks, ...covers.map(coverStream), ...attachmentStreams(tags)],
      probe,
    );
  warnings.push(
    ...(probe.warnings ?? []),
    ...(probe.needsFfmpeg ?? []).map((what) => `Without node-av, ${what} had to be left out.`),
    ...unread
      .filter((key) => !CHAPTER_TAGS.includes(key))
      .map((key) => `The tag ${quote(key)} was left out: it is not text.`),
  );

  return {
    format: formatWith(readers.map(({ stream }) => stream)),
    warnings,
    unreadable,
    packets: () => packetsOf(readers, covers, outline),
    measured: () => formatWith(readers.map((reader) => reader.measured())),
    close: () => input.dispose(),
  };
}

/** Reads with Mediabunny. Refuses to lose pictures or sound unless told to. */
export async function readContents(
  outline: Outline,
  skipUnsupported: boolean,
): Promise<OwnContents> {
  const input = createInput(outline.file);
  try {
    return await parsing(outline.file, () => contentsOf(outline, input, skipUnsupported));
  } catch (error) {
    input.dispose();
    throw error;
  }
}
