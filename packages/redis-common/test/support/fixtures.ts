import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { startRedis } from '../../../../test/support/redis-server.js';

export const bytes = (text: string) => Buffer.from(text);

/** Large enough to be staged. */
export const LARGE = Buffer.alloc(200_000, 'frame');

export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 10_000, interval: 5 });

/** Closes a driver when the test ends. */
export function closing(driver) {
  onTestFinished(() => driver.close());
  return driver;
}

/** A server for the enclosing suite, with `admin`, a plain client for looking behind the driver. */
export function useRedis(args: string[] = []) {
  const redis = {};
  beforeAll(async () => {
    Object.assign(redis, await startRedis(args));
    redis.admin = new Redis(redis.url).on('error', () => {});
  });
  afterAll(() => {
    redis.admin.disconnect();
    return redis.stop();
  });
  return redis;
}

/** A server that one test may freeze or kill. */
export async function ownRedis(args: string[] = []) {
  const redis = await startRedis(args);
  onTestFinished(() => redis.stop());
  return redis;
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
