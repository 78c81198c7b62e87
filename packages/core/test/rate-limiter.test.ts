import { MemoryDriver } from '@beamstore/adapter-memory';
import { RateLimiter, rateLimitHeaders } from '@beamstore/core';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';

const ALGORITHMS = ['fixed-window', 'sliding-window', 'token-bucket'];
const SEEDED = { seed: 6, numRuns: 150 };

function setUp(options) {
  const clock = { now: 1_000_000 };
  const driver = new MemoryDriver({ clock: () => clock.now });
  return { clock, driver, limiter: new RateLimiter({ driver, ...options }) };
}

const traffic = fc.array(fc.record({ after: fc.nat(300), cost: fc.nat(4) }), { size: 'large' });

describe.each(ALGORITHMS)('%s', (algorithm) => {
  it('allows a refused cost after exactly retryAfter, and is whole after resetAfter', () =>
    fc.assert(
      fc.asyncProperty(traffic, async (calls) => {
        const { clock, driver, limiter } = setUp({ algorithm, limit: 7, window: 1000 });
        for (const { after, cost } of calls) {
          clock.now += after;
          const { allowed, retryAfter } = await limiter.consume('k', cost);
          expect(retryAfter === 0).toBe(allowed);
          expect(retryAfter).toBeLessThanOrEqual(1000);
          if (allowed) continue;
          clock.now += retryAfter - 1;
          expect((await limiter.consume('k', cost)).allowed).toBe(false);
          clock.now += 1;
          expect((await limiter.consume('k', cost)).allowed).toBe(true);
        }
        clock.now += (await limiter.consume('k', 0)).resetAfter;
        expect(await limiter.consume('k', 0)).toMatchObject({ remaining: 7, resetAfter: 0 });
        expect(driver.bytes).toBe(0);
      }),
      { ...SEEDED, numRuns: 40 },
    ));

  it('makes one call on the store for each decision, however hot the key', async () => {
    const { driver, limiter } = setUp({ algorithm, limit: 10, window: '1m' });
    const calls = vi.spyOn(driver, 'run');
    await Promise.all(Array.from({ length: 100 }, () => limiter.consume('hot')));
    expect(calls).toHaveBeenCalledTimes(100);
  });
});

it('a sliding window never lets more than the limit into any window, and is at most 1/64 late', () =>
  fc.assert(
    fc.asyncProperty(traffic, async (calls) => {
      const { clock, limiter } = setUp({ algorithm: 'sliding-window', limit: 20, window: 640 });
      const log = [];
      const spentIn = (span) =>
        log.reduce((sum, { at, cost }) => sum + (at > clock.now - span ? cost : 0), 0);
      for (const { after, cost } of calls) {
        clock.now += after % 37;
        if ((await limiter.consume('k', cost)).allowed) log.push({ at: clock.now, cost });
        else expect(spentIn(650) + cost).toBeGreaterThan(20);
        expect(spentIn(640)).toBeLessThanOrEqual(20);
      }
    }),
    SEEDED,
  ));

it('a sliding window takes bounded room, whatever its limit', async () => {
  const { clock, driver, limiter } = setUp({
    algorithm: 'sliding-window',
    limit: 1e9,
    window: 1000,
  });
  for (; clock.now < 1_003_000; clock.now++) await limiter.consume('k');
  expect(driver.bytes).toBeLessThan(1200);
});

it('a token bucket refills evenly up to its burst, with no rounding', () =>
  fc.assert(
    fc.asyncProperty(traffic, async (calls) => {
      const rule = { algorithm: 'token-bucket', limit: 7, window: 1000, burst: 5 };
      const { clock, limiter } = setUp(rule);
      let thousandths = 5000;
      for (const { after, cost } of calls) {
        clock.now += after;
        thousandths = Math.min(5000, thousandths + 7 * after);
        const allowed = thousandths >= 1000 * cost;
        if (allowed) thousandths -= 1000 * cost;
        const remaining = Math.floor(thousandths / 1000);
        expect(await limiter.consume('k', cost)).toMatchObject({ allowed, remaining });
      }
    }),
    SEEDED,
  ));

it('counts each named rule apart, and fills in what a rule leaves out', async () => {
  const rules = { 'up:load': { limit: 1e10, algorithm: 'token-bucket' }, up: {} };
  const { limiter } = setUp({ limit: 2, window: '1d', rules });
  await limiter.consume('load:k', 2, { rule: 'up' });
  expect(await limiter.consume('k', 4e9, { rule: 'up:load' })).toMatchObject({
    rule: 'up:load',
    window: 86_400_000,
    remaining: 6e9,
  });
  expect(await limiter.consume('load:k')).toMatchObject({ rule: 'default', remaining: 1 });
  await expect(limiter.consume('k', 1, { rule: 'down' })).rejects.toThrow(/default, up:load, up/);
});

it('gives the standard headers', async () => {
  const { clock, limiter } = setUp({ limit: 2, window: '1m' });
  const headers = async (cost) => rateLimitHeaders(await limiter.consume('k', cost));
  const common = {
    'RateLimit-Limit': '2',
    'RateLimit-Remaining': '1',
    'RateLimit-Policy': '2;w=60',
  };
  expect(await headers(1)).toEqual({ ...common, 'RateLimit-Reset': '60' });
  clock.now += 58_500;
  expect(await headers(2)).toEqual({ ...common, 'RateLimit-Reset': '2', 'Retry-After': '2' });
  expect(await headers(3)).toEqual({ ...common, 'RateLimit-Reset': '2' });
  expect((await limiter.consume('k', 3)).retryAfter).toBe(Infinity);
});

it('refuses bad rules and calls, and names a missing capability', async () => {
  const good = { limit: 5, window: '1s' };
  const bad = [{ limit: 0 }, { window: 0 }, { algorithm: 'leaky' }, { burst: 9 }, { points: 1 }];
  for (const rule of bad) {
    expect(() => setUp({ ...good, ...rule })).toThrow(/^INVALID_ARGUMENT/);
    expect(() => setUp({ ...good, rules: { rule } })).toThrow(/^INVALID_ARGUMENT/);
  }
  const vast = { algorithm: 'token-bucket', limit: 2 ** 52 + 1, window: 1024 };
  expect(() => setUp(vast)).toThrow(/^LIMIT_EXCEEDED/);
  for (const call of [['k', -1], ['k', 0.5], [''], [7]]) {
    await expect(setUp(good).limiter.consume(...call)).rejects.toThrow(/^INVALID_ARGUMENT/);
  }
  const driver = { capabilities: { ttl: true, counters: true } };
  expect(() => setUp({ ...good, driver, algorithm: 'token-bucket' })).toThrow(/needs decay/);
});
