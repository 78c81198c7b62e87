import { toMilliseconds } from '../../duration.js';
import { invalid } from '../../errors.js';
import type { SendOptions } from '../options.js';

/** When a job that is sent at `now` may start, in milliseconds since 1970. */
export function dueTime({ delay, at }: SendOptions, now: number): number {
  if (at !== undefined) {
    if (delay !== undefined) throw invalid('delay', 'left out when "at" is given', delay);
    if (!(at instanceof Date) || Number.isNaN(at.getTime()))
      throw invalid('at', 'a valid Date', at);
    return at.getTime();
  }
  if (delay === undefined) return now;
  const dueAt = now + Math.ceil(toMilliseconds(delay, 'delay'));
  if (dueAt === Infinity) throw invalid('delay', 'finite', delay);
  return dueAt;
}
