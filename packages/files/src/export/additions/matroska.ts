// The elements of Matroska that Mediabunny does not write. Its chapters are for FFmpeg's muxer too.

import type { StoredStream } from '@beamstore/core';
import { colourCode } from '../../fields/colour.js';
import { flagsOf } from '../../fields/disposition.js';
import { element, ID } from '../../fields/ebml.js';
import { CHROMA_SITINGS, FIELD_ORDERS, lightLevelsOf, masteringOf } from '../../fields/picture.js';
import { isTrackTag, textTags } from '../../fields/tags.js';
import type { FileContents, OutputChapter } from '../file-contents.js';
import { ratioOf } from '../frame-rate.js';
import type { SidePacket } from '../side-tracks.js';

/** Elements by their IDs. They replace any with the same, and one that is empty removes it. */
export type Replacements = Map<number, Buffer>;

/** WebVTT has the ID that FFmpeg gives it, in MKV too, since FFmpeg 5 reads no other. */
const SUBTITLE_IDS: Record<string, string> = {
  subrip: 'S_TEXT/UTF8',
  ass: 'S_TEXT/ASS',
  webvtt: 'D_WEBVTT/SUBTITLES',
};

const FLAG_TEXT_DESCRIPTIONS = 0x55ad;
const WHOLE_FILE = 50;

const replacing = (
  ...all: [id: number, ...parts: (Uint8Array | string | number | undefined)[]][]
): Replacements => new Map(all.map(([id, ...parts]) => [id, element(id, ...parts)]));

function float(id: number, value: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return element(id, bytes);
}

function tag(target: number, uid: number, tags: [string, string][]): Buffer | undefined {
  const simple = tags.map(([name, text]) =>
    element(ID.SimpleTag, element(ID.TagName, name), element(ID.TagString, text)),
  );
  return tags.length > 0
    ? element(ID.Tag, element(ID.Targets, element(target, uid)), ...simple)
    : undefined;
}

/** Chapters and their tags, to stand between a file's header and its first cluster. */
export function chapterElements(chapters: readonly OutputChapter[]): Buffer {
  const atoms = chapters.map(({ start, end, metadata: { title } }, nth) =>
    element(
      ID.ChapterAtom,
      element(ID.ChapterUID, nth + 1),
      element(ID.ChapterTimeStart, Math.round(start * 1e9)),
      element(ID.ChapterTimeEnd, Math.round(end * 1e9)),
      title &&
        element(ID.ChapterDisplay, element(ID.ChapString, title), element(ID.ChapLanguage, 'und')),
    ),
  );
  const tags = chapters.map(({ metadata }, nth) =>
    tag(
      ID.TagChapterUID,
      nth + 1,
      Object.entries(metadata).filter(([name]) => name !== 'title'),
    ),
  );
  return Buffer.concat([
    element(ID.Chapters, element(ID.EditionEntry, Buffer.concat(atoms))),
    element(ID.Tags, ...tags),
  ]);
}

function videoElements(stream: StoredStream): Replacements {
  const { codecpar = {} } = stream;
  const { chromaticities = [], luminances } = masteringOf(stream) ?? {};
  const [brightest, average] = lightLevelsOf(stream) ?? [];
  const [across, down] =
    Object(CHROMA_SITINGS)[`${codecpar.chroma_location}`]?.split?.(',').map(Number) ?? [];
  const order = FIELD_ORDERS[`${codecpar.field_order}`];
  const first = ID.PrimaryRChromaticityX;
  return replacing(
    [ID.FlagInterlaced, typeof order === 'number' ? (order > 0 ? 1 : 2) : undefined],
    [ID.FieldOrder, typeof order === 'number' && order > 0 ? order : undefined],
    [
      ID.Colour,
      element(ID.MatrixCoefficients, colourCode(codecpar, 'color_space')),
      element(ID.ChromaSitingHorz, across),
      element(ID.ChromaSitingVert, down),
      element(ID.Range, colourCode(codecpar, 'color_range')),
      element(ID.TransferCharacteristics, colourCode(codecpar, 'color_trc')),
      element(ID.Primaries, colourCode(codecpar, 'color_primaries')),
      element(ID.MaxCLL, brightest),
      element(ID.MaxFALL, average),
      element(
        ID.MasteringMetadata,
        ...chromaticities.map((value, nth) => float(first + nth, value)),
        ...(luminances?.toReversed() ?? []).map((value, nth) => float(first + 8 + nth, value)),
      ),
    ],
  );
}

function entryElements(stream: StoredStream): Replacements {
  const { codec_type: kind, name = '', extradata } = stream.codecpar ?? {};
  const flag = replacing([
    FLAG_TEXT_DESCRIPTIONS,
    flagsOf(stream).includes('DESCRIPTIONS') ? 1 : undefined,
  ]);
  if (kind === 'subtitle') {
    return new Map([
      ...flag,
      ...replacing(
        [ID.CodecID, SUBTITLE_IDS[name]],
        [ID.CodecPrivate, extradata ?? undefined],
        [ID.MaxBlockAdditionID],
      ),
    ]);
  }
  const rate = ratioOf(stream.avg_frame_rate);
  const isSteady = kind === 'video' && rate && (ratioOf(stream.r_frame_rate) || rate) === rate;
  return new Map([
    ...flag,
    ...(isSteady ? replacing([ID.DefaultDuration, Math.floor(1e9 / rate)]) : []),
  ]);
}

/** What a block of subtitles holds. */
export function blockPayload({ codecpar }: StoredStream, { data, side_data }: SidePacket): Buffer {
  if (codecpar?.name !== 'webvtt') return data;
  const { WEBVTT_IDENTIFIER: name = '', WEBVTT_SETTINGS: settings = '' } = Object(side_data);
  return Buffer.concat([name, '\n', settings, '\n', data].map((part) => Buffer.from(part)));
}

/** All that is added to the header that Mediabunny writes, which numbers tracks from 1. */
export function matroskaAdditions({ tracks, tags, chapters }: FileContents) {
  const trackTags = tracks.map(({ stream }, nth) =>
    tag(
      ID.TagTrackUID,
      nth + 1,
      [...textTags(stream.metadata)].filter(([name]) => isTrackTag(name)),
    ),
  );
  return {
    // Mediabunny names the level of its tags, which FFmpeg then puts before each: MOVIE/ARTIST.
    fileTag: replacing([ID.Targets, element(ID.TargetTypeValue, WHOLE_FILE)]),
    info: replacing([ID.Title, tags.get('title')]),
    tracks: tracks.map(({ stream }) => ({
      entry: entryElements(stream),
      video: videoElements(stream),
    })),
    afterHeader: Buffer.concat([chapterElements(chapters), element(ID.Tags, ...trackTags)]),
  };
}
