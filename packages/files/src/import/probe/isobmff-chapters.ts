// MP4 has chapters in two forms: QuickTime's track of text, and Nero's list. A file may have both.

import { bodyAt, clockOf } from '../../fields/boxes.js';
import type { TimedChapter } from '../../fields/chapters.js';
import type { SourceFile } from '../source-file.js';

const MAX_CHAPTERS = 10_000;

/** The rows of a table of 32-bit numbers that starts with its length. */
function rowsOf(table: Buffer | undefined, columns: number, start = 8): number[][] {
  const rows: number[][] = [];
  for (let at = start; table && at + 4 * columns <= table.length; at += 4 * columns) {
    if (rows.length === MAX_CHAPTERS) break;
    rows.push(Array.from({ length: columns }, (_, column) => table.readUInt32BE(at + 4 * column)));
  }
  return rows;
}

/** Where each sample of a track starts in the file. */
function* sampleOffsets(stbl: Buffer | undefined): Generator<number> {
  const stsz = bodyAt(stbl, 'stsz');
  const sizes = rowsOf(stsz, 1, 12).flat();
  const runs = rowsOf(bodyAt(stbl, 'stsc'), 3);
  const long = rowsOf(bodyAt(stbl, 'co64'), 2).map(([high = 0, low = 0]) => high * 2 ** 32 + low);
  let sample = 0;
  for (const [chunk, start] of [...rowsOf(bodyAt(stbl, 'stco'), 1).flat(), ...long].entries()) {
    const [, count = 0] = runs.findLast(([first = 0]) => first <= chunk + 1) ?? [];
    for (let nth = 0, at = start; nth < count && sample < MAX_CHAPTERS; nth++) {
      yield at;
      at += sizes[sample++] ?? stsz?.readUInt32BE(4) ?? 0;
    }
  }
}

/** The chapters in a track of text. */
export async function trackChapters(file: SourceFile, trak: Buffer): Promise<TimedChapter[]> {
  const stbl = bodyAt(trak, 'mdia/minf/stbl');
  const mdhd = bodyAt(trak, 'mdia/mdhd');
  const scale = (mdhd && clockOf(mdhd).scale) || 1;
  const offsets = sampleOffsets(stbl);
  const chapters: TimedChapter[] = [];
  let ticks = 0;
  for (const [count = 0, duration = 0] of rowsOf(bodyAt(stbl, 'stts'), 2)) {
    for (let nth = 0; nth < count; nth++) {
      const { value: at, done } = offsets.next();
      if (done || at + 2 > file.size) return chapters;
      const text = await file.peek(at + 2, (await file.peek(at, 2)).readUInt16BE());
      const encoding = { 254: 'utf-16be', 255: 'utf-16le' }[text[0] ?? 0] ?? 'utf-8';
      const title = new TextDecoder(encoding).decode(text);
      const [start, end] = [ticks / scale, (ticks + duration) / scale];
      chapters.push({ start, end, metadata: title ? { title } : {} });
      ticks += duration;
    }
  }
  return chapters;
}

/** The chapters in a `chpl` box, which counts in tenths of a microsecond. */
export function listedChapters(chpl: Buffer | undefined): TimedChapter[] {
  const chapters: TimedChapter[] = [];
  for (let at = chpl?.[0] ? 9 : 5; chpl && at + 9 <= chpl.length; ) {
    const end = at + 9 + chpl.readUInt8(at + 8);
    const title = chpl.toString('utf8', at + 9, end);
    chapters.push({
      start: Number(chpl.readBigUInt64BE(at)) / 1e7,
      metadata: title ? { title } : {},
    });
    at = end;
  }
  return chapters;
}
