import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import type { Bounds } from '@beamstore/core';
import { LIMITS } from '@beamstore/core/adapter';
import { assertBytes } from '../assertions.js';
import type { Case } from '../case.js';
import {
  bytes,
  everyByte,
  fieldsOf,
  fill,
  listed,
  padded,
  put,
  set,
  text,
  times,
  write,
} from '../fixtures.js';

const needs = ['commits', 'maps'] as const;

/** In order. Many are prefixes of others, or hold bytes that an encoding might reserve. */
const AWKWARD = [
  ...['', '\0', '\0\0', '\0\x01', '\0\xff', '\x01', '\x01\0', '(', '+', '-', '10', '9', '['],
  ...['a', 'a\0', 'a\0\0', 'a\0b', 'a\x01', 'ab', 'a\xff', 'b', '\x7f', '\x80', '\xff', '\xff\xff'],
];

const [b, c, d, e] = [bytes('b'), bytes('c'), bytes('d'), bytes('e')];

/** Bounds, and which of the fields a, b, d, e and f lie within them. */
const BOUNDED: [Bounds, string][] = [
  [{}, 'abdef'],
  [{ gt: b }, 'def'],
  [{ gte: b }, 'bdef'],
  [{ lt: e }, 'abd'],
  [{ lte: e }, 'abde'],
  [{ gte: c }, 'def'],
  [{ lte: c }, 'ab'],
  [{ gte: d, lte: d }, 'd'],
  [{ gte: d, lt: d }, ''],
  [{ gte: e, lte: b }, ''],
  [{ gt: b, gte: b, lt: e, lte: e }, 'd'],
  [{ gt: b, gte: e }, 'ef'],
  [{ lt: e, lte: b }, 'ab'],
  [{ lt: bytes('') }, ''],
  [{ gt: bytes('f') }, ''],
];

export const mapCases: Case[] = [
  {
    name: 'finds a missing map empty',
    needs,
    async run({ adapter, key }) {
      assert.deepEqual(await adapter.range(key('map')), []);
      assert.equal(await adapter.count(key('map')), 0);
      assert.equal(await adapter.entry(key('map'), b), undefined);
      assert.deepEqual(await write(adapter, { type: 'remove', key: key('map'), field: b }), [0]);
      assert.equal(await adapter.ttl(key('map')), undefined);
    },
  },
  {
    name: 'adds, replaces and removes entries, and says which',
    needs,
    async run({ adapter, key }) {
      const map = key('map');
      const remove = { type: 'remove', key: map, field: c } as const;
      assert.deepEqual(await write(adapter, put(map, 'b', '1'), put(map, 'b', '2')), [0, 1]);
      assert.deepEqual(await write(adapter, put(map, 'b', '2'), put(map, 'c')), [1, 0]);
      assert.deepEqual(await write(adapter, remove, remove, put(map, 'b', '')), [1, 0, 1]);
      assert.deepEqual(await adapter.range(map), [{ field: b, value: bytes('') }]);
      assert.deepEqual(await adapter.entry(map, b), bytes(''));
      assert.equal(await adapter.count(map), 1);
    },
  },
  {
    name: 'orders fields as unsigned bytes',
    needs,
    async run({ adapter, key }) {
      const map = key('map');
      await write(adapter, ...AWKWARD.toReversed().map((field) => put(map, field, '\xff\0')));
      assert.deepEqual(await fieldsOf(adapter, map), AWKWARD);
      assert.deepEqual(await fieldsOf(adapter, map, { reverse: true }), AWKWARD.toReversed());
    },
  },
  {
    name: 'finds, ranks and removes exactly the field it is given',
    needs,
    async run({ adapter, key }) {
      const map = key('map');
      await fill(adapter, map, AWKWARD);
      for (const [rank, name] of AWKWARD.entries()) {
        const field = bytes(name);
        assert.equal(await adapter.count(map, { lt: field }), rank);
        assert.equal(await adapter.count(map, { lte: field }), rank + 1);
        assert.deepEqual(await fieldsOf(adapter, map, { gt: field }), AWKWARD.slice(rank + 1));
        assert.deepEqual(await adapter.entry(map, field), field);
        assert.deepEqual(await write(adapter, { type: 'remove', key: map, field }), [1]);
        assert.equal(await adapter.entry(map, field), undefined);
        assert.deepEqual(await write(adapter, put(map, name)), [0]);
      }
    },
  },
  {
    name: 'applies every bound when reading, counting and removing',
    needs,
    async run({ adapter, key }) {
      const map = key('map');
      for (const [bounds, within] of BOUNDED) {
        await fill(adapter, map, 'abdef');
        assert.deepEqual(await fieldsOf(adapter, map, bounds), [...within]);
        const reversed = await fieldsOf(adapter, map, { ...bounds, reverse: true });
        assert.deepEqual(reversed, [...within].reverse());
        assert.equal(await adapter.count(map, bounds), within.length);
        const removed = await write(adapter, { type: 'removeRange', key: map, bounds });
        assert.deepEqual(removed, [within.length]);
        const left = [...'abdef'].filter((field) => !within.includes(field));
        assert.deepEqual(await fieldsOf(adapter, map), left);
        assert.equal(await adapter.count(map), left.length);
      }
    },
  },
  {
    name: 'pages from either end',
    needs,
    async run({ adapter, key }) {
      await fill(adapter, key('map'), 'abcdef');
      for (const [options, expected] of [
        [{ limit: 2 }, 'ab'],
        [{ limit: 0 }, ''],
        [{ offset: 4 }, 'ef'],
        [{ offset: 6 }, ''],
        [{ offset: 2 ** 32 }, ''],
        [{ offset: 5, limit: Number.MAX_SAFE_INTEGER }, 'f'],
        [{ reverse: true, offset: 1, limit: 2 }, 'ed'],
        [{ reverse: true, offset: 9 }, ''],
        [{ gte: b, lt: e, offset: 1, limit: 9 }, 'cd'],
        [{ gte: b, lt: e, offset: 1, reverse: true }, 'cb'],
        [{ gte: b, lt: e, offset: 3 }, ''],
      ] as const) {
        assert.deepEqual(await fieldsOf(adapter, key('map'), options), [...expected]);
      }
    },
  },
  {
    name: 'keeps the largest fields and entries, under the longest key',
    needs,
    async run({ adapter, key }) {
      const map = padded(key(''), LIMITS.keyBytes);
      const fields = [0, 0xff].map((byte) => Buffer.alloc(LIMITS.fieldBytes, byte));
      const value = randomBytes(LIMITS.entryBytes);
      for (const field of fields) await write(adapter, { type: 'put', key: map, field, value });
      for (const [rank, field] of fields.entries()) {
        assertBytes(await adapter.entry(map, field), value);
        assertBytes((await adapter.range(map, { gte: field, limit: 1 }))[0]?.field, field);
        assert.equal(await adapter.count(map, { lte: field }), rank + 1);
      }
      assert.equal(await adapter.delete(map), true);
    },
  },
  {
    name: 'keeps every byte of an entry, and shares none',
    needs,
    async run({ adapter, key }) {
      const given = new Uint8Array([7, ...everyByte(), 7]).subarray(1, -1);
      await write(adapter, { type: 'put', key: key('map'), field: given, value: given });
      given.fill(0);
      const [found] = await adapter.range(key('map'));
      found?.field.fill(0);
      found?.value.fill(0);
      (await adapter.entry(key('map'), everyByte()))?.fill(0);
      const expected = { field: everyByte(), value: everyByte() };
      assert.deepEqual(await adapter.range(key('map')), [expected]);
    },
  },
  {
    name: 'keeps apart maps whose keys and fields run together',
    needs,
    async run({ adapter, key }) {
      await write(adapter, put(key('a'), 'bc'), put(key('ab'), 'c'), put(key('a\0'), 'd'));
      assert.deepEqual(await fieldsOf(adapter, key('a'), { reverse: true }), ['bc']);
      await adapter.delete(key('a'));
      assert.deepEqual(await fieldsOf(adapter, key('ab')), ['c']);
      assert.deepEqual(await fieldsOf(adapter, key('a\0')), ['d']);
    },
  },
  {
    name: 'finds no value at a map, and lets a value or a deletion replace it whole',
    needs,
    async run({ adapter, key }) {
      const map = key('map');
      for (const replace of [() => adapter.set(map, c), () => write(adapter, set(map, 'c'))]) {
        await fill(adapter, map, 'ab');
        assert.equal(await adapter.get(map), undefined);
        assert.deepEqual(await adapter.getMany([map]), [undefined]);
        await replace();
        assert.equal(text(await adapter.get(map)), 'c');
        await adapter.delete(map);
      }
      assert.deepEqual(await fill(adapter, map, 'ab'), [0, 0]);
      assert.deepEqual(await write(adapter, { type: 'delete', key: map }, put(map, 'b')), [1, 0]);
      assert.deepEqual(await fieldsOf(adapter, map), ['b']);
    },
  },
  {
    name: 'lists a map as one key, until its last entry goes',
    needs: [...needs, 'keys'],
    async run({ adapter, key, prefix }) {
      for (const name of 'abc') await fill(adapter, key(name), 'bc');
      await write(adapter, { type: 'removeRange', key: key('a'), bounds: {} });
      for (const field of [b, c]) await write(adapter, { type: 'remove', key: key('b'), field });
      assert.deepEqual(await listed(adapter.keys(prefix)), [key('c')]);
      assert.equal(await adapter.clear(prefix), 1);
      assert.equal(await adapter.count(key('c')), 0);
    },
  },
  {
    name: 'reads and trims a map of 10,000 entries',
    needs,
    async run({ adapter, key }) {
      const map = key('map');
      const fields = times(10_000, (index) => `${index}`.padStart(4, '0'));
      await fill(adapter, map, fields);
      assert.deepEqual(await fieldsOf(adapter, map), fields);
      const bounds = { gte: bytes('0001'), lt: bytes('9999') };
      assert.deepEqual(await write(adapter, { type: 'removeRange', key: map, bounds }), [9998]);
      assert.deepEqual(await fieldsOf(adapter, map), ['0000', '9999']);
    },
  },
];
