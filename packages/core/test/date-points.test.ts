import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const NOON = Date.UTC(2030, 0, 5, 12);
const at = (ms: number) => ({ date: new Date(NOON + ms) });

async function itemOf(ticks: bigint[], den: number, time_of_day = true) {
  const media = new MediaStore({ driver: new MemoryDriver() });
  await media.putFormat({ url: 'gate', time_of_day, streams: [{ time_base: [1, den] }] });
  const zero = BigInt(NOON / 1000) * BigInt(den);
  await media.write(
    'gate',
    ticks.map((tick, nth) => ({ stream_index: 0, pts: zero + tick, nth, data: Buffer.of(nth) })),
  );
  return media;
}

it('takes a date wherever it takes a point', async () => {
  const media = await itemOf([0n, 3600n, 7200n, 10_800n], 90_000);
  expect(await media.find('gate', 0, at(40))).toMatchObject({ nth: 1 });
  expect(await media.find('gate', 0, at(41))).toBeUndefined();
  expect(await media.find('gate', 0, { ...at(61), nearest: true })).toMatchObject({ nth: 2 });
  expect(await media.find('gate', 0, { ...at(41), step: -1 })).toMatchObject({ nth: 1 });
  await expect(media.getPayload('gate', 0, at(41))).rejects.toThrow('2030-01-05T12:00:00.041Z');
  const { buckets } = await media.summarize('gate', 0, { step: '2s', from: at(40) });
  expect(buckets).toMatchObject([{ at: NOON / 1000, count: 3 }]);
  expect(await media.deleteRange('gate', 0, { to: at(40) })).toBe(2);
  await media.end('gate');
  const followed = [];
  for await (const { nth } of media.follow('gate', 0, { from: at(100) })) followed.push(nth);
  expect(followed).toEqual([3]);
});

it('tells apart ticks on either side of a date, in any time base', async () => {
  const bases = fc.constantFrom(1000, 44_100, 90_000, 1e6, 1e9);
  const property = fc.asyncProperty(bases, fc.nat(1e9), async (den, ms) => {
    const floor = (BigInt(ms) * BigInt(den)) / 1000n;
    const isOnTick = floor * 1000n === BigInt(ms) * BigInt(den);
    const media = await itemOf([floor - 1n, floor, floor + 1n], den);
    expect(await media.count('gate', 0, { to: at(ms) })).toBe(2);
    expect(await media.count('gate', 0, { from: at(ms) })).toBe(isOnTick ? 2 : 1);
  });
  await fc.assert(property, { seed: 14, numRuns: 40 });
});

it('refuses a date on an item that is no recording, and what is no date', async () => {
  const [film, gate] = [await itemOf([0n], 25, false), await itemOf([0n], 25)];
  await expect(film.find('gate', 0, at(0))).rejects.toMatchObject({ code: 'NOT_A_RECORDING' });
  for (const date of [new Date(Number.NaN), '2030-01-05', NOON]) {
    await expect(gate.find('gate', 0, { date })).rejects.toThrow('date must be a valid Date');
  }
  expect(await gate.count('gate', 0, { from: { date: new Date(-8.64e15) } })).toBe(1);
});
