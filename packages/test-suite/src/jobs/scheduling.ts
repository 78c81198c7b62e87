import assert from 'node:assert/strict';
import type { Job } from '@beamstore/core';
import { type Case, LONG_TTL, SHORT_TTL } from '../case.js';
import { listed, times } from '../fixtures.js';
import { jobCase, never } from './fixtures.js';

export const schedulingCases: Case[] = [
  jobCase('starts delayed jobs once in each group, in order, and not early', async (context) => {
    const seen: Record<string, unknown[]> = { a: [], b: [] };
    const at = new Date(Date.now() + SHORT_TTL);
    const handler = (group: string) => async (job: Job) => {
      seen[group]?.push([job.data, job.attempt, Date.now() >= +at, await job.get('n')]);
    };
    const options = { at, waitFor: ['a', 'b'] };
    const sending = times(5, (n) => context.queue.send(n, { ...options, properties: { n } }));
    const sent = await Promise.all(sending);
    for (const group of ['a', 'b']) await context.play(group, handler(group), { retries: 0 });
    await Promise.all(sent.map((job) => job.finished()));
    const expected = times(5, (n) => [n, 1, true, { n }]);
    assert.deepEqual(seen, { a: expected, b: expected });
    await context.expectNothingLeft();
  }),

  jobCase('lets jobs pass a delayed one, counts it, and deletes it', async (context) => {
    const { queue, adapter, prefix } = context;
    const seen: unknown[] = [];
    const worker = await context.play('g', ({ data }) => void seen.push(data));
    await queue.send('later', { delay: LONG_TTL, properties: { a: 1 } });
    await (await queue.send('now', { waitFor: ['g'] })).finished();
    const { length, delayed } = await queue.stats();
    assert.deepEqual([seen, length, delayed], [['now'], 0, 1]);
    await worker.pause();
    await queue.delete();
    assert.deepEqual(await listed(adapter.keys(prefix)), []);
  }),

  jobCase('gives a named consumer its own jobs back at once, and no others', async (context) => {
    const seen: string[] = [];
    const start = (name: string, handler: () => unknown) =>
      context.play(
        'g',
        ({ data, attempt }) => seen.push(`${name} ${data} ${attempt}`) && handler(),
        { name, stalledAfter: LONG_TTL },
      );
    const crashed = [];
    for (const name of ['x:{1}', 'y']) {
      crashed.push(await start(name, never));
      await context.queue.send(crashed.length);
      await context.until('the job to start', () => seen.length === crashed.length);
    }
    for (const worker of crashed) {
      worker.cutOff();
      await worker.pause({ timeout: 0 });
    }
    for (const [index, name] of ['y', 'x:{1}'].entries()) {
      await start(name, () => {});
      await context.until('the job to start again', () => seen.length === 3 + index);
    }
    assert.deepEqual(seen, ['x:{1} 1 1', 'y 2 1', 'y 2 2', 'x:{1} 1 2']);
    await context.expectNothingLeft();
  }),
];
