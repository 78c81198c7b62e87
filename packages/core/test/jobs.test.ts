import { MemoryDriver } from '@beamstore/adapter-memory';
import { BeamstoreError, JobBus, type JobBusEvents, type JobQueue } from '@beamstore/core';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { collect, never } from '../../test-suite/src/jobs/fixtures.js';
import { decodeEnvelope, encodeEnvelope, openEnvelope } from '../src/jobs/store/records.js';

const JOBS = 'beamstore:{queue:q:0}:jobs';

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const times = (length: number, make) => Array.from({ length }, (_, index) => make(index));
const failing = (code) => () => Promise.reject(new BeamstoreError(code, 'As arranged.'));

/** Moves the clock, and lets the work that is due get done. */
async function pass(ms = 0) {
  await vi.advanceTimersByTimeAsync(ms);
  for (let turn = 0; turn < 30; turn++) await new Promise(setImmediate);
}

let driver: MemoryDriver;
let bus: JobBus;
let queue: JobQueue;
let errors: string[];
let attempts: JobBusEvents['attempt'][0][];

async function play(handler, options = {}, group = 'g') {
  const consumer = queue.consumer(group, handler, options);
  await consumer.on('error', ({ code }) => errors.push(code)).play();
  await pass();
  return consumer;
}

const leftovers = async () =>
  (await collect(driver.keys())).filter((key) => key !== JOBS && !key.includes('directory'));

beforeEach(() => {
  const toFake = [
    'setTimeout',
    'clearTimeout',
    'setInterval',
    'clearInterval',
    'Date',
    'performance',
  ];
  vi.useFakeTimers({ toFake });
  driver = new MemoryDriver();
  [errors, attempts] = [[], []];
  bus = new JobBus({ driver }).on('attempt', (event) => attempts.push(event));
  queue = bus.queue('q');
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('a consumer', () => {
  it('keeps a job that runs for far longer than stalledAfter', async () => {
    const handler = vi.fn(() => sleep(10_000));
    await queue.send(1);
    await play(handler, { stalledAfter: '1s' });
    await play(handler, { stalledAfter: '1s' });
    for (let second = 0; second < 10; second++) await pass(1000);
    expect(handler).toHaveBeenCalledTimes(1);
    expect(attempts).toMatchObject([
      { queue: 'q', group: 'g', outcome: 'resolved', duration: 10_000 },
    ]);
  });

  it('renews the holds of hundreds of jobs', async () => {
    await Promise.all(times(300, (n) => queue.send(n)));
    await play(never, { stalledAfter: '3s', concurrency: 300 });
    await pass(4000);
    const overdue = await driver.take(JOBS, 'g', { limit: 1, hold: 0, claim: true });
    expect([overdue, errors]).toEqual([[], []]);
  });

  it('aborts a job that another has claimed, and leaves that one its hold', async () => {
    const handler = vi.fn(never);
    await queue.send(1);
    await play(handler, { stalledAfter: '3s' });
    vi.setSystemTime(Date.now() + 3000);
    expect(await driver.take(JOBS, 'g', { limit: 1, hold: '1h', claim: true })).toHaveLength(1);
    await pass(1000);
    expect(handler.mock.lastCall[0].signal.reason.code).toBe('JOB_LOST');
    await pass(60_000);
    expect([errors, attempts.map(({ outcome }) => outcome)]).toEqual([['JOB_LOST'], ['lost']]);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  it('waits out retryDelay and its own deadline, and is not drained meanwhile', async () => {
    const drained = vi.fn();
    const options = { retries: 2, retryDelay: (attempt) => 5000 * attempt, deadline: '1s' };
    const starts = [];
    (await play(() => starts.push(Date.now()) && never(), options)).on('drained', drained);
    await queue.send(1);
    await pass();
    for (let second = 0; second < 17; second++) await pass(1000);
    expect([starts.map((start) => start - starts[0]), drained.mock.calls]).toEqual([
      [0, 6000, 17_000],
      [],
    ]);
    await pass(1000);
    expect(attempts.map(({ outcome, error }) => `${outcome} ${error.code}`)).toEqual(
      ['retried', 'retried', 'dead'].map((outcome) => `${outcome} JOB_DEADLINE`),
    );
    expect(drained).toHaveBeenCalledTimes(1);
  });

  it('backs off, and does not spin, while its group keeps vanishing', async () => {
    await queue.send(1);
    const take = vi.spyOn(driver, 'take').mockImplementation(failing('GROUP_NOT_FOUND'));
    const handler = vi.fn();
    await play(handler);
    for (let step = 0; step < 100; step++) await pass(100);
    expect(take.mock.calls.length).toBeGreaterThan(4);
    expect(take.mock.calls.length).toBeLessThan(9);
    take.mockRestore();
    await pass(6250);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  it('finds a job and a route whose notice was lost', async () => {
    vi.spyOn(driver.subscribers, 'deliver').mockImplementation(() => {});
    const handler = vi.fn();
    await play(handler);
    await queue.send(1, { route: 'unheard of' });
    await pass(1000);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  it('sends, takes and acknowledges in batches', async () => {
    const sent = vi.fn();
    bus.on('sent', sent);
    await Promise.all(times(1000, (n) => queue.send(n)));
    expect(sent.mock.calls.map(([{ count }]) => count)).toEqual([256, 256, 256, 232]);
    const calls = vi.spyOn(driver, 'run');
    await play(() => {}, { concurrency: 100 });
    expect(attempts).toHaveLength(1000);
    expect(calls.mock.calls.length).toBeLessThan(60);
  });

  it('stops taking jobs while the store falls behind with their outcomes', async () => {
    await Promise.all(times(2000, (n) => queue.send(n)));
    const handler = vi.fn(() => void vi.spyOn(driver, 'commit').mockImplementation(never));
    await play(handler, { concurrency: 100 });
    expect(handler).toHaveBeenCalledTimes(400);
  });

  it('repeats an acknowledgement that got no answer, and not the job', async () => {
    const sent = await queue.send(1, { waitFor: ['g'] });
    const handler = vi.fn(() => {
      vi.spyOn(driver, 'commit').mockImplementationOnce(failing('OUTCOME_UNKNOWN'));
    });
    await play(handler);
    expect((await sent.finished()).g.attempts).toBe(1);
    expect(errors).toEqual([]);
  });

  it('does a job again whose outcome could not be stored', async () => {
    await queue.send(1);
    await play(({ attempt }) => {
      if (attempt === 1) vi.spyOn(driver, 'commit').mockImplementationOnce(failing('STORE_FULL'));
    });
    await pass(30_000);
    expect([errors, attempts]).toMatchObject([['STORE_FULL'], [{ attempt: 2 }]]);
  });

  it('sweeps up the properties that a crash left, and no others', async () => {
    await queue.send('done', { properties: { a: 1 } });
    const waiting = await queue.send('held', { properties: { a: 2 } });
    vi.spyOn(driver, 'peek').mockImplementationOnce(failing('STORE_FAILED'));
    await play((job) => job.data === 'held' && job.set({ b: 3 }).then(never));
    expect([errors, (await leftovers()).length]).toEqual([['STORE_FAILED'], 4]);
    await pass(10_000);
    expect([(await leftovers()).length, await waiting.get('a', 'b')]).toEqual([3, { a: 2, b: 3 }]);
  });

  it('makes dead letters of entries that it cannot read, and goes on', async () => {
    await queue.send('first');
    const values = [Buffer.from('junk'), Buffer.of(1, 0x90)];
    await driver.commit({ writes: [{ type: 'append', key: JOBS, values }] });
    await queue.send('last');
    const handler = vi.fn();
    await play(handler, { retries: 0 });
    const letters = await collect(queue.deadLetters());
    expect(letters.map(({ error }) => error.code)).toEqual(['NEWER_FORMAT', 'CORRUPT_DATA']);
    await expect(letters[0].retry()).rejects.toThrow(/^NEWER_FORMAT/);
    expect([handler.mock.calls.length, (await queue.stats()).deadLetters]).toEqual([2, 2]);
  });

  it('lists dead letters beyond one page, whatever was thrown', async () => {
    const thrown = [undefined, Symbol('s'), 'x'.repeat(5000), { message: '\ud800' }];
    await Promise.all(times(230, (n) => queue.send(n)));
    await play(({ data }) => Promise.reject(thrown[data % 4]), { retries: 0, concurrency: 230 });
    const letters = await collect(queue.deadLetters());
    expect(letters.map(({ data }) => data)).toEqual(times(230, Number));
    const messages = letters.slice(0, 4).map(({ error }) => error.message);
    expect(messages).toEqual(['undefined', 'Symbol(s)', 'x'.repeat(1000), '\ufffd']);
  });

  it('rejects a result that cannot be stored, if it is wanted', async () => {
    const [wanted] = await Promise.all([queue.send(1, { waitFor: ['g'] }), queue.send(2)]);
    await play(() => new Map());
    expect((await wanted.finished()).g.error.code).toBe('INVALID_ARGUMENT');
    expect(attempts.map(({ outcome }) => outcome)).toEqual(['rejected', 'resolved']);
  });

  it('takes the first verdict that a handler gives', async () => {
    const sent = await queue.send(1, { waitFor: ['g'] });
    await play(async (job) => {
      await job.resolve('first');
      await job.reject('second');
      throw new Error('third');
    });
    expect([(await sent.finished()).g.result, attempts.length]).toEqual(['first', 1]);
  });

  it('lets a later pause cut an earlier one short, and leaves no timer', async () => {
    await queue.send(1);
    const consumer = await play(never);
    await consumer.play();
    const pauses = Promise.all([consumer.pause(), consumer.pause({ timeout: '1s' })]);
    await pass(1000);
    expect([await pauses, vi.getTimerCount()]).toEqual([[false, false], 0]);
  });

  it('waits for its job and leaves no timer when a pause follows a needless play', async () => {
    await queue.send(1);
    const consumer = await play(never);
    const switches = Promise.all([consumer.play(), consumer.pause({ timeout: '1s' })]);
    await pass(1000);
    expect([await switches, vi.getTimerCount()]).toEqual([[undefined, false], 0]);
  });

  it('stops when the driver closes, as a wait does', async () => {
    const handler = vi.fn(never);
    const sent = await queue.send(1, { waitFor: ['g'] });
    await play(handler);
    const waiting = expect(sent.finished()).rejects.toThrow(/^CLOSED/);
    await driver.close();
    await pass(100);
    await waiting;
    expect([errors, vi.getTimerCount()]).toEqual([['CLOSED'], 0]);
    expect(handler.mock.lastCall[0].signal.aborted).toBe(true);
  });

  it('warns of an error without a listener, and of a listener that throws', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    await queue.send(1);
    bus.once('attempt', () => expect.unreachable());
    await queue.consumer('g', () => Promise.reject(1), { retries: 0 }).play();
    await pass();
    expect(warn.mock.calls.join('\n')).toMatch(/listener threw.*\n.*JOB_FAILED/);
  });
});

it('a wait rides out a store that is away, and finds a completion whose notice was lost', async () => {
  const sent = await queue.send(1, { waitFor: ['g'] });
  vi.spyOn(driver, 'subscribe').mockImplementationOnce(failing('UNAVAILABLE'));
  vi.spyOn(driver, 'range').mockImplementationOnce(failing('TIMEOUT'));
  const waits = Promise.all([sent.finished(), sent.finished()]);
  await pass(500);
  vi.spyOn(driver.subscribers, 'deliver').mockImplementation(() => {});
  await play(() => 'done');
  await pass(10_000);
  expect(await waits).toMatchObject([{ g: { result: 'done' } }, { g: { result: 'done' } }]);
  expect(await leftovers()).toEqual([]);
});

describe('a wait for a completion that cannot come', () => {
  /** Holds the statuses once the wait has ended. */
  function waitOn(sent) {
    const statuses = {};
    sent.finished().then((all) => {
      for (const { group, status, error } of Object.values(all))
        statuses[group] = error?.code ?? status;
    });
    return statuses;
  }

  it('ends when the queue is deleted', async () => {
    const statuses = waitOn(await queue.send(1, { waitFor: ['g'] }));
    await queue.delete();
    await pass(10_000);
    expect([statuses, await collect(driver.keys())]).toEqual([{ g: 'JOB_LOST' }, []]);
  });

  it('ends when the queue is deleted and is busy again', async () => {
    const statuses = waitOn(await queue.send(1, { waitFor: ['g'] }));
    await queue.delete();
    await pass(1);
    await play(() => sleep(1200));
    for (let second = 0; second < 25; second++) {
      await queue.send(second);
      await pass(1000);
    }
    expect(statuses).toEqual({ g: 'JOB_LOST' });
  });

  it('ends for a group that is removed, and goes on for the others', async () => {
    const statuses = waitOn(await queue.send(1, { waitFor: ['g', 'removed', 'late'] }));
    await play(() => sleep(25_000));
    await queue.removeGroup('removed');
    await pass(30_000);
    await play(() => {}, {}, 'late');
    expect(statuses).toEqual({ g: 'resolved', removed: 'JOB_LOST', late: 'resolved' });
    expect(await leftovers()).toEqual([]);
  });

  it('ends when the completion has expired', async () => {
    const sent = await bus.queue('q', { completionTtl: '1m' }).send(1, { waitFor: ['g'] });
    await (await play(() => {})).pause();
    await pass(60_000);
    const statuses = waitOn(sent);
    await pass();
    expect(statuses).toEqual({ g: 'JOB_LOST' });
  });

  it('is not mistaken for one whose completion comes during the look', async () => {
    const sent = await queue.send(1, { waitFor: ['g'] });
    await pass(10_000);
    const describeQueue = driver.describeQueue.bind(driver);
    vi.spyOn(driver, 'describeQueue').mockImplementationOnce((key) =>
      play(() => {}).then(() => describeQueue(key)),
    );
    expect((await sent.finished()).g.status).toBe('resolved');
  });

  it('costs many waits one look at the queue', async () => {
    const sent = await Promise.all(times(50, (n) => queue.send(n, { waitFor: ['g'] })));
    const looks = vi.spyOn(driver, 'describeQueue');
    sent.forEach(waitOn);
    await pass(10_000);
    expect(looks).toHaveBeenCalledTimes(1);
  });
});

it('senders who trim at once leave exactly maxLength', async () => {
  const senders = times(5, () => bus.queue('q', { maxLength: 20 }));
  for (let round = 0; round < 3; round++) {
    await Promise.all(senders.flatMap((sender) => times(100, (n) => sender.send(n))));
    expect((await queue.stats()).length).toBe(20);
  }
});

it('refuses bad input, and stores nothing of it', async () => {
  const many = Object.fromEntries(times(1001, (n) => [n, n]));
  const refusals = {
    INVALID_ARGUMENT: [
      () => bus.queue(''),
      () => bus.queue('q', { spread: 0 }),
      () => queue.send(() => {}),
      () => queue.send(1, { waitFor: 'g' }),
      () => queue.send(1, { route: 7 }),
      () => queue.send(1, { properties: { a: 1, b: new Set() } }),
      () => queue.send(1, { properties: { a: 1 }, propertyTtl: { b: 5 } }),
      () => queue.send(1, { priority: 5 }),
      () => queue.consumer('', never),
      () => queue.consumer('g'),
      ...[
        { concurrency: 0 },
        { from: '$' },
        { retries: -1 },
        { routes: [] },
        { stalledAfter: 0 },
      ].map((options) => () => queue.consumer('g', never, options)),
    ],
    LIMIT_EXCEEDED: [
      () => queue.send(Buffer.alloc(2 ** 19)),
      () => queue.send(1, { properties: many }),
      () => queue.send(1, { waitFor: times(65, String) }),
      () => queue.consumer('g'.repeat(257), never),
      () => queue.consumer('g', never, { retryDelay: Infinity }),
    ],
    MISSING_CAPABILITY: [() => new JobBus({ driver: { capabilities: { ttl: true } } })],
  };
  for (const [code, calls] of Object.entries(refusals)) {
    for (const call of calls) await expect(async () => call(), `${call}`).rejects.toThrow(code);
  }
  expect(driver.bytes).toBe(0);
  await expect((await queue.send(1)).finished()).rejects.toThrow(/without waitFor/);
});

it('refuses a route or a property beyond the limit', async () => {
  for (let route = 0; route < 1024; route++) await queue.send(1, { route: `${route}` });
  await expect(queue.send(1, { route: 'one more' })).rejects.toThrow(/^LIMIT_EXCEEDED.*routes/);
  await queue.send(2, { properties: Object.fromEntries(times(1000, (n) => [n, n])) });
  await play((job) => job.set({ 0: 'replaced' }).then(() => job.set({ more: 1 })), {
    routes: ['0'],
  });
  expect(attempts.map(({ error }) => error?.code).sort()).toEqual(['LIMIT_EXCEEDED', undefined]);
});

it('an envelope comes back as it was, and any bytes can be opened', () => {
  const text = fc.string({ unit: 'binary' });
  const envelope = fc.record({
    id: text,
    sentAt: fc.maxSafeNat(),
    data: fc.oneof(text, fc.array(fc.integer()), fc.date({ noInvalidDate: true })),
    slot: fc.option(text),
    reply: fc.option(fc.tuple(text, fc.constantFrom(1, Infinity), fc.array(text))),
    deadline: fc.option(fc.nat()),
    only: fc.option(text),
  });
  const property = fc.property(envelope, fc.uint8Array(), (given, bytes) => {
    expect(decodeEnvelope(encodeEnvelope(given))).toEqual(given);
    expect(openEnvelope(7, Buffer.of(1, ...bytes)).id).toBeTypeOf('string');
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});
