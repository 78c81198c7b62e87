// Times of day in the browser's zone. A time is seconds since 1970.

const DAY = 86_400;
const TYPED = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(\.\d{1,3})? ?(Z|[+-]\d\d:\d\d)?$/;

export const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** @param {number} time */
const offsetAt = (time) => -new Date(time * 1000).getTimezoneOffset() * 60;

/** In UTC, rounded up to a millisecond as the server does. @param {number} time */
export const isoOf = (time) => new Date(Math.ceil(time * 1000 - 0.001)).toISOString();

/** Such as `2030-01-05 14:03:00.25`. @param {number} time @param {number} [digits] */
export const formatLocal = (time, digits = 0) =>
  isoOf(time + offsetAt(time))
    .slice(0, digits ? 20 + digits : 19)
    .replace('T', ' ');

/** The times at which local clocks show what UTC's show at `clock`. @param {number} clock */
const timesShowing = (clock) =>
  [...new Set([offsetAt(clock - DAY), offsetAt(clock + DAY)])]
    .filter((offset) => offsetAt(clock - offset) === offset)
    .map((offset) => clock - offset);

/** Text that `parseLocal` reads back: in UTC for an hour that comes twice. @param {number} time */
export const formatExact = (time) =>
  timesShowing(time + offsetAt(time)).length > 1 ? isoOf(time) : formatLocal(time, 3);

/** A time, or else a sentence that says what is wrong with the text. @param {string} text */
export function parseLocal(text) {
  const [, day, minute, second = ':00', fraction = '', zone] = TYPED.exec(text.trim()) ?? [];
  const written = `${day}T${minute}${second}${fraction}`;
  const clock = Date.parse(`${written}Z`) / 1000;
  const time = zone ? Date.parse(written + zone) / 1000 : clock;
  if (Number.isNaN(time) || !isoOf(clock).startsWith(written))
    return 'Write a time such as 2030-01-05 14:03:00.';
  if (zone) return time;
  const [first, again] = timesShowing(clock);
  if (first === undefined) return `Daylight saving skips ${minute} on ${day} in ${ZONE}.`;
  if (again === undefined) return first;
  return `Daylight saving repeats ${minute} on ${day} in ${ZONE}. Pick it on the timeline.`;
}

/**
 * The day that has a time, or the shorter stretch of `length` seconds. A day may have 23 or 25 hours.
 * @param {number} time
 * @param {number} length
 */
export function windowAround(time, length) {
  const date = new Date(time * 1000);
  const midnight = (/** @type {number} */ days) =>
    new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime() / 1000;
  if (length >= DAY) return { start: midnight(0), end: midnight(1) };
  const start = time - ((time - midnight(0)) % length);
  return { start: Math.round(start), end: Math.round(start) + length };
}
