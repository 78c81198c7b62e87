// The pool, the offline queue, events, and waiting for replicas.

import { describe, expect, it, onTestFinished } from 'vitest';
import { freePort } from '../../../test/support/redis-server.js';
import { clients } from '../test/support/clients.js';
import {
  bytes,
  closing,
  collect,
  failure,
  ownRedis,
  publish,
  record,
  set,
  statsOf,
  times,
  until,
} from '../test/support/fixtures.js';
import { startProxy } from '../test/support/proxy.js';

const FRAME = Buffer.alloc(4_000_000, 'frame');
const EVENTS = ['connect', 'ready', 'error', 'close', 'reconnecting', 'end'];

/** The driver's connections to a server, which has one more for `admin`. */
const connections = async ({ admin }) => (await admin.client('LIST')).trim().split('\n').length - 1;
const blocked = ({ admin }, count: number) =>
  until(async () => expect(await admin.info('clients')).toMatch(`blocked_clients:${count}\r`));

describe.each(clients)('$name', ({ Driver, makeClient }) => {
  async function setUp(options = {}, targetFor = (url) => url) {
    const server = await ownRedis();
    const proxy = await startProxy(server.port);
    onTestFinished(proxy.stop);
    const driver = closing(
      new Driver(targetFor(proxy.url), { timeout: '1h', closeTimeout: 0, ...options }),
    );
    return { server, proxy, driver };
  }

  describe('the pool', () => {
    it('lets small calls pass a frame on its way in, except those on its partition or channel', async () => {
      const { proxy, driver } = await setUp();
      const { events } = await record(driver, 'news');
      const held = proxy.holdRequest('frameframe');
      const ordered = Promise.all([
        driver.commit({ writes: [set('{a}frame', FRAME), publish('news', 'first')] }),
        driver.get('{a}frame'),
        driver.commit({ writes: [set('{b}x', bytes('x')), publish('news', 'second')] }),
        driver.get('{b}x'),
      ]);
      const release = await held;
      await driver.set('small', bytes('v'));
      expect(await driver.get('small')).toEqual(bytes('v'));
      release();
      const [, frame, , x] = await ordered;
      expect([frame.equals(FRAME), x]).toEqual([true, bytes('x')]);
      await until(() => expect(events).toEqual(['first', 'second']));
    });

    it('keeps a frame behind the small calls made before it', async () => {
      const { proxy, driver } = await setUp();
      await driver.set('warm', FRAME);
      const held = proxy.holdRequest('earlier');
      const calls = [driver.set('k', bytes('earlier')), driver.set('k', FRAME)];
      const release = await held;
      await driver.redis.execute(['BLPOP', 'pause', 0.2]);
      release();
      await Promise.all(calls);
      expect((await driver.get('k')).length).toBe(FRAME.length);
    });

    it.each([
      ['get', (driver) => driver.get('{a}1'), (driver) => driver.get('{a}1')],
      ['getMany', (driver) => driver.getMany(['{a}1']), (driver) => driver.getMany(['{a}2'])],
    ])('lets small calls pass a %s that is known to bring frames', async (_, first, next) => {
      const { proxy, driver } = await setUp();
      await driver.setMany(['{a}1', '{a}2'].map((key) => ({ key, value: FRAME })));
      await first(driver);
      const held = proxy.holdRequest('{a}');
      const reading = next(driver);
      const release = await held;
      expect(await driver.get('small')).toBeUndefined();
      release();
      expect([await reading].flat()[0].length).toBe(FRAME.length);
    });

    it.each([1, 3])('opens no more than a poolSize of %i', async (poolSize) => {
      const { server, driver } = await setUp({ poolSize });
      const writes = [];
      for (let index = 0; index < 12; index++) {
        writes.push(driver.set(`${index}`, FRAME));
        await new Promise(setImmediate);
      }
      await Promise.all(writes);
      expect(await connections(server)).toBe(poolSize);
      await driver.close();
      await until(async () => expect(await connections(server)).toBe(0));
    });

    it('lists a key whose write was not awaited', async () => {
      const { driver } = await setUp();
      const [, keys] = await Promise.all([driver.set('frame', FRAME), collect(driver.keys())]);
      expect(keys).toEqual(['frame']);
    });

    it('replaces a silent connection, and lets no write that is stuck in it land later', async () => {
      const { server, proxy, driver } = await setUp({ timeout: 1000 });
      await until(() => driver.ping());
      const held = proxy.holdRequest('stale');
      await failure(driver.set('k', bytes('stale')), 'OUTCOME_UNKNOWN');
      await until(() => driver.set('k', bytes('fresh')));
      (await held)();
      await until(async () => expect(await connections(server)).toBe(1));
      expect(await server.admin.get('k')).toBe('fresh');
    });

    it(`sends nothing more into the user's connection while it is silent, and leaves it open`, async () => {
      const { server, proxy, driver } = await setUp({ timeout: 1000 }, makeClient);
      await until(() => driver.ping());
      const held = proxy.holdRequest('stale');
      await failure(driver.set('k', bytes('stale')), 'OUTCOME_UNKNOWN');
      await until(() => expect(driver.isConnected).toBe(false));
      await failure(driver.set('k', FRAME), 'UNAVAILABLE');
      (await held)();
      expect(await until(() => driver.get('k'))).toEqual(bytes('stale'));
      expect((await statsOf(server, 'client.kill')).calls).toBe(0);
    });

    it('leaves a server that has become a replica, to find the primary behind the same address', async () => {
      const { server, proxy, driver } = await setUp();
      const promoted = await ownRedis();
      await driver.ping();
      await server.admin.replicaof('127.0.0.1', promoted.port);
      proxy.target = promoted.port;
      await failure(driver.set('k', bytes('refused')), 'UNAVAILABLE');
      await driver.set('k', bytes('v'));
      expect(await promoted.admin.get('k')).toBe('v');
    });
  });

  describe('a blocking read', () => {
    const pop = (driver, options?) => driver.redis.execute(['BLPOP', { key: 'jobs' }, 0], options);

    it('holds up neither another call nor close', async () => {
      const { server, driver } = await setUp({ closeTimeout: '1h' });
      const popping = failure(pop(driver), 'CLOSED');
      await blocked(server, 1);
      await driver.set('k', bytes('v'));
      expect(await driver.redis.get('k')).toBe('v');
      await Promise.all([driver.close(), popping, failure(pop(driver), 'CLOSED')]);
      await until(async () => expect(await connections(server)).toBe(0));
    });

    it('waits longer than timeout, but not for a server that is frozen', async () => {
      const { server, driver } = await setUp({ timeout: 500 });
      expect(await until(() => driver.redis.execute(['BLPOP', 'jobs', 1]))).toBeNull();
      server.signal('SIGSTOP');
      await failure(driver.redis.execute(['BLPOP', 'jobs', 0.1]), 'OUTCOME_UNKNOWN');
    });

    it('is refused past maxBlocking, and frees its place when it is aborted', async () => {
      const { server, driver } = await setUp({ maxBlocking: 2 });
      const controller = new AbortController();
      const [first, second] = [pop(driver, { signal: controller.signal }), pop(driver)];
      await failure(pop(driver), 'LIMIT_EXCEEDED');
      await blocked(server, 2);
      controller.abort();
      await failure(first, 'ABORTED');
      await blocked(server, 1);
      const third = pop(driver);
      await driver.redis.rpush('jobs', ['a', 'b']);
      expect(await Promise.all([second, third])).toEqual([
        ['jobs', 'a'],
        ['jobs', 'b'],
      ]);
    });
  });

  describe('the offline queue', () => {
    async function offline(options) {
      const setup = await setUp(options);
      await setup.driver.ping();
      setup.proxy.refusing = true;
      setup.proxy.cut();
      await new Promise((resolve) => setup.driver.once('close', resolve));
      return setup;
    }

    it('refuses calls past maxQueued at once, and sends the others on return', async () => {
      const { proxy, driver } = await offline({ maxQueued: 3 });
      const queued = times(3, () => driver.increment('n', 1));
      const error = await failure(driver.increment('n', 1), 'UNAVAILABLE');
      expect(error.message).toMatch('queue is full');
      proxy.refusing = false;
      expect((await Promise.all(queued)).map(({ value }) => value)).toEqual([1, 2, 3]);
      await Promise.all(times(10, () => driver.increment('n', 1)));
    });

    it('is bounded in bytes too', async () => {
      const { driver } = await offline();
      const queued = times(68, (index) => failure(driver.set(`${index}`, FRAME), 'CLOSED'));
      await failure(driver.set('one more', FRAME), 'UNAVAILABLE');
      await Promise.all([driver.close(), ...queued]);
    });
  });

  describe.each([
    ['its own client', (url) => url],
    [`the user's client`, makeClient],
  ])('on %s', (_, targetFor) => {
    it('reports the same events, and reconnects without being called', async () => {
      const { proxy, driver } = await setUp({}, targetFor);
      const seen = [];
      for (const event of EVENTS) driver.on(event, (...details) => seen.push([event, ...details]));
      const removed = () => seen.push(['removed']);
      driver.on('ready', removed).off('ready', removed);
      expect(driver.isConnected).toBe(false);
      await driver.ping();
      expect(driver.isConnected).toBe(true);
      proxy.cut();
      await new Promise((resolve) => driver.once('ready', resolve));
      await driver.close();
      expect(driver.isConnected).toBe(false);

      const name = proxy.url.slice('redis://'.length);
      const error = ['error', expect.objectContaining({ code: 'UNAVAILABLE' }), name];
      const about = (...events) => events.map((event) => [event, name]);
      expect(seen).toEqual([
        ...about('connect', 'ready'),
        error,
        ...about('close', 'reconnecting', 'connect', 'ready', 'close'),
        ['end'],
      ]);
    });
  });

  it(`hands out the user's client, or one of its own that it closes`, async () => {
    const server = await ownRedis();
    const client = makeClient(server.url);
    expect(await closing(new Driver(client)).native()).toBe(client);

    const driver = new Driver(server.url);
    const native = await driver.native();
    expect([await native.ping(), await driver.native()]).toEqual(['PONG', native]);
    await driver.close();
    await until(async () => expect(await connections(server)).toBe(0));
    const nowhere = closing(new Driver(`redis://127.0.0.1:${await freePort()}`, { timeout: '1h' }));
    await failure(nowhere.native(), 'UNAVAILABLE');
  });

  it('waits for a server that is still loading its data', async () => {
    const server = await ownRedis([
      '--key-load-delay',
      '500',
      '--loading-process-events-interval-bytes',
      '1024',
    ]);
    await server.admin.mset(times(2000, (index) => [`${index}`, 'v']).flat());
    await server.admin.save();
    const driver = closing(new Driver(server.url, { timeout: '1h' }));
    await driver.ping();
    const errors = [];
    driver.on('error', ({ message }) => errors.push(message));
    const restarted = server.restart();
    await until(() => expect(errors.join()).toMatch('LOADING'));
    expect(await driver.get('7')).toEqual(bytes('v'));
    await restarted;
  });

  it('resolves a write only once a replica has it, and keeps reading meanwhile', async () => {
    const primary = await ownRedis(['--repl-diskless-sync-delay', '0']);
    const replica = await ownRedis(['--replicaof', '127.0.0.1', `${primary.port}`]);
    const driver = closing(new Driver(primary.url, { waitForReplicas: 1, timeout: 2000 }));
    await until(() => driver.set('k', FRAME));
    for (let round = 1; round <= 20; round++) {
      await driver.increment('n', 1);
      expect(await replica.admin.get('n')).toBe(`${round}`);
    }
    replica.signal('SIGSTOP');
    const writing = failure(driver.increment('n', 1), 'OUTCOME_UNKNOWN');
    await until(async () => expect(await driver.get('n')).toEqual(bytes('21')));
    expect((await writing).message).toMatch('replicas');
  });

  it('starts a listing again when the server restarts under it', async () => {
    const server = await ownRedis();
    const keys = times(5000, String);
    await server.admin.mset(keys.flatMap((key) => [key, '']));
    await server.admin.save();
    const driver = closing(new Driver(server.url, { timeout: '1h' }));
    const seen = new Set();
    for await (const key of driver.keys()) {
      if (seen.size === 0) await server.restart().then(() => until(() => driver.ping()));
      seen.add(key);
    }
    expect(seen.size).toBe(keys.length);
  });

  it('passes on a cursor above 2^53 digit for digit', async () => {
    const { proxy, driver } = await setUp();
    // Only its low bits matter to a table this small, and those say "from the start".
    const cursor = `${2n ** 63n + 2n ** 20n}`;
    await driver.set('k', bytes('v'));
    proxy.rewriteReply('*2\r\n$1\r\n0\r\n', `*2\r\n$${cursor.length}\r\n${cursor}\r\n`);
    const held = proxy.holdRequest(cursor);
    const listing = collect(driver.keys());
    (await held)();
    expect(await listing).toEqual(['k', 'k']);
  });
});
