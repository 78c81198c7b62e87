import assert from 'node:assert/strict';
import { Collections, type Member } from '@beamstore/core';
import { assertFails, assertTtl } from '../assertions.js';
import { type Case, type Context, LONG_TTL, SHORT_TTL } from '../case.js';
import { everyByte, times } from '../fixtures.js';

const needs = ['ttl', 'commits', 'maps'] as const;

const open = ({ adapter, prefix }: Context) => new Collections({ driver: adapter, prefix });
const twoOf = async (context: Context) => [
  open(context),
  open({ ...context, adapter: await context.other() }),
];

export const collectionCases: Case[] = [
  {
    name: 'a hash keeps typed fields',
    needs,
    async run(context) {
      const hash = open(context).hash('user');
      const fields = { '': null, seen: new Date(5), face: everyByte(), 'é:{': { n: [2n ** 60n] } };
      assert.equal(await hash.set(fields), 4);
      assert.deepEqual(await hash.getAll(), fields);
      assert.equal(await hash.set({ seen: 1, extra: 2, face: undefined }), 1);
      assert.deepEqual([await hash.get('seen'), await hash.get('none')], [1, undefined]);
      assert.equal(await hash.delete('seen', 'none'), 1);
      await assertFails(hash.set({ fine: 1, bad: new Map() }), 'INVALID_ARGUMENT');
      assert.equal(await hash.size(), 4);
    },
  },
  {
    name: 'a set keeps distinct members, in order',
    needs,
    async run(context) {
      const set = open(context).set<Member>('tags');
      assert.equal(await set.add('b', 1, '1', -2.5, 'b', ''), 5);
      assert.deepEqual(await set.values(), [-2.5, 1, '', '1', 'b']);
      assert.deepEqual(await set.values({ reverse: true, offset: 1, limit: 1 }), ['1']);
      assert.equal(await set.delete(1, 'none'), 1);
      assert.deepEqual([await set.has(1), await set.has('1'), await set.size()], [false, true, 4]);
    },
  },
  {
    name: 'a list grows and shrinks at both ends, in the order of the calls',
    needs,
    async run(context) {
      const list = open(context).list<number>('row');
      const calls = [list.push(3, 4), list.unshift(1, 2), list.push(5), list.pop(), list.shift()];
      const [values, ...given] = await Promise.all([list.values(), ...calls]);
      assert.deepEqual([values, given.slice(3), await list.size()], [[2, 3, 4], [5, 1], 3]);
      assert.equal(await list.clear(), true);
      assert.deepEqual([await list.pop(), await list.ttl()], [undefined, undefined]);
    },
  },
  {
    name: 'a list loses and repeats nothing when instances race',
    needs,
    async run(context) {
      const lists = (await twoOf(context)).map((collections) => collections.list<number>('row'));
      await Promise.all(lists.flatMap((list, side) => times(5, (n) => list.push(5 * side + n))));
      const taken = await Promise.all(lists.flatMap((list) => times(6, () => list.shift())));
      assert.deepEqual(taken.sort(), [...times(10, Number), undefined, undefined]);
    },
  },
  {
    name: 'a sorted set orders by score, and is gone with its last member',
    needs,
    async run(context) {
      const board = open(context).sortedSet('board');
      const [a, b, c] = [-1.5, 2, 2].map((score, index) => ({ member: 'abc'[index] ?? '', score }));
      assert.ok(a && b && c);
      assert.equal(await board.add(c, { ...a, score: 9 }, b), 3);
      assert.equal(await board.increment('a', -10.5), -1.5);
      assert.deepEqual(await board.range(), [a, b, c]);
      assert.deepEqual(await board.range({ min: 2, max: 2, reverse: true, limit: 1 }), [c]);
      const ranks = [board.rank('b'), board.rank('a', { reverse: true }), board.rank('none')];
      assert.deepEqual(await Promise.all(ranks), [1, 2, undefined]);
      assert.deepEqual([await board.score('c'), await board.size()], [2, 3]);
      assert.equal(await board.delete('a', 'b', 'c', 'none'), 3);
      assert.equal(await board.ttl(), undefined);
    },
  },
  {
    name: 'a sorted set keeps its cap and every increment when instances race',
    needs,
    async run(context) {
      const calls = (await twoOf(context)).flatMap((collections, side) =>
        times(5, (n) => [
          collections
            .sortedSet<number>('top', { maxSize: 3 })
            .add({ member: 2 * n + side, score: 2 * n + side }),
          collections.sortedSet('sum').increment('a'),
        ]).flat(),
      );
      await Promise.all(calls);
      const top = await open(context).sortedSet('top').range();
      assert.deepEqual(
        top,
        [7, 8, 9].map((score) => ({ member: score, score })),
      );
      assert.deepEqual(await open(context).sortedSet('sum').range(), [{ member: 'a', score: 10 }]);
    },
  },
  {
    name: 'each kind has a TTL, and names of its own',
    needs: [...needs, 'counters'],
    async run(context) {
      const collections = new Collections({
        driver: context.adapter,
        prefix: context.prefix,
        ttl: LONG_TTL,
      });
      const [hash, set] = [collections.hash('x'), collections.set('x')];
      const [list, sorted] = [collections.list('x'), collections.sortedSet('x')];
      const counter = collections.counter('x');
      await Promise.all([hash.set({ a: 1 }), set.add('a'), list.push(1), sorted.increment('a')]);
      assert.deepEqual([await counter.increment(5), await counter.increment(-2)], [5, 3]);
      assert.equal(await counter.get(), 3);
      for (const one of [hash, set, list, sorted, counter]) {
        assertTtl(await one.ttl(), LONG_TTL);
        assert.equal(await one.expire(SHORT_TTL), true);
      }
      await context.pass(SHORT_TTL);
      const sizes = [hash.size(), set.size(), list.size(), sorted.size(), counter.get()];
      assert.deepEqual(await Promise.all(sizes), [0, 0, 0, 0, 0]);
    },
  },
  {
    name: 'a topic carries typed messages in order, compressed or not',
    needs: ['ttl', 'commits', 'channels'],
    async run(context) {
      const heard: unknown[] = [];
      const listening = open({ ...context, adapter: await context.other() });
      await listening.topic('news').listen((message) => heard.push(message));
      const messages = [{ at: new Date(1) }, 'x'.repeat(2_000_000), everyByte()];
      const topic = (compress: boolean) => open(context).topic('news', { compress });
      await Promise.all(messages.map((message, index) => topic(index > 0).publish(message)));
      await context.until('the messages', () => heard.length === 3);
      assert.deepEqual(heard, messages);
      await assertFails(topic(false).publish(messages[1]), 'LIMIT_EXCEEDED');
    },
  },
];
