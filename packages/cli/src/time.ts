import { InvalidArgumentError } from 'commander';

const NUMBER = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const CLOCK = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]\d(?:\.\d+)?)$/;
const UNITS = new RegExp(
  `^(?:${NUMBER} ?h ?)?(?:${NUMBER} ?m(?:in)? ?)?(?:${NUMBER} ?s?|${NUMBER} ?ms)?$`,
);

/** Seconds from a time as people type it: `30`, `30s`, `1m30s`, `500ms`, `1:30`, `00:01:30.5`. */
export function parseTime(typed: string): number {
  // Subtitle files, and much of the world, put a comma before the fraction. But 1,500 could be either.
  const text = typed
    .trim()
    .toLowerCase()
    .replace(/(?<=:\d\d),|,(?=\d{1,2}(?!\d))/, '.');
  const match = CLOCK.exec(text) ?? UNITS.exec(text);
  const [hours = 0, minutes = 0, seconds = 0, ms = 0] =
    match?.slice(1).map((part) => Number(part ?? 0)) ?? [];
  // "1h30" means minutes to most people, but would be read as seconds.
  if (!match || text === '' || /h ?[\d.]+$/.test(text)) {
    throw new InvalidArgumentError('Write a time such as 30, 30s, 1m30s, 1:30 or 00:01:30.5.');
  }
  return hours * 3600 + minutes * 60 + seconds + ms / 1000;
}

/** Such as `1:30.5` or `2:00:00`, to the millisecond. `parseTime` reads it back. */
export function formatTime(seconds: number): string {
  const ms = Math.round(Math.abs(seconds) * 1000);
  const [hours, minutes] = [Math.floor(ms / 3_600_000), Math.floor(ms / 60_000) % 60];
  const rest = (ms % 60_000) / 1000;
  const padded = (value: number) => `${value < 10 ? '0' : ''}${value}`;
  const clock = hours > 0 ? `${hours}:${padded(minutes)}` : `${minutes}`;
  return `${seconds < 0 && ms > 0 ? '-' : ''}${clock}:${padded(rest)}`;
}
