import assert from 'node:assert/strict';
import type { IStore } from '@beamstore/core';
import { assertTtl } from '../assertions.js';
import { type Case, LONG_TTL, SHORT_TTL } from '../case.js';
import { bytes, fieldsOf, fill, listed, put, set, text, write } from '../fixtures.js';

const value = bytes('value');

export const expiryCases: Case<IStore>[] = [
  {
    name: 'forgets a value when its TTL ends, and no sooner',
    needs: ['ttl'],
    async run({ adapter, key, pass }) {
      await adapter.set(key('short'), value, { ttl: SHORT_TTL });
      await adapter.set(key('long'), value, { ttl: '10m' });
      await adapter.set(key('lasting'), value, { ttl: Infinity });
      await pass(SHORT_TTL);
      assert.equal(await adapter.get(key('short')), undefined);
      assert.deepEqual(await adapter.getMany([key('long'), key('lasting')]), [value, value]);
    },
  },
  {
    name: 'gives each entry of a batch its own TTL',
    needs: ['ttl'],
    async run({ adapter, key, pass }) {
      const ttls = [SHORT_TTL, undefined, LONG_TTL, SHORT_TTL - 0.445];
      const entries = ttls.map((ttl, index) => ({ key: key(`${index}`), value, ttl }));
      await adapter.setMany(entries);
      await pass(SHORT_TTL);
      const found = await adapter.getMany(entries.map((entry) => entry.key));
      assert.deepEqual(found, [undefined, value, value, undefined]);
    },
  },
  {
    name: 'replaces the TTL with the value',
    needs: ['ttl'],
    async run({ adapter, key, pass }) {
      const keys = [key('removed'), key('lengthened'), key('shortened')] as const;
      await adapter.set(keys[0], value, { ttl: SHORT_TTL });
      await adapter.set(keys[0], value);
      await adapter.set(keys[1], value, { ttl: SHORT_TTL });
      await adapter.set(keys[1], value, { ttl: LONG_TTL });
      await adapter.set(keys[2], value, { ttl: LONG_TTL });
      await adapter.set(keys[2], value, { ttl: SHORT_TTL });
      await pass(SHORT_TTL);
      assert.deepEqual(await adapter.getMany(keys), [value, value, undefined]);
    },
  },
  {
    name: 'takes the TTL away when a batch has none',
    needs: ['ttl'],
    async run({ adapter, key, pass }) {
      await adapter.set(key('a'), value, { ttl: SHORT_TTL });
      await adapter.setMany([{ key: key('a'), value }]);
      await pass(SHORT_TTL);
      assert.deepEqual(await adapter.get(key('a')), value);
    },
  },
  {
    name: 'honours a TTL above 2^31 − 1 ms',
    needs: ['ttl'],
    async run({ adapter, key, pass }) {
      await adapter.set(key('a'), value, { ttl: 2 ** 31 });
      await adapter.set(key('b'), value, { ttl: 2 ** 32 + 1 });
      await pass(SHORT_TTL);
      assert.deepEqual(await adapter.getMany([key('a'), key('b')]), [value, value]);
    },
  },
  {
    name: 'does not count an expired key as deleted',
    needs: ['ttl'],
    async run({ adapter, key, pass }) {
      await adapter.setMany(['a', 'b'].map((name) => ({ key: key(name), value, ttl: SHORT_TTL })));
      await pass(SHORT_TTL);
      assert.equal(await adapter.delete(key('a')), false);
      assert.equal(await adapter.deleteMany([key('b')]), 0);
    },
  },
  {
    name: 'does not list an expired key',
    needs: ['ttl', 'keys'],
    async run({ adapter, key, prefix, pass }) {
      await adapter.set(key('short'), value, { ttl: SHORT_TTL });
      await adapter.set(key('long'), value, { ttl: LONG_TTL });
      await pass(SHORT_TTL);
      assert.deepEqual(await listed(adapter.keys(prefix)), [key('long')]);
    },
  },
];

export const driverExpiryCases: Case[] = [
  {
    name: 'says how long a key has left',
    needs: ['ttl'],
    async run({ adapter, key, pass }) {
      assert.equal(await adapter.ttl(key('a')), undefined);
      await adapter.set(key('a'), value);
      assert.equal(await adapter.ttl(key('a')), Infinity);
      for (const ttl of [2 ** 31, 1e14, LONG_TTL + 0.555]) {
        await adapter.set(key('a'), value, { ttl });
        assertTtl(await adapter.ttl(key('a')), Math.ceil(ttl));
      }
      await adapter.set(key('b'), value, { ttl: SHORT_TTL });
      await pass(SHORT_TTL);
      assertTtl(await adapter.ttl(key('a')), LONG_TTL + 1 - SHORT_TTL);
      assert.equal(await adapter.ttl(key('b')), undefined);
    },
  },
  {
    name: 'gives a value a new TTL, or none, and keeps its bytes',
    needs: ['ttl', 'commits'],
    async run({ adapter, key, pass }) {
      const replaced = await write(
        adapter,
        set(key('kept'), 'kept', LONG_TTL),
        { type: 'expire', key: key('kept'), ttl: Infinity },
        { type: 'expire', key: key('kept'), ttl: Infinity },
        set(key('going'), 'going'),
        { type: 'expire', key: key('going'), ttl: SHORT_TTL },
        { type: 'expire', key: key('missing'), ttl: LONG_TTL },
        { type: 'expire', key: key('missing'), ttl: Infinity },
      );
      assert.deepEqual(replaced, [0, 1, 1, 0, 1, 0, 0]);
      await pass(SHORT_TTL);
      assert.equal(await adapter.ttl(key('kept')), Infinity);
      await write(adapter, { type: 'expire', key: key('kept'), ttl: '10m' });
      assertTtl(await adapter.ttl(key('kept')), LONG_TTL);
      const found = await adapter.getMany(['kept', 'going', 'missing'].map(key));
      assert.deepEqual(found.map(text), ['kept', undefined, undefined]);
    },
  },
  {
    name: "takes the TTL away when a commit's set has none",
    needs: ['ttl', 'commits'],
    async run({ adapter, key }) {
      await write(adapter, set(key('a'), 'old', LONG_TTL));
      await write(adapter, set(key('a'), 'new'));
      assert.equal(await adapter.ttl(key('a')), Infinity);
    },
  },
  {
    name: 'treats an expired key as absent in a commit',
    needs: ['ttl', 'commits'],
    async run({ adapter, key, pass }) {
      await write(adapter, set(key('a'), 'old', SHORT_TTL), set(key('b'), 'old', SHORT_TTL));
      await pass(SHORT_TTL);
      const result = await adapter.commit({
        guards: [{ key: key('a'), is: 'absent' }],
        writes: [set(key('a'), 'new'), { type: 'expire', key: key('b'), ttl: Infinity }],
      });
      assert.deepEqual(result, { committed: true, replaced: [0, 0] });
      assert.equal(await adapter.get(key('b')), undefined);
    },
  },
  {
    name: 'keeps the TTL of a map while its entries change, and drops it with the last',
    needs: ['ttl', 'commits', 'maps'],
    async run({ adapter, key }) {
      const map = key('map');
      await fill(adapter, map, 'a');
      assert.equal(await adapter.ttl(map), Infinity);
      await write(adapter, { type: 'expire', key: map, ttl: LONG_TTL });
      await write(adapter, put(map, 'a', 'replacing the only entry'));
      await write(adapter, put(map, 'b'), { type: 'remove', key: map, field: bytes('a') });
      assertTtl(await adapter.ttl(map), LONG_TTL);
      await write(adapter, { type: 'remove', key: map, field: bytes('b') }, put(map, 'c'));
      assert.equal(await adapter.ttl(map), Infinity);
    },
  },
  {
    name: 'expires a map whole, and starts the next one empty',
    needs: ['ttl', 'commits', 'maps'],
    async run({ adapter, key, pass }) {
      const map = key('map');
      await write(adapter, put(map, 'a'), { type: 'expire', key: map, ttl: SHORT_TTL });
      await write(adapter, set(key('value'), 'old', SHORT_TTL));
      await pass(SHORT_TTL);
      assert.equal(await adapter.count(map), 0);
      assert.equal(await adapter.entry(map, bytes('a')), undefined);
      assert.deepEqual(await write(adapter, put(map, 'b'), put(key('value'), 'b')), [0, 0]);
      assert.deepEqual(await fieldsOf(adapter, map), ['b']);
      assert.equal(await adapter.ttl(map), Infinity);
    },
  },
];
