import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startTimer, toMilliseconds, toTtl } from '../src/duration.js';

it.each([
  [0, 0],
  [50.555, 51],
  [Infinity, Infinity],
  ['250ms', 250],
  ['0.1ms', 1],
  [' 30 s ', 30_000],
  ['5m', 300_000],
  ['1.5h', 5_400_000],
  ['7d', 604_800_000],
  ['2w', 1_209_600_000],
  ['5 min', 300_000],
  ['2 Days', 172_800_000],
  ['.5s', 500],
  ['1h30m', 5_400_000],
  ['1H 30M', 5_400_000],
  ['1 hour, 2 mins and 3 seconds', 3_723_000],
])('reads %j as %d ms', (duration, ms) => {
  expect(toMilliseconds(duration, 'wait')).toBe(ms);
});

it('reads decimal seconds exactly', () => {
  const property = fc.property(fc.nat(), (ms) => {
    expect(toMilliseconds(`${(ms / 1000).toFixed(3)}s`, 'wait')).toBe(ms);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it.each([
  Number.NaN,
  -1,
  '',
  'ten',
  '30',
  '-1s',
  '1e3s',
  '1y',
  '5M',
  '5 M',
  '1M2d',
  '1 month',
  '1h30',
  '30s1m',
  '1m1m',
  '1,5s',
  '1s,',
  null,
  {},
  5n,
])('refuses %s, naming the option', (duration) => {
  expect(() => toMilliseconds(duration, 'wait')).toThrow(/^INVALID_ARGUMENT: wait must be/);
});

it('adds up any units, however they are spelt and spaced', () => {
  const term = (ms, ...names) =>
    fc.option(
      fc.tuple(fc.nat(999), fc.constantFrom('', ' '), fc.constantFrom(...names), fc.constant(ms)),
      { freq: 2 },
    );
  const terms = fc.tuple(
    term(6048e5, 'w', 'week', 'weeks'),
    term(864e5, 'd', 'D', 'days'),
    term(36e5, 'h', 'hr', 'Hours'),
    term(6e4, 'm', 'min', 'minutes'),
    term(1e3, 's', 'sec', 'second'),
    term(1, 'ms', 'msec', 'milliseconds'),
  );
  const property = fc.property(terms, fc.constantFrom('', ' ', ', '), (all, between) => {
    const given = all.filter(Boolean);
    fc.pre(given.length > 0);
    const text = given.map((each) => each.slice(0, 3).join('')).join(between);
    expect(toMilliseconds(text, 'wait')).toBe(given.reduce((sum, [n, , , ms]) => sum + n * ms, 0));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it('refuses a duration whose deadline would not be exact', () => {
  expect(() => toMilliseconds(1e14 + 1, 'wait')).toThrow(/^LIMIT_EXCEEDED/);
});

it('takes a missing TTL as for ever, and refuses zero', () => {
  expect(toTtl(undefined)).toBe(Infinity);
  for (const zero of [0, '0s']) expect(() => toTtl(zero)).toThrow(/above zero/);
});

it('runs a timer above 2^31 − 1 ms to its end, unless it is cancelled', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const fired = [];
  startTimer(2 ** 32, () => fired.push('kept'));
  const cancel = startTimer(2 ** 32, () => fired.push('cancelled'));
  vi.advanceTimersByTime(2 ** 32 - 1);
  expect(fired).toEqual([]);
  cancel();
  vi.advanceTimersByTime(1);
  expect(fired).toEqual(['kept']);
});
