// Everything that goes into a file, moved to the file's own clock.

import type { StoredFormat, StoredStream } from '@beamstore/core';
import { chaptersOf, type TimedChapter } from '../fields/chapters.js';
import { isCoverArt } from '../fields/disposition.js';
import { textTags } from '../fields/tags.js';
import { type Abilities, hasPlace, isTimecodeTrack, sideCodecFor } from './abilities.js';
import { type Chunk, chunksOf, clippedChunks } from './additions/wave.js';
import { type Nanoseconds, toSeconds } from './clock.js';
import type { ExportPlan, TrackRange } from './export-plan.js';
import { type ItemTimecode, isTimecodeTag, timecodeIn } from './item-timecode.js';
import { openSideTrack, type SideRange, type SideTrack } from './side-tracks.js';
import { type ExportItem, payloadOf } from './track.js';

/** A track of the file. Its `stream` is what to label it by. */
export type OutputTrack = { stream: StoredStream; span: TrackRange } | SideTrack;

export type OutputChapter = TimedChapter & { end: number };

export interface FileContents {
  /** In the item's order. */
  tracks: OutputTrack[];
  tags: Map<string, string>;
  covers: { stream: StoredStream; data: Uint8Array }[];
  attachments: StoredStream[];
  chapters: OutputChapter[];
  chunks: Chunk[];
  /** The label of the first picture. */
  timecode?: string | undefined;
}

/** The contents of a file that has only audio and video. */
export function bareContents(spans: readonly TrackRange[]): FileContents {
  const tracks = spans.map((span) => ({ stream: span.track.stream, span }));
  return { tracks, tags: new Map(), covers: [], attachments: [], chapters: [], chunks: [] };
}

/** A chapter that would last less than this in a clip is left out. */
const LEAST_CHAPTER_SECONDS = 0.001;

function chaptersIn(format: StoredFormat, { origin, cutsStart, end }: SideRange): OutputChapter[] {
  const [from, to] = [toSeconds(origin), end === undefined ? Infinity : toSeconds(end)];
  return chaptersOf(format)
    .filter(
      ({ start, end }) =>
        start < to - LEAST_CHAPTER_SECONDS &&
        (!cutsStart || start >= from || end > from + LEAST_CHAPTER_SECONDS),
    )
    .map(({ start, end, metadata }) => ({
      start: Math.max(start - from, 0),
      end: Math.max(Math.min(end, to) - from, 0),
      metadata,
    }));
}

export interface ContentsRequest {
  item: ExportItem;
  format: StoredFormat;
  cut: ExportPlan & { firstPicture: Nanoseconds };
  range: SideRange;
  /** The streams to write that are not audio or video. */
  others: readonly StoredStream[];
  abilities: Abilities;
  timecode: ItemTimecode | undefined;
  warnings: string[];
}

export async function fileContents(request: ContentsRequest): Promise<FileContents> {
  const { item, format, cut, range, abilities, timecode, warnings } = request;
  const keepsTimecode = abilities.features.includes('timecode');
  const retimed = (metadata: Record<string, unknown> = {}) =>
    Object.fromEntries(
      Object.entries(metadata).flatMap(([tag, value]) => {
        if (!isTimecodeTag(tag)) return [[tag, value]];
        return keepsTimecode ? [[tag, timecode?.at(cut.firstPicture, `${value}`) ?? value]] : [];
      }),
    );
  const contents = bareContents(cut.spans);
  contents.tags = textTags(retimed(format.metadata));
  contents.timecode = keepsTimecode ? timecode?.at(cut.firstPicture) : undefined;
  const reel = request.others.find(isTimecodeTrack)?.metadata?.reel_name;
  for (const track of contents.tracks) {
    const isVideo = track.stream.codecpar?.codec_type === 'video';
    const metadata = {
      ...(isVideo && reel ? { reel_name: reel } : {}),
      ...retimed(track.stream.metadata),
    };
    track.stream = { ...track.stream, metadata };
  }
  const holders = [
    Object.fromEntries(contents.tags),
    ...contents.tracks.map(({ stream }) => stream.metadata),
  ];
  if (contents.timecode && !holders.some(timecodeIn))
    contents.tags.set('timecode', contents.timecode);

  for (const stream of request.others.filter((one) => hasPlace(one, abilities))) {
    const codec = sideCodecFor(stream, abilities);
    if (isCoverArt(stream)) {
      const cover = await item.media.find(item.name, stream.index, 'first', { type: 'Packet' });
      if (cover) contents.covers.push({ stream, data: payloadOf(item, stream, cover) });
    } else if (codec) {
      const track = await openSideTrack(item, stream, codec, range, warnings);
      if (track) contents.tracks.push(track);
    } else {
      contents.attachments.push(stream);
    }
  }
  contents.tracks.sort((a, b) => a.stream.index - b.stream.index);

  if (abilities.features.includes('chapters')) contents.chapters = chaptersIn(format, range);
  if (abilities.features.includes('WAV chunks')) {
    const rate = cut.spans[0]?.track.stream.codecpar?.sample_rate ?? 0;
    const [from, to] = [cut.origin, range.end ?? cut.end].map((time) =>
      Math.round(toSeconds(time - cut.itemStart) * rate),
    );
    const isClip = range.cutsStart || range.end !== undefined;
    contents.chunks = isClip
      ? clippedChunks(chunksOf(format), from ?? 0, to ?? 0, warnings)
      : chunksOf(format);
  }
  return contents;
}
