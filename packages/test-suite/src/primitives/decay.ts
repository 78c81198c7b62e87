import assert from 'node:assert/strict';
import type { IncrementOptions } from '@beamstore/core';
import { assertFails, assertTtl } from '../assertions.js';
import { type Case, LONG_TTL, SHORT_TTL } from '../case.js';
import { bytes, times } from '../fixtures.js';

const needs = ['counters', 'ttl', 'decay'] as const;
const held = { max: 10, decay: { hold: LONG_TTL } };

export const decayCases: Case[] = [
  {
    name: 'holds what is added, refuses what does not fit, and says when it will',
    needs,
    async run({ adapter, key }) {
      const empty = { applied: true, value: 0, ttl: Infinity, wait: 0 };
      assert.deepEqual(await adapter.increment(key('n'), 0, held), empty);
      const never = { applied: false, value: 0, ttl: Infinity, wait: Infinity };
      assert.deepEqual(await adapter.increment(key('n'), 11, held), never);
      assert.equal(await adapter.ttl(key('n')), undefined);

      assert.equal((await adapter.increment(key('n'), 7, held)).value, 7);
      const { applied, value, ttl, wait } = await adapter.increment(key('n'), 4, held);
      assert.deepEqual([applied, value], [false, 7]);
      for (const left of [ttl, wait, await adapter.ttl(key('n'))]) assertTtl(left, LONG_TTL);
      assert.equal((await adapter.increment(key('n'), 3, held)).value, 10);
    },
  },
  {
    name: 'lets each addition go when its own hold ends',
    needs,
    async run({ adapter, key, pass }) {
      await adapter.increment(key('n'), 3, { decay: { hold: SHORT_TTL } });
      await adapter.increment(key('n'), 4, held);
      await pass(SHORT_TTL);
      assert.equal((await adapter.increment(key('n'), 6, held)).value, 10);
    },
  },
  {
    name: 'drains at a rate, and is gone at zero',
    needs,
    async run({ adapter, key, pass, until }) {
      const options = { max: 3 * LONG_TTL, decay: { rate: 3 } };
      await adapter.increment(key('n'), 3 * LONG_TTL, options);
      await pass(SHORT_TTL);
      const { applied, value, ttl, wait } = await adapter.increment(key('n'), LONG_TTL, options);
      assertTtl(ttl, LONG_TTL - SHORT_TTL);
      assert.deepEqual([applied, value, wait], [false, 3 * ttl, ttl - (2 * LONG_TTL) / 3]);

      await adapter.increment(key('brief'), 3 * SHORT_TTL, options);
      await pass(SHORT_TTL);
      await until('the counter to go', async () => (await adapter.ttl(key('brief'))) === undefined);
    },
  },
  {
    name: 'starts to drain only after the hold',
    needs,
    async run({ adapter, key, pass }) {
      const options = { decay: { hold: LONG_TTL, rate: 2 } };
      await adapter.increment(key('n'), LONG_TTL, options);
      await pass(SHORT_TTL);
      const { value, ttl } = await adapter.increment(key('n'), 0, options);
      assert.equal(value, LONG_TTL);
      assertTtl(ttl, 1.5 * LONG_TTL);
    },
  },
  {
    name: 'is exact among racing instances, and up to the safe integers',
    needs,
    async run({ adapter, key, other }) {
      const instances = [adapter, await other()];
      const max = Number.MAX_SAFE_INTEGER;
      const add = (amount: number, index = 0) =>
        (instances[index % 2] ?? adapter).increment(key('n'), amount, { decay: held.decay });
      await add(max - 25);
      const states = await Promise.all(times(60, (index) => add(1, index)));
      assert.equal(states.filter(({ applied }) => applied).length, 25);
      assert.equal((await add(0)).value, max);
    },
  },
  {
    name: 'refuses bad options, and keys that hold something else',
    needs,
    async run({ adapter, key }) {
      const { decay } = held;
      const bad: IncrementOptions[] = [
        ...[{}, { hold: Infinity }, { rate: 0 }, { rate: 0.5 }].map((decay) => ({ decay })),
        { decay, min: 0 },
        { decay, ttl: 5 },
      ];
      for (const options of bad) {
        await assertFails(adapter.increment(key('n'), 1, options), 'INVALID_ARGUMENT');
      }
      await assertFails(adapter.increment(key('n'), -1, held), 'INVALID_ARGUMENT');
      await adapter.increment(key('n'), 1, held);
      await assertFails(adapter.increment(key('n'), 1), 'WRONG_TYPE');
      for (const value of ['', '7', '123456789', '\x01 cut short']) {
        await adapter.set(key('n'), bytes(value));
        await assertFails(adapter.increment(key('n'), 1, held), 'WRONG_TYPE');
      }
    },
  },
];
