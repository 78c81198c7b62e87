import { Socket } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../../../test/support/redis-server.js';
import { clients } from '../test/support/clients.js';
import {
  bytes,
  closing,
  failure,
  ownRedis,
  record,
  until,
  useRedis,
} from '../test/support/fixtures.js';
import { startProxy } from '../test/support/proxy.js';

const TIMEOUT = 300;

// How a driver behaves when the server or the network fails, on its own client and on a user's.
describe.each(clients)('$name', ({ Driver, makeClient }) => {
  describe.each([
    ['its own client', (url) => url],
    [`the user's client`, makeClient],
  ])('faults, on %s', (_, targetFor) => {
    const redis = useRedis();
    const open = (url, timeout = TIMEOUT) => closing(new Driver(targetFor(url), { timeout }));
    const connected = async (url, timeout) => {
      const driver = open(url, timeout);
      await until(() => driver.get('warm'));
      return driver;
    };
    const relay = async () => {
      const proxy = await startProxy(redis.port);
      onTestFinished(proxy.stop);
      return proxy;
    };

    it('reports a refused first connection without waiting for the deadline', async () => {
      const driver = open(`redis://127.0.0.1:${await freePort()}`, '1h');
      const error = await failure(driver.get('k'), 'UNAVAILABLE');
      expect(error.cause.code).toBe('ECONNREFUSED');
    });

    it('never sends a write that timed out while the server was away', async () => {
      const server = await ownRedis();
      const driver = await connected(server.url);
      await server.kill();
      await until(() => failure(driver.get('k'), 'UNAVAILABLE'));
      await failure(driver.set('late', bytes('x')), 'UNAVAILABLE');
      await server.restart();
      await until(() => driver.get('warm'));
      expect(await driver.get('late')).toBeUndefined();
    });

    it('holds calls through an outage and then sends them in order', async () => {
      const proxy = await relay();
      const driver = await connected(proxy.url, 2 ** 31 + 1000);
      proxy.refusing = true;
      const lost = driver.get('k');
      proxy.cut();
      await lost.catch(() => {});
      const calls = [1, 2, 3].map(() => driver.increment('held', 1));
      await redis.admin.del('held');
      proxy.refusing = false;
      expect((await Promise.all(calls)).map(({ value }) => value)).toEqual([1, 2, 3]);
    });

    it('applies a write once when its reply is lost with the connection', async () => {
      const proxy = await relay();
      const driver = await connected(proxy.url, '10s');
      await redis.admin.del('once');
      proxy.muted = true;
      const outcomes = Promise.all([
        failure(driver.increment('once', 1), 'OUTCOME_UNKNOWN'),
        failure(driver.get('once'), 'TIMEOUT'),
      ]);
      await until(async () => expect(await redis.admin.get('once')).toBe('1'));
      proxy.cut();
      await outcomes;
      expect(await driver.get('once')).toEqual(bytes('1'));
    });

    it('recovers when the connection fails between a call and its write', async () => {
      const driver = await connected(redis.url, '2s');
      const write = vi.spyOn(Socket.prototype, 'write');
      await driver.set('a', bytes('A'));
      const socket = write.mock.contexts.findLast(({ remotePort }) => remotePort === redis.port);
      write.mockRestore();
      const lost = failure(driver.get('b'), 'TIMEOUT');
      process.nextTick(() => socket.destroy(new Error('The network failed.')));
      await lost;
      expect(await until(() => driver.get('a'))).toEqual(bytes('A'));
    });

    it('gives up on a frozen server, and matches replies to calls after the thaw', async () => {
      const server = await ownRedis();
      const driver = await connected(server.url);
      await driver.set('a', bytes('A'));
      server.signal('SIGSTOP');
      await Promise.all([
        failure(driver.get('b'), 'TIMEOUT'),
        failure(driver.set('b', bytes('B')), 'OUTCOME_UNKNOWN'),
      ]);
      server.signal('SIGCONT');
      expect(await until(() => driver.get('a'))).toEqual(bytes('A'));
    });

    it('reports a dropped subscription, and subscribes again', async () => {
      const driver = open(redis.url, '5s');
      const { events } = await record(driver, 'news');
      await redis.admin.client('KILL', 'TYPE', 'pubsub');
      await until(() => expect(events).toEqual(['lost', 'back']));
      await driver.publish('news', bytes('after'));
      await until(() => expect(events).toEqual(['lost', 'back', 'after']));
    });

    it('notices a subscription that has gone silent', async () => {
      const server = await ownRedis();
      const driver = await connected(server.url);
      const { events } = await record(driver, 'news');
      server.signal('SIGSTOP');
      await until(() => expect(events).toEqual(['lost']));
      server.signal('SIGCONT');
      await until(() => expect(events).toEqual(['lost', 'back']));
      await driver.publish('news', bytes('after'));
      await until(() => expect(events.at(-1)).toBe('after'));
    });
  });
});
