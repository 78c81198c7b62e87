import assert from 'node:assert/strict';
import type { IDriver } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import type { Case } from '../case.js';
import { bytes, fieldsOf, put, set, text, times, write } from '../fixtures.js';

export const orderCases: Case[] = [
  {
    name: 'applies calls in the order made, from the very first, without their being awaited',
    async run({ adapter, key }) {
      const rounds = times(30, (round) =>
        Promise.all([
          adapter.get(key('a')),
          adapter.set(key('a'), bytes(`${round}`)),
          adapter.get(key('a')).then(text),
          adapter.setMany([{ key: key('a'), value: bytes('batch') }]),
          adapter.getMany([key('a')]),
          adapter.ttl(key('a')),
          round % 2 ? adapter.delete(key('a')) : adapter.deleteMany([key('a')]).then(Boolean),
        ]),
      );
      for (const [round, replies] of (await Promise.all(rounds)).entries()) {
        const batch = [bytes('batch')];
        const expected = [undefined, undefined, `${round}`, undefined, batch, Infinity, true];
        assert.deepEqual(replies, expected);
      }
    },
  },
  {
    name: 'keeps the order across primitives, sizes and turns of the event loop',
    needs: ['commits', 'maps', 'counters'],
    async run({ adapter, key }) {
      const [counter, map] = [key('counter'), key('map')];
      const rounds = [];
      for (let round = 1; round <= 30; round++) {
        const payload = set(key('payload'), 'x'.repeat(round % 10 ? 1 : 1_000_000));
        const guards = [{ key: counter, is: bytes(`${round}`) }];
        rounds.push(
          Promise.all([
            adapter.increment(counter, 1).then(({ value }) => value),
            adapter.count(map),
            adapter.commit({ guards, writes: [payload, put(map, `${round}`)] }),
            adapter.entry(map, bytes(`${round}`)).then(text),
            adapter.range(map).then(({ length }) => length),
          ]),
        );
        if (round % 3 === 0) await new Promise(setImmediate);
      }
      for (const [before, replies] of (await Promise.all(rounds)).entries()) {
        const commit = { committed: true, replaced: [Math.min(before, 1), 0] };
        assert.deepEqual(replies, [before + 1, before, commit, `${before + 1}`, before + 1]);
      }
    },
  },
  {
    name: 'lets a call fail without disturbing those around it',
    needs: ['commits', 'maps', 'counters'],
    async run({ adapter, key }) {
      await Promise.all([
        adapter.set(key('a'), bytes('first')),
        assertFails(write(adapter, set(key('b'), 'lost'), put(key('a'), 'a')), 'WRONG_TYPE'),
        assertFails(adapter.increment(key('a'), 1), 'WRONG_TYPE'),
        assertFails(adapter.range(key('a')), 'WRONG_TYPE'),
        write(adapter, set(key('c'), 'last')),
      ]);
      const found = await adapter.getMany(['a', 'b', 'c'].map(key));
      assert.deepEqual(found.map(text), ['first', undefined, 'last']);
    },
  },
  {
    name: 'lets exactly one of many racing commits win',
    needs: ['commits'],
    async run({ adapter, other, key }) {
      const second = await other();
      const results = await Promise.all(
        times(100, (index) =>
          (index % 2 ? adapter : second).commit({
            guards: [{ key: key('lock'), is: 'absent' }],
            writes: [set(key('lock'), `${index}`)],
          }),
        ),
      );
      const winners = results.flatMap(({ committed }, index) => (committed ? [`${index}`] : []));
      assert.deepEqual(winners, [text(await adapter.get(key('lock')))]);
    },
  },
  {
    name: 'loses no update made by compare and set',
    needs: ['commits'],
    async run({ adapter, other, key }) {
      const append = async (driver: IDriver) => {
        for (let done = 0; done < 10; ) {
          const old = await driver.get(key('a'));
          const { committed } = await driver.commit({
            guards: [{ key: key('a'), is: old ?? 'absent' }],
            writes: [set(key('a'), `${text(old) ?? ''}x`)],
          });
          if (committed) done++;
        }
      };
      await Promise.all([adapter, await other(), adapter, await other()].map(append));
      assert.equal((await adapter.get(key('a')))?.length, 40);
    },
  },
  {
    name: 'never shows a reader part of a commit',
    needs: ['commits', 'maps'],
    async run({ adapter, other, key }) {
      const [map, second] = [key('map'), await other()];
      const replace = (round: number) =>
        write(
          adapter,
          { type: 'removeRange', key: map, bounds: {} },
          ...times(20, (index) => put(map, `${round}:${index}`)),
        );
      await replace(0);
      let writing = true;
      const writer = async () => {
        for (let round = 1; round <= 20; round++) await replace(round);
      };
      const reader = async () => {
        while (writing) {
          const rounds = (await fieldsOf(second, map)).map((field) => field?.split(':')[0]);
          assert.deepEqual(rounds, Array(20).fill(rounds[0]));
          await new Promise(setImmediate);
        }
      };
      const stop = () => {
        writing = false;
      };
      await Promise.all([writer().finally(stop), reader()]);
    },
  },
  {
    name: 'counts exactly up to a bound when instances race',
    needs: ['counters'],
    async run({ adapter, other, key }) {
      const second = await other();
      const states = await Promise.all(
        times(200, (index) => (index % 2 ? adapter : second).increment(key('n'), 1, { max: 150 })),
      );
      const granted = states.filter(({ applied }) => applied).map(({ value }) => value);
      assert.deepEqual(
        granted.sort((low, high) => low - high),
        times(150, (index) => index + 1),
      );
    },
  },
];
