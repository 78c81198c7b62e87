// Times of day as people type them: ISO 8601, where one without a zone is local.

import { BeamstoreError } from '@beamstore/core';

const DAY_MS = 86_400_000;

const TIME_OF_DAY =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** A time of day, and whether it was given without a zone. */
export interface TimeOfDay {
  date: Date;
  isLocal: boolean;
}

/** Whether it starts with a date, and so is no length of time. */
export const hasDate = (text: string) => /^\s*\d{4}-\d\d?-\d/.test(text);

export const localZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';

/** The milliseconds by which local clocks are ahead of UTC at a moment. */
const offsetAt = (ms: number) => Math.round(-new Date(ms).getTimezoneOffset()) * 60_000;

/** Such as `2030-01-05T15:03:00.500+01:00`, in the local zone. `parseTimeOfDay` reads it back. */
export function formatTimeOfDay(date: Date): string {
  const offset = offsetAt(date.getTime());
  const clock = new Date(date.getTime() + offset).toISOString().replace(/(\.000)?Z$/, '');
  const size = new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return offset === 0 ? `${clock}Z` : `${clock}${offset < 0 ? '-' : '+'}${size}`;
}

/** Rounded up to a millisecond, so that the time of a packet's start selects that packet. */
export const dateAt = (seconds: number) => new Date(Math.ceil(seconds * 1000 - 0.001));

const refuse = (message: string) => new BeamstoreError('INVALID_ARGUMENT', message);

/** The one moment at which local clocks show what UTC's show at `clock`. */
function localMoment(text: string, clock: number): Date {
  const offsets = new Set([offsetAt(clock - DAY_MS), offsetAt(clock + DAY_MS)]);
  const [date, again] = [...offsets]
    .filter((offset) => offsetAt(clock - offset) === offset)
    .map((offset) => new Date(clock - offset));
  if (!date) {
    throw refuse(
      `${text} does not exist in ${localZone()}: daylight saving skips that hour. ` +
        'Write another time, or add a zone.',
    );
  }
  if (!again) return date;
  throw refuse(
    `${text} comes twice in ${localZone()}: daylight saving repeats that hour. ` +
      `Write ${formatTimeOfDay(date)} for the first, or ${formatTimeOfDay(again)} for the second.`,
  );
}

/** `NaN` for an offset that no zone can have. */
function offsetOf(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (Number(hours) > 23 || Number(minutes) > 59) return Number.NaN;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** A date alone means its midnight. Digits past the millisecond are left out. */
export function parseTimeOfDay(typed: string): TimeOfDay {
  const text = typed.trim();
  const [, day, minute = '00:00', second = '00', fraction = '', zone] =
    TIME_OF_DAY.exec(text) ?? [];
  const iso = `${day}T${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}Z`;
  const clock = Date.parse(iso);
  // Date.parse takes 30 February for a day in March.
  if (Number.isNaN(clock + offsetOf(zone ?? '')) || new Date(clock).toISOString() !== iso) {
    throw refuse(
      `${JSON.stringify(text.slice(0, 80))} is not a time of day. ` +
        'Write 2030-01-05T14:03:00Z, 2030-01-05T15:03+01:00, or 2030-01-05T14:03 for local time.',
    );
  }
  if (zone) return { date: new Date(clock - offsetOf(zone)), isLocal: false };
  return { date: localMoment(text, clock), isLocal: true };
}
