import { BeamstoreError } from '@beamstore/core';
import { nextTurn, onResult, onWrite } from './support.ts';

const onSubscriber =
  (change) =>
  ({ subscribe }) => ({
    subscribe: (channel, subscriber) =>
      subscribe(channel, {
        onMessage: (message) => subscriber.onMessage(message),
        onGap: () => subscriber.onGap?.(),
        ...change(subscriber),
      }),
  });

/** A connection that each cut takes away for a few turns. `faults` says what it then gets wrong. */
export const reconnecting = (faults) => (sound) => {
  const subscribers = [];
  let [isDown, wasCut] = [false, false];
  const gap = () => {
    for (const subscriber of subscribers) subscriber.onGap?.();
  };
  const failure = (code) => Promise.reject(new BeamstoreError(code, 'The connection was cut.'));
  return {
    async cut() {
      isDown = wasCut = true;
      if (!faults.noGap) gap();
      for (let turn = 0; turn < 3; turn++) await nextTurn();
      isDown = Boolean(faults.staysDown);
      if (!faults.noGap && !faults.noSecondGap) gap();
    },
    get: async (key) =>
      isDown ? (faults.misses ? undefined : failure('TIMEOUT')) : sound.get(key),
    async increment(...args) {
      if (!isDown) return sound.increment(...args);
      return faults.write?.(() => sound.increment(...args), failure) ?? failure('UNAVAILABLE');
    },
    subscribe(channel, subscriber) {
      subscribers.push(subscriber);
      const isDeaf = () => isDown || (wasCut && faults.staysDeaf);
      const onMessage = (message) => isDeaf() || subscriber.onMessage(message);
      return sound.subscribe(channel, { ...subscriber, onMessage });
    },
  };
};

export const channelMutants = {
  'publishes although a guard fails': [
    "sends a commit's messages only if it succeeds",
    ({ commit }) => ({
      async commit({ guards, writes }) {
        const result = await commit({ guards, writes });
        if (!result.committed) await commit({ writes: writes.filter((write) => write.channel) });
        return result;
      },
    }),
  ],
  'drops a message': [
    "delivers one sender's messages",
    ({ publish }) => ({
      publish: async (channel, message) => `${message}` === '100' || publish(channel, message),
    }),
  ],
  'delivers a message twice': [
    "delivers one sender's messages once",
    onSubscriber((subscriber) => ({
      onMessage: (message) => [1, 2].map(() => subscriber.onMessage(message)),
    })),
  ],
  'delivers out of order': [
    "delivers one sender's messages once",
    ({ publish }) => ({
      publish: (channel, message) =>
        (`${message}` === '7' ? nextTurn() : Promise.resolve()).then(() =>
          publish(channel, message),
        ),
    }),
  ],
  'cuts a long message short': [
    'keeps every byte of a message',
    onWrite('publish', ({ message }) => ({ message: message.subarray(0, 8000) })),
  ],
  'drops an empty message': [
    'keeps every byte of a message',
    onSubscriber((subscriber) => ({
      onMessage: (message) => message.length > 0 && subscriber.onMessage(message),
    })),
  ],
  'sends equal messages of a commit once': [
    "sends a commit's messages in order",
    onMessages((messages) => [
      ...new Map(messages.map((write) => [`${write.message}`, write])).values(),
    ]),
  ],
  "sends a commit's messages in reverse": [
    "sends a commit's messages in order",
    onMessages((messages) => messages.toReversed()),
  ],
  'cuts the names of channels short': [
    'takes the name of a channel as plain text',
    ({ publish, subscribe }) => ({
      publish: (channel, message) => publish(channel.slice(0, 63), message),
      subscribe: (channel, subscriber) => subscribe(channel.slice(0, 63), subscriber),
    }),
  ],
  'publishes although the commit is refused': [
    "sends a commit's messages in order",
    ({ commit }) => ({
      commit: (request) =>
        commit(request).catch(async (error) => {
          await commit({ writes: request.writes.filter((write) => write?.channel) }).catch(
            () => {},
          );
          throw error;
        }),
    }),
  ],
  'publishes before it writes': [
    'shows a subscriber the writes of the commit',
    ({ commit }) => ({
      async commit({ guards, writes }) {
        if (guards || !writes[0]?.channel) return commit({ guards, writes });
        await commit({ writes: writes.slice(0, 1) });
        await nextTurn();
        return commit({ writes: writes.slice(1) });
      },
    }),
  ],
  'resolves subscribe before it listens': [
    'delivers what follows a subscription',
    ({ subscribe }) => ({
      async subscribe(...args) {
        const later = nextTurn().then(() => subscribe(...args));
        later.catch(() => {});
        return { connected: true, close: async () => (await later).close() };
      },
    }),
  ],
  'delivers to a closed subscription': [
    'stops delivering to a closed',
    onResult('subscribe', () => {
      const close = async () => {};
      return { connected: false, close, [Symbol.asyncDispose]: close };
    }),
  ],
  'reports no gap when it closes': [
    'ends its subscriptions with a gap',
    onSubscriber(() => ({ onGap() {} })),
  ],
  'does not reconnect': [
    'works again after its connection is cut',
    reconnecting({ staysDown: true }),
  ],
  'takes a lost connection for a miss': [
    'works again after its connection is cut',
    reconnecting({ misses: true }),
  ],
  'sends a write again after a cut': [
    'applies a write once if it resolved',
    reconnecting({ write: (apply) => apply().then(apply) }),
  ],
  'resolves a write that a cut lost': [
    'applies a write once if it resolved',
    reconnecting({ write: () => ({ applied: true }) }),
  ],
  'says UNAVAILABLE of a write that was applied': [
    'applies a write once if it resolved',
    reconnecting({ write: (apply, fail) => apply().then(() => fail('UNAVAILABLE')) }),
  ],
  'does not subscribe again': [
    'subscribes again after its connection is cut',
    reconnecting({ staysDeaf: true }),
  ],
  'reports no gap after a cut': [
    'subscribes again after its connection is cut',
    reconnecting({ noGap: true }),
  ],
  'reports a gap only when delivery stops': [
    'subscribes again after its connection is cut',
    reconnecting({ noSecondGap: true }),
  ],
};

function onMessages(change) {
  return ({ commit }) => ({
    commit({ guards, writes }) {
      const [messages, others] = [true, false].map((is) =>
        writes.filter((write) => Boolean(write?.channel) === is),
      );
      return commit({
        guards,
        writes: messages.length > 1 ? [...others, ...change(messages)] : writes,
      });
    },
  });
}
