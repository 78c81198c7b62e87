import assert from 'node:assert/strict';
import { type RateAlgorithm, RateLimiter } from '@beamstore/core';
import { assertTtl } from '../assertions.js';
import { type Case, SHORT_TTL } from '../case.js';
import { listed, times } from '../fixtures.js';

const DAY = 86_400_000;

function casesFor(algorithm: RateAlgorithm): Case[] {
  const needs = [
    'ttl',
    'counters',
    ...(algorithm === 'fixed-window' ? [] : ['decay' as const]),
  ] as const;
  const rule = { algorithm, limit: 10, window: DAY };
  return [
    {
      name: `${algorithm}: weighs costs, and a refusal costs nothing`,
      needs,
      async run({ adapter, prefix }) {
        const limiter = new RateLimiter({ driver: adapter, prefix, ...rule });
        const spend = async (cost: number, key = 'a') => {
          const { allowed, remaining } = await limiter.consume(key, cost);
          return [allowed, remaining];
        };
        assert.deepEqual(await spend(7), [true, 3]);
        assert.deepEqual(await spend(4), [false, 3]);
        assert.deepEqual(await spend(11), [false, 3]);
        assert.deepEqual(await spend(3), [true, 0]);
        assert.deepEqual(await spend(0), [true, 0]);
        assert.deepEqual(await spend(1, 'b'), [true, 9]);
        const { retryAfter, resetAfter } = await limiter.consume('a', 5);
        assertTtl(retryAfter, algorithm === 'token-bucket' ? DAY / 2 : DAY);
        assertTtl(resetAfter, DAY);
        await limiter.reset('a');
        assert.deepEqual(await spend(10), [true, 0]);
      },
    },
    {
      name: `${algorithm}: is exact when instances race on one key`,
      needs,
      async run({ adapter, prefix, other }) {
        const limiters = [adapter, await other()].map(
          (driver) => new RateLimiter({ driver, prefix, ...rule }),
        );
        const calls = limiters.flatMap((limiter) => times(25, () => limiter.consume('hot')));
        const allowed = (await Promise.all(calls)).filter(({ allowed }) => allowed);
        assert.deepEqual(allowed.map(({ remaining }) => remaining).sort(), times(10, Number));
      },
    },
    {
      name: `${algorithm}: gives all back after a window, and leaves no key without a TTL`,
      needs: [...needs, 'keys'],
      async run({ adapter, prefix, pass }) {
        const rules = { instant: { window: 1 } };
        const limiter = new RateLimiter({
          driver: adapter,
          prefix,
          ...rule,
          window: SHORT_TTL,
          rules,
        });
        await limiter.consume('a', 10);
        for (let round = 0; round < 10; round++) {
          await limiter.consume('a', 1, { rule: 'instant' });
        }
        for (const key of await listed(adapter.keys(prefix))) {
          assert.notEqual(await adapter.ttl(key), Infinity);
        }
        await pass(SHORT_TTL);
        assert.equal((await limiter.consume('a', 10)).allowed, true);
      },
    },
  ];
}

export const limitCases: Case[] = (
  ['fixed-window', 'sliding-window', 'token-bucket'] as const
).flatMap(casesFor);
