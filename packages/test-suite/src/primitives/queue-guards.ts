import assert from 'node:assert/strict';
import type { Guard } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { type Case, LONG_TTL } from '../case.js';
import { bytes, everyByte, set, write } from '../fixtures.js';
import { queueOf } from './queues.js';

const needs = ['commits', 'queues', 'queueGuards'] as const;

export const queueGuardCases: Case[] = [
  {
    name: 'guards on whether an entry is there, and on how it starts',
    needs,
    async run(context) {
      const { adapter } = context;
      const { key, idOf, take } = await queueOf(context, ['g'], 'ab');
      await write(adapter, { type: 'append', key, values: [everyByte()] });
      await write(adapter, { type: 'trim', key, through: idOf('a') });
      await take('g', 1);
      const rules: [what: string, guard: Guard, holds: boolean][] = [
        ['a pending entry is present', { key, entry: idOf('b'), is: 'present' }, true],
        ['a pending entry is absent', { key, entry: idOf('b'), is: 'absent' }, false],
        ['a trimmed entry is absent', { key, entry: idOf('a'), is: 'absent' }, true],
        ['a trimmed entry has its bytes', { key, entry: idOf('a'), is: bytes('a') }, false],
        ['an id past the last is present', { key, entry: idOf('d'), is: 'present' }, false],
        ['an entry has its bytes', { key, entry: idOf('c'), is: everyByte() }, true],
        ['an entry has its start', { key, entry: idOf('c'), is: everyByte().subarray(0, 9) }, true],
        ['an entry has other bytes', { key, entry: idOf('b'), is: bytes('a') }, false],
        ['an entry has more bytes', { key, entry: idOf('b'), is: bytes('bb') }, false],
        ['a missing queue lacks it', { key: context.key('no'), entry: 1, is: 'absent' }, true],
      ];
      for (const [index, [what, guard, holds]] of rules.entries()) {
        const mark = context.key(`mark${index}`);
        const guards: Guard[] = [guard, { key: mark, is: 'absent' }];
        const { committed } = await adapter.commit({ guards, writes: [set(mark, 'x')] });
        assert.deepEqual(
          [committed, (await adapter.get(mark)) !== undefined],
          [holds, holds],
          `The guard that ${what} must ${holds ? 'hold' : 'fail, with nothing written'}.`,
        );
      }
    },
  },
  {
    name: 'restarts a hold only with the token that the entry was last taken with, or with none',
    needs,
    async run(context) {
      const { adapter } = context;
      const { key, idOf, take } = await queueOf(context, ['g'], 'a');
      const takeWith = (token: number) =>
        adapter.take(key, 'g', { limit: 1, hold: LONG_TTL, claim: true, token });
      const hold = (deliveries: number, token: number | undefined, ms = 0) =>
        write(adapter, {
          type: 'hold',
          key,
          group: 'g',
          id: idOf('a'),
          deliveries,
          hold: ms,
          token,
        });
      const token = Number.MAX_SAFE_INTEGER;
      await takeWith(token);
      assert.deepEqual(await hold(1, token - 1), [0], 'A hold with another token must count 0.');
      assert.equal(await take('g'), '', 'A hold with another token must change nothing.');
      assert.deepEqual(await hold(1, undefined, LONG_TTL), [1]);
      assert.deepEqual(await hold(1, token - 1), [0], 'A hold must leave the token as it was.');
      assert.deepEqual(await hold(1, token), [1]);
      await takeWith(7);
      assert.deepEqual([await hold(2, token), await hold(2, 7)], [[0], [1]]);
    },
  },
  {
    name: 'refuses an entry guard on another type, a bad id and a bad token',
    needs,
    async run(context) {
      const { adapter } = context;
      const { key, take } = await queueOf(context, ['g'], 'a');
      const value = context.key('value');
      await write(adapter, set(value, 'x'));
      const guarded = (guard: Guard) => adapter.commit({ guards: [guard], writes: [] });
      await assertFails(guarded({ key: value, entry: 1, is: 'absent' }), 'WRONG_TYPE');
      await assertFails(guarded({ key, entry: 0.5, is: 'absent' }), 'INVALID_ARGUMENT');
      const both = { key, entry: 1, field: bytes('f'), is: 'absent' } as const;
      await assertFails(guarded(both), 'INVALID_ARGUMENT');
      await assertFails(
        adapter.take(key, 'g', { limit: 1, hold: 0, token: 0 }),
        'INVALID_ARGUMENT',
      );
      assert.equal(await take('g'), 'a1');
    },
  },
];
