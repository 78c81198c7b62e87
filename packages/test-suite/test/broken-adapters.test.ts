// The suite is worth only as much as it can fail. Each adapter here is the memory adapter with one
// fault, and the case named beside it must pass without the fault and fail with it.

import { MemoryDriver } from '@beamstore/adapter-memory';
import { describe, expect, it } from 'vitest';
import { driverCases } from '../src/catalogue.js';
import { runCase } from '../src/run-case.js';

const PATIENCE = 200;
const nextTurn = () => new Promise(setImmediate);

/** Each `fault` takes the sound driver's public methods, and gives those that it replaces. */
const BROKEN = {
  'ignores TTLs': {
    caughtBy: 'forgets a value when its TTL ends',
    fault: ({ set }) => ({ set: (key, value) => set(key, value) }),
  },
  'keeps a TTL in 32 bits': {
    caughtBy: 'honours a TTL above',
    fault: ({ set }) => ({ set: (key, value, { ttl }) => set(key, value, { ttl: ttl >>> 0 }) }),
  },
  'passes bytes through text': {
    caughtBy: 'keeps every byte',
    fault: ({ set }) => ({ set: (key, value) => set(key, Buffer.from(value.toString())) }),
  },
  'stores the whole buffer behind a view': {
    caughtBy: 'stores only the viewed part',
    fault: ({ set }) => ({ set: (key, value) => set(key, Buffer.from(value.buffer)) }),
  },
  "keeps the writer's buffer": {
    caughtBy: 'shares no bytes with a writer or a reader',
    fault({ set, get }) {
      const kept = new Map();
      return {
        set: (key, value) => set(key, kept.set(key, value).get(key)),
        get: async (key) => (kept.has(key) ? Buffer.from(kept.get(key)) : get(key)),
      };
    },
  },
  'gives every reader the same buffer': {
    caughtBy: 'shares no bytes with a writer or a reader',
    fault({ set, get }) {
      const kept = new Map();
      return {
        set: (key, value) => set(key, kept.set(key, Buffer.from(value)).get(key)),
        get: async (key) => kept.get(key) ?? get(key),
      };
    },
  },
  'cuts long keys short': {
    caughtBy: 'keeps apart long keys',
    fault: ({ setMany, getMany }) => ({
      setMany: (entries) => setMany(entries.map((one) => ({ ...one, key: one.key.slice(0, 511) }))),
      getMany: (keys) => getMany(keys.map((key) => key.slice(0, 511))),
    }),
  },
  'includes the end of a byte range': {
    caughtBy: 'reads the bytes from start up to end',
    fault: ({ getRange }) => ({ getRange: (key, start, end) => getRange(key, start, end + 1) }),
  },
  'takes a range past the end for a missing key': {
    caughtBy: 'tells an empty range from a missing key',
    fault: ({ getRange }) => ({
      getRange: (...args) => getRange(...args).then((found) => (found?.length ? found : undefined)),
    }),
  },
  'takes a prefix as a glob': {
    caughtBy: 'takes a prefix as plain text',
    fault: ({ keys }) => ({ keys: (prefix) => keys(prefix.replace(/\*$/, '')) }),
  },
  "applies a commit's writes one at a time": {
    caughtBy: 'never shows a reader part of a commit',
    fault: ({ commit }) => ({
      async commit({ writes }) {
        const replaced = [];
        for (const write of writes) {
          replaced.push(...(await commit({ writes: [write] })).replaced);
          await nextTurn();
        }
        return { committed: true, replaced };
      },
    }),
  },
  'checks guards apart from writing': {
    caughtBy: 'lets exactly one of many racing commits win',
    fault: ({ commit }) => ({
      async commit({ guards, writes }) {
        const checked = await commit({ guards, writes: [] });
        return checked.committed ? commit({ writes }) : checked;
      },
    }),
  },
  'keeps the first write of a commit that fails': {
    caughtBy: 'refuses a map call on a value, and writes nothing',
    fault: ({ commit }) => ({
      commit: (request) =>
        commit(request).catch(async (error) => {
          await commit({ writes: request.writes.slice(0, 1) });
          throw error;
        }),
    }),
  },
  'orders fields as signed bytes': {
    caughtBy: 'orders fields as unsigned bytes',
    fault({ range }) {
      const signed = ({ field }) => field.map((byte) => byte ^ 0x80);
      const compare = (low, high) => Buffer.compare(signed(low), signed(high));
      return {
        async range(key, options) {
          const entries = (await range(key, options)).sort(compare);
          return options?.reverse ? entries.reverse() : entries;
        },
      };
    },
  },
  'lets a read overtake a write': {
    caughtBy: 'applies calls in the order made',
    fault: ({ set }) => ({ set: (...args) => nextTurn().then(() => set(...args)) }),
  },
  'reads and writes a counter in two steps': {
    caughtBy: 'counts exactly up to a bound',
    fault: ({ get, set }) => ({
      async increment(key, amount, { max }) {
        const value = Number((await get(key)) ?? 0) + amount;
        if (value <= max) await set(key, Buffer.from(`${value}`));
        return { applied: value <= max, value, ttl: Infinity };
      },
    }),
  },
  'lets a decaying counter go all at once': {
    caughtBy: 'lets each addition go when its own hold ends',
    fault: ({ increment }) => ({
      increment: (key, amount, { max }) => increment(key, amount, { max, ttl: 600_000 }),
    }),
  },
  'claims entries that are still held': {
    caughtBy: 'lets an entry be claimed once',
    fault: ({ take }) => ({
      take: (key, group, options) => take(key, group, { ...options, hold: 0 }),
    }),
  },
  'publishes although a guard fails': {
    caughtBy: "sends a commit's messages only if it succeeds",
    fault: ({ commit }) => ({
      async commit({ guards, writes }) {
        const result = await commit({ guards, writes });
        if (!result.committed) await commit({ writes: writes.filter((write) => write.channel) });
        return result;
      },
    }),
  },
  'drops a message': {
    caughtBy: "delivers one sender's messages",
    fault: ({ publish }) => ({
      publish: async (channel, message) => `${message}` === '100' || publish(channel, message),
    }),
  },
  'goes on working after close': {
    caughtBy: 'closes twice, unused, and then refuses calls',
    fault: () => ({ close: async () => {} }),
  },
};

function optionsFor(fault) {
  let now = 0;
  return {
    create() {
      const driver = new MemoryDriver({ clock: () => now });
      const sound = new Proxy({}, { get: (_, name) => MemoryDriver.prototype[name].bind(driver) });
      return Object.assign(driver, fault(sound));
    },
    advance(ms) {
      now += ms;
    },
  };
}

const cases = Object.values(driverCases).flat();
const caseNamed = (start) => cases.find(({ name }) => name.startsWith(start));
const sound = optionsFor(() => ({}));

describe('the suite catches an adapter that', () => {
  it.each(Object.entries(BROKEN))('%s', async (_, { caughtBy, fault }) => {
    expect(await runCase(caseNamed(caughtBy), sound)).toEqual([]);
    const run = runCase(caseNamed(caughtBy), optionsFor(fault), PATIENCE);
    await expect(run).rejects.toMatchObject({ code: 'ERR_ASSERTION' });
  });
});

describe('the manifest', () => {
  const bare = optionsFor(() => ({ capabilities: {} }));

  it('selects the cases, and those that remain pass with no capability at all', async () => {
    for (const one of cases) expect(await runCase(one, bare), one.name).toEqual(one.needs ?? []);
  });

  it('may leave out queues and decay, and keep all else', async () => {
    const options = optionsFor(() => ({
      capabilities: { ...new MemoryDriver().capabilities, queues: false, decay: false },
    }));
    const topics = ['refusals', 'queues', 'locks', 'rate limits', 'collections', 'job sending'];
    for (const one of topics.flatMap((topic) => driverCases[topic])) {
      const missing = (one.needs ?? []).filter((name) =>
        ['queues', 'decay', 'shared'].includes(name),
      );
      expect(await runCase(one, options), one.name).toEqual(missing);
    }
  });

  it('cannot claim shared without a way to connect', async () => {
    const options = optionsFor(() => ({ capabilities: { shared: true } }));
    await expect(runCase(caseNamed('shows every instance'), options)).rejects.toThrow(/connect/);
  });
});

it.each([true, false])('removes only what it wrote, when keys is %s', async (keys) => {
  const driver = new MemoryDriver();
  await driver.set('theirs', Buffer.of(1));
  Object.assign(driver, { capabilities: { keys }, close: async () => {} });
  await runCase(caseNamed('keeps similar and awkward keys apart'), { create: () => driver });
  expect(driver.bytes).toBe('theirs'.length + 1);
});
