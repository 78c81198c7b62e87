import assert from 'node:assert/strict';
import type { IStore } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import type { Case } from '../case.js';
import { bytes, Inbox, set, write } from '../fixtures.js';

const value = bytes('value');

export const closingCases: Case<IStore>[] = [
  {
    name: 'finishes the calls in flight, and leaves other instances working',
    async run({ adapter, other, key }) {
      const second = await other();
      await adapter.set(key('a'), value);
      const calls = [adapter.get(key('a')), adapter.set(key('b'), value), adapter.close()];
      assert.deepEqual(await Promise.all(calls), [value, undefined, undefined]);
      if (second !== adapter) assert.deepEqual(await second.get(key('b')), value);
    },
  },
  {
    name: 'finishes a chain of calls that began before it was closed',
    async run({ adapter, key }) {
      await adapter.get(key('a'));
      const chain = adapter.set(key('a'), value).then(() => adapter.get(key('a')));
      assert.deepEqual(await Promise.all([chain, adapter.close()]), [value, undefined]);
    },
  },
  {
    name: 'closes twice, unused, and then refuses calls',
    async run({ adapter, key }) {
      await Promise.all([adapter.close(), adapter.close()]);
      await adapter.close();
      await assertFails(adapter.get(key('a')), 'CLOSED');
      await assertFails(adapter.set(key('a'), value), 'CLOSED');
      await assertFails(adapter.delete(key('a')), 'CLOSED');
      await assertFails(adapter.getMany([key('a')]), 'CLOSED');
    },
  },
  {
    name: 'closes when it is disposed of',
    async run({ adapter, key }) {
      await adapter.set(key('a'), value);
      await adapter[Symbol.asyncDispose]();
      await assertFails(adapter.get(key('a')), 'CLOSED');
    },
  },
];

export const driverClosingCases: Case[] = [
  {
    name: 'ends its subscriptions with a gap, without waiting for a message',
    needs: ['channels', 'commits'],
    async run({ adapter, key }) {
      const inbox = new Inbox();
      const subscription = await adapter.subscribe(key('channel'), inbox);
      await adapter.close();
      assert.equal(subscription.connected, false);
      assert.ok(inbox.gaps > 0, 'The subscriber was not told that delivery had stopped.');
      await subscription.close();
      await assertFails(adapter.subscribe(key('channel'), inbox), 'CLOSED');
      await assertFails(adapter.publish(key('channel'), value), 'CLOSED');
      await assertFails(write(adapter, set(key('a'), 'a')), 'CLOSED');
    },
  },
];
