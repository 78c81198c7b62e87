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
])('reads %j as %d ms', (duration, ms) => {
  expect(toMilliseconds(duration, 'wait')).toBe(ms);
});

it('reads decimal seconds exactly', () => {
  const property = fc.property(fc.nat(), (ms) => {
    expect(toMilliseconds(`${(ms / 1000).toFixed(3)}s`, 'wait')).toBe(ms);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it.each([Number.NaN, -1, '', 'ten', '30', '-1s', '1e3s', '1y', '1m30s', null, {}, 5n])(
  'refuses %s, naming the option',
  (duration) => {
    expect(() => toMilliseconds(duration, 'wait')).toThrow(/^INVALID_ARGUMENT: wait must be/);
  },
);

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
