import { numbers } from '../../fields/boxes.js';
import type { ExportDestination } from '../destination.js';
import type { OutputChapter } from '../file-contents.js';
import { spliced } from './splice.js';

const HEADER_BYTES = 10;

/** A table of contents counts its entries in one byte. */
const MAX_LISTED = 255;

/** ID3v2.4 leaves the top bit of each byte of a size clear. */
const sizeField = (size: number) =>
  numbers(1, ...[21, 14, 7, 0].map((shift) => (size >> shift) & 127));

function frame(id: string, ...parts: (Buffer | string)[]): Buffer {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from(id), sizeField(body.length), Buffer.alloc(2), body]);
}

/** Adds chapters to the ID3v2.4 tag that a file starts with, or as such a tag. */
export function withId3Chapters(
  destination: ExportDestination,
  chapters: readonly OutputChapter[],
): ExportDestination {
  if (chapters.length === 0) return destination;
  const names = chapters.slice(0, MAX_LISTED).map((_, nth) => `ch${nth}\0`);
  const frames = Buffer.concat([
    // The flags say that it is the outermost table, and is in order.
    frame('CTOC', 'toc\0', numbers(1, 3, names.length), ...names),
    ...chapters.map(({ start, end, metadata: { title } }, nth) => {
      const times = [start, end].map((time) => Math.min(Math.round(time * 1000), 2 ** 32 - 1));
      return frame(
        'CHAP',
        `ch${nth}\0`,
        numbers(4, ...times),
        Buffer.alloc(8, 0xff),
        title ? frame('TIT2', `\x03${title}\0`) : '',
      );
    }),
  ]);
  return spliced(destination, (head) => {
    if (head.length < HEADER_BYTES) return undefined;
    const hasTag = head.toString('latin1', 0, 3) === 'ID3';
    const size = hasTag
      ? head.subarray(6, HEADER_BYTES).reduce((sum, byte) => sum * 128 + byte, 0)
      : 0;
    const bytes = Buffer.concat([
      Buffer.from('ID3\x04\0\0'),
      sizeField(size + frames.length),
      frames,
    ]);
    return { start: 0, end: hasTag ? HEADER_BYTES : 0, bytes };
  });
}
