import { join } from 'node:path';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MediaStore } from '@beamstore/core';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { connect } from '../../files/test/support/recordings.js';
import { formatTimeOfDay, parseTimeOfDay } from '../src/time-of-day.js';
import { SAMPLE, shell } from './run.js';

const read = (text: string) => parseTimeOfDay(text).date.toISOString();
const ZONES = ['UTC', 'Europe/Berlin', 'America/St_Johns', 'Australia/Lord_Howe', 'Asia/Kathmandu'];

afterEach(() => vi.unstubAllEnvs());

it.each([
  ['2030-01-05T14:03:00Z', '2030-01-05T14:03:00.000Z'],
  ['2030-01-05t14:03z', '2030-01-05T14:03:00.000Z'],
  ['2030-01-05 14:03:00.123456 -0330', '2030-01-05T17:33:00.123Z'],
  ['2030-01-05T14:03+02', '2030-01-05T12:03:00.000Z'],
  ['2030-01-05T14:03', '2030-01-05T13:03:00.000Z'],
  ['2030-07-05', '2030-07-04T22:00:00.000Z'],
  ['2030-10-27T03:00', '2030-10-27T02:00:00.000Z'],
])('reads %s in Berlin', (text, expected) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(read(text)).toBe(expected);
});

it.each(['2030-02-30T10:00Z', '2030-01-05T24:00', '2030-1-5', '2030-01-05T10:00+25:00', ''])(
  'refuses %j',
  (text) => expect(() => read(text)).toThrow(/INVALID_ARGUMENT.*is not a time of day/),
);

it('refuses an hour that daylight saving skips or repeats', () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(() => read('2030-03-31T02:30')).toThrow('in Europe/Berlin: daylight saving skips');
  expect(() => read('2030-10-27T02:30')).toThrow(
    'repeats that hour. Write 2030-10-27T02:30:00+02:00 for the first, or 2030-10-27T02:30:00+01:00 for',
  );
});

it('reads back what it writes, with the zone or without', () => {
  const moments = fc.integer({ min: Date.UTC(2000, 0), max: Date.UTC(2037, 0) });
  const property = fc.property(fc.constantFrom(...ZONES), moments, (zone, ms) => {
    vi.stubEnv('TZ', zone);
    const text = formatTimeOfDay(new Date(ms));
    expect(+parseTimeOfDay(text).date).toBe(ms);
    try {
      expect(+parseTimeOfDay(text.replace(/Z|[+-]..:..$/, '')).date).toBe(ms);
    } catch (error) {
      expect(error.message).toContain(`${text} for the`);
    }
  });
  fc.assert(property, { seed: 14 });
});

describe.skipIf(noFfmpeg)('the command', { timeout: 120_000 }, () => {
  it('exports and describes a recording by the time of day', async () => {
    const { folder, run } = shell({ TZ: 'Europe/Berlin' });
    const driver = new LmdbDriver(join(folder, '.beamstore'));
    await connect(new MediaStore({ driver }), 'silent.ts', 180);
    await driver.close();

    const range = ['--from', '2030-01-05 15:03:01', '--to', '2030-01-05T14:09:00Z'];
    const { stdout, stderr } = await run('export', 'gate', 'out.mp4', ...range);
    expect(stderr).toBe(
      'Read --from as local time: 2030-01-05T15:03:01+01:00 (Europe/Berlin), which is 2030-01-05T14:03:01.000Z.\n',
    );
    expect(stdout).toContain('2030-01-05T15:03:01+01:00 to 2030-01-05T15:03:06+01:00, 125 packets');
    expect((await run('info', 'gate')).stdout).toContain(
      'From     2030-01-05T15:03:00+01:00\nTo       2030-01-05T15:03:06+01:00\n',
    );
    expect(await run('export', 'gate', 'b.mp4', '--to', '2030-03-31T02:30')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('daylight saving skips'),
    });
    await run('import', SAMPLE);
    expect(await run('export', 'clip', 'b.mp4', ...range)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('NOT_A_RECORDING'),
    });
  });
});
