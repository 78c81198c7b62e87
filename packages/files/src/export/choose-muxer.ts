// Mediabunny writes a file where it keeps as much as FFmpeg would. FFmpeg writes the others.

import { BeamstoreError, type StoredFormat, type StoredStream } from '@beamstore/core';
import { type Container, isCommon, LABELS } from '../containers.js';
import { quote } from '../failures.js';
import { hasNodeAv, whyNoNodeAv } from '../ffmpeg/binding.js';
import { FFMPEG_WRITERS, type FfmpegWriter, ffmpegHolds } from '../ffmpeg/writers.js';
import { chaptersOf } from '../fields/chapters.js';
import { isCoverArt } from '../fields/disposition.js';
import { isTrackTag, textTags } from '../fields/tags.js';
import { type Abilities, hasPlace, isTimecodeTrack, unwrittenLabels } from './abilities.js';
import { chunksOf } from './additions/wave.js';
import { holds, isAudioOrVideo, refusal } from './choose-streams.js';
import { isTimecodeTag, timecodeIn } from './item-timecode.js';
import { TS_MAX_LABELLED_TRACKS } from './output-patches.js';
import { type ExportItem, labelOf } from './track.js';
import { WRITERS } from './writers.js';

/** The muxer for an export. */
export interface ChosenMuxer {
  abilities: Abilities;
  /** Left out when it is Mediabunny's. */
  ffmpeg?: FfmpegWriter;
  /** A sentence for each thing that it leaves out. */
  warnings: string[];
}

const listed = (names: readonly string[]) => names.map(quote).join(', ');

/** Which program wrote the source, and when, is not missed. */
const isMissed = (tag: string) =>
  !/^(encoder|software|creation_time|modification_date)$/.test(tag) && !isTimecodeTag(tag);

function lossesOf(
  format: StoredFormat,
  streams: readonly StoredStream[],
  container: Container,
  abilities: Abilities,
) {
  const { features } = abilities;
  const noPlace = (what: string) => `${LABELS[container]} has no place for the ${what}.`;
  const others = streams.filter((stream) => !isAudioOrVideo(stream) && !isTimecodeTrack(stream));
  const dropped = others.filter((stream) => !hasPlace(stream, abilities));
  const tracks = streams.filter(
    (stream) =>
      !dropped.includes(stream) &&
      !isCoverArt(stream) &&
      !isTimecodeTrack(stream) &&
      stream.codecpar?.codec_type !== 'attachment',
  );
  const hasPictures = tracks.some(({ codecpar }) => codecpar?.codec_type === 'video');
  const timecodes = new Set(
    [format, ...streams].flatMap(({ metadata }) => timecodeIn(metadata) ?? []),
  );
  // The timecode of MP4 and MXF belongs to pictures. Elsewhere it is a tag.
  const keepsTimecode =
    features.includes('timecode') && (hasPictures || !features.includes('editList'));
  const hasCovers = others.some((stream) => isCoverArt(stream) && !dropped.includes(stream));
  const text = [...textTags(format.metadata)].filter(([tag]) => !isTimecodeTag(tag));
  const tags = abilities.unwrittenTags(new Map(text), hasCovers).filter(isMissed);
  const chunks = features.includes('WAV chunks') ? [] : chunksOf(format).map(({ id }) => id);

  const warnings = dropped.map(
    (stream) =>
      `Stream ${labelOf(stream)} was left out: Beamstore cannot write it to ${LABELS[container]}.`,
  );
  if (tags.length > 0) warnings.push(noPlace(`tags ${listed(tags)}`));
  if (chunks.length > 0) warnings.push(noPlace(`chunks ${listed(chunks)}`));
  if (chaptersOf(format).length > 0 && !features.includes('chapters'))
    warnings.push(noPlace('chapters'));
  const lostTimecodes = [...timecodes].slice(keepsTimecode ? 1 : 0);
  warnings.push(...lostTimecodes.map((timecode) => noPlace(`timecode ${timecode}`)));
  for (const stream of tracks) {
    const of = `of stream ${labelOf(stream)}`;
    warnings.push(...unwrittenLabels(stream, abilities).map((what) => noPlace(`${what} ${of}`)));
    const own = Object.keys(stream.metadata ?? {}).filter(
      (tag) => isTrackTag(tag) && !isTimecodeTag(tag),
    );
    const lost = features.includes('track tags')
      ? []
      : own.filter((tag) => !(keepsTimecode && tag === 'reel_name'));
    if (lost.length > 0) warnings.push(`The tags ${listed(lost)} ${of} were left out.`);
  }
  return {
    warnings,
    cost: warnings.length + 100 * dropped.filter((one) => !isCoverArt(one)).length,
  };
}

/** Refuses audio and video that no muxer can put into the container. */
export function chooseMuxer(
  item: ExportItem,
  format: StoredFormat,
  streams: readonly StoredStream[],
  container: Container,
): ChosenMuxer {
  const essential = streams.filter(isAudioOrVideo);
  const ffmpeg = ffmpegHolds(container, essential) ? FFMPEG_WRITERS[container] : undefined;
  const theirs = ffmpeg && {
    abilities: ffmpeg,
    ffmpeg,
    ...lossesOf(format, streams, container, ffmpeg),
  };
  if (!isCommon(container) || !holds(container, essential)) {
    if (!theirs) throw refusal(item, container, essential);
    if (hasNodeAv()) return theirs;
    if (!isCommon(container)) {
      const message = `Only FFmpeg writes ${LABELS[container]}, and ${whyNoNodeAv()}`;
      throw new BeamstoreError('UNSUPPORTED_CONTAINER', message);
    }
    const error = refusal(item, container, essential);
    error.message += ` With node-av it also writes what FFmpeg does, but ${whyNoNodeAv()}`;
    throw error;
  }

  const writer = WRITERS[container];
  const isCrowded = container === 'ts' && essential.length > TS_MAX_LABELLED_TRACKS;
  const abilities = isCrowded ? { ...writer, features: [] } : writer;
  const own = { abilities, ...lossesOf(format, streams, container, abilities) };
  // Few players read Mediabunny's WebVTT in MP4. All read FFmpeg's mov_text.
  const prefersTheirs =
    container === 'mp4' && streams.some(({ codecpar }) => codecpar?.codec_type === 'subtitle');
  if (!theirs || (theirs.cost >= own.cost && !prefersTheirs)) return own;
  if (hasNodeAv()) return theirs;
  const advised = (warning: string) =>
    theirs.warnings.includes(warning) ? warning : `${warning} Install node-av to keep it.`;
  return { ...own, warnings: own.warnings.map(advised) };
}
