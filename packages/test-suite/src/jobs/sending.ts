import assert from 'node:assert/strict';
import type { BeamstoreError, Completion } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { type Case, LONG_TTL, SHORT_TTL } from '../case.js';
import { everyByte, listed, times } from '../fixtures.js';
import { gate, jobCase } from './fixtures.js';

export const sendingCases: Case[] = [
  jobCase('gives each group every job in order, and leaves nothing behind', async (context) => {
    const seen: Record<string, unknown[]> = { a: [], b: [] };
    for (const [group, list] of Object.entries(seen)) {
      await context.play(group, ({ data }) => list.push(data), { concurrency: 300 });
    }
    const jobs = [{ at: new Date(1), bytes: everyByte() }, ...times(260, Number)];
    await Promise.all(jobs.map((job) => context.queue.send(job)));
    await context.expectNothingLeft();
    assert.deepEqual([seen, context.errors], [{ a: jobs, b: jobs }, []]);
  }),

  jobCase(
    'keeps completions that come before the wait, for the groups that it names',
    async (context) => {
      const sent = await context.queue.send(20, { waitFor: ['double', 'refuse', 'ignore'] });
      await context.play('double', ({ data }) => Number(data) * 2);
      await context.play('refuse', (job) =>
        job.reject(Object.assign(new RangeError('No.'), { code: 'E' })),
      );
      await context.play('ignore', (job) => job.release());
      await context.until('the job to end', async () => (await context.queue.stats()).length === 0);

      const completions = await sent.finished();
      const { double, refuse, ignore } = completions;
      const common = { id: sent.id, attempts: 1, at: double.at };
      assert.deepEqual(double, { ...common, group: 'double', status: 'resolved', result: 40 });
      assert.deepEqual(refuse.error, { name: 'RangeError', message: 'No.', code: 'E' });
      assert.deepEqual([refuse.status, ignore.status], ['rejected', 'released']);
      assert.deepEqual(await sent.finished(), completions);
      await context.expectNothingLeft();
    },
  ),

  jobCase(
    'ends a wait at a timeout, a signal or the first error, and can wait again',
    async (context) => {
      const slow = gate();
      await context.play('slow', () => slow.opened);
      const sent = await context.queue.send(null, { waitFor: ['slow', 'failing'] });
      await assertFails(sent.finished({ timeout: 10 }), 'JOB_UNFINISHED');
      await assertFails(sent.finished({ signal: AbortSignal.timeout(1) }), 'ABORTED');
      const failure = sent.finished({ rejectOnError: true }).catch((error) => error);
      await context.play('failing', (job) => job.reject('No.'));
      const { code, cause }: BeamstoreError = await failure;
      assert.deepEqual([code, Object.keys(cause as object)], ['JOB_FAILED', ['failing']]);
      slow.open();
      assert.equal((await sent.finished({ timeout: 2 ** 32 })).slow.status, 'resolved');
      await context.expectNothingLeft();
    },
  ),

  jobCase('lets a completion that nobody collects expire', async (context) => {
    await context.queueWith({ completionTtl: SHORT_TTL }).send(1, { waitFor: ['g'] });
    const consumer = await context.play('g', () => 'unwanted');
    await context.until('the job to end', async () => (await context.queue.stats()).length === 0);
    await consumer.pause();
    await context.pass(SHORT_TTL);
    await context.expectNothingLeft();
  }),

  jobCase(`tells a listener of every group's completions`, async (context) => {
    const heard: Completion[] = [];
    await context.queue.listen((completion) => heard.push(completion));
    await context.play('yes', () => 'not passed on');
    await context.play('no', (job) => job.reject(new Error('No.')));
    const { id } = await context.queue.send(1);
    await context.until('two completions', () => heard.length === 2);
    assert.deepEqual(
      heard.map((one) => [one.group, one.id, one.error?.message, one.result]).sort(),
      [
        ['no', id, 'No.', undefined],
        ['yes', id, undefined, undefined],
      ],
    );
  }),

  jobCase(
    'drops the oldest jobs of a capped queue, with their properties, and says so',
    async (context) => {
      const capped = context.queueWith({ maxLength: 3 });
      const first = await capped.send(0, { waitFor: ['g'], properties: { a: 1 } });
      await Promise.all(times(9, (n) => capped.send(n + 1, { properties: { a: 1 } })));
      assert.equal((await capped.stats()).length, 3);
      assert.deepEqual([(await first.finished()).g.status, await first.get('a')], ['dropped', {}]);
      const seen: unknown[] = [];
      await context.play('g', ({ data }) => seen.push(data));
      await context.expectNothingLeft();
      assert.deepEqual(seen, [7, 8, 9]);
    },
  ),

  jobCase('spreads jobs over routes, which consumers find or choose', async (context) => {
    const [all, chosen]: [string[], string[]] = [[], []];
    await context.play('all', ({ route }) => all.push(route), { from: 'new' });
    await context.play('chosen', ({ route }) => chosen.push(route), { routes: ['1', 'e:u'] });
    const spread = context.queueWith({ spread: 3 });
    await Promise.all([...times(6, () => spread.send(1)), spread.send(1, { route: 'e:u' })]);
    await context.expectNothingLeft();
    assert.deepEqual([all.sort().join(), chosen.sort().join()], ['0,0,1,1,2,2,e:u', '1,1,e:u']);
  }),

  jobCase('keeps the jobs of a new route for a group that is paused', async (context) => {
    const seen: string[] = [];
    const paused = await context.play('paused', () => seen.push('paused'));
    await paused.pause();
    await context.play('busy', () => seen.push('busy'));
    await (await context.queue.send(1, { route: 'new', waitFor: ['busy'] })).finished();
    await paused.play();
    await context.expectNothingLeft();
    assert.deepEqual(seen, ['busy', 'paused']);
  }),

  jobCase(
    'shares properties, each with its TTL, until the last group has ended',
    async (context) => {
      const kept = {
        json: { a: [1, null] },
        'b:{': everyByte(),
        large: Buffer.alloc(2 ** 20 + 1, 7),
      };
      const sent = await context.queue.send(1, {
        waitFor: ['first', 'second'],
        properties: { ...kept, brief: 1, unwanted: 1 },
        propertyTtl: { brief: SHORT_TTL, json: LONG_TTL },
      });
      await context.pass(SHORT_TTL);
      await context.play('first', (job) =>
        Promise.all([job.delete('unwanted'), job.set({ progress: 0.5 })]),
      );
      await context.until('progress', async () => (await sent.get('progress')).progress === 0.5);
      await context.play('second', async (job) => {
        const found = await job.get(...Object.keys(kept), 'brief', 'unwanted', 'progress');
        assert.deepEqual(found, { ...kept, progress: 0.5 });
      });
      await sent.finished({ rejectOnError: true });
      await context.expectNothingLeft();
    },
  ),

  jobCase('lists queues with their backlog, and removes a group or a queue', async (context) => {
    const { bus, queue } = context;
    await (await context.play('idle', () => {})).pause();
    const sends = times(4, (n) => queue.send(n, { route: `${n % 2}`, properties: { n } }));
    await Promise.all(sends);
    const [held, seen] = [gate(), new Set()];
    const busy = await context.play(
      'busy',
      ({ data }) => seen.add(data) && (data === 1 ? held.opened : 0),
      {
        routes: ['1'],
      },
    );
    await context.until('a job to start', () => seen.has(1));
    const { routes, ...total } = await queue.stats();
    const groups = [
      { name: 'idle', waiting: 4, pending: 0 },
      { name: 'busy', waiting: 1, pending: 1 },
    ];
    assert.deepEqual(total, { length: 4, deadLetters: 0, groups });
    assert.deepEqual(
      [routes.map(({ name }) => name), await bus.queues()],
      [['0', '1'], [queue.name]],
    );

    held.open();
    await context.until('the next job', () => seen.has(3));
    await busy.pause();
    await queue.removeGroup('idle');
    const lengths = (await queue.stats()).routes.map(({ length }) => length);
    assert.deepEqual([lengths, await (await sends[1])?.get('n')], [[2, 0], {}]);
    await queue.delete();
    assert.deepEqual(await listed(context.adapter.keys(context.prefix)), []);
  }),
];
