import assert from 'node:assert/strict';
import type { Write } from '@beamstore/core';
import { LIMITS } from '@beamstore/core/adapter';
import { assertBytes, assertFails } from '../assertions.js';
import { type Case, type Context, LONG_TTL, SHORT_TTL } from '../case.js';
import { bytes, everyByte, put, set, text, times, write } from '../fixtures.js';

const needs = ['commits', 'queues'] as const;

/** A queue with these groups and an entry for each letter. Its calls name entries by letter. */
export async function queueOf({ adapter, key: keyOf }: Context, groups: string[], letters: string) {
  const key = keyOf('queue');
  const join = (group: string, from: 'first' | 'new' = 'first') =>
    write(adapter, { type: 'join', key, group, from });
  const append = (more: string) =>
    write(adapter, { type: 'append', key, values: [...more].map(bytes) });
  await append(letters);
  await Promise.all(groups.map((group) => join(group)));
  const base = (await adapter.describeQueue(key))?.first ?? 0;
  const idOf = (letter: string) => base + letter.charCodeAt(0) - 'a'.charCodeAt(0);
  return {
    key,
    idOf,
    join,
    append,
    /** Each as its value, or `?` if that is gone, and its number of deliveries. */
    async take(group: string, limit = 100, hold = LONG_TTL) {
      const taken = await adapter.take(key, group, { limit, hold, claim: true });
      return taken.map(({ value, deliveries }) => `${text(value) ?? '?'}${deliveries}`).join(' ');
    },
    acknowledge: (group: string, some: string) =>
      write(adapter, { type: 'acknowledge', key, group, ids: [...some].map(idOf) }),
    hold: (group: string, letter: string, deliveries: number, hold: number) =>
      write(adapter, { type: 'hold', key, group, id: idOf(letter), deliveries, hold }),
    contents: async () =>
      (await adapter.peek(key, { limit: 100 })).map(({ value }) => text(value)).join(''),
  };
}

export const queueCases: Case[] = [
  {
    name: 'numbers entries in turn, keeps every byte, and stays when empty',
    needs,
    async run({ adapter, key: keyOf }) {
      const key = keyOf('queue');
      assert.equal(await adapter.describeQueue(key), undefined);
      assert.deepEqual(await adapter.peek(key, { limit: 1 }), []);
      const values = [everyByte(), bytes(''), Buffer.alloc(LIMITS.entryBytes, 0xfe)];
      await write(adapter, { type: 'append', key, values });
      const { first = 0, ...rest } = (await adapter.describeQueue(key)) ?? {};
      assert.deepEqual(rest, { length: 3, last: first + 2, groups: [] });
      await write(adapter, { type: 'join', key, group: 'g', from: 'first' });
      const taken = await adapter.take(key, 'g', { limit: 3, hold: 0 });
      for (const [index, value] of values.entries()) {
        const [entry, ...more] = await adapter.peek(key, { from: first + index, limit: 1 });
        assert.deepEqual([entry?.id, taken[index]?.id, more], [first + index, first + index, []]);
        for (const found of [entry, taken[index]]) assertBytes(found?.value, value);
      }
      assert.deepEqual(await write(adapter, { type: 'trim', key, through: first + 9 }), [3]);
      assert.equal((await adapter.describeQueue(key))?.first, first + 3);
      assert.deepEqual([await adapter.get(key), await adapter.delete(key)], [undefined, true]);
      assert.equal(await adapter.describeQueue(key), undefined);
    },
  },
  {
    name: 'gives each group every entry once, from where it joined',
    needs,
    async run(context) {
      const queue = await queueOf(context, ['early'], 'abc');
      assert.deepEqual(await queue.join('é {late}', 'new'), [0]);
      await queue.append('d');
      assert.equal(await queue.take('early', 2), 'a1 b1');
      assert.deepEqual(await queue.join('early', 'new'), [1]);
      assert.equal(await queue.take('early'), 'c1 d1');
      assert.equal(await queue.take('early'), '');
      assert.equal(await queue.take('é {late}'), 'd1');
      assert.deepEqual((await context.adapter.describeQueue(queue.key))?.groups, [
        { name: 'early', position: queue.idOf('d'), pending: 4 },
        { name: 'é {late}', position: queue.idOf('d'), pending: 1 },
      ]);
    },
  },
  {
    name: 'removes an entry once no group needs it',
    needs,
    async run(context) {
      const queue = await queueOf(context, [], 'abcd');
      assert.deepEqual(await queue.acknowledge('nobody', 'a'), [0]);
      await Promise.all([queue.join('x'), queue.join('y')]);
      await Promise.all([queue.take('x'), queue.take('y', 2)]);
      assert.deepEqual(await queue.acknowledge('x', 'abcc'), [3]);
      assert.equal(await queue.contents(), 'abcd');
      assert.deepEqual(await queue.acknowledge('y', 'bc'), [1]);
      assert.equal(await queue.contents(), 'acd');
      const leave: Write = { type: 'leave', key: queue.key, group: 'y' };
      assert.deepEqual(await write(context.adapter, leave, leave), [1, 0]);
      await queue.acknowledge('y', 'acd');
      assert.equal(await queue.contents(), 'd');
      await queue.join('y');
      assert.equal(await queue.take('y'), 'd1');
    },
  },
  {
    name: 'lets an entry be claimed once its hold has run out',
    needs: [...needs, 'ttl'],
    async run(context) {
      const queue = await queueOf(context, ['g'], 'abcd');
      assert.equal(await queue.take('g', 1), 'a1');
      assert.equal(await queue.take('g', 2, SHORT_TTL), 'b1 c1');
      await context.pass(SHORT_TTL);
      assert.equal((await context.adapter.take(queue.key, 'g', { limit: 9, hold: 0 })).length, 1);
      await queue.append('e');
      assert.equal(await queue.take('g', 1), 'b2');
      assert.equal(await queue.take('g'), 'c2 d2 e1');
      assert.equal(await queue.take('g'), '');
    },
  },
  {
    name: 'changes a hold only for the latest taker',
    needs,
    async run(context) {
      const queue = await queueOf(context, ['g'], 'ab');
      await queue.take('g', 1, 0);
      assert.deepEqual(await queue.hold('g', 'a', 1, LIMITS.holdMilliseconds), [1]);
      assert.deepEqual(await queue.hold('g', 'b', 1, 0), [0]);
      assert.deepEqual(await queue.hold('nobody', 'a', 1, 0), [0]);
      assert.equal(await queue.take('g'), 'b1');
      await queue.hold('g', 'a', 1, 0);
      assert.equal(await queue.take('g'), 'a2');
      assert.deepEqual(await queue.hold('g', 'a', 1, 0), [0]);
      assert.equal(await queue.take('g'), '');
    },
  },
  {
    name: 'reports a pending entry that was trimmed, once',
    needs,
    async run(context) {
      const queue = await queueOf(context, ['g'], 'abc');
      await queue.take('g', 1, 0);
      await write(context.adapter, { type: 'trim', key: queue.key, through: queue.idOf('b') });
      assert.deepEqual(await queue.hold('g', 'a', 1, LONG_TTL), [0]);
      assert.equal(await queue.take('g'), '?2 c1');
      assert.equal((await context.adapter.describeQueue(queue.key))?.groups[0]?.pending, 1);
    },
  },
  {
    name: 'gives no entry to two racing takers',
    needs,
    async run({ adapter, key: keyOf, other }) {
      const [key, second] = [keyOf('queue'), await other()];
      const values = times(LIMITS.queueBatch, (index) => bytes(`${index}`));
      await write(
        adapter,
        { type: 'join', key, group: 'g', from: 'new' },
        { type: 'append', key, values },
      );
      const options = { limit: 60, hold: LONG_TTL, claim: true };
      const takes = times(20, (index) => (index % 2 ? adapter : second).take(key, 'g', options));
      const ids = (await Promise.all(takes)).flat().map(({ id }) => id);
      assert.deepEqual([ids.length, new Set(ids).size], [values.length, values.length]);
      assert.deepEqual(await write(second, { type: 'acknowledge', key, group: 'g', ids }), [1000]);
      assert.equal((await adapter.describeQueue(key))?.length, 0);
    },
  },
  {
    name: 'changes with the rest of a commit, or not at all',
    needs: [...needs, 'maps'],
    async run(context) {
      const { adapter, key } = context;
      const queue = await queueOf(context, ['g'], 'a');
      const append = (key: string): Write => ({ type: 'append', key, values: [bytes('b')] });
      const writes = [append(queue.key), put(key('map'), 'f'), set(key('value'), 'v')];
      const guards = [{ key: queue.key, is: 'absent' }] as const;
      assert.equal((await adapter.commit({ guards, writes })).committed, false);
      await write(adapter, ...writes);
      const misuses = [
        [append(key('map'))],
        [append(key('value'))],
        [put(queue.key, 'f')],
        [append(key('new')), set(key('new'), 'v')],
        [append(key('new')), put(key('new'), 'f')],
      ];
      for (const bad of misuses) {
        await assertFails(write(adapter, append(queue.key), ...bad), 'WRONG_TYPE');
      }
      await assertFails(
        write(adapter, append(queue.key), append(context.loneKey('q'))),
        'CROSS_PARTITION',
      );
      assert.equal(await queue.contents(), 'ab');
      await assertFails(adapter.range(queue.key), 'WRONG_TYPE');
      for (const held of [key('map'), key('value')]) {
        await assertFails(adapter.take(held, 'g', { limit: 1, hold: 0 }), 'WRONG_TYPE');
        await assertFails(adapter.peek(held, { limit: 1 }), 'WRONG_TYPE');
        await assertFails(adapter.describeQueue(held), 'WRONG_TYPE');
      }
    },
  },
  {
    name: 'refuses an unknown group, bad arguments and oversized batches',
    needs,
    async run(context) {
      const { adapter } = context;
      const { key, take, join } = await queueOf(context, ['g'], 'a');
      await assertFails(take('nobody'), 'GROUP_NOT_FOUND');
      await assertFails(
        adapter.take(context.key('no'), 'g', { limit: 1, hold: 0 }),
        'GROUP_NOT_FOUND',
      );
      await assertFails(take('g', 0), 'INVALID_ARGUMENT');
      await assertFails(join('g', 'middle' as never), 'INVALID_ARGUMENT');
      await assertFails(write(adapter, { type: 'append', key, values: [] }), 'INVALID_ARGUMENT');
      await assertFails(write(adapter, { type: 'trim', key, through: 0.5 }), 'INVALID_ARGUMENT');
      await assertFails(take('g', LIMITS.queueBatch + 1), 'LIMIT_EXCEEDED');
      await assertFails(take('g', 1, Infinity), 'LIMIT_EXCEEDED');
      await assertFails(join('g'.repeat(LIMITS.groupBytes + 1)), 'LIMIT_EXCEEDED');
      const values = [Buffer.alloc(LIMITS.entryBytes + 1)];
      await assertFails(write(adapter, { type: 'append', key, values }), 'LIMIT_EXCEEDED');
      assert.equal(await take('g'), 'a1');
    },
  },
];
