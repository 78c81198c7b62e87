import { MemoryDriver } from '@beamstore/adapter-memory';
import { JobBus, type JobQueue } from '@beamstore/core';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { never } from '../../test-suite/src/jobs/fixtures.js';

let driver: MemoryDriver;
let bus: JobBus;
let queue: JobQueue;
let seen: unknown[];

/** Moves the clock, and lets the work that is due get done. */
async function pass(ms = 0) {
  await vi.advanceTimersByTimeAsync(ms);
  for (let turn = 0; turn < 30; turn++) await new Promise(setImmediate);
}

async function play(options = {}, handler = () => {}, from = queue) {
  const consumer = from.consumer('g', ({ data }) => seen.push(data) && handler(), options);
  await consumer.on('error', () => {}).play();
  await pass();
  return consumer;
}

beforeEach(() => {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
  driver = new MemoryDriver({ clock: () => Date.now() });
  bus = new JobBus({ driver });
  queue = bus.queue('q');
  seen = [];
});

afterEach(async () => {
  await driver.close();
  vi.useRealTimers();
});

describe('a delayed job', () => {
  it.each([1, 150, 1999, 2000, 61_500])('starts after %i ms, to the millisecond', async (delay) => {
    await play();
    await queue.send('job', { delay, route: 'new' });
    await pass();
    await pass(delay - 1);
    expect(seen).toEqual([]);
    await pass(1);
    expect(seen).toEqual(['job']);
  });

  it('starts at once if its time has passed', async () => {
    await play();
    await queue.send(1, { at: new Date(-5) });
    await queue.send(2, { delay: 0 });
    await pass();
    expect(seen).toEqual([1, 2]);
  });

  it('is moved once by consumers that race, with hundreds of others', async () => {
    const jobs = Array.from({ length: 600 }, (_, index) => index);
    await Promise.all(jobs.map((data) => queue.send(data, { delay: '400d' })));
    vi.setSystemTime(Date.now() + 400 * 86_400_000);
    await Promise.all([1, 2, 3].map(() => play({ concurrency: 100 })));
    await pass();
    expect(seen.sort((a, b) => a - b)).toEqual(jobs);
  });

  it('is not read by consumers before it is due, nor dropped by maxLength', async () => {
    const capped = bus.queue('q', { maxLength: 1 });
    await Promise.all([1, 2, 3].map((data) => capped.send(data, { delay: '1h' })));
    const range = vi.spyOn(driver, 'range');
    await play();
    await pass(5000);
    const reads = range.mock.results.filter((_, at) => /delayed$/.test(range.mock.calls[at][0]));
    expect(reads.length).toBeGreaterThan(0);
    expect((await Promise.all(reads.map(({ value }) => value))).flat()).toEqual([]);
    expect((await queue.stats()).delayed).toBe(3);
  });

  it('is waited for by its sender, until its queue is deleted', async () => {
    const send = (delay) => queue.send(delay, { delay, waitFor: ['g'] });
    const statuses = [];
    for (const sent of [await send('1m'), await send('1h')])
      void sent.finished().then(({ g }) => statuses.push(g.status));
    const consumer = await play();
    await pass(60_000);
    await pass(30_000);
    expect(statuses).toEqual(['resolved']);
    await consumer.pause();
    await queue.delete();
    await pass(20_000);
    expect(statuses).toEqual(['resolved', 'dropped']);
  });

  it.each([
    { delay: -1 },
    { delay: 'soon' },
    { delay: Infinity },
    { at: 5 },
    { at: new Date(Number.NaN) },
    { at: new Date(), delay: 5 },
  ])('is refused with %o, and nothing is stored', async (options) => {
    await expect(queue.send(1, options)).rejects.toThrow(/^INVALID_ARGUMENT/);
    expect(await bus.queues()).toEqual([]);
  });
});

describe('a named consumer', () => {
  it('is named in its attempts, and keeps the retry delays that it set', async () => {
    const attempts = [];
    bus.on('attempt', ({ consumer, outcome }) => attempts.push([consumer, outcome]));
    await queue.send(1);
    const options = { name: 'w', retryDelay: '10s' };
    const first = await play(options, () => Promise.reject(new Error('No.')));
    await first.pause();
    await play(options);
    expect([first.name, attempts]).toEqual(['w', [['w', 'retried']]]);
    await pass(11_000);
    expect(attempts.at(-1)).toEqual(['w', 'resolved']);
  });

  it('gets back a job that has run for longer than stalledAfter', async () => {
    await queue.send(1);
    await play({ name: 'w' }, never);
    await pass(95_000);
    await play({ name: 'w' });
    expect(seen).toEqual([1, 1]);
  });

  it('refuses a name that is empty or too long', () => {
    expect(() => queue.consumer('g', never, { name: '' })).toThrow(/^INVALID_ARGUMENT/);
    expect(() => queue.consumer('g', never, { name: 'n'.repeat(257) })).toThrow(/^LIMIT_EXCEEDED/);
  });
});
