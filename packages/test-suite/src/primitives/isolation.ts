import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Commit, Guard, IDriver, Write } from '@beamstore/core';
import type { Case, Context } from '../case.js';
import { bytes, put, set, text, times, write } from '../fixtures.js';

/** One of two things that a commit can check or write. */
interface Side {
  before: Write[];
  guard: Guard;
  change: Write;
}

const ROUNDS = 12;
/** Other writes keep a commit open between its check and its end, so that the two overlap. */
const PADDING = [0, 8, 64];

/**
 * Races pairs of commits in which each checks what the other writes. They write nothing in common,
 * so locks on the written rows, or snapshot isolation, let both through. Each round is one race, on
 * idle connections: many at once would queue up, and not overlap.
 */
async function assertNoWriteSkew(context: Context, sideOf: (round: string, side: string) => Side) {
  const { adapter, other, key } = context;
  const second = await other();
  for (let round = 0; round < ROUNDS; round++) {
    const [left, right] = [sideOf(`${round}`, 'left'), sideOf(`${round}`, 'right')];
    const commitOf = (own: Side, checked: Side, name: string): Commit => ({
      guards: [checked.guard],
      writes: [own.change, ...times(PADDING[round % 3] ?? 0, (at) => set(key(name + at), ''))],
    });
    await write(adapter, ...left.before, ...right.before);
    await second.get(left.guard.key);
    // One instance may race itself too, if it has a pool.
    const rival = round % 4 === 3 ? adapter : second;
    const results = await Promise.all([
      adapter.commit(commitOf(left, right, 'left')),
      rival.commit(commitOf(right, left, 'right')),
    ]);
    const rule = 'Each checks what the other writes, so exactly one of the last two must commit.';
    assert.equal(results.filter(({ committed }) => committed).length, 1, rule);
  }
}

export const isolationCases: Case[] = [
  {
    name: 'allows no write skew between commits that guard on a missing key',
    needs: ['commits'],
    run: (context) =>
      assertNoWriteSkew(context, (round, side) => {
        const key = context.key(`${round} ${side}`);
        return { before: [], guard: { key, is: 'absent' }, change: set(key, 'taken') };
      }),
  },
  {
    name: 'allows no write skew between commits that guard on a value',
    needs: ['commits'],
    async run(context) {
      for (const is of [bytes('old'), 'present'] as const) {
        await assertNoWriteSkew(context, (round, side) => {
          const key = context.key(`${round} ${side}`);
          const change: Write = is === 'present' ? { type: 'delete', key } : set(key, 'new');
          return { before: [set(key, 'old')], guard: { key, is }, change };
        });
      }
    },
  },
  {
    name: "allows no write skew between commits that guard on a map's entry",
    needs: ['commits', 'maps'],
    async run(context) {
      for (const isOneMap of [true, false]) {
        await assertNoWriteSkew(context, (round, side) => {
          const key = context.key(isOneMap ? round : `${round} ${side}`);
          const guard = { key, field: bytes(side), is: 'absent' } as const;
          return { before: [put(key, 'other')], guard, change: put(key, side) };
        });
      }
    },
  },
  {
    name: 'loses no increment to a commit that is guarded on the counter',
    needs: ['commits', 'counters'],
    async run({ adapter, other, key }) {
      const [counter, second] = [key('n'), await other()];
      let expected = 0;
      await adapter.set(counter, bytes('0'));
      for (let round = 0; round < 2 * ROUNDS; round++) {
        const guards = [{ key: counter, is: bytes(`${expected}`) }];
        const writes = [set(counter, `${expected + 100}`)];
        const commit = () => adapter.commit({ guards, writes });
        const early = round % 2 ? commit() : undefined;
        const [, { committed }] = await Promise.all([
          second.increment(counter, 1),
          early ?? commit(),
        ]);
        expected += committed ? 101 : 1;
        assert.equal(text(await adapter.get(counter)), `${expected}`);
      }
    },
  },
  {
    name: "never shows one key of a commit before another, or part of a map's count",
    needs: ['commits', 'maps'],
    async run({ adapter, other, key }) {
      const [low, high, map] = [key('a'), key('z'), key('map')];
      let isWriting = true;
      const writer = async () => {
        for (let round = 1; round <= 20; round++) {
          const entries = times(10, (index) => put(map, `${round}:${index}`));
          await write(adapter, set(low, `${round}`), ...entries, set(high, `${round}`));
        }
      };
      const reader = async (driver: IDriver, first: string, then: string) => {
        const roundAt = async (name: string) => Number(text(await driver.get(name)) ?? 0);
        for (; isWriting; await nextTurn()) {
          const seen = await roundAt(first);
          const rule = `At least ${seen}, which the same commit wrote to a key that was read first.`;
          assert.ok((await roundAt(then)) >= seen, rule);
          assert.equal((await driver.count(map)) % 10, 0, 'Each commit adds ten entries.');
        }
      };
      const second = await other();
      const writing = writer().finally(() => {
        isWriting = false;
      });
      await Promise.all([writing, reader(second, low, high), reader(second, high, low)]);
    },
  },
];
