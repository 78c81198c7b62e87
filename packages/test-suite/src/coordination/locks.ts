import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Locks } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { type Case, type Context, LONG_TTL, SHORT_TTL } from '../case.js';
import { listed, times } from '../fixtures.js';

const needs = ['ttl', 'commits', 'counters'] as const;

async function twoOf({ adapter, other, prefix }: Context): Promise<[Locks, Locks]> {
  const on = (driver: typeof adapter) => new Locks({ driver, prefix, ttl: LONG_TTL });
  return [on(adapter), on(await other())];
}

export const lockCases: Case[] = [
  {
    name: 'has one holder at a time, and keeps names apart',
    needs,
    async run(context) {
      const [ours, theirs] = await twoOf(context);
      const lock = await ours.tryAcquire('a:{b}');
      assert.ok(lock);
      assert.equal(await theirs.tryAcquire('a:{b}'), null);
      assert.ok(await theirs.tryAcquire('a%3A{b}'));
      await lock.extend();
      assert.deepEqual([await lock.release(), await lock.release()], [true, false]);
      assert.ok(((await theirs.tryAcquire('a:{b}'))?.token ?? 0) > lock.token);
    },
  },
  {
    name: 'tells a lock held by another from one lost by expiry',
    needs,
    async run(context) {
      const [ours, theirs] = await twoOf(context);
      const lapsed = await ours.acquire('a', { ttl: SHORT_TTL });
      await context.pass(SHORT_TTL);
      const current = await theirs.acquire('a');
      assert.ok(current.token > lapsed.token);
      await assertFails(ours.acquire('a', { timeout: 0 }), 'LOCK_HELD');
      await assertFails(lapsed.extend(LONG_TTL), 'LOCK_LOST');
      assert.equal(await lapsed.release(), false);
      assert.equal(await current.release(), true);
    },
  },
  {
    name: 'stops waiting at a timeout or a signal, and leaves the lock to others',
    needs,
    async run(context) {
      const [ours, theirs] = await twoOf(context);
      const lock = await theirs.acquire('a');
      const controller = new AbortController();
      const stopped = assertFails(ours.acquire('a', { signal: controller.signal }), 'ABORTED');
      const patient = ours.acquire('a', { timeout: 2 ** 32 });
      await assertFails(ours.acquire('a', { timeout: 20 }), 'LOCK_HELD');
      controller.abort();
      await stopped;
      await lock.release();
      assert.equal(await (await patient).release(), true);
    },
  },
  {
    name: 'lets racing holders in one by one, with rising tokens',
    needs,
    async run(context) {
      const [ours, theirs] = await twoOf(context);
      const tokens: number[] = [];
      const turns = times(12, (index) =>
        (index % 2 ? ours : theirs).withLock('a', async ({ token }) => {
          assert.ok(token > (tokens.at(-1) ?? 0));
          tokens.push(token);
          await nextTurn();
          assert.equal(tokens.at(-1), token);
          return index;
        }),
      );
      assert.deepEqual(await Promise.all(turns), times(12, Number));
    },
  },
  {
    name: 'keeps no key for a name once it is released',
    needs: [...needs, 'keys'],
    async run({ adapter, prefix }) {
      const locks = new Locks({ driver: adapter, prefix });
      await Promise.all(times(100, (index) => locks.withLock(`name ${index}`, () => {})));
      const left = await listed(adapter.keys(prefix));
      assert.ok(left.length <= 64 && left.every((key) => key.endsWith(':token')));
    },
  },
];
