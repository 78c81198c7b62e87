import { parseDuration } from '@beamstore/core/adapter';
import { InvalidArgumentError } from 'commander';

const SECONDS = /^(\d+(\.\d*)?|\.\d+)$/;
const CLOCK = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]\d(?:\.\d+)?)$/;
// The 30 of "1m30" is seconds. That of "1h30" is minutes to most people, so it is refused.
const ENDS_IN_SECONDS = /\d\.? ?m(in)? ?[\d.]+$/i;

/** Seconds from a length of time: a number of seconds, a clock's `1:30`, or any duration. */
export function parseTime(typed: string): number {
  // Subtitle files, and much of the world, put a comma before the fraction. But 1,500 could be either.
  const text = typed.trim().replace(/(?<=:\d\d),|,(?=\d{1,2}(?!\d))/, '.');
  if (SECONDS.test(text)) return Number(text);
  const [, hours = 0, minutes, seconds] = CLOCK.exec(text) ?? [];
  if (seconds) return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  // Before seconds, a capital M cannot mean months.
  const duration = ENDS_IN_SECONDS.test(text) ? `${text}s` : text;
  const ms = parseDuration(duration.replace(/M(?= ?[\d.]+ ?m?s$)/i, 'm'));
  if (!Number.isNaN(ms)) return Number((ms / 1000).toPrecision(15));
  throw new InvalidArgumentError(
    'Write a time such as 30, 30s, 1m30s, 2 days, 1:30 or 00:01:30.5.',
  );
}

/** Seconds from a place in an item. Nobody seeks by months, so here `5M` is minutes. */
export const parsePosition = (typed: string): number => parseTime(typed.toLowerCase());

/** Such as `1:30.5` or `2:00:00`, to the millisecond. `parseTime` reads it back. */
export function formatTime(seconds: number): string {
  const ms = Math.round(Math.abs(seconds) * 1000);
  const [hours, minutes] = [Math.floor(ms / 3_600_000), Math.floor(ms / 60_000) % 60];
  const rest = (ms % 60_000) / 1000;
  const padded = (value: number) => `${value < 10 ? '0' : ''}${value}`;
  const clock = hours > 0 ? `${hours}:${padded(minutes)}` : `${minutes}`;
  return `${seconds < 0 && ms > 0 ? '-' : ''}${clock}:${padded(rest)}`;
}
