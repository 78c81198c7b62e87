import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { renderBar } from '../src/progress-bar.js';
import { parseStore, withDriver } from '../src/store.js';
import { formatBytes, printable, toJson, withoutPasswords } from '../src/text.js';
import { formatTime, parsePosition, parseTime } from '../src/time.js';

describe('a time', () => {
  it.each([
    ['30', 30],
    ['30s', 30],
    [' 30 S ', 30],
    ['.5', 0.5],
    ['1,5', 1.5],
    ['500ms', 0.5],
    ['2m', 120],
    ['2 min', 120],
    ['1m30s', 90],
    ['1m30', 90],
    ['1M30S', 90],
    ['1H30M', 5400],
    ['2 days', 172_800],
    ['30d', 2_592_000],
    ['1h 2m 3.5s', 3723.5],
    ['1:30', 90],
    ['90:00', 5400],
    ['00:01:30.5', 90.5],
    ['00:01:30,500', 90.5],
    ['100:00:00', 360_000],
  ])('is read: %s', (text, seconds) => {
    expect(parseTime(text)).toBe(seconds);
  });

  it.each([
    '',
    's',
    '-1',
    '1e3',
    '0x10',
    'Infinity',
    '1:60',
    '1:5',
    '1:60:00',
    '1:2:3:04',
    '1,500',
    '1h30',
    '1d30',
    '5M',
    '30s1m',
    '1.2.3',
  ])('is refused where it is wrong or could mean two things: "%s"', (text) => {
    expect(() => parseTime(text)).toThrow(/Write a time such as/);
  });

  it('is read as a position in every form that the first release took', () => {
    const amount = fc.constantFrom('0', '7', '90', '1.5', '2.', '.25');
    const space = fc.constantFrom('', ' ');
    const term = (...units) =>
      fc.option(fc.tuple(amount, space, fc.constantFrom(...units), space), { freq: 2 });
    const terms = fc.tuple(term('h', 'H'), term('m', 'M', 'min'), term('', 's', 'S', 'ms', 'MS'));
    const SECONDS = { h: 3600, m: 60, min: 60, '': 1, s: 1, ms: 0.001 };
    const property = fc.property(terms, ([hours, minutes, last]) => {
      const given = [hours, minutes, last].filter(Boolean);
      fc.pre(given.length > 0 && !(hours && !minutes && last?.[2] === ''));
      const seconds = given.reduce((sum, [n, , unit]) => sum + n * SECONDS[unit.toLowerCase()], 0);
      expect(parsePosition(given.flat().join(''))).toBeCloseTo(seconds, 9);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('reads back as it is printed', () => {
    fc.assert(
      fc.property(
        fc.nat(2 ** 31 - 1),
        (ms) => Math.round(parseTime(formatTime(ms / 1000)) * 1000) === ms,
      ),
    );
  });

  it('is a number of seconds or is refused, whatever is typed', () => {
    const typed = fc.string({ unit: fc.constantFrom(...'0159:.,hms -e'), maxLength: 12 });
    const property = fc.property(typed, (text) => {
      try {
        return parseTime(text) >= 0;
      } catch (error) {
        return /Write a time such as/.test(error.message);
      }
    });
    fc.assert(property, { numRuns: 2000 });
  });
});

describe('a store', () => {
  it.each([
    ['memory:', { kind: 'memory' }],
    ['file:data', { kind: 'file', folder: resolve('data') }],
    ['file:100% mine', { kind: 'file', folder: resolve('100% mine') }],
    ['file:~/data', { kind: 'file', folder: join(homedir(), 'data') }],
    ['file:///srv/my%20data', { kind: 'file', folder: '/srv/my data' }],
    [
      'REDISS://user:secret@cache:6380/2',
      { kind: 'redis', url: 'REDISS://user:secret@cache:6380/2' },
    ],
    ['postgresql://db/app?schema=a', { kind: 'postgres', url: 'postgresql://db/app?schema=a' }],
    ['valkeys+cluster://a,b', { kind: 'redis', url: 'valkeys+cluster://a,b' }],
  ])('is read: %s', (text, location) => {
    expect(parseStore(text)).toEqual(location);
  });

  it.each(['data', 'file:', 'file://host/data', 'memory:x', 'localhost:6379'])(
    'is refused: %s',
    (text) => {
      expect(() => parseStore(text)).toThrow(/^INVALID_ARGUMENT/);
    },
  );

  it('never has its password repeated', async () => {
    const scheme = fc.constantFrom('redis://', 'redsi://', 'rediss://');
    const property = fc.asyncProperty(scheme, fc.string(), async (start, rest) => {
      const url = `${start}user:hunter2${rest}@cache:port`;
      expect(withoutPasswords(`Unknown option '--stor=${url}'`)).not.toContain('hunter2');
      await expect(withDriver(url, 'existing', async () => {})).rejects.toThrow(
        expect.not.objectContaining({ message: expect.stringContaining('hunter2') }),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 1000, examples: [['redis://', '@host?']] });
  });
});

describe('printed text', () => {
  const anyText = fc.string({
    unit: fc.oneof(
      fc.string({ unit: 'binary', maxLength: 1 }),
      fc.constantFrom(...'\x1b\x9b\r\n\u202e\x7f'),
    ),
  });

  it('has no control characters', () => {
    fc.assert(
      fc.property(anyText, (text) => !/[\p{Cc}\u202e]/u.test(printable(text) + toJson(text))),
    );
  });

  it('loses nothing as JSON', () => {
    fc.assert(fc.property(anyText, (text) => JSON.parse(toJson(text)) === text));
    expect(toJson({ bytes: Buffer.from('hi'), pts: 2n ** 60n })).toBe(
      '{"bytes":"aGk=","pts":"1152921504606846976"}',
    );
  });

  it('gives sizes in decimal units', () => {
    expect([999, 1000, 999_960, 2e9].map(formatBytes)).toEqual([
      '999 B',
      '1.0 kB',
      '1.0 MB',
      '2.0 GB',
    ]);
  });

  it('keeps the progress bar narrower than the terminal', () => {
    expect(renderBar({ fraction: 0.5, bytes: 1500, packets: 1 }, 30)).toBe(
      '[#####-----]  50%  1.5 kB',
    );
    const fraction = fc.double({ min: 0, max: 1, noNaN: true });
    const property = fc.property(
      fraction,
      fc.nat(),
      fc.integer({ min: 1, max: 200 }),
      (fraction, bytes, columns) =>
        renderBar({ fraction, bytes, packets: 0 }, columns).length < columns,
    );
    fc.assert(property);
  });
});
