import assert from 'node:assert/strict';
import { assertFails } from '../assertions.js';
import type { Case } from '../case.js';
import { bytes, listed, text, write } from '../fixtures.js';

export const queueKeyCases: Case[] = [
  {
    name: 'treats a queue as one key, which other types refuse and a value replaces whole',
    needs: ['commits', 'queues', 'maps', 'counters', 'keys'],
    async run({ adapter, key: keyOf, prefix }) {
      const key = keyOf('queue');
      const join = { type: 'join', key, group: 'g', from: 'first' } as const;
      await write(adapter, join, { type: 'append', key, values: [bytes('old')] });
      await adapter.take(key, 'g', { limit: 1, hold: 0 });
      assert.equal(await adapter.ttl(key), Infinity);
      assert.deepEqual(await listed(adapter.keys(prefix)), [key]);
      await assertFails(adapter.increment(key, 1), 'WRONG_TYPE');
      await assertFails(adapter.count(key), 'WRONG_TYPE');
      await assertFails(adapter.entry(key, bytes('h')), 'WRONG_TYPE');

      await adapter.set(key, bytes('value'));
      assert.equal(text(await adapter.get(key)), 'value');
      await adapter.delete(key);
      assert.deepEqual(await write(adapter, join), [0]);
      assert.deepEqual(await adapter.take(key, 'g', { limit: 1, hold: 0, claim: true }), []);
    },
  },
];
