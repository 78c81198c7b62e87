import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { LIMITS } from '@beamstore/core/adapter';
import { assertBytes, assertFails } from '../assertions.js';
import type { Case, Context } from '../case.js';
import {
  bytes,
  everyByte,
  Inbox,
  padded,
  publish,
  put,
  set,
  text,
  times,
  write,
} from '../fixtures.js';

const needs = ['channels'] as const;

/** Sends a last message. One sender's stay in order, so whatever it sent before has come by then. */
async function drain({ adapter, until }: Context, channel: string, inbox: Inbox) {
  await adapter.publish(channel, bytes('end'));
  await until('the last message', () => inbox.messages.at(-1) === 'end');
  return inbox.messages.slice(0, -1);
}

export const channelCases: Case[] = [
  {
    name: "delivers one sender's messages once, in order, to every subscriber",
    needs,
    async run({ adapter, other, key, until }) {
      const [near, far] = [new Inbox(), new Inbox()];
      const subscription = await adapter.subscribe(key('c'), near);
      await (await other()).subscribe(key('c'), far);
      const sent = times(200, String);
      await Promise.all(sent.map((message) => adapter.publish(key('c'), bytes(message))));
      for (const inbox of [near, far]) {
        await until('every message', () => inbox.messages.length >= sent.length);
        assert.deepEqual(inbox.messages, sent);
        assert.equal(inbox.gaps, 0);
      }
      assert.equal(subscription.connected, true);
    },
  },
  {
    name: 'delivers what follows a subscription, and nothing from before it',
    needs,
    async run(context) {
      const { adapter, key } = context;
      const second = await context.other();
      for (const channel of [key('first'), key('while another is open')]) {
        const inbox = new Inbox();
        await adapter.publish(channel, bytes('before'));
        await second.subscribe(channel, inbox);
        await adapter.publish(channel, bytes('after'));
        assert.deepEqual(await drain(context, channel, inbox), ['after']);
      }
    },
  },
  {
    name: 'takes the name of a channel as plain text, apart from keys',
    needs,
    async run(context) {
      const { adapter, key } = context;
      const long = ['a', 'b'].map((end) => padded(key(''), LIMITS.keyBytes, end));
      const channels = [...['*', 'a', 'a\0', '🎬'].map(key), ...long];
      const members = channels.map((channel) => ({ channel, inbox: new Inbox() }));
      for (const { channel, inbox } of members) await adapter.subscribe(channel, inbox);
      for (const [index, name] of channels.entries())
        await adapter.publish(name, bytes(`${index}`));
      for (const [index, { channel, inbox }] of members.entries()) {
        assert.deepEqual(await drain(context, channel, inbox), [`${index}`]);
        assert.equal(await adapter.ttl(channel), undefined);
      }
    },
  },
  {
    name: 'keeps every byte of a message, and shares none',
    needs,
    async run({ adapter, other, key, until }) {
      const sent = [bytes(''), everyByte(), randomBytes(LIMITS.messageBytes)];
      const received: Buffer[] = [];
      const second = await other();
      await second.subscribe(key('c'), { onMessage: (message) => message.fill(0) });
      await second.subscribe(key('c'), { onMessage: (message) => received.push(message) });
      for (const message of sent) {
        const copy = new Uint8Array(message);
        await adapter.publish(key('c'), copy);
        copy.fill(0);
      }
      await until('every message', () => received.length === sent.length);
      for (const [index, message] of sent.entries()) assertBytes(received[index], message);
    },
  },
  {
    name: 'stops delivering to a closed subscription, and to no other',
    needs,
    async run(context) {
      const { adapter, key } = context;
      const [closed, disposed, open] = [new Inbox(), new Inbox(), new Inbox()];
      const first = await adapter.subscribe(key('c'), closed);
      const second = await adapter.subscribe(key('c'), disposed);
      await adapter.subscribe(key('c'), open);
      await Promise.all([first.close(), first.close(), second[Symbol.asyncDispose]()]);
      assert.deepEqual([first.connected, second.connected], [false, false]);
      await drain(context, key('c'), open);
      assert.deepEqual([...closed.messages, ...disposed.messages], []);
    },
  },
  {
    name: 'subscribes again while the last subscription is still closing',
    needs,
    async run(context) {
      const { adapter, key } = context;
      const inbox = new Inbox();
      const old = await adapter.subscribe(key('c'), new Inbox());
      await Promise.all([old.close(), adapter.subscribe(key('c'), inbox)]);
      assert.deepEqual(await drain(context, key('c'), inbox), []);
    },
  },
  {
    name: 'goes on delivering when a subscriber throws',
    needs,
    async run(context) {
      const { adapter, key } = context;
      const inbox = new Inbox();
      await adapter.subscribe(key('c'), {
        onMessage(message) {
          if (text(message) === 'first') throw new Error('The suite throws this on purpose.');
        },
      });
      await adapter.subscribe(key('c'), inbox);
      await adapter.publish(key('c'), bytes('first'));
      assert.deepEqual(await drain(context, key('c'), inbox), ['first']);
      await assertFails(adapter.subscribe(key('c'), {} as never), 'INVALID_ARGUMENT');
    },
  },
  {
    name: "sends a commit's messages only if it succeeds, in any partition",
    needs: ['channels', 'commits'],
    async run(context) {
      const { adapter, key, loneKey } = context;
      const [channel, inbox] = [loneKey('{elsewhere}'), new Inbox()];
      await (await context.other()).subscribe(channel, inbox);
      const attempt = (message: string) =>
        adapter.commit({
          guards: [{ key: key('a'), is: 'absent' }],
          writes: [publish(channel, message), set(key('a'), message)],
        });
      assert.deepEqual(await attempt('won'), { committed: true, replaced: [0, 0] });
      assert.equal((await attempt('lost')).committed, false);
      assert.deepEqual(await drain(context, channel, inbox), ['won']);
    },
  },
  {
    name: "sends a commit's messages in order, equal ones too, and none if it is refused",
    needs: ['channels', 'commits', 'maps'],
    async run(context) {
      const { adapter, key } = context;
      const inbox = new Inbox();
      await (await context.other()).subscribe(key('c'), inbox);
      const sent = ['same', 'same', 'other', 'same', 'last'];
      const messages = sent.map((message) => publish(key('c'), message));
      await write(adapter, set(key('a'), 'value'), ...messages);
      await assertFails(write(adapter, ...messages, put(key('a'), 'field')), 'WRONG_TYPE');
      assert.deepEqual(await drain(context, key('c'), inbox), sent);
    },
  },
  {
    name: 'shows a subscriber the writes of the commit that sent its message',
    needs: ['channels', 'commits'],
    async run({ adapter, other, key, until }) {
      const second = await other();
      const reads: Promise<Buffer | undefined>[] = [];
      await second.subscribe(key('c'), { onMessage: () => reads.push(second.get(key('a'))) });
      await write(adapter, publish(key('c'), ''), set(key('a'), 'written'));
      await until('the message', () => reads.length > 0);
      assert.equal(text(await reads[0]), 'written');
    },
  },
];
