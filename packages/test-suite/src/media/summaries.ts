import assert from 'node:assert/strict';
import type { MediaStore, Packet, Selection } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { SHORT_TTL } from '../case.js';
import { times } from '../fixtures.js';
import { collect, format, intercepted, mediaCase, packet, video } from './fixtures.js';

/** A packet a second, from the second `first` on, and a keyframe every three. */
const seconds = (count: number, first = 0): Packet[] =>
  times(count, (nth) =>
    packet((first + nth) * 100, { duration: 100, flags: { KEY: nth % 3 === 0 } }),
  );

/** The summary, worked out from every packet. */
async function byWalking(media: MediaStore, step: number, range: Selection = {}, ticks = 100) {
  const options = { ...range, type: 'Packet', order: 'presentation', payload: 'check' } as const;
  const packets = await collect(media.read('news', 0, options));
  const steps = [...new Set(packets.map(({ pts }) => Math.floor(Number(pts) / ticks / step)))];
  const groups = new Map(steps.map((number) => [number, [] as typeof packets]));
  for (const each of packets) groups.get(Math.floor(Number(each.pts) / ticks / step))?.push(each);
  return Array.from(groups, ([number, group]) => ({
    at: number * step,
    count: group.length,
    bytes: group.reduce((sum, { size }) => sum + size, 0),
    keyframes: group.filter(({ flags }) => flags?.KEY).length,
    first: group[0]?.pts,
    firstKeyframe: group.find(({ flags }) => flags?.KEY)?.pts,
    withoutPayload: group.filter(({ stored }) => !stored).length,
  }));
}

async function assertTrue(media: MediaStore, range: Selection = {}, ticks = 100): Promise<void> {
  for (const step of [1, 2, 192, 4096]) {
    const { buckets } = await media.summarize('news', 0, {
      ...range,
      step: step * 1000,
      payload: 'check',
    });
    assert.deepEqual(buckets, await byWalking(media, step, range, ticks));
  }
}

export const summaryCases = [
  mediaCase('sums up a stream, or a range of it, and finds its gaps', async ({ media }) => {
    await media.write('news', [
      ...seconds(2100, -52),
      ...seconds(60, 2051),
      ...seconds(2500, 70_000),
    ]);
    await media.write('news', seconds(1, 72_500));
    await assertTrue(media);
    await assertTrue(media, { from: { seconds: 101 }, to: { seconds: 70_333 } });
    const gaps = [
      { from: 2048, to: 2051 },
      { from: 2111, to: 70_000 },
    ];
    for (const step of ['1s', '2s', '2048s'])
      assert.deepEqual((await media.summarize('news', 0, { step })).gaps, gaps);
    const later = await media.summarize('news', 0, { step: '2s', from: { seconds: 70_000 } });
    assert.deepEqual(later.gaps, gaps.slice(1));
  }),

  mediaCase('keeps its sums true through every kind of change', async ({ media, pass }) => {
    await media.write('news', seconds(4500));
    await media.write('news', packet(10_000, { data: Buffer.alloc(500) }));
    await media.write('news', packet(-5000));
    await media.putPayload('news', 0, { seconds: 700 }, Buffer.alloc(1), { ttl: SHORT_TTL });
    await media.deleteRange('news', 0, { from: { seconds: 1000 }, to: { seconds: 1200 } });
    await media.write('news', seconds(2200, 4500));
    await pass(SHORT_TTL + 10);
    await assertTrue(media);
    await media.write('news', seconds(1, 6700), { keep: '6000s' });
    await assertTrue(media);
    await media.putFormat(format('news', [{ ...video, time_base: [1, 50] }]));
    await assertTrue(media, {}, 50);
  }),

  mediaCase(
    'neither sums up nor deletes a long stream by reading all its records',
    async (context) => {
      await context.media.write('news', seconds(9000));
      let records = 0;
      const driver = intercepted(context.adapter, 'range', async (key, options) => {
        if (key.endsWith(':p0')) records += (await context.adapter.range(key, options)).length;
      });
      const media = await context.elsewhere({ driver });
      const { buckets } = await media.summarize('news', 0, { step: '2s', payload: 'check' });
      assert.equal(buckets.length, 4500);
      await media.delete('news');
      assert.ok(records < 4600, `It read ${records} records.`);
      assert.deepEqual(await context.storedKeys(), []);
    },
  ),

  mediaCase('refuses a summary without a step, or without a time base', async ({ media }) => {
    for (const step of [undefined as never, 0, Infinity])
      await assertFails(media.summarize('news', 0, { step }), 'INVALID_ARGUMENT');
    await media.putFormat(format('untimed', [{}]));
    await assertFails(media.summarize('untimed', 0, { step: '2s' }), 'INVALID_FORMAT');
  }),
];
