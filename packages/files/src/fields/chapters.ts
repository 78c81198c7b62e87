import type { Format } from '@beamstore/core';

/** A chapter in a format's `chapters`, as FFmpeg lays it out. Its times are on the item's timeline. */
export interface Chapter {
  time_base: [num: number, den: number];
  start: number;
  end: number;
  metadata: Record<string, string>;
}

/** A chapter in seconds. One that a file gives no end lasts until the next. */
export interface TimedChapter {
  start: number;
  end?: number | undefined;
  metadata: Record<string, string>;
}

const PER_SECOND = 1e6;

/** Chapters to store. `itemEnd` is in seconds. */
export function storedChapters(chapters: readonly TimedChapter[], itemEnd: number): Chapter[] {
  return chapters.map(({ start, end, metadata }, nth) => ({
    time_base: [1, PER_SECOND],
    start: Math.round(start * PER_SECOND),
    end: Math.round(Math.max(end ?? chapters[nth + 1]?.start ?? itemEnd, start) * PER_SECOND),
    metadata,
  }));
}

/** A format's chapters in seconds, without entries that are not chapters. */
export function chaptersOf({ chapters }: Format): (TimedChapter & { end: number })[] {
  return (Array.isArray(chapters) ? chapters : [])
    .map((chapter) => {
      const { time_base: base, start, end, metadata } = Object(chapter);
      const tick = Number(base?.[0] ?? base?.num) / Number(base?.[1] ?? base?.den);
      const texts = Object.entries(Object(metadata)).map(([key, value]) => [key, String(value)]);
      const times = { start: Number(start) * tick, end: Number(end) * tick };
      return { ...times, metadata: Object.fromEntries(texts) };
    })
    .filter(({ start, end }) => Number.isFinite(start) && end >= start);
}

/** Such as `01:02:03.456`. */
export function clockTime(seconds: number): string {
  const ms = Math.round(seconds * 1000);
  const hours = String(Math.floor(ms / 3_600_000)).padStart(2, '0');
  return hours + new Date(ms % 3_600_000).toISOString().slice(13, 23);
}

/** Takes out of the tags of Ogg or FLAC those that are chapters: `CHAPTER001`, `CHAPTER001NAME`. */
export function takeCommentChapters(metadata: Record<string, string>): TimedChapter[] {
  const chapters: TimedChapter[] = [];
  for (const [key, value] of Object.entries(metadata)) {
    const time = /^CHAPTER\d+$/i.test(key) && /^(\d+):(\d\d):(\d\d(?:\.\d+)?)$/.exec(value);
    if (!time) continue;
    const own: Record<string, string> = {};
    for (const [other, text] of Object.entries(metadata)) {
      const field = other.startsWith(key) && /^\D*$/.exec(other.slice(key.length))?.[0];
      if (field) own[/^name$/i.test(field) ? 'title' : field] = text;
      if (typeof field === 'string') delete metadata[other];
    }
    const start = time.slice(1).reduce((sum, part) => sum * 60 + Number(part), 0);
    chapters.push({ start, metadata: own });
  }
  return chapters.sort((a, b) => a.start - b.start);
}

/** The other way round. */
export function chapterComments(chapters: readonly TimedChapter[]): [string, string][] {
  return chapters.flatMap(({ start, metadata }, nth) => {
    const key = `CHAPTER${String(nth).padStart(3, '0')}`;
    const fields = Object.entries(metadata).map(([field, text]): [string, string] => [
      key + (field === 'title' ? 'NAME' : field),
      text,
    ]);
    return [[key, clockTime(start)], ...fields];
  });
}
