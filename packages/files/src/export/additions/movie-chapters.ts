// MP4 has chapters in two forms. Apple's players read a track of text, and most others Nero's list.

import { box, numbers } from '../../fields/boxes.js';
import type { OutputChapter } from '../file-contents.js';

/** The list counts its chapters, and the bytes of each title, in one byte. */
const MAX_LISTED = 255;

/** Chapters are timed in milliseconds. */
const SCALE = 1000;

const IDENTITY = numbers(4, 0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000);

/** A title that is cut, if it must be, between two characters. */
function titleOf({ metadata }: OutputChapter, most: number): Buffer {
  const bytes = Buffer.alloc(most);
  return bytes.subarray(0, bytes.write(metadata.title ?? ''));
}

export function chapterList(chapters: readonly OutputChapter[]): Buffer {
  const entries = chapters.slice(0, MAX_LISTED).map((chapter) => {
    const title = titleOf(chapter, 255);
    return Buffer.concat([
      numbers(8, Math.round(chapter.start * 1e7)),
      numbers(1, title.length),
      title,
    ]);
  });
  return box('chpl', numbers(4, 0x0100_0000, 0), numbers(1, entries.length), ...entries);
}

/** Where the track goes. */
interface TrackPlace {
  id: number;
  movieScale: number;
  /** The position in the file of the `mdat` box with its titles. */
  position: number;
}

/** A track of chapters that is not played, and the box with its samples. */
export function chapterTrack(
  chapters: readonly OutputChapter[],
  { id, movieScale, position }: TrackPlace,
) {
  // The box after each title says that it is UTF-8.
  const samples = chapters
    .map((chapter) => titleOf(chapter, 2 ** 12))
    .map((title) =>
      Buffer.concat([numbers(2, title.length), title, box('encd', numbers(4, 0x100))]),
    );
  // Each chapter lasts until the next, and the first starts with the file.
  const ends = chapters.map(({ end }, nth) =>
    Math.round((chapters[nth + 1]?.start ?? end) * SCALE),
  );
  const lengths = ends.map((end, nth) => Math.max(end - (ends[nth - 1] ?? 0), 1));
  const length = lengths.reduce((sum, one) => sum + one, 0);
  const table = (type: string, count: number, ...rows: Buffer[]) =>
    box(type, numbers(4, 0, count), ...rows);
  const stbl = box(
    'stbl',
    table(
      'stsd',
      1,
      box(
        'text',
        numbers(2, 0, 0, 0, 1),
        numbers(4, 1),
        Buffer.alloc(26),
        box('ftab', numbers(2, 1, 1), numbers(1, 0)),
      ),
    ),
    table('stts', lengths.length, ...lengths.map((one) => numbers(4, 1, one))),
    table('stsc', 1, numbers(4, 1, samples.length, 1)),
    box(
      'stsz',
      numbers(4, 0, 0, samples.length),
      ...samples.map((sample) => numbers(4, sample.length)),
    ),
    table('co64', 1, numbers(8, position + 8)),
  );
  const trak = box(
    'trak',
    box(
      'tkhd',
      numbers(4, 0x0100_0002),
      numbers(8, 0, 0),
      numbers(4, id, 0),
      numbers(8, Math.round((length * movieScale) / SCALE), 0, 0),
      IDENTITY,
      numbers(4, 0, 0),
    ),
    box(
      'mdia',
      box('mdhd', numbers(4, 0, 0, 0, SCALE, length), numbers(2, 0, 0)),
      box('hdlr', numbers(4, 0, 0), 'text', numbers(4, 0, 0, 0), 'SubtitleHandler\0'),
      box(
        'minf',
        box(
          'gmhd',
          box('gmin', numbers(2, 0, 0, 0x40, 0x8000, 0x8000, 0x8000, 0, 0)),
          box('text', IDENTITY),
        ),
        box('dinf', table('dref', 1, box('url ', numbers(4, 1)))),
        stbl,
      ),
    ),
  );
  return { trak, mdat: box('mdat', ...samples) };
}
