import { once } from 'node:events';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { JobBus } from '@beamstore/core';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Namespace } from '../src/coordination/namespace.js';
import { QueueDirectory } from '../src/jobs/store/directory.js';

let driver: MemoryDriver;
let now: number;

beforeEach(() => {
  driver = new MemoryDriver();
  now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
});

afterEach(() => {
  vi.restoreAllMocks();
  return driver.close();
});

describe('a handler that blocks the event loop', () => {
  /** Time passes, and no timer fires. */
  const block = (ms) => {
    now += ms;
  };

  async function completionsOf(handler, jobs = [0]) {
    const queue = new JobBus({ driver }).queue('q');
    const sent = await Promise.all(jobs.map((data) => queue.send(data, { waitFor: ['g'] })));
    const consumer = queue.consumer('g', handler, { deadline: '1h', retries: 0, concurrency: 9 });
    await consumer.on('error', () => {}).play();
    const completions = await Promise.all(sent.map((job) => job.finished()));
    await consumer.pause();
    return completions.map(({ g }) => g.error?.code ?? g.status);
  }

  it.each([
    ['returns', () => 'late'],
    ['throws', () => Promise.reject(new Error('Late.'))],
    ['resolves the job', (job) => job.resolve('late')],
    ['releases the job', (job) => job.release()],
  ])('past its deadline has failed, though it then %s', async (_name, end) => {
    let signal: AbortSignal;
    const handler = (job) => {
      signal = job.signal;
      block(3_600_001);
      return end(job);
    };
    expect(await completionsOf(handler)).toEqual(['JOB_DEADLINE']);
    expect(signal.reason.code).toBe('JOB_DEADLINE');
  });

  it('does not fail the jobs that were taken with it and kept their own deadline', async () => {
    const statuses = await completionsOf(async ({ data }) => block(data), [1, 3_600_001, 1]);
    expect(statuses).toEqual(['resolved', 'JOB_DEADLINE', 'resolved']);
  });
});

// The directory is a partition of its own, so on a Cluster it can fail over while its routes do not.
describe('a route whose listing was lost', () => {
  const unlist = () =>
    new QueueDirectory(driver, new Namespace(undefined)).remove('q', 'route', 'r');

  it('is listed again by its sender', async () => {
    const queue = new JobBus({ driver }).queue('q');
    await queue.send(1, { route: 'r' });
    await unlist();
    now += 10_000;
    await queue.send(2, { route: 'r' });
    expect((await queue.stats()).length).toBe(2);
  });

  it('is listed again by its consumer', async () => {
    const queue = new JobBus({ driver }).queue('q');
    await queue.send(1, { route: 'r' });
    const consumer = queue.consumer('g', () => {}, { stalledAfter: 60 }).on('error', () => {});
    await Promise.all([once(consumer, 'drained'), consumer.play()]);
    await unlist();
    await vi.waitUntil(async () => (await queue.stats()).routes.length === 1, { timeout: 30_000 });
    await consumer.pause();
  });
});
