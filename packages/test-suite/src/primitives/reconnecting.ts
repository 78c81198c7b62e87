import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BeamstoreError, type IStore } from '@beamstore/core';
import type { Case } from '../case.js';
import { bytes, Inbox, text } from '../fixtures.js';

const CUTS = 3;
const LOST_CONNECTION = ['UNAVAILABLE', 'TIMEOUT', 'OUTCOME_UNKNOWN', 'STORE_FAILED'];

/** Gives the call's value, or the code of its failure, which must be one for a lost connection. */
async function outcomeOf<T>(call: Promise<T>): Promise<{ value?: T; code?: string }> {
  try {
    return { value: await call };
  } catch (error) {
    if (error instanceof BeamstoreError && LOST_CONNECTION.includes(error.code)) {
      return { code: error.code };
    }
    throw error;
  }
}

/** Repeats `step` on each of several callers for as long as `work` takes. */
async function during(callers: number, step: () => Promise<void>, work: () => Promise<void>) {
  let isOver = false;
  const stop = () => {
    isOver = true;
  };
  const caller = async () => {
    for (; !isOver; await nextTurn()) await step();
  };
  const running = Array.from({ length: callers }, caller);
  await Promise.all([work(), ...running].map((part) => part.finally(stop)));
}

export const reconnectingCases: Case<IStore>[] = [
  {
    name: 'works again after its connection is cut, and meanwhile reports no miss',
    needs: ['disconnect'],
    async run({ adapter, key, disconnect, until }) {
      await adapter.set(key('a'), bytes('kept'));
      let reads = 0;
      const read = async () => {
        const { value, code } = await outcomeOf(adapter.get(key('a')));
        if (code) return;
        assert.deepEqual(value, bytes('kept'), 'A read that cannot be answered must reject.');
        reads++;
      };
      await during(2, read, async () => {
        for (let cut = 0; cut < CUTS; cut++) {
          await disconnect();
          const before = reads;
          await until('reads to work again', () => reads > before + 4);
        }
      });
      const write = () => outcomeOf(adapter.set(key('a'), bytes('next')));
      await until('a write to work again', async () => !(await write()).code);
    },
  },
];

export const driverReconnectingCases: Case[] = [
  {
    name: 'applies a write once if it resolved, and never twice, when its connection is cut',
    needs: ['disconnect', 'counters'],
    async run({ adapter, key, disconnect, until }) {
      let [resolved, inDoubt] = [0, 0];
      const add = async () => {
        const { code } = await outcomeOf(adapter.increment(key('n'), 1));
        if (!code) resolved++;
        // UNAVAILABLE promises that the write was not applied.
        else if (code !== 'UNAVAILABLE') inDoubt++;
      };
      await during(8, add, async () => {
        for (let cut = 0; cut <= CUTS; cut++) {
          const before = resolved;
          await until('writes to work', () => resolved > before + 20);
          if (cut < CUTS) await disconnect();
        }
      });
      let count = 0;
      await until('a read to work', async () => {
        const { value, code } = await outcomeOf(adapter.get(key('n')));
        count = Number(text(value));
        return !code;
      });
      const rule = `From ${resolved}, the increments that resolved, to ${inDoubt} more, those in doubt.`;
      assert.ok(count >= resolved && count <= resolved + inDoubt, rule);
    },
  },
  {
    name: 'subscribes again after its connection is cut, and reports a gap after any missed message',
    needs: ['disconnect', 'channels'],
    async run({ adapter, other, key, disconnect, until }) {
      const [inbox, sender, published] = [new Inbox(), await other(), [] as number[]];
      let [sent, sentAtLastGap] = [0, 0];
      const subscription = await adapter.subscribe(key('c'), {
        onMessage: (message) => inbox.onMessage(message),
        onGap() {
          sentAtLastGap = sent;
        },
      });
      const publish = async () => {
        const number = sent++;
        const { code } = await outcomeOf(sender.publish(key('c'), bytes(`${number}`)));
        if (!code) published.push(number);
      };
      await during(1, publish, async () => {
        for (let cut = 0; cut < CUTS; cut++) {
          await disconnect();
          const after = sent + 10;
          await until('messages to arrive again', () => Number(inbox.messages.at(-1)) > after);
          await until('connected to be true again', () => subscription.connected);
        }
      });
      const arrived = inbox.messages.map(Number);
      const have = new Set(arrived);
      assert.equal(arrived.length, have.size, 'No message may arrive twice.');
      const unreported = published.filter(
        (number) => number < Number(arrived.at(-1)) && !have.has(number) && number >= sentAtLastGap,
      );
      assert.deepEqual(
        unreported,
        [],
        'These were missed. Call onGap again once delivery is back.',
      );
    },
  },
];
