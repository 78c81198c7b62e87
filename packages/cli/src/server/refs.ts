// The last part of an element's path: which elements of the stream are meant.

import type { DatePoint, ElementType, Point, Selection, Timestamp } from '@beamstore/core';
import { hasDate, parseTimeOfDay } from '../time-of-day.js';
import { invalidArgument } from './options.js';

const TICKS = String.raw`-?\d{1,19}`;
const SECONDS = String.raw`-?\d{1,16}(?:\.\d{1,20})?s`;
// An offset needs its colon here, or it could be the pts that ends a range.
const DATE = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:\d\d)?`;
const POINT = String.raw`${DATE}f?|${TICKS}f?|${SECONDS}|[1-9]\d{0,14}(?:st|nd|rd|th)|first|last`;

const ELEMENT = new RegExp(`^(packet|frame)_(${TICKS})$`);
const RANGE = new RegExp(`^(${POINT})(?:-(${POINT}))?$`);
const STEPS = new RegExp(String.raw`^(${TICKS})([+-]\d{1,15})d$`);
// A pts has no decimal point, so after a start in seconds the unit can be left out.
const END_WITHOUT_UNIT = /s--?\d+\.\d+$/;
const CLIP = new RegExp(`^(${DATE}|${SECONDS}|first)-(${DATE}|${SECONDS}|last)$`);

/** One element, by its type and time. */
export interface ElementRef {
  type: ElementType;
  pts: Timestamp;
}

function timestamp(digits: string): Timestamp {
  const ticks = BigInt(digits);
  return Number.isSafeInteger(Number(ticks)) ? Number(ticks) : ticks;
}

function pointOf(text: string): Point {
  if (text === 'first') return 'first';
  if (text === 'last') return 'latest';
  if (hasDate(text)) {
    const { date } = parseTimeOfDay(text.replace(/f$/, ''));
    return text.endsWith('f') ? { date, nearest: true } : { date };
  }
  if (text.endsWith('s')) return { seconds: Number.parseFloat(text) };
  if (text.endsWith('f')) return { pts: timestamp(text.slice(0, -1)), nearest: true };
  return /\d$/.test(text) ? { pts: timestamp(text) } : { position: Number.parseInt(text, 10) - 1 };
}

const notA = (what: string, text: string, examples: string) =>
  invalidArgument(`${JSON.stringify(text.slice(0, 80))} is not ${what}. Write ${examples}.`);

export function parseElementRef(text: string): ElementRef {
  const [, kind, pts] = ELEMENT.exec(text) ?? [];
  if (!pts) throw notA('one element', text, 'packet_<pts> or frame_<pts>');
  return { type: kind === 'packet' ? 'Packet' : 'Frame', pts: timestamp(pts) };
}

export const formatElementRef = ({ type, pts }: ElementRef) => `${type.toLowerCase()}_${pts}`;

export function parseRef(text: string): Selection {
  if (ELEMENT.test(text)) {
    const { type, pts } = parseElementRef(text);
    return { type, from: { pts }, to: { pts } };
  }
  const [, start, steps] = STEPS.exec(text) ?? [];
  if (start) {
    const here = { pts: timestamp(start) };
    const there = { ...here, step: Number(steps) };
    return there.step < 0 ? { from: there, to: here } : { from: here, to: there };
  }
  const [, from, to] = RANGE.exec(END_WITHOUT_UNIT.test(text) ? `${text}s` : text) ?? [];
  if (from) return { from: pointOf(from), to: pointOf(to ?? from) };
  throw notA(
    'a ref',
    text,
    'packet_7200, 7200-43200, 7200f, 7200+1d, 1st, first-last, 1.2s-2.2s or 2030-01-05T14:03:00Z-last',
  );
}

/** The ends of a clip, in seconds or as times of day. `undefined` stands for the item's own. */
export function parseClipRange(text: string): (number | DatePoint | undefined)[] {
  const ends = CLIP.exec(text)?.slice(1);
  if (!ends)
    throw notA('the range of a clip', text, '30s-45s, 2030-01-05T14:03:00Z-last or first-last');
  return ends.map((end) => {
    if (hasDate(end)) return { date: parseTimeOfDay(end).date };
    return /\d/.test(end) ? Number.parseFloat(end) : undefined;
  });
}

/** A time of day in a query, where the `+` of an offset that was not encoded has become a space. */
export function parseQueryDate(text: string): DatePoint {
  return { date: parseTimeOfDay(text.replace(/(?<=:\d\d(?:\.\d{1,9})?) (?=\d)/, '+')).date };
}
