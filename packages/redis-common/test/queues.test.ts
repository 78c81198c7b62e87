import { once } from 'node:events';
import { JobBus } from '@beamstore/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { Namespace } from '../../core/src/coordination/namespace.js';
import { QueueRoute } from '../../core/src/jobs/store/queue-store.js';
import { gate } from '../../test-suite/src/jobs/fixtures.js';
import { holdsKey } from '../src/queues/holds.js';
import { clients } from './support/clients.js';
import { bytes, closing, failure, put, until, useRedis } from './support/fixtures.js';
import { startProxy } from './support/proxy.js';

const HOUR = 3_600_000;

describe.skipIf(noRedis).each(clients)('queues through $name', ({ Driver }) => {
  const redis = useRedis();
  const queueOn = (url, name) => new JobBus({ driver: closing(new Driver(url)) }).queue(name);
  const append = (key) => ({ type: 'append', key, values: [bytes('job')] });

  async function relay() {
    const proxy = await startProxy(redis.port);
    onTestFinished(() => proxy.stop());
    return proxy;
  }

  it('are streams with one consumer for each group', async () => {
    const driver = closing(new Driver(redis.url));
    const join = { type: 'join', key: 'q', group: 'g', from: 'first' };
    await driver.commit({ writes: [append('q'), join] });
    const [{ id }] = await driver.take('q', 'g', { limit: 1, hold: '1h' });
    expect(await redis.admin.xrange('q', '-', '+')).toEqual([[`${id}-0`, ['v', 'job']]]);
    const [[, consumer]] = await redis.admin.xpending('q', 'g', '-', '+', 1);
    const end = await redis.admin.zscore(holdsKey('q', 'g'), `${id}-0`);
    expect([consumer, Math.round((end - Date.now()) / HOUR)]).toEqual(['beamstore', 1]);
  });

  it('keep the holds that version 0.1 stored as idle times', async () => {
    const driver = closing(new Driver(redis.url));
    const join = { type: 'join', key: 'old', group: 'g', from: 'first' };
    await driver.commit({ writes: [append('old'), append('old'), join] });
    const [[, entries]] = await redis.admin.xreadgroup(
      'GROUP',
      'g',
      'beamstore',
      'STREAMS',
      'old',
      '>',
    );
    const [held, overdue] = entries.map(([id]) => id);
    await redis.admin.xclaim('old', 'g', 'beamstore', 0, held, 'IDLE', 1e12 - HOUR, 'JUSTID');
    await redis.admin.xclaim('old', 'g', 'beamstore', 0, overdue, 'IDLE', 1e12, 'JUSTID');
    const take = () => driver.take('old', 'g', { limit: 9, hold: '1h', claim: true });
    expect(await take()).toMatchObject([{ id: Number.parseInt(overdue, 10), deliveries: 2 }]);
    expect(await take()).toEqual([]);
  });

  it('lose no pending entry when the set of holds is evicted', async () => {
    const driver = closing(new Driver(redis.url));
    const join = { type: 'join', key: 'evicted', group: 'g', from: 'first' };
    await driver.commit({ writes: [append('evicted'), join] });
    const take = () => driver.take('evicted', 'g', { limit: 9, hold: '1h', claim: true });
    await take();
    expect(await redis.admin.del(holdsKey('evicted', 'g'))).toBe(1);
    expect(await take()).toMatchObject([{ deliveries: 2 }]);
  });

  it.each(['xadd', 'exists'])(
    'write nothing of a commit if the user may not run %s',
    async (command) => {
      await redis.admin.acl('SETUSER', 'some', 'reset', 'on', '>pw', '~*', '+@all', `-${command}`);
      const driver = closing(new Driver(redis.url.replace('//', '//some:pw@')));
      await failure(
        driver.commit({ writes: [put('{a}1', 'f', 'v'), append('{a}q')] }),
        'AUTH_FAILED',
      );
      expect(await redis.admin.exists('{a}1', '{a}q')).toBe(0);
    },
  );

  it('can be worked off on a server that they have filled', async () => {
    const queue = queueOn(redis.url, 'full');
    const [started, held] = [gate(), gate()];
    const consumer = queue.consumer('g', () => started.open() ?? held.opened.then(() => 'done'));
    await consumer.play();
    const sent = await queue.send(1, { waitFor: ['g'] });
    await queue.send(2, { properties: { a: 1 } });
    await started.opened;
    await redis.admin.config('SET', 'maxmemory', 1);
    onTestFinished(() => redis.admin.config('SET', 'maxmemory', 0));

    await failure(queue.send(3), 'STORE_FULL');
    held.open();
    await once(consumer, 'drained').finally(() => consumer.pause());
    expect((await sent.finished()).g.result).toBe('done');
    expect((await queue.stats()).length).toBe(0);
    expect(await redis.admin.keys('*{queue:full:*')).toEqual([expect.stringMatching(/:jobs$/)]);
  });

  it('start their delayed jobs on a server that those have filled', async () => {
    const queue = queueOn(redis.url, 'delayed');
    const sent = await queue.send(1, { delay: 20, waitFor: ['g'] });
    const consumer = queue.consumer('g', () => 'done');
    const driver = closing(new Driver(redis.url));
    const { delayed } = new QueueRoute(
      { driver, namespace: new Namespace(undefined) },
      'delayed',
      '0',
    );
    await redis.admin.config('SET', 'maxmemory', 1);
    onTestFinished(() => redis.admin.config('SET', 'maxmemory', 0));
    await failure(queue.send(2, { delay: 20 }), 'STORE_FULL');
    const key = 'beamstore:{queue:delayed:0}:jobs';
    await until(async () => {
      await delayed.moveDue((values) => [{ type: 'append', key, values }]);
      expect((await queue.stats()).length).toBe(1);
    });
    await redis.admin.config('SET', 'maxmemory', 0);
    await consumer.play();
    expect((await sent.finished()).g.result).toBe('done');
    await consumer.pause();
  });

  it('give a sender the completion that came while it was cut off', async () => {
    const proxy = await relay();
    const sent = await queueOn(proxy.url, 'a').send(1, { waitFor: ['g'] });
    const waiting = sent.finished();
    await until(async () =>
      expect(await redis.admin.pubsub('CHANNELS', '*sender*')).toHaveLength(1),
    );
    proxy.refusing = true;
    proxy.cut();
    const consumer = queueOn(redis.url, 'a').consumer('g', () => 'done');
    await Promise.all([once(consumer, 'drained'), consumer.play()]);
    await consumer.pause();
    proxy.refusing = false;
    expect((await waiting).g.result).toBe('done');
  });

  it('let a consumer that was cut off end its job and find the next', async () => {
    const [proxy, started, held] = [await relay(), gate(), gate()];
    const handler = () => started.open() ?? held.opened;
    const consumer = queueOn(proxy.url, 'b')
      .consumer('g', handler)
      .on('error', () => {});
    await consumer.play();
    const queue = queueOn(redis.url, 'b');
    const first = await queue.send(1, { waitFor: ['g'] });
    await started.opened;
    proxy.refusing = true;
    proxy.cut();
    const second = await queue.send(2, { waitFor: ['g'] });
    held.open();
    proxy.refusing = false;
    for (const sent of [first, second]) expect((await sent.finished()).g.status).toBe('resolved');
    await consumer.pause();
  });
});
