import { checkLimit, invalid } from './errors.js';

/**
 * Milliseconds, or text such as `'250ms'`, `'1.5h'`, `'5 min'`, `'2 days'` or `'1h30m'`. The units
 * run from milliseconds to weeks. `'5M'` is refused, as it could mean months.
 */
export type Duration = number | string;

const UNITS: [name: RegExp, ms: number][] = [
  [/^(w|wks?|weeks?)$/i, 604_800_000],
  [/^(d|days?)$/i, 86_400_000],
  [/^(h|hrs?|hours?)$/i, 3_600_000],
  [/^(m|mins?|minutes?)$/i, 60_000],
  [/^(s|secs?|seconds?)$/i, 1000],
  [/^(ms|msecs?|millis|milliseconds?)$/i, 1],
];
const TERM = /(?:^|(?<=[a-z])(?:,? and |, | *))(\d+(?:\.\d*)?|\.\d+) *([a-z]+)/giy;
// About 3,000 years, so that a deadline stays an exact integer.
const MAX_DURATION = 1e14;
const MAX_TIMER = 2 ** 31 - 1;

/** The milliseconds in a duration's text, unrounded, or `NaN`. Larger units come first. */
export function parseDuration(written: string): number {
  const text = written.trim();
  let [total, length, previous] = [0, 0, Infinity];
  for (const [term, amount, name = ''] of text.matchAll(TERM)) {
    const unit = UNITS.find(([names]) => names.test(name))?.[1] ?? Infinity;
    // A capital M that comes first could be months.
    if (unit >= previous || (name === 'M' && length === 0)) return Number.NaN;
    total += Number(amount) * unit;
    length += term.length;
    previous = unit;
  }
  // 1.1 × 1000 is a hair above 1100, which would round up.
  return length > 0 && length === text.length ? Number(total.toPrecision(15)) : Number.NaN;
}

/** Whole milliseconds, rounded up. Zero and `Infinity` pass; `what` names the value in errors. */
export function toMilliseconds(duration: Duration, what: string): number {
  const ms = typeof duration === 'string' ? parseDuration(duration) : duration;
  if (typeof ms !== 'number' || !(ms >= 0)) {
    throw invalid(what, `milliseconds or a duration such as '30s', '5 min' or '1h30m'`, duration);
  }
  if (ms !== Infinity) checkLimit(what, ms, MAX_DURATION, 'ms');
  return Math.ceil(ms);
}

/** A time to live in whole milliseconds above zero; `Infinity` when there is none. */
export function toTtl(ttl: Duration | undefined, what = 'ttl'): number {
  if (ttl === undefined) return Infinity;
  const ms = toMilliseconds(ttl, what);
  if (ms === 0) throw invalid(what, 'above zero, or left out for no expiry', ttl);
  return ms;
}

/** `setTimeout` for any delay: Node's own fires at once above 2^31 − 1 ms. Returns a canceller. */
export function startTimer(ms: number, callback: () => void): () => void {
  let timer: NodeJS.Timeout;
  const arm = (left: number) => {
    timer = setTimeout(
      left > MAX_TIMER ? () => arm(left - MAX_TIMER) : callback,
      Math.min(left, MAX_TIMER),
    );
  };
  arm(ms);
  return () => clearTimeout(timer);
}
