import { checkLimit, invalid } from './errors.js';

/** Milliseconds, or a number with a unit: `'250ms'`, `'30s'`, `'5m'`, `'1.5h'`, `'7d'`, `'2w'`. */
export type Duration = number | string;

const UNITS: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };
const WITH_UNIT = /^(\d+(?:\.\d+)?) ?(ms|[smhdw])$/;
// About 3,000 years, so that a deadline stays an exact integer.
const MAX_DURATION = 1e14;
const MAX_TIMER = 2 ** 31 - 1;

function parse(text: string): number {
  const [, amount, unit = ''] = WITH_UNIT.exec(text.trim()) ?? [];
  // 1.1 × 1000 is a hair above 1100, which would round up.
  return Number((Number(amount) * (UNITS[unit] ?? Number.NaN)).toPrecision(15));
}

/** Whole milliseconds, rounded up. Zero and `Infinity` pass; `what` names the value in errors. */
export function toMilliseconds(duration: Duration, what: string): number {
  const ms = typeof duration === 'string' ? parse(duration) : duration;
  if (typeof ms !== 'number' || !(ms >= 0)) {
    throw invalid(what, `milliseconds or a duration such as '30s'`, duration);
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
