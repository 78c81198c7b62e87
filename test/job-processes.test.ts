import { JobBus } from '@beamstore/core';
import { describe, expect, it, vi } from 'vitest';
import { collect } from '../packages/test-suite/src/jobs/fixtures.js';
import { sharedAdapters, sharedStore } from './support/worker.js';

const JOBS = 10_000;
const isPoison = (n: number) => n % 500 === 0;

describe.each(sharedAdapters)('workers on %s', (adapter) => {
  it('complete or dead-letter 10,000 jobs, though two of the four are killed', async () => {
    const { driver, start } = await sharedStore(adapter);
    const workers = [700, 1500, 3000, 3000].map((stopAt) =>
      start(`
        const queue = new beamstore.JobBus({ driver }).queue('work');
        const told = new Promise((resolve) => process.stdin.once('data', resolve));
        let started = 0;
        const consumer = queue.consumer('g', async ({ data }) => {
          // The doomed die with jobs in hand. The others must not run out of jobs before that.
          if (++started === ${stopAt}) say('kill me');
          if (started >= ${stopAt}) await told;
          if ((${isPoison})(data)) throw new Error('Poison.');
          return 2 * data;
        }, { concurrency: 100, stalledAfter: '1s', retries: 5, retryDelay: 0 });
        await consumer.on('error', () => {}).play();
        say('ready');
        await new Promise((resolve) => process.stdin.once('end', resolve).resume());
        await consumer.pause();`),
    );
    await Promise.all(workers.map(({ next }) => next()));
    const [doomed, survivors] = [workers.slice(0, 2), workers.slice(2)];
    const deaths = doomed.map(({ next, child }) => next().then(() => child.kill('SIGKILL')));

    const queue = new JobBus({ driver }).queue('work', { spread: 2 });
    const send = (n) => queue.send(n, { waitFor: ['g'], properties: n % 100 ? {} : { n } });
    const sent = await Promise.all(Array.from({ length: JOBS }, (_, n) => send(n)));
    expect(await Promise.all(deaths)).toEqual([true, true]);
    for (const { child } of survivors) child.stdin.write('go on');
    const completions = [];
    while (completions.length < JOBS) {
      const next = sent.slice(completions.length, completions.length + 1000);
      completions.push(...(await Promise.all(next.map(async (job) => (await job.finished()).g))));
    }

    const outcomes = completions.map(({ status, result }) => result ?? status);
    expect(outcomes).toEqual(sent.map((_, n) => (isPoison(n) ? 'dead' : 2 * n)));
    const reclaimed = completions.filter(
      ({ status, attempts }) => status !== 'dead' && attempts > 1,
    );
    expect(reclaimed.length).toBeGreaterThanOrEqual(2);

    const letters = await collect(queue.deadLetters());
    expect(letters.map(({ data }) => data).sort((a, b) => a - b)).toEqual(
      [...sent.keys()].filter(isPoison),
    );
    for (const letter of letters) expect(await letter.get('n')).toEqual({ n: letter.data });
    await Promise.all(letters.map((letter) => letter.discard()));
    // A job that is done twice, as one may be on a busy machine, leaves a completion to expire.
    await vi.waitFor(async () => {
      const keys = (await collect(driver.keys())).filter((key) => !/directory|:jobs$/.test(key));
      for (const key of keys) expect(await driver.ttl(key), key).not.toBe(Infinity);
    }, 20_000);
    const groups = [{ name: 'g', waiting: 0, pending: 0 }];
    expect(await queue.stats()).toMatchObject({ length: 0, deadLetters: 0, groups });
    for (const { child } of survivors) child.stdin.end();
    expect(await Promise.all(survivors.map(({ exited }) => exited))).toEqual([0, 0]);
  });
});
