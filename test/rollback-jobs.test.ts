// A failover to a replica that lacks the last writes. The new primary gives the same entry ids and
// counter values out again, and nothing from before may act on what has them now.

import { once } from 'node:events';
import { JobBus, Locks } from '@beamstore/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { clients } from '../packages/redis-common/test/support/clients.js';
import { collect, failure, until } from '../packages/redis-common/test/support/fixtures.js';
import { gate } from '../packages/test-suite/src/jobs/fixtures.js';
import { startRollbackRedis } from './support/rollback.js';

const JOBS = 'beamstore:{queue:q:0}:jobs';
const WAIT = { waitFor: ['g'] };

describe.each(clients)('after a failover that loses writes, through $name', ({ Driver }) => {
  async function setUp() {
    const redis = await startRollbackRedis();
    const driver = new Driver(redis.url);
    const consumers = [];
    onTestFinished(async () => {
      await Promise.all(consumers.map((consumer) => consumer.pause({ timeout: 0 })));
      await driver.close().finally(redis.stop);
    });
    const queue = new JobBus({ driver }).queue('q');
    // The route and its group are made before the cut, or its ids would start again from the clock.
    const founder = queue.consumer('g', () => {}, { routes: ['0'] });
    await founder.play();
    await founder.pause();

    /** A consumer whose attempts run until the test ends them. */
    async function worker(options = {}) {
      const [started, outcomes] = [[], []];
      const consumer = new JobBus({ driver })
        .on('attempt', ({ outcome }) => outcomes.push(outcome))
        .queue('q')
        .consumer('g', (job) => new Promise((done, fail) => started.push({ job, done, fail })), {
          retryDelay: 0,
          stalledAfter: '1h',
          ...options,
        })
        .on('error', () => {});
      consumers.push(consumer);
      await consumer.play();
      return {
        outcomes,
        attempt: (index) => vi.waitUntil(() => started[index], { timeout: 30_000, interval: 5 }),
        /** Takes no more jobs. Resolves once the running one is on record. */
        finish: () => consumer.pause(),
      };
    }
    return { redis, driver, queue, worker };
  }

  /** Job A, which the failover undid, is still running. So is job B, at the entry id that A had. */
  async function twoJobsAtOneId(options = {}) {
    const world = await setUp();
    const { redis, driver, queue, worker } = world;
    const lastId = async () => (await driver.describeQueue(JOBS)).last;
    const old = await worker(options);
    await redis.cutReplication();
    const sentA = await queue.send('A', { ...WAIT, properties: { of: 'A' } });
    const [a, id] = [await old.attempt(0), await lastId()];
    const finished = old.finish();
    await redis.failOver(driver);

    const current = await worker();
    const sentB = await queue.send('B', { ...WAIT, properties: { of: 'B' } });
    const b = await current.attempt(0);
    expect([b.job.data, await lastId()]).toEqual(['B', id]);

    async function expectRetryOfB() {
      b.fail(new Error('B failed'));
      const again = await current.attempt(1);
      expect([again.job.data, again.job.attempt]).toEqual(['B', 2]);
      expect(await again.job.get('of')).toEqual({ of: 'B' });
      again.done('result of B');
      expect((await sentB.finished()).g).toMatchObject({ result: 'result of B', attempts: 2 });
    }
    return { ...world, old, current, a, b, sentA, finished, expectRetryOfB };
  }

  it.each([
    ['resolved', (a) => a.done('result of A')],
    ['rejected', (a) => a.job.reject(new Error('A failed'))],
    ['released', (a) => a.job.release()],
    ['dead', (a) => a.fail(new Error('A failed'))],
  ])('a lost job that ends as %s leaves the job at its id alone', async (status, end) => {
    const { queue, a, sentA, finished, expectRetryOfB } = await twoJobsAtOneId({ retries: 0 });
    await end(a);
    await finished;
    expect((await sentA.finished()).g).toMatchObject({ id: sentA.id, status });
    await expectRetryOfB();
    const letters = await collect(queue.deadLetters());
    expect(letters.map(({ data }) => data)).toEqual(status === 'dead' ? ['A'] : []);
  });

  it('the retry of a lost job does not hand out the job at its id', async () => {
    const { driver, old, a, finished, expectRetryOfB } = await twoJobsAtOneId();
    a.fail(new Error('A failed'));
    await finished;
    expect(old.outcomes).toEqual(['lost']);
    expect(await driver.take(JOBS, 'g', { limit: 1, hold: 0, claim: true })).toEqual([]);
    await expectRetryOfB();
  });

  it('the renewal of a lost job stops its handler, and does not hold the job at its id', async () => {
    const { driver, a, expectRetryOfB } = await twoJobsAtOneId({ stalledAfter: '6s' });
    if (!a.job.signal.aborted) await once(a.job.signal, 'abort');
    expect(a.job.signal.reason.code).toBe('JOB_LOST');
    expect(await driver.take(JOBS, 'g', { limit: 1, hold: 0, claim: true })).toEqual([]);
    await expectRetryOfB();
  });

  it('a lost job stores no properties', async () => {
    const { driver, a, sentA, expectRetryOfB } = await twoJobsAtOneId();
    await failure(a.job.set({ of: 'stale' }), 'JOB_LOST');
    await failure(a.job.delete('of'), 'JOB_LOST');
    expect(await sentA.get('of')).toEqual({});
    await expectRetryOfB();
    await until(async () => expect((await collect(driver.keys())).join()).not.toMatch(/propert/));
  });

  it('two jobs that die at one id give two dead letters', async () => {
    const { queue, current, a, b, finished } = await twoJobsAtOneId({ retries: 0 });
    a.fail(new Error('A failed'));
    await finished;
    b.fail(new Error('B failed'));
    for (const index of [1, 2, 3]) (await current.attempt(index)).fail(new Error('B failed'));
    await until(() => expect(current.outcomes).toContain('dead'));
    const letters = await collect(queue.deadLetters());
    expect(letters.map(({ data }) => data).sort()).toEqual(['A', 'B']);
  });

  it('a dead letter that was undone cannot retry or discard the next at its id', async () => {
    const { redis, driver, queue, worker } = await setUp();
    const { attempt } = await worker({ retries: 0 });
    async function kill(data, index) {
      const sent = await queue.send(data, WAIT);
      (await attempt(index)).fail(new Error('No.'));
      await sent.finished();
      return collect(queue.deadLetters());
    }
    await redis.cutReplication();
    const [undone] = await kill('A', 0);
    await redis.failOver(driver);
    await kill('B', 1);
    expect([await undone.retry(), await undone.discard()]).toEqual([false, false]);
    expect(await collect(queue.deadLetters())).toMatchObject([{ data: 'B' }]);
  });

  it('an attempt whose take was undone does not hand out the attempt that replaced it', async () => {
    const { redis, driver, queue, worker } = await setUp();
    await queue.send('A');
    await redis.cutReplication();
    const old = await worker();
    const stale = await old.attempt(0);
    const finished = old.finish();
    await redis.failOver(driver);
    expect((await (await worker()).attempt(0)).job.attempt).toBe(stale.job.attempt);
    stale.fail(new Error('No.'));
    await finished;
    expect(old.outcomes).toEqual(['lost']);
    expect(await driver.take(JOBS, 'g', { limit: 1, hold: 0, claim: true })).toEqual([]);
  });

  it('the sender of a lost job hears so, and does not get the result of another', async () => {
    const { redis, driver, queue, worker } = await setUp();
    await redis.cutReplication();
    const [lost] = await Promise.all([queue.send('A', WAIT), queue.send('A2')]);
    await redis.failOver(driver);
    await queue.send('B', WAIT);
    (await (await worker()).attempt(0)).done('result of B');
    const { g } = await lost.finished();
    expect([g.status, g.error.code, g.result]).toEqual(['dropped', 'JOB_LOST', undefined]);
  }, 60_000);

  it('a trim that was planned before does not drop the jobs that came after', async () => {
    const { redis, driver, queue } = await setUp();
    await redis.cutReplication();
    await Promise.all(['A', 'A2'].map((data) => queue.send(data)));
    const [planned, resumed, commit] = [gate(), gate(), driver.commit.bind(driver)];
    vi.spyOn(driver, 'commit').mockImplementation(async (request) => {
      if (request.writes[0].type === 'trim') await (planned.open() ?? resumed.opened);
      return commit(request);
    });
    const sending = new JobBus({ driver }).queue('q', { maxLength: 1 }).send('A3');
    await planned.opened;
    await redis.failOver(driver);
    await queue.send('B');
    resumed.open();
    await sending;
    expect((await queue.stats()).length).toBe(1);
  });

  it('a delayed job whose move to the queue was undone is moved again', async () => {
    const { redis, driver, queue, worker } = await setUp();
    const sent = await queue.send('A', { ...WAIT, delay: 1 });
    await redis.cutReplication();
    const old = await worker();
    const stale = await old.attempt(0);
    const finished = old.finish();
    await redis.failOver(driver);
    expect((await queue.stats()).delayed).toBe(1);
    const again = await (await worker()).attempt(0);
    stale.fail(new Error('No.'));
    await finished;
    again.done('result of A');
    expect((await sent.finished()).g).toMatchObject({ result: 'result of A', attempts: 1 });
  });

  it('a lock that was undone cannot extend or release the next', async () => {
    const { redis, driver } = await setUp();
    const locks = new Locks({ driver, ttl: '1h' });
    await redis.cutReplication();
    const undone = await locks.acquire('a');
    await redis.failOver(driver);
    const next = await locks.acquire('a');
    await failure(undone.extend(1), 'LOCK_LOST');
    expect(await undone.release()).toBe(false);
    expect(await locks.tryAcquire('a')).toBeNull();
    expect(await next.release()).toBe(true);
  });

  it('fencing tokens go on above those that were undone, whoever draws them', async () => {
    const { redis, driver } = await setUp();
    const draw = () => new Locks({ driver }).withLock('a', ({ token }) => token);
    const tokens = [await draw()];
    await redis.cutReplication();
    for (let count = 0; count < 5; count++) tokens.push(await draw());
    await redis.failOver(driver);
    expect(await draw()).toBeGreaterThan(Math.max(...tokens));
  });
});
