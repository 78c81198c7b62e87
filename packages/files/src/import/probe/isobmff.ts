import type { StreamKind } from '@beamstore/core';
import { quote } from '../../failures.js';
import type { SourceFile } from '../source-file.js';
import {
  CHAPTERS_LEFT_OUT,
  type DeclaredTrack,
  MAX_PADDING_SECONDS,
  type ProbeResult,
} from './probe.js';

interface Box {
  type: string;
  /** Where its contents start. */
  start: number;
  end: number;
}

const KINDS = new Map<string, StreamKind>([
  ['vide', 'video'],
  ['soun', 'audio'],
  ['sbtl', 'subtitle'],
  ['subt', 'subtitle'],
  ['text', 'subtitle'],
  ['clcp', 'subtitle'],
]);

/** QuickTime may give a language by its number on the classic Mac OS. */
const MAC_LANGUAGES: Record<number, string> = {
  ...`eng fra deu ita nld swe spa dan por nor heb jpn ara fin ell isl mlt tur hrv zho urd hin tha
      kor lit pol hun est lav sme fao fas rus zho nld gle sqi ron ces slk slv yid srp mkd bul ukr
      bel uzb kaz aze aze hye kat ron kir tgk tuk mon mon pus kur kas snd bod nep san mar ben asm
      guj pan ori mal kan tam tel sin mya khm lao vie ind tgl msa msa amh tir orm som swa kin run
      nya mlg epo`.split(/\s+/),
  128: 'cym',
  129: 'eus',
  130: 'cat',
};

async function* boxesIn(file: SourceFile, { start, end }: Omit<Box, 'type'>): AsyncGenerator<Box> {
  for (let at = start; at + 8 <= end; ) {
    const header = await file.peek(at, 16);
    const short = header.readUInt32BE(0);
    const headerSize = short === 1 ? 16 : 8;
    const size = short === 1 ? Number(header.readBigUInt64BE(8)) : short || end - at;
    if (size < headerSize) return;
    yield { type: header.toString('latin1', 4, 8), start: at + headerSize, end: at + size };
    at += size;
  }
}

/** The start of the contents of the box at a path such as `mdia/hdlr`. */
async function contents(file: SourceFile, parent: Box, path: string): Promise<Buffer | undefined> {
  const [type, ...rest] = path.split('/');
  for await (const box of boxesIn(file, parent)) {
    if (box.type !== type) continue;
    if (rest.length > 0) return contents(file, box, rest.join('/'));
    return file.peek(box.start, Math.min(box.end - box.start, 256));
  }
  return undefined;
}

/** Reads `mvhd` or `mdhd`, whose times are wider in version 1. */
function clockOf(header: Buffer) {
  const wide = header[0] === 1;
  const scale = header.readUInt32BE(wide ? 20 : 12);
  const ticks = wide ? Number(header.readBigUInt64BE(24)) : header.readUInt32BE(16);
  return { scale, seconds: ticks / scale, next: wide ? 32 : 20 };
}

function languageOf(mdhd: Buffer): string | undefined {
  const packed = mdhd.readUInt16BE(clockOf(mdhd).next);
  if (packed < 0x400) return MAC_LANGUAGES[packed];
  const code = String.fromCharCode(...[10, 5, 0].map((shift) => 0x60 + ((packed >> shift) & 31)));
  return /^[a-z]{3}$/.test(code) ? code : undefined;
}

/** Whether an edit list does more than set the start, which is all that an import keeps of it. */
function rearranges(elst: Buffer, mvhd: Buffer, mdhd: Buffer): boolean {
  const width = elst[0] === 1 ? 8 : 4;
  const field = (at: number) =>
    width === 8 ? Number(elst.readBigInt64BE(at)) : elst.readInt32BE(at);
  const edits = [];
  for (let at = 8; at + 2 * width + 4 <= elst.length; at += 2 * width + 4) {
    edits.push({
      length: field(at),
      from: field(at + width),
      rate: elst.readInt32BE(at + 2 * width),
    });
  }
  const [edit, ...others] = edits.filter(({ from }) => from !== -1);
  if (!edit) return false;
  const media = clockOf(mdhd);
  const hidden = media.seconds - edit.from / media.scale - edit.length / clockOf(mvhd).scale;
  return (
    others.length > 0 || edit.rate !== 0x10000 || (edit.length > 0 && hidden > MAX_PADDING_SECONDS)
  );
}

/** The types of the boxes in a track's user data, other than its title and its role. */
async function otherTags(file: SourceFile, trak: Box): Promise<string[]> {
  const types: string[] = [];
  for await (const box of boxesIn(file, trak)) {
    if (box.type !== 'udta') continue;
    for await (const { type } of boxesIn(file, box)) types.push(type);
  }
  return types.filter((type) => !['name', '©nam', 'kind', 'free'].includes(type));
}

async function findIndex(file: SourceFile): Promise<Box> {
  let moov: Box | undefined;
  let last: string | undefined;
  for await (const box of boxesIn(file, { start: 0, end: file.size })) {
    // Cameras append data of their own, which reads as a box of some other type and any size.
    if (box.end > file.size && ['moov', 'moof', 'mdat'].includes(box.type)) {
      throw file.cutShort(`its ${box.type} box lacks ${box.end - file.size} bytes`);
    }
    if (box.type === 'moov') moov ??= box;
    last = box.type;
  }
  if (!moov) throw file.cutShort('it has no index (moov box)');
  if (last === 'moof') throw file.cutShort('its last fragment has no media');
  return moov;
}

/** Probes MP4 and MOV. */
export async function probeIsobmff(file: SourceFile): Promise<ProbeResult> {
  const moov = await findIndex(file);
  const mvhd = await contents(file, moov, 'mvhd');
  const tracks: DeclaredTrack[] = [];
  const warnings = (await contents(file, moov, 'udta/chpl')) ? [CHAPTERS_LEFT_OUT] : [];
  for await (const trak of boxesIn(file, moov)) {
    if (trak.type !== 'trak') continue;
    const handler = (await contents(file, trak, 'mdia/hdlr'))?.toString('latin1', 8, 12) ?? '';
    const id =
      (await contents(file, trak, 'mdia/minf/stbl/stsd'))?.toString('latin1', 12, 16) ?? '';
    const mdhd = await contents(file, trak, 'mdia/mdhd');
    const elst = await contents(file, trak, 'edts/elst');
    const kind = KINDS.get(handler) ?? 'data';
    if (elst && mvhd && mdhd && rearranges(elst, mvhd, mdhd)) {
      warnings.push(
        `Track ${tracks.length} is cut by an edit list, of which only the start was kept.`,
      );
    }
    const tags = await otherTags(file, trak);
    if (tags.length > 0) {
      warnings.push(
        `The tags ${tags.map(quote).join(', ')} of track ${tracks.length} were left out.`,
      );
    }
    tracks.push({ kind, id, codec: id, language: mdhd && languageOf(mdhd) });
  }
  return { tracks, warnings };
}
