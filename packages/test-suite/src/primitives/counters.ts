import assert from 'node:assert/strict';
import { assertFails, assertTtl } from '../assertions.js';
import { type Case, LONG_TTL, SHORT_TTL } from '../case.js';
import { bytes, fill, text } from '../fixtures.js';

const applied = (value: number) => ({ applied: true, value, ttl: Infinity });
const refused = (value: number) => ({ applied: false, value, ttl: Infinity });

export const counterCases: Case[] = [
  {
    name: 'counts from zero, in decimal digits',
    needs: ['counters'],
    async run({ adapter, key }) {
      assert.deepEqual(await adapter.increment(key('n'), 0), applied(0));
      assert.equal(text(await adapter.get(key('n'))), '0');
      assert.deepEqual(await adapter.increment(key('n'), 5), applied(5));
      assert.deepEqual(await adapter.increment(key('n'), -17), applied(-12));
      assert.equal(text(await adapter.get(key('n'))), '-12');
      await adapter.set(key('n'), bytes('41'));
      assert.deepEqual(await adapter.increment(key('n'), 1), applied(42));
    },
  },
  {
    name: 'refuses a change that would leave its bounds, and writes nothing',
    needs: ['counters'],
    async run({ adapter, key }) {
      const add = (amount: number) => adapter.increment(key('n'), amount, { min: -1, max: 3 });
      assert.deepEqual(await add(4), refused(0));
      assert.equal(await adapter.get(key('n')), undefined);
      assert.deepEqual(await add(3), applied(3));
      assert.deepEqual(await add(1), refused(3));
      assert.deepEqual(await add(-5), refused(3));
      assert.deepEqual(await add(-4), applied(-1));
      assert.deepEqual(await adapter.increment(key('n'), 1, { min: 5 }), refused(-1));
    },
  },
  {
    name: 'is exact up to the safe integers, and never leaves them',
    needs: ['counters'],
    async run({ adapter, key }) {
      for (const sign of [1, -1]) {
        const [counter, edge] = [key(`${sign}`), sign * Number.MAX_SAFE_INTEGER];
        assert.deepEqual(await adapter.increment(counter, edge - sign), applied(edge - sign));
        assert.deepEqual(await adapter.increment(counter, sign), applied(edge));
        assert.deepEqual(await adapter.increment(counter, sign), refused(edge));
        assert.deepEqual(await adapter.increment(counter, edge), refused(edge));
        assert.equal(text(await adapter.get(counter)), `${edge}`);
      }
      for (const amount of [0.5, Number.NaN, 2 ** 53]) {
        await assertFails(adapter.increment(key('n'), amount), 'INVALID_ARGUMENT');
      }
    },
  },
  {
    name: 'refuses a value that is not an integer',
    needs: ['counters'],
    async run({ adapter, key }) {
      const others = ['', 'ten', '1.5', '1e3', '0x10', ' 1', '1\n', '+1', '01', '-0', `${2 ** 53}`];
      for (const held of others) {
        await adapter.set(key('n'), bytes(held));
        await assertFails(adapter.increment(key('n'), -1), 'WRONG_TYPE');
        assert.equal(text(await adapter.get(key('n'))), held);
      }
    },
  },
  {
    name: 'refuses a map',
    needs: ['counters', 'commits', 'maps'],
    async run({ adapter, key }) {
      await fill(adapter, key('map'), '1');
      await assertFails(adapter.increment(key('map'), 1), 'WRONG_TYPE');
      assert.equal(await adapter.count(key('map')), 1);
    },
  },
  {
    name: 'takes a TTL only while it has none',
    needs: ['counters', 'ttl'],
    async run({ adapter, key }) {
      await adapter.increment(key('n'), 1);
      assert.deepEqual(await adapter.increment(key('n'), 1, { max: 1, ttl: LONG_TTL }), refused(1));
      for (const options of [
        { ttl: LONG_TTL },
        { ttl: 9 * LONG_TTL },
        { ttl: 1 },
        {},
        { max: 0 },
      ]) {
        assertTtl((await adapter.increment(key('n'), 1, options)).ttl, LONG_TTL);
        assertTtl(await adapter.ttl(key('n')), LONG_TTL);
      }
    },
  },
  {
    name: 'starts again when its TTL ends',
    needs: ['counters', 'ttl'],
    async run({ adapter, key, pass }) {
      await adapter.increment(key('n'), 7, { ttl: SHORT_TTL });
      await pass(SHORT_TTL);
      assert.deepEqual(await adapter.increment(key('n'), 1), applied(1));
    },
  },
  {
    name: 'is never left without a TTL when it expires between updates',
    needs: ['counters', 'ttl'],
    async run({ adapter, key }) {
      for (let round = 0; round < 50; round++) {
        const { ttl } = await adapter.increment(key('n'), 1, { ttl: 1 });
        assert.ok(ttl >= 0 && ttl <= 1, `The counter has ${ttl} ms left.`);
        assert.notEqual(await adapter.ttl(key('n')), Infinity);
      }
    },
  },
];
