// The ends that a caller gives an export: seconds, a time of day, or a timecode.

import type { StoredFormat } from '@beamstore/core';
import { invalid } from '@beamstore/core/adapter';
import { invalidArgument, quote } from '../failures.js';
import { isTimecode } from '../fields/timecode.js';
import type { ExportOptions } from '../options.js';
import { timedTracks } from './choose-streams.js';
import { toSeconds } from './clock.js';
import { itemStartOf } from './export-plan.js';
import { ItemTimecode } from './item-timecode.js';
import type { ExportItem } from './track.js';

type Ends = Pick<ExportOptions, 'from' | 'to'>;

/** Ends that are seconds or times of day. */
export type TimedEnds = { [End in keyof Ends]: Exclude<Ends[End], string> };

function backwards({ from, to }: Ends) {
  const [start, end] = [from, to].map((time) => (typeof time === 'number' ? `${time} s` : time));
  return invalidArgument(`The range ends (at ${end}) before it starts (at ${start}).`);
}

/** Refuses what is wrong whatever the item. */
export function checkRange({ from = 0, to }: Ends): void {
  for (const [name, end] of Object.entries({ from, to: to ?? from })) {
    const isSeconds = typeof end === 'number' && end >= 0 && end <= Number.MAX_SAFE_INTEGER;
    if (isSeconds || isTimecode(end) || Object(end).date !== undefined) continue;
    throw invalid(
      name,
      'a number of seconds, 0 or more, a timecode such as 10:00:05:12, or a { date }',
      end,
    );
  }
  if (typeof from === 'number' && typeof to === 'number' && to < from)
    throw backwards({ from, to });
}

/** An item's timecode, if it has one, and the ends with seconds in place of timecodes. */
export async function withoutTimecodes(item: ExportItem, format: StoredFormat, ends: Ends) {
  const tracks = ItemTimecode.firstOf(format) ? await timedTracks(item, format.streams) : [];
  const timecode = await ItemTimecode.of(format, tracks);
  async function timed(which: keyof Ends) {
    const end = ends[which];
    if (typeof end !== 'string') return end;
    if (!timecode)
      throw invalidArgument(`${quote(item.name)} has no timecode to find ${end} by. Give seconds.`);
    return Math.max(
      toSeconds((await timecode.spanOf(end, item.name))[which] - (await itemStartOf(tracks))),
      0,
    );
  }
  const [from, to] = [await timed('from'), await timed('to')];
  if (typeof from === 'number' && typeof to === 'number' && to < from) throw backwards(ends);
  return { timecode, ends: { from, to } };
}
