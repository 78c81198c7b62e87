import type { AttachedImage } from 'mediabunny';
import { quote } from '../../failures.js';
import { bodiesAt, bodyAt, boxHeader, handlerOf, numbers, trackId } from '../../fields/boxes.js';
import type { Edit } from '../edits.js';
import type { SourceFile } from '../source-file.js';
import { listedChapters, trackChapters } from './isobmff-chapters.js';
import { declaredTrack, entriesOf, otherTags, rearranges } from './isobmff-tracks.js';
import { joinedAt, type ProbeResult, readOutline } from './probe.js';

const IMAGE_TYPES: Record<number, string> = { 13: 'image/jpeg', 14: 'image/png', 27: 'image/bmp' };

/** The bytes of all the samples in a track's own table. */
function listedBytes(trak: Buffer): number {
  const stsz = bodyAt(trak, 'mdia/minf/stbl/stsz');
  if (!stsz) return 0;
  let bytes = stsz.readUInt32BE(4) * stsz.readUInt32BE(8);
  for (let at = 12; at + 4 <= stsz.length; at += 4) bytes += stsz.readUInt32BE(at);
  return bytes;
}

/** The bytes of the samples in one track's part of a fragment, as far as it states them itself. */
function fragmentBytes(traf: Buffer, tfhd: Buffer): number {
  const lengthOf = (flags: number, ...fields: [flag: number, bytes: number][]) =>
    fields.reduce((sum, [flag, bytes]) => sum + (flags & flag ? bytes : 0), 0);
  const own = tfhd.readUInt32BE(0);
  const usual = own & 0x10 ? tfhd.readUInt32BE(8 + lengthOf(own, [1, 8], [2, 4], [8, 4])) : 0;
  let bytes = 0;
  for (const trun of bodiesAt(traf, 'trun')) {
    const flags = trun.readUInt32BE(0);
    const stride = lengthOf(flags, [0x100, 4], [0x200, 4], [0x400, 4], [0x800, 4]);
    let at = 8 + lengthOf(flags, [1, 4], [4, 4], [0x100, 4]);
    if (flags & 0x200) for (; at + 4 <= trun.length; at += stride) bytes += trun.readUInt32BE(at);
    else bytes += usual * trun.readUInt32BE(4);
  }
  return bytes;
}

/** The next fragment after some damage. */
async function nextFragment(file: SourceFile, start: number): Promise<number | undefined> {
  const isFragment = async (at: number) =>
    (await file.peek(at + 8, 4)).toString('latin1') === 'mfhd';
  const found = await file.find(Buffer.from('moof'), start + 12, isFragment);
  return found === undefined ? undefined : found - 4;
}

/** Walks the outermost boxes. Gives the index, and the bytes that fragments add to each track. */
async function walk(file: SourceFile) {
  const added = new Map<number, number>();
  const edits: Edit[] = [];
  let moov: Buffer | undefined;
  let last: string | undefined;
  for (let at = 0; at < file.size; ) {
    const header = Buffer.concat([await file.peek(at, 16)], 16);
    const { type, headerSize, size } = boxHeader(header, file.size - at);
    const end = at + size;
    const isMedia = ['moov', 'moof', 'mdat'].includes(type);
    if (moov && type === 'ftyp') {
      edits.push(joinedAt(file, at));
      break;
    }
    if (size < headerSize || !/^[ -~]{4}$/.test(type) || (end > file.size && !isMedia)) {
      // Cameras append data of their own, which reads as a box of some other type and any size.
      const next = bodyAt(moov, 'mvex') && (await nextFragment(file, at));
      if (!next) break;
      file.damage.unreadable(at, next);
      const bytes = Buffer.concat([
        numbers(4, Math.min(next - at, 2 ** 32 - 1)),
        Buffer.from('free'),
      ]);
      edits.push({ start: at, end: at + 8, bytes });
      at = next;
      continue;
    }
    if (end > file.size) {
      const clue = `its ${type} box lacks ${end - file.size} bytes`;
      if (!moov) throw file.damage.beyondSalvage(`${clue}, and it has no whole index`);
      file.damage.cutShort(clue);
      if (type !== 'mdat') edits.push({ start: at, end: file.size });
      break;
    }
    if (type === 'moov') moov ??= await readOutline(file, at + headerSize, end);
    const fragment = type === 'moof' ? await readOutline(file, at + headerSize, end) : undefined;
    for (const traf of bodiesAt(fragment, 'traf')) {
      const tfhd = bodyAt(traf, 'tfhd');
      const id = tfhd?.readUInt32BE(4) ?? 0;
      if (tfhd) added.set(id, (added.get(id) ?? 0) + fragmentBytes(traf, tfhd));
    }
    [last, at] = [type, end];
  }
  if (!moov) throw file.damage.beyondSalvage('it has no index (moov box)');
  if (last === 'moof') file.damage.cutShort('its last fragment has no media');
  return { moov, added, edits };
}

/** Mediabunny reads only the first picture in a `covr` box. */
function coversIn(moov: Buffer): AttachedImage[] {
  return bodiesAt(bodyAt(moov, 'udta/meta')?.subarray(4), 'ilst/covr/data').map((body) => ({
    data: Buffer.from(body.subarray(8)),
    kind: 'coverFront',
    mimeType: IMAGE_TYPES[body[3] ?? 0] ?? 'image/*',
  }));
}

/** Probes MP4 and MOV. */
export async function probeIsobmff(file: SourceFile): Promise<ProbeResult> {
  const { moov, added, edits } = await walk(file);
  const traks = bodiesAt(moov, 'trak');
  const references = bodiesAt(moov, 'trak/tref/chap').filter(({ length }) => length >= 4);
  const chapterTrak = traks.find(
    (trak) =>
      /^(text|sbtl)$/.test(handlerOf(trak)) &&
      references.some((ids) => ids.readUInt32BE() === trackId(trak)),
  );
  const warnings: string[] = [];
  const needsFfmpeg: string[] = [];
  let hasCuts = false;
  const tracks = traks.map((trak, number) => {
    const isChapters = trak === chapterTrak;
    const track = declaredTrack(trak);
    if (/^(video|audio)$/.test(track.kind) && rearranges(trak, bodyAt(moov, 'mvhd'))) {
      warnings.push(`Track ${number} is cut by an edit list, of which only the start was kept.`);
      hasCuts = true;
    }
    const tags = otherTags(trak).map(quote).join(', ');
    if (tags) warnings.push(`The tags ${tags} of track ${number} were left out.`);
    if (entriesOf(trak).length > 1) needsFfmpeg.push(`the later parameters of track ${number}`);
    const bytes = listedBytes(trak) + (added.get(trackId(trak) ?? 0) ?? 0);
    return { ...track, isChapters, holds: { bytes } };
  });

  const listed = listedChapters(bodyAt(moov, 'udta/chpl'));
  const inTrack = chapterTrak ? await trackChapters(file, chapterTrak) : [];
  // Only the list can have the first chapter start after the file does.
  const chapters = inTrack.length < listed.length ? listed : inTrack;
  const covers = coversIn(moov);
  return {
    tracks,
    warnings,
    needsFfmpeg,
    edits,
    chapters,
    hasCuts,
    ...(covers.length > 1 && { covers }),
  };
}
