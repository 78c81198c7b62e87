import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { startRedis } from '../../../../test/support/redis-server.js';

export const bytes = (text: string) => Buffer.from(text);

export const set = (key, value, ttl) => ({ type: 'set', key, value, ttl });
export const put = (key, field, value) => ({
  type: 'put',
  key,
  field: bytes(field),
  value: bytes(value),
});
export const publish = (channel, text) => ({ type: 'publish', channel, message: bytes(text) });

export const times = (count: number, make) =>
  Array.from({ length: count }, (_, index) => make(index));

export async function collect(source) {
  const found = [];
  for await (const item of source) found.push(item);
  return found;
}

/** How often a server has run a command, and how often it has refused to. */
export async function statsOf({ admin }, command: string) {
  const line = new RegExp(`_${command}:calls=(\\d+).*rejected_calls=(\\d+)`);
  const [, calls = 0, rejected = 0] = line.exec(await admin.info('commandstats')) ?? [];
  return { calls: Number(calls), rejected: Number(rejected) };
}

/** Large enough to be staged. */
export const LARGE = Buffer.alloc(200_000, 'frame');

export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

/** Closes a driver when the test ends. */
export function closing(driver) {
  onTestFinished(() => driver.close());
  return driver;
}

/** A server for the enclosing suite, with `admin`, a plain client for looking behind the driver. */
export function useRedis(args = []) {
  const redis = {};
  beforeAll(async () => {
    Object.assign(redis, await startRedis(args));
    redis.admin = new Redis(redis.url, { lazyConnect: true }).on('error', () => {});
  });
  afterAll(() => {
    redis.admin.disconnect();
    return redis.stop();
  });
  return redis;
}

/** Closes every connection but the admin's. */
export const cutClients = ({ admin }) =>
  Promise.all(['normal', 'pubsub'].map((type) => admin.call('CLIENT', 'KILL', 'TYPE', type)));

/** A server that one test may freeze or kill. */
export async function ownRedis(args = []) {
  const redis = await startRedis(args);
  const admin = new Redis(redis.url, { lazyConnect: true, retryStrategy: () => 20 });
  onTestFinished(() => {
    admin.disconnect();
    return redis.stop();
  });
  return Object.assign(redis, { admin: admin.on('error', () => {}) });
}

/** Expects a rejection with this code, and gives the error. */
export async function failure(call: Promise<unknown>, code: string) {
  const error = await call.then(
    () => 'no failure',
    (reason) => reason,
  );
  expect(error).toMatchObject({ name: 'BeamstoreError', code });
  return error;
}

/** Subscribes, and records the messages and the state at each gap. */
export async function record(driver, channel: string) {
  const events: string[] = [];
  const subscription = await driver.subscribe(channel, {
    onMessage: (message) => events.push(message.toString()),
    onGap: () => events.push(subscription.connected ? 'back' : 'lost'),
  });
  return { events, subscription };
}
