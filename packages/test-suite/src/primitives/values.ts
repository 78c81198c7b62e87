import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import type { IStore } from '@beamstore/core';
import { LIMITS } from '@beamstore/core/adapter';
import { assertBytes } from '../assertions.js';
import type { Case } from '../case.js';
import { bytes, everyByte, padded, text, times } from '../fixtures.js';

export const valueCases: Case<IStore>[] = [
  {
    name: 'sets, replaces and deletes a value',
    async run({ adapter, key }) {
      assert.equal(await adapter.get(key('a')), undefined);
      assert.equal(await adapter.set(key('a'), bytes('the first')), undefined);
      assertBytes(await adapter.get(key('a')), bytes('the first'));
      await adapter.set(key('a'), bytes('next'));
      assertBytes(await adapter.get(key('a')), bytes('next'));
      assert.equal(await adapter.delete(key('a')), true);
      assert.equal(await adapter.get(key('a')), undefined);
      assert.equal(await adapter.delete(key('a')), false);
    },
  },
  {
    name: 'tells an empty value from none',
    async run({ adapter, key }) {
      await adapter.set(key('a'), bytes(''));
      assertBytes(await adapter.get(key('a')), bytes(''));
      assert.deepEqual(await adapter.getMany([key('a'), key('b')]), [bytes(''), undefined]);
      assert.equal(await adapter.delete(key('a')), true);
    },
  },
  {
    name: 'keeps every byte',
    async run({ adapter, key }) {
      await adapter.set(key('a'), everyByte());
      assertBytes(await adapter.get(key('a')), everyByte());
      assert.deepEqual(await adapter.getMany([key('a')]), [everyByte()]);
    },
  },
  {
    name: 'stores only the viewed part of a Uint8Array',
    async run({ adapter, key }) {
      const view = Uint8Array.of(1, 2, 0x80, 0xff, 3).subarray(2, 4);
      await adapter.set(key('a'), view);
      await adapter.setMany([{ key: key('b'), value: view }]);
      assertBytes(await adapter.get(key('a')), bytes('\x80\xff'));
      assertBytes(await adapter.get(key('b')), bytes('\x80\xff'));
    },
  },
  {
    name: 'stores a view of a SharedArrayBuffer',
    async run({ adapter, key }) {
      await adapter.set(key('a'), new Uint8Array(new SharedArrayBuffer(8), 2, 3).fill(0x80));
      assertBytes(await adapter.get(key('a')), bytes('\x80\x80\x80'));
    },
  },
  {
    name: 'keeps a large value',
    async run({ adapter, key }) {
      const value = randomBytes(9_000_001);
      await adapter.set(key('a'), value);
      assertBytes(await adapter.get(key('a')), value);
    },
  },
  {
    name: 'shares no bytes with a writer or a reader',
    async run({ adapter, key }) {
      for (const size of [4, 200_000]) {
        const value = Buffer.alloc(size, 1);
        await adapter.set(key('a'), value);
        await adapter.setMany([{ key: key('b'), value }]);
        value.fill(2);
        const held = await adapter.get(key('a'));
        (await adapter.get(key('a')))?.fill(3);
        const [first, twin] = await adapter.getMany([key('b'), key('b')]);
        first?.fill(4);
        const again = await adapter.getMany([key('a'), key('b')]);
        await adapter.set(key('a'), value);
        await adapter.get(key('a'));
        for (const found of [held, twin, ...again]) assertBytes(found, Buffer.alloc(size, 1));
      }
    },
  },
  {
    name: 'gives simultaneous readers of one key a buffer each',
    async run({ adapter, key }) {
      await adapter.set(key('a'), bytes('kept'));
      const [first, second] = await Promise.all([adapter.get(key('a')), adapter.get(key('a'))]);
      first?.fill(0);
      assert.equal(text(second), 'kept');
    },
  },
  {
    name: 'keeps similar and awkward keys apart',
    async run({ adapter, loneKey }) {
      const names = ['a', 'A', 'a ', 'a\0', 'a\0b', 'a\r\n', 'a/b', 'a%2Fb', 'a:b', '.', '..'];
      names.push('\u00e9', 'e\u0301', '🎬', '\uffff', '{}', '{a', '*', '__proto__', '1', '01');
      for (const name of names) await adapter.set(loneKey(name), Buffer.from(name));
      const found = await adapter.getMany(names.map(loneKey));
      assert.deepEqual(found.map(String), names);
    },
  },
  {
    name: 'keeps apart long keys that differ only at the end',
    async run({ adapter, prefix, loneKey }) {
      const keys = [200, 255, 256, 511, 512, 1978, 4096, LIMITS.keyBytes].flatMap((length) =>
        ['a', 'b'].map((end) => loneKey(padded('', length - prefix.length, end))),
      );
      await adapter.setMany(keys.map((key, index) => ({ key, value: Buffer.of(index) })));
      assert.deepEqual(
        await adapter.getMany(keys),
        keys.map((_, index) => Buffer.of(index)),
      );
      assert.equal(await adapter.deleteMany(keys), keys.length);
    },
  },
  {
    name: 'takes batches of 1,000 unrelated keys, and answers in their order',
    async run({ adapter, loneKey }) {
      const keys = times(1000, (index) => loneKey(`${index}`));
      const stored = keys.filter((_, index) => index % 4 === 0);
      await adapter.setMany(stored.map((key) => ({ key, value: bytes(key) })));
      assert.deepEqual(
        (await adapter.getMany(keys)).map(text),
        keys.map((key, index) => (index % 4 === 0 ? key : undefined)),
      );
      assert.equal(await adapter.deleteMany(keys), stored.length);
      assert.ok((await adapter.getMany(stored)).every((value) => value === undefined));
    },
  },
  {
    name: 'takes empty batches, and a key twice in one',
    async run({ adapter, key }) {
      assert.deepEqual(await adapter.getMany([]), []);
      assert.equal(await adapter.setMany([]), undefined);
      assert.equal(await adapter.deleteMany([]), 0);
      await adapter.setMany(['1', '2'].map((value) => ({ key: key('a'), value: bytes(value) })));
      assert.equal(text(await adapter.get(key('a'))), '2');
      assert.equal(await adapter.deleteMany([key('a'), key('a')]), 1);
    },
  },
  {
    name: 'shows every instance a write as soon as it has resolved',
    async run({ adapter, other, key }) {
      const second = await other();
      for (let round = 0; round < 10; round++) {
        await adapter.set(key('a'), Buffer.of(round));
        assert.deepEqual(await second.get(key('a')), Buffer.of(round));
        assert.equal(await second.delete(key('a')), true);
        assert.equal(await adapter.get(key('a')), undefined);
      }
    },
  },
];
