import type { TimedChapter } from '../../fields/chapters.js';
import { type Elements, ID } from '../../fields/ebml.js';
import { isTrackTag } from '../../fields/tags.js';
import type { SourceFile } from '../source-file.js';
import { declaredTrack, ffmpegOnly } from './matroska-tracks.js';
import { type Block, walkMatroska } from './matroska-walk.js';
import type { DeclaredTrack, FilePacket, ProbeResult } from './probe.js';

type Outline = ReadonlyMap<number, Elements[]>;

const entriesOf = (outline: Outline) => outline.get(ID.Tracks)?.[0]?.children(ID.TrackEntry) ?? [];

/** The text tags that are about the track or chapter with this UID. */
function tagsFor(outline: Outline, target: number, uid: string | undefined) {
  const texts = (outline.get(ID.Tags) ?? [])
    .flatMap((tags) => tags.children(ID.Tag))
    .filter((tag) => uid && tag.child(ID.Targets).uid(target) === uid)
    .flatMap((tag) => tag.children(ID.SimpleTag))
    .map((simple) => [simple.text(ID.TagName) ?? '', simple.text(ID.TagString) ?? ''] as const);
  return Object.fromEntries(texts.filter(([name, text]) => name && text && isTrackTag(name)));
}

/** The chapters of the first edition, as a flat list with one title each. */
function chaptersIn(outline: Outline) {
  const editions = outline.get(ID.Chapters)?.[0]?.children(ID.EditionEntry) ?? [];
  const atoms = editions[0]?.children(ID.ChapterAtom) ?? [];
  const hasTags = outline
    .get(ID.Tags)
    ?.some((tags) =>
      tags.children(ID.Tag).some((tag) => tag.child(ID.Targets).uid(ID.TagChapterUID)),
    );
  const chapters = atoms.map((atom): TimedChapter => {
    const title = atom.child(ID.ChapterDisplay).text(ID.ChapString);
    const end = atom.uint(ID.ChapterTimeEnd);
    return {
      start: (atom.uint(ID.ChapterTimeStart) ?? 0) / 1e9,
      end: end ? end / 1e9 : undefined,
      metadata: {
        ...(title && { title }),
        ...(hasTags && tagsFor(outline, ID.TagChapterUID, atom.uid(ID.ChapterUID))),
      },
    };
  });
  const lost = {
    'The editions of chapters after the first were left out.': editions.length > 1,
    'The order in which chapters are to be played was left out.': editions[0]?.uint(
      ID.EditionFlagOrdered,
    ),
    'The chapters inside other chapters were left out.': atoms.some((atom) =>
      atom.bytes(ID.ChapterAtom),
    ),
    "The chapters' titles in other languages were left out.": atoms.some(
      (atom) => atom.children(ID.ChapterDisplay).length > 1,
    ),
  };
  return { chapters, warnings: Object.entries(lost).flatMap(([text, is]) => (is ? [text] : [])) };
}

/** A block of text as FFmpeg would give it: WebVTT has its identifier and settings as side data. */
async function cueOf(file: SourceFile, track: DeclaredTrack, block: Block): Promise<FilePacket> {
  let data = await file.read(block.start, block.end - block.start);
  let [identifier, settings]: (string | undefined)[] = [];
  if (track.id === 'D_WEBVTT/SUBTITLES') {
    const [lines = '', ...fields] = /^(.*)\r?\n(.*)\r?\n/.exec(data.toString()) ?? [];
    [identifier, settings] = fields;
    data = data.subarray(Buffer.byteLength(lines));
  } else if (track.id === 'S_TEXT/WEBVTT') {
    const more = block.group?.child(ID.BlockAdditions).child(ID.BlockMore);
    [settings, identifier] = more?.text(ID.BlockAdditional)?.split('\n') ?? [];
  }
  const sideData = {
    ...(identifier && { WEBVTT_IDENTIFIER: Buffer.from(identifier) }),
    ...(settings && { WEBVTT_SETTINGS: Buffer.from(settings) }),
  };
  return {
    pts: block.ticks,
    duration: block.group?.uint(ID.BlockDuration) ?? 0,
    flags: { KEY: true },
    data,
    ...((identifier || settings) && { side_data: sideData }),
  };
}

/** Probes MKV and WebM. */
export async function probeMatroska(file: SourceFile): Promise<ProbeResult> {
  const totals = new Map<number, { packets: number; padding?: number; cues?: Block[] }>();
  const { outline, edits } = await walkMatroska(file, (block, soFar) => {
    let total = totals.get(block.track);
    if (!total) {
      const entry = entriesOf(soFar).find((one) => one.uint(ID.TrackNumber) === block.track);
      const { kind, codecpar } = entry ? declaredTrack(entry) : {};
      total = { packets: 0, ...(kind === 'subtitle' && codecpar?.name && { cues: [] }) };
      totals.set(block.track, total);
    }
    total.packets += block.packets;
    total.cues?.push(block);
    // A negative one trims the block's start.
    const isTrimmed = (block.group?.bytes(ID.DiscardPadding)?.[0] ?? 0x80) < 0x80;
    total.padding = isTrimmed ? (block.group?.uint(ID.DiscardPadding) ?? 0) / 1e9 : 0;
  });
  if (!outline.has(ID.Tracks)) throw file.damage.beyondSalvage('it has no list of tracks');

  const info = outline.get(ID.Info)?.[0];
  const scale = info?.uint(ID.TimestampScale) || 1e6;
  const needsFfmpeg: string[] = [];
  const tracks = entriesOf(outline).map((entry, nth): DeclaredTrack => {
    const track = declaredTrack(entry);
    const number = entry.uint(ID.TrackNumber) ?? 0;
    const { packets = 0, padding, cues } = totals.get(number) ?? {};
    totals.delete(number);
    needsFfmpeg.push(...ffmpegOnly(entry).map((what) => `the ${what} of track ${nth}`));
    const tags = { ...track.tags, ...tagsFor(outline, ID.TagTrackUID, entry.uid(ID.TrackUID)) };
    const common = { ...track, tags, padding, holds: { packets } };
    if (!cues || cues.length < packets) return common;
    return {
      ...common,
      fields: { time_base: 1e9 % scale === 0 ? [1, 1e9 / scale] : [scale, 1e9] },
      async *read() {
        for (const cue of cues.toSorted((a, b) => a.ticks - b.ticks)) yield cueOf(file, track, cue);
      },
    };
  });

  const { chapters, warnings } = chaptersIn(outline);
  const orphans = [...totals.values()].reduce((sum, { packets }) => sum + packets, 0);
  if (orphans > 0)
    warnings.push(`${orphans} packets were left out: they are of no declared track.`);
  const title = info?.text(ID.Title);
  return { tracks, warnings, needsFfmpeg, edits, chapters, metadata: title ? { title } : {} };
}
