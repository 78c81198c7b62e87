import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import type { Guard, IDriver } from '@beamstore/core';
import { LIMITS } from '@beamstore/core/adapter';
import { assertBytes } from '../assertions.js';
import { type Case, LONG_TTL } from '../case.js';
import { bytes, everyByte, fieldsOf, put, set, text, times, write } from '../fixtures.js';

async function assertGuards(driver: IDriver, table: [Guard, boolean][]): Promise<void> {
  for (const [row, [guard, holds]] of table.entries()) {
    const result = await driver.commit({ guards: [guard], writes: [] });
    const outcome = holds
      ? { committed: true, replaced: [] }
      : { committed: false, failedGuard: 0 };
    assert.deepEqual({ row, ...result }, { row, ...outcome });
  }
}

export const commitCases: Case[] = [
  {
    name: 'applies writes in order, and says what each replaced',
    needs: ['commits'],
    async run({ adapter, key }) {
      const remove = { type: 'delete', key: key('a') } as const;
      const writes = [remove, set(key('a'), '1'), set(key('a'), '2'), remove, set(key('a'), '3')];
      assert.deepEqual(await write(adapter, ...writes), [0, 0, 1, 1, 0]);
      assert.equal(text(await adapter.get(key('a'))), '3');
      assert.deepEqual(await write(adapter, set(key('a'), '4')), [1]);
      assert.deepEqual(await write(adapter), []);
    },
  },
  {
    name: 'guards on the presence, absence or exact bytes of a value',
    needs: ['commits'],
    async run({ adapter, key }) {
      await adapter.set(key('a'), everyByte());
      await write(adapter, set(key('empty'), ''), set(key('word'), 'absent'));
      await assertGuards(adapter, [
        [{ key: key('a'), is: 'present' }, true],
        [{ key: key('a'), is: 'absent' }, false],
        [{ key: key('a'), is: new Uint8Array(everyByte()) }, true],
        [{ key: key('a'), is: everyByte().subarray(0, 255) }, false],
        [{ key: key('a'), is: everyByte().fill(0xfe, 255) }, false],
        [{ key: key('a'), is: bytes('present') }, false],
        [{ key: key('word'), is: 'absent' }, false],
        [{ key: key('empty'), is: 'present' }, true],
        [{ key: key('empty'), is: bytes('') }, true],
        [{ key: key('missing'), is: 'absent' }, true],
        [{ key: key('missing'), is: 'present' }, false],
        [{ key: key('missing'), is: bytes('') }, false],
      ]);
    },
  },
  {
    name: 'guards on a map or on one of its entries',
    needs: ['commits', 'maps'],
    async run({ adapter, key }) {
      const map = key('map');
      await write(adapter, put(map, 'ab', '\0\xff'), put(map, '', ''));
      await assertGuards(adapter, [
        [{ key: map, is: 'present' }, true],
        [{ key: map, is: 'absent' }, false],
        [{ key: map, is: bytes('') }, false],
        [{ key: map, field: bytes('ab'), is: 'present' }, true],
        [{ key: map, field: bytes('ab'), is: 'absent' }, false],
        [{ key: map, field: bytes('ab'), is: bytes('\0\xff') }, true],
        [{ key: map, field: bytes('ab'), is: bytes('\0') }, false],
        [{ key: map, field: bytes('a'), is: 'absent' }, true],
        [{ key: map, field: bytes('a'), is: bytes('') }, false],
        [{ key: map, field: bytes(''), is: bytes('') }, true],
        [{ key: key('missing'), field: bytes(''), is: 'absent' }, true],
        [{ key: key('missing'), field: bytes(''), is: 'present' }, false],
      ]);
    },
  },
  {
    name: 'writes nothing when a guard fails, and names the first that did',
    needs: ['commits'],
    async run({ adapter, key }) {
      await write(adapter, set(key('a'), 'old'));
      const result = await adapter.commit({
        guards: [
          { key: key('a'), is: 'present' },
          { key: key('b'), is: 'present' },
          { key: key('a'), is: 'absent' },
        ],
        writes: [set(key('b'), 'new'), { type: 'delete', key: key('a') }],
      });
      assert.deepEqual(result, { committed: false, failedGuard: 1 });
      assert.deepEqual(await adapter.getMany([key('a'), key('b')]), [bytes('old'), undefined]);
    },
  },
  {
    name: 'changes no entry and no TTL when a guard fails',
    needs: ['commits', 'maps', 'ttl'],
    async run({ adapter, key }) {
      const map = key('map');
      await write(adapter, put(map, 'a'));
      await adapter.commit({
        guards: [{ key: map, is: 'absent' }],
        writes: [
          put(map, 'b'),
          { type: 'remove', key: map, field: bytes('a') },
          { type: 'expire', key: map, ttl: LONG_TTL },
        ],
      });
      assert.deepEqual(await fieldsOf(adapter, map), ['a']);
      assert.equal(await adapter.ttl(map), Infinity);
    },
  },
  {
    name: 'commits large values whole, or leaves no trace of them',
    needs: ['commits'],
    async run({ adapter, key, prefix }) {
      const [first, second] = [randomBytes(4_200_000), randomBytes(4_200_000)];
      const attempt = (value: Buffer) =>
        adapter.commit({
          guards: [{ key: key('a'), is: 'absent' }],
          writes: [set(key('a'), 'small'), { type: 'set', key: key('b'), value }],
        });
      assert.deepEqual(await attempt(first), { committed: true, replaced: [0, 0] });
      assert.deepEqual(await attempt(second), { committed: false, failedGuard: 0 });
      assertBytes(await adapter.get(key('b')), first);
      assert.equal(await adapter.ttl(key('b')), Infinity);
      if (adapter.capabilities.keys) assert.equal(await adapter.clear(prefix), 2);
    },
  },
  {
    name: 'shares no bytes with the author of a commit',
    needs: ['commits'],
    async run({ adapter, key }) {
      const value = bytes('kept');
      await write(adapter, { type: 'set', key: key('a'), value });
      value.fill(0);
      assert.equal(text(await adapter.get(key('a'))), 'kept');
    },
  },
  {
    name: 'takes as many steps as the limit allows',
    needs: ['commits', 'maps'],
    async run({ adapter, key }) {
      const map = key('map');
      const writes = times(LIMITS.commitSteps - 1, (index) => put(map, `${index % 20_000}`));
      const result = await adapter.commit({ guards: [{ key: map, is: 'absent' }], writes });
      assert.ok(result.committed);
      assert.equal(result.replaced.length, writes.length);
      assert.ok(result.replaced.every((count, index) => count === (index < 20_000 ? 0 : 1)));
      assert.equal(await adapter.count(map), 20_000);
    },
  },
];
