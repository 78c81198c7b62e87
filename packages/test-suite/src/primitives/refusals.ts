import assert from 'node:assert/strict';
import type { IStore, Write } from '@beamstore/core';
import { LIMITS } from '@beamstore/core/adapter';
import { assertFails } from '../assertions.js';
import { type Case, LONG_TTL } from '../case.js';
import { bytes, Inbox, listed, padded, put, set, times, write } from '../fixtures.js';

const value = bytes('value');

/** Succeeds if the capability is declared, and is refused if not. */
async function assertFollows(declared: boolean | undefined, call: Promise<unknown>) {
  await (declared ? assert.doesNotReject(call) : assertFails(call, 'MISSING_CAPABILITY'));
}

export const refusalCases: Case<IStore>[] = [
  {
    name: 'takes a TTL and lists keys exactly when its manifest says so',
    async run({ adapter, key, prefix }) {
      const { ttl, keys } = adapter.capabilities;
      await assertFollows(ttl, adapter.set(key('a'), value, { ttl: LONG_TTL }));
      await assertFollows(ttl, adapter.setMany([{ key: key('a'), value, ttl: LONG_TTL }]));
      assert.deepEqual(await adapter.get(key('a')), ttl ? value : undefined);
      await assertFollows(keys, listed(adapter.keys(prefix)));
      await assertFollows(keys, adapter.clear(prefix));
    },
  },
  {
    name: 'refuses a key that is not text and a value that is not bytes',
    async run({ adapter, key, prefix }) {
      for (const bad of ['', `${prefix}\ud800`, 7, undefined] as string[]) {
        await assertFails(adapter.get(bad), 'INVALID_ARGUMENT');
        await assertFails(adapter.set(bad, value), 'INVALID_ARGUMENT');
        await assertFails(adapter.delete(bad), 'INVALID_ARGUMENT');
        await assertFails(adapter.getMany([bad]), 'INVALID_ARGUMENT');
      }
      for (const bad of ['text', null, [1], Uint16Array.of(1)]) {
        await assertFails(adapter.set(key('a'), bad as never), 'INVALID_ARGUMENT');
      }
    },
  },
  {
    name: 'refuses a TTL that is not a time above zero',
    async run({ adapter, key }) {
      for (const ttl of [Number.NaN, -1, 0, 'ten']) {
        await assertFails(adapter.set(key('a'), value, { ttl }), 'INVALID_ARGUMENT');
      }
      assert.equal(await adapter.get(key('a')), undefined);
    },
  },
  {
    name: 'refuses a key or a value above its limit',
    async run({ adapter, key, prefix }) {
      await assertFails(adapter.set(padded(prefix, LIMITS.keyBytes + 1), value), 'LIMIT_EXCEEDED');
      await assertFails(adapter.get(prefix + 'é'.repeat(LIMITS.keyBytes / 2)), 'LIMIT_EXCEEDED');
      const huge = Buffer.allocUnsafe(LIMITS.valueBytes + 1);
      await assertFails(adapter.set(key('a'), huge), 'LIMIT_EXCEEDED');
    },
  },
  {
    name: 'stores nothing of a batch that has an invalid entry',
    async run({ adapter, key }) {
      const entries = [
        { key: key('a'), value },
        { key: key('b'), value, ttl: -1 },
      ];
      await assertFails(adapter.setMany(entries), 'INVALID_ARGUMENT');
      assert.equal(await adapter.get(key('a')), undefined);
    },
  },
];

export const driverRefusalCases: Case[] = [
  {
    name: 'offers each primitive exactly when its manifest says so',
    async run({ adapter, key }) {
      const { commits, maps, counters, channels } = adapter.capabilities;
      await assertFollows(commits, write(adapter, set(key('a'), 'a')));
      await assertFollows(commits && maps, write(adapter, put(key('map'), 'a')));
      await assertFollows(maps, adapter.range(key('map')));
      await assertFollows(maps, adapter.count(key('map')));
      await assertFollows(maps, adapter.entry(key('map'), value));
      await assertFollows(counters, adapter.increment(key('counter'), 1));
      const { decay, queues } = adapter.capabilities;
      const fading = adapter.increment(key('fading'), 1, { decay: { hold: LONG_TTL } });
      await assertFollows(counters && decay, fading);
      const join: Write = { type: 'join', key: key('queue'), group: 'g', from: 'new' };
      await assertFollows(commits && queues, write(adapter, join));
      await assertFollows(queues, adapter.take(key('queue'), 'g', { limit: 1, hold: 0 }));
      await assertFollows(queues, adapter.peek(key('queue'), { limit: 1 }));
      await assertFollows(queues, adapter.describeQueue(key('queue')));
      await assertFollows(channels, adapter.subscribe(key('channel'), new Inbox()));
      await assertFollows(channels, adapter.publish(key('channel'), value));
    },
  },
  {
    name: 'refuses a commit that spans partitions',
    needs: ['commits'],
    async run({ adapter, key, loneKey }) {
      const pairs = [
        [key('a'), loneKey('{elsewhere}')],
        [loneKey('a'), loneKey('b')],
        [loneKey('{}{tag}a'), loneKey('{}{tag}b')],
      ] as const;
      for (const [first, second] of pairs) {
        await assertFails(write(adapter, set(first, '1'), set(second, '2')), 'CROSS_PARTITION');
        const guards = [{ key: second, is: 'absent' }] as const;
        await assertFails(adapter.commit({ guards, writes: [set(first, '1')] }), 'CROSS_PARTITION');
        assert.deepEqual(await adapter.getMany([first, second]), [undefined, undefined]);
      }
    },
  },
  {
    name: 'refuses a whole commit that has an invalid or oversized write',
    needs: ['commits', 'maps', 'channels'],
    async run({ adapter, key }) {
      const good = set(key('a'), 'a');
      const oversized: Write[] = [
        put(key('map'), 'x'.repeat(LIMITS.fieldBytes + 1), ''),
        put(key('map'), 'a', 'x'.repeat(LIMITS.entryBytes + 1)),
        { type: 'publish', channel: key('c'), message: Buffer.alloc(LIMITS.messageBytes + 1) },
      ];
      for (const bad of oversized) await assertFails(write(adapter, good, bad), 'LIMIT_EXCEEDED');
      const writes = times(LIMITS.commitSteps + 1, () => good);
      await assertFails(adapter.commit({ writes }), 'LIMIT_EXCEEDED');
      for (const bad of [{ type: 'rename', key: key('b') }, set(key('b'), 'b', -1), undefined]) {
        await assertFails(write(adapter, good, bad as Write), 'INVALID_ARGUMENT');
      }
      assert.equal(await adapter.get(key('a')), undefined);
    },
  },
  {
    name: 'refuses a range that makes no sense',
    needs: ['maps'],
    async run({ adapter, key }) {
      for (const options of [{ limit: -1 }, { offset: 0.5 }, { gt: 'a' }, { from: value }]) {
        await assertFails(adapter.range(key('map'), options as never), 'INVALID_ARGUMENT');
      }
      const lt = Buffer.alloc(LIMITS.fieldBytes + 1);
      await assertFails(adapter.count(key('map'), { lt }), 'LIMIT_EXCEEDED');
    },
  },
  {
    name: 'refuses a map call on a value, and writes nothing',
    needs: ['commits', 'maps'],
    async run({ adapter, key }) {
      const [held, bystander, field] = [key('held'), key('bystander'), bytes('a')];
      await adapter.set(held, value);
      await assertFails(adapter.range(held), 'WRONG_TYPE');
      await assertFails(adapter.count(held), 'WRONG_TYPE');
      await assertFails(adapter.entry(held, field), 'WRONG_TYPE');
      const misuses: Write[][] = [
        [put(held, 'a')],
        [{ type: 'remove', key: held, field }],
        [{ type: 'removeRange', key: held, bounds: {} }],
        [{ type: 'delete', key: held }, put(held, 'a')],
        [put(key('new'), 'a'), set(key('new'), 'a')],
      ];
      for (const writes of misuses) {
        await assertFails(write(adapter, set(bystander, 'b'), ...writes), 'WRONG_TYPE');
      }
      const guards = [
        { key: bystander, is: 'present' },
        { key: held, field, is: 'absent' },
      ] as const;
      await assertFails(adapter.commit({ guards, writes: [set(bystander, 'b')] }), 'WRONG_TYPE');
      assert.deepEqual(await adapter.getMany([held, bystander]), [value, undefined]);
    },
  },
];
