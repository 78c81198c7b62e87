import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { Job } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { type Case, LONG_TTL } from '../case.js';
import { listed, times } from '../fixtures.js';
import { collect, gate, type JobCaseContext, jobCase, never } from './fixtures.js';

const STALL = 60;

/** Leaves the next job pending, as a consumer does that is killed while it works. */
async function abandonOne(context: JobCaseContext): Promise<void> {
  const started = gate();
  const worker = await context.play(
    'g',
    () => {
      started.open();
      return never();
    },
    { stalledAfter: STALL },
  );
  await started.opened;
  worker.cutOff();
  await worker.pause({ timeout: 0 });
  await context.pass(STALL);
}

export const consumingCases: Case[] = [
  jobCase(
    'shares jobs within a group, runs no more than its concurrency, and drains',
    async (context) => {
      await Promise.all(times(9, (n) => context.queue.send(n)));
      const [held, seen] = [gate(), [] as unknown[]];
      const handler = ({ data }: Job) => seen.push(data) && held.opened;
      const workers = [
        await context.play('g', handler, { concurrency: 3 }),
        await context.play('g', handler),
      ];
      await context.until('four jobs to start', () => seen.length >= 4);
      assert.deepEqual((await context.queue.stats()).groups, [
        { name: 'g', waiting: 5, pending: 4 },
      ]);
      held.open();
      await Promise.all(workers.map((worker) => once(worker, 'drained')));
      assert.deepEqual([seen.sort(), (await context.queue.stats()).length], [times(9, Number), 0]);
    },
  ),

  jobCase('starts a new group at the first job or at new ones', async (context) => {
    const seen: Record<string, unknown[]> = { new: [], first: [] };
    await context.queue.send('old');
    for (const from of ['new', 'first'] as const) {
      await context.play(from, ({ data }) => seen[from]?.push(data), { from });
    }
    await context.queue.send('fresh');
    await context.expectNothingLeft();
    assert.deepEqual(seen, { new: ['fresh'], first: ['old', 'fresh'] });
  }),

  jobCase('pauses after its running jobs, or hands them back at a timeout', async (context) => {
    const [held, jobs] = [gate(), [] as Job[]];
    const worker = await context.play('g', (job) => {
      jobs.push(job);
      return job.data === 'slow' ? held.opened : job.attempt === 1 && never();
    });
    await Promise.all([context.queue.send('slow'), context.queue.send('stuck')]);
    await context.until('a job to start', () => jobs.length === 1);
    const pausing = worker.pause();
    held.open();
    assert.equal(await pausing, true);
    assert.deepEqual((await context.queue.stats()).groups, [{ name: 'g', waiting: 1, pending: 0 }]);

    await worker.play();
    await context.until('the next job', () => jobs.length === 2);
    assert.equal(await worker.pause({ timeout: 5 }), false);
    assert.equal(jobs[1]?.signal.reason.code, 'ABORTED');
    await worker.play();
    await context.expectNothingLeft();
    assert.equal(jobs[2]?.attempt, 2);
  }),

  jobCase('ends an attempt at its deadline, and goes on', async (context) => {
    const jobs: Job[] = [];
    const handler = (job: Job) => (jobs.push(job) === 1 ? never() : 'in time');
    await context.play('g', handler, { deadline: LONG_TTL });
    const { g } = await (await context.queue.send(1, { waitFor: ['g'], deadline: 20 })).finished();
    assert.deepEqual([g.result, g.attempts], ['in time', 2]);
    const late = jobs[0] as Job;
    assert.equal(late.signal.reason.code, 'JOB_DEADLINE');
    await assertFails(late.resolve('late'), 'JOB_LOST');
    await assertFails(late.set({ late: true }), 'JOB_LOST');
    await context.expectNothingLeft();
  }),

  jobCase('makes a dead letter after the last retry, to send again or discard', async (context) => {
    const seen: unknown[] = [];
    let isMended = false;
    await context.play('other', ({ data }) => seen.push(data));
    async function handler(job: Job) {
      if (isMended) return void seen.push(await job.get('given', 'tries'));
      await job.set({ tries: job.attempt });
      throw new TypeError(`Attempt ${job.attempt} failed.`);
    }
    await context.play('g', handler, { retries: 2 });
    const options = { waitFor: ['g', 'other'], properties: { given: 1 } } as const;
    const sent = await Promise.all(['a', 'b'].map((data) => context.queue.send(data, options)));
    const [{ g } = assert.fail()] = await Promise.all(sent.map((job) => job.finished()));
    assert.deepEqual([g.status, g.attempts, g.error?.message], ['dead', 3, 'Attempt 3 failed.']);
    assert.equal((await context.queue.stats()).deadLetters, 2);

    const [a, b] = await collect(context.queue.deadLetters());
    assert.ok(a && b);
    assert.deepEqual([a.id, a.data, a.group, a.attempts, a.error], [g.id, 'a', 'g', 3, g.error]);
    assert.deepEqual(await b.get('given', 'tries'), { given: 1, tries: 3 });
    isMended = true;
    assert.deepEqual([await a.retry(), await a.retry(), await b.discard()], [true, false, true]);
    await context.expectNothingLeft();
    assert.deepEqual(seen, ['a', 'b', { given: 1, tries: 3 }]);
    assert.deepEqual(context.errors, ['JOB_FAILED', 'JOB_FAILED']);
  }),

  jobCase('claims a stalled job, and gives up on one that stalls too often', async (context) => {
    const stalledOnce = async (retries: number) => {
      const sent = await context.queue.send(1, { waitFor: ['g'] });
      await abandonOne(context);
      const worker = await context.play('g', ({ attempt }) => attempt, { retries });
      const { g } = await sent.finished();
      await worker.pause();
      return g;
    };
    assert.ok(Number((await stalledOnce(100)).result) >= 2);
    const { status, error } = await stalledOnce(0);
    assert.deepEqual([status, error?.code], ['dead', 'JOB_STALLED']);
  }),

  jobCase(
    'reports and acknowledges a pending job that was trimmed, and goes on',
    async (context) => {
      await context.queue.send('trimmed');
      await abandonOne(context);
      await context.queueWith({ maxLength: 1 }).send('kept');
      const seen: unknown[] = [];
      await context.play('g', ({ data }) => seen.push(data));
      await context.until('the report', () => context.errors.length > 0);
      await context.expectNothingLeft();
      assert.deepEqual([seen, context.errors], [['kept'], ['JOB_LOST']]);
    },
  ),

  jobCase('makes its group again when the queue is deleted under it', async (context) => {
    await context.play('g', ({ data }) => data, { from: 'new' });
    await (await context.queue.send(1, { waitFor: ['g'] })).finished();
    await context.adapter.deleteMany(await listed(context.adapter.keys(context.prefix)));
    await context.queue.send(2);
    await context.expectNothingLeft();
    assert.deepEqual(new Set(context.errors), new Set(['GROUP_NOT_FOUND']));
  }),
];
