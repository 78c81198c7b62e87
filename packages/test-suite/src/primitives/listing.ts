import assert from 'node:assert/strict';
import type { IStore } from '@beamstore/core';
import { LIMITS } from '@beamstore/core/adapter';
import type { Case } from '../case.js';
import { bytes, listed, padded, times } from '../fixtures.js';

const value = bytes('value');
const store = (adapter: IStore, keys: string[]) =>
  adapter.setMany(keys.map((key) => ({ key, value })));

export const listingCases: Case<IStore>[] = [
  {
    name: 'lists the keys that start with a prefix',
    needs: ['keys'],
    async run({ adapter, loneKey }) {
      await store(adapter, ['a', 'ab', 'ab:c', 'ac', 'b', 'bab'].map(loneKey));
      assert.deepEqual(await listed(adapter.keys(loneKey('ab'))), ['ab', 'ab:c'].map(loneKey));
      assert.deepEqual(await listed(adapter.keys(loneKey('z'))), []);
    },
  },
  {
    name: 'lists every key when given no prefix',
    needs: ['keys'],
    async run({ adapter, key }) {
      await adapter.set(key('a'), value);
      for await (const found of adapter.keys()) if (found === key('a')) return;
      assert.fail('The key was not listed.');
    },
  },
  {
    name: 'takes a prefix as plain text',
    needs: ['keys'],
    async run({ adapter, loneKey }) {
      const starts = ['*', '?', '[a]', '[', '\\', '\\a', 'a', 'A', '%', '_', '.', '^', '{a}', '{'];
      starts.push('é', '🎬', '\0', '\n', '\u{10ffff}');
      const keys = starts.flatMap((start) => [loneKey(`${start}1`), loneKey(`${start}\u{10ffff}`)]);
      await store(adapter, keys);
      for (const prefix of starts.map(loneKey)) {
        const expected = keys.filter((key) => key.startsWith(prefix)).sort();
        assert.deepEqual(await listed(adapter.keys(prefix)), expected);
      }
    },
  },
  {
    name: 'lists long keys whole, by prefixes of any length',
    needs: ['keys'],
    async run({ adapter, prefix }) {
      const lengths = [100, 300, 511, 1000, 2000, 5000, LIMITS.keyBytes];
      const keys = lengths.flatMap((length) =>
        ['x', 'y'].map((end) => padded(prefix, length, end)),
      );
      keys.push(prefix + '🎬'.repeat(1000), `${prefix}a${'🎬'.repeat(1000)}`);
      await store(adapter, keys);
      for (const start of [prefix, ...keys]) {
        const found = await listed(adapter.keys(start));
        const expected = keys.filter((key) => key.startsWith(start)).sort();
        assert.ok(found.join() === expected.join(), `Wrong keys for a prefix of ${start.length}.`);
      }
    },
  },
  {
    name: 'lists every lasting key while others come and go',
    needs: ['keys'],
    async run({ adapter, prefix, loneKey }) {
      const keys = times(1200, (index) => loneKey(`${index}`));
      await store(adapter, keys);
      const unseen = new Set(keys);
      for await (const key of adapter.keys(prefix)) {
        if (!unseen.delete(key) || unseen.size % 100 !== 0) continue;
        await adapter.delete(key);
        await adapter.set(`${key}+`, value);
      }
      assert.deepEqual([...unseen], []);
    },
  },
  {
    name: 'goes on working after a listing is abandoned',
    needs: ['keys'],
    async run({ adapter, prefix, key }) {
      await store(adapter, ['a', 'b', 'c'].map(key));
      for await (const _ of adapter.keys(prefix)) break;
      await adapter.delete(key('b'));
      assert.deepEqual(await listed(adapter.keys(prefix)), ['a', 'c'].map(key));
    },
  },
  {
    name: 'clears one prefix, says how many keys went, and touches no other',
    needs: ['keys'],
    async run({ adapter, prefix, loneKey }) {
      const kept = ['a', 'a*', 'ab:1'].map(loneKey);
      await store(adapter, [...kept, ...times(600, (index) => loneKey(`a*:${index}`))]);
      assert.equal(await adapter.clear(loneKey('a*:')), 600);
      assert.equal(await adapter.clear(loneKey('a*:')), 0);
      assert.deepEqual(await listed(adapter.keys(prefix)), kept);
    },
  },
];
