// Several caches on one store, with every call, reply, message and loader held back and let go in
// a seeded random order. The model is a source whose values only count up: once an invalidation
// has resolved, no call that starts afterwards may be given a lower one.

import { MemoryDriver } from '@beamstore/adapter-memory';
import { Cache } from '@beamstore/core';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { connect, Scheduler } from './support/scheduler.js';

const SEEDS = Number(process.env.CACHE_SEEDS ?? 16);
const KEYS = ['a1', 'a2', 'b1'];
const L1_TTL = 5000;
const nextTurn = () => new Promise(setImmediate);

beforeEach(() => {
  vi.useFakeTimers({
    toFake: ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
  });
});
afterEach(() => void vi.useRealTimers());

function openNodes(driver, scheduler, world) {
  const plain = { ...connect(driver, scheduler, world), capabilities: { ttl: true, keys: true } };
  if (world.kind === 'l1') return [{ cache: new Cache({ logger: { warn() {} } }), strict: true }];
  return [false, false, true, true].map((hasL1) => {
    const link = world.kind === 'plain' ? plain : connect(driver, scheduler, world);
    // A lower tier of its own, which the other caches' invalidations never reach.
    const store = world.disks
      ? [{ store: link, ttl: 400 }, connect(new MemoryDriver(), scheduler, world)]
      : link;
    const l1 = hasL1 && { ttl: L1_TTL };
    const cache = new Cache({
      store,
      l1,
      retryAfter: 100,
      writes: 'best-effort',
      logger: { warn() {} },
    });
    return { cache, link, strict: !hasL1 || world.kind === 'plain', heard: 0 };
  });
}

async function simulate(seed, world, driver = new MemoryDriver()) {
  const scheduler = new Scheduler(seed);
  const { chance, pick } = scheduler;
  const nodes = openNodes(driver, scheduler, world);
  const source = Object.fromEntries(KEYS.map((key) => [key, 0]));
  const invalidations = [];
  const changing = [];
  const outcome = { violations: [], loads: [], answers: 0, unfinished: 0 };

  /** The lowest value that a call which starts now may be given. */
  function floor(node, key) {
    const binds = (one, at) =>
      node.strict || one.node === node || at < node.heard || Date.now() - one.at >= L1_TTL;
    const binding = invalidations.filter((one, at) => one.key === key && binds(one, at));
    return Math.max(0, ...binding.map((one) => one.floor));
  }

  async function read(node, keys, call) {
    const floors = keys.map((key) => floor(node, key));
    const values = await call(node.cache.namespace('n'));
    for (const [at, value] of values.entries()) {
      if (value === undefined) continue;
      outcome.answers++;
      if (value.key === keys[at] && value.version >= floors[at]) continue;
      outcome.violations.push(`seed ${seed}: ${keys[at]} gave ${value.version}, not ${floors[at]}`);
    }
  }

  async function change(node, keys, invalidate, isSet = false) {
    // Of a set and another change at once, either may be the later.
    if (
      changing.some((other) => (isSet || other.isSet) && other.keys.some((k) => keys.includes(k)))
    )
      return;
    const versions = keys.map((key) => ++source[key]);
    const own = { keys, isSet };
    changing.push(own);
    await invalidate(node.cache.namespace('n')).finally(() =>
      changing.splice(changing.indexOf(own), 1),
    );
    for (const [at, key] of keys.entries()) {
      invalidations.push({ key, node, floor: versions[at], at: Date.now() });
    }
  }

  async function load(key, context) {
    const value = { key, version: source[key] };
    outcome.loads.push(key);
    await scheduler.pause();
    if (world.failures && chance(0.1)) throw new Error('The source failed.');
    context.addTags(`group-${key[0]}`);
    return value;
  }

  const options = () => ({
    tags: ['all'],
    ...pick([
      {},
      { ttl: 1500, staleWhileRevalidate: 9000 },
      { ttl: 1500, staleIfError: 9000 },
      { ttl: 3000, sliding: true },
    ]),
  });
  const getOrSet = (node, key) =>
    read(node, [key], async (n) => [
      await n.getOrSet(key, (context) => load(key, context), options()),
    ]);
  const getOrSetMany = (node) =>
    read(node, KEYS, (n) =>
      n.getOrSetMany(
        KEYS,
        (keys, { of }) => Promise.all(keys.map((key) => load(key, of(key)))),
        options(),
      ),
    );
  const groupOf = (key) => KEYS.filter((other) => other[0] === key[0]);
  const reads = [
    getOrSet,
    getOrSet,
    getOrSetMany,
    (node) => read(node, KEYS, (n) => n.getMany(KEYS)),
  ];
  const changes = [
    (node, key) => change(node, [key], (n) => n.delete(key)),
    (node, key) => {
      const tags = ['all', `group-${key[0]}`];
      return change(node, [key], (n) => n.set(key, { key, version: source[key] }, { tags }), true);
    },
    (node, key) => change(node, groupOf(key), (n) => n.invalidateTags([`group-${key[0]}`])),
    (node, key) => change(node, groupOf(key), (n) => n.invalidatePattern(`${key[0]}*`)),
    (node) => change(node, KEYS, () => node.cache.invalidateTags(['all'])),
    (node) => change(node, KEYS, () => node.cache.clear()),
  ];

  async function start(operation) {
    outcome.unfinished++;
    await operation(pick(nodes), pick(KEYS)).catch((error) => {
      if (!world.failures || !/Injected|source failed/.test(error.message))
        outcome.violations.push(error);
    });
    outcome.unfinished--;
  }

  async function evict() {
    const keys = [];
    for await (const key of driver.keys()) keys.push(key);
    if (keys.length > 0) await driver.delete(pick(keys));
  }

  async function step() {
    scheduler.step();
    await nextTurn();
    for (const node of nodes) if (node.link?.isCaughtUp()) node.heard = invalidations.length;
  }

  const busy = world.kind === 'l1' ? 0.5 : 0.05;
  for (let turn = 0; turn < 1200; turn++) {
    if (outcome.unfinished < 8 && chance(scheduler.idle ? 1 : busy)) {
      void start(pick(!world.calm && chance(0.3) ? changes : reads));
    }
    if (!world.calm && chance(0.02)) vi.advanceTimersByTime(pick([3, 15, 300, 1000, 4000]));
    if (world.evictions && chance(0.01)) await evict();
    if (world.losses && chance(0.005)) pick(nodes).link.reportGap();
    await step();
  }
  for (let turn = 0; (outcome.unfinished > 0 || !scheduler.idle) && turn < 20_000; turn++) {
    if (scheduler.idle) vi.advanceTimersByTime(250);
    await step();
  }
  await driver.close();
  vi.clearAllTimers();
  return outcome;
}

const WORLDS = {
  'delayed calls and messages': {},
  'lost messages, failing calls and evictions': { losses: 0.3, failures: 0.01, evictions: true },
  'a private lower tier for each cache': { disks: true, losses: 0.1, evictions: true },
  'a plain store in one process': { kind: 'plain', evictions: true },
  'L1 alone': { kind: 'l1' },
};

describe('under random interleavings', { timeout: SEEDS * 2000 }, () => {
  it.each(Object.entries(WORLDS))('nothing invalidated comes back: %s', async (_, world) => {
    let answers = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const outcome = await simulate(seed, world);
      expect(outcome, `seed ${seed}`).toMatchObject({ violations: [], unfinished: 0 });
      answers += outcome.answers;
    }
    expect(answers).toBeGreaterThan(SEEDS * 10);
  });

  it.each([{}, { losses: 0.5 }, { kind: 'plain' }])(
    'each key is loaded once: %o',
    async (world) => {
      for (let seed = 1; seed <= SEEDS / 4; seed++) {
        const { loads, unfinished } = await simulate(seed, { ...world, calm: true });
        expect([loads.sort(), unfinished], `seed ${seed}`).toEqual([KEYS, 0]);
      }
    },
  );

  it.each([
    [
      'ignores guards',
      (driver, commit) => ({ commit: ({ writes }) => commit.call(driver, { writes }) }),
    ],
    ['keeps no journal', () => ({ increment: async () => ({ applied: false }) })],
  ])('the model catches a store that %s', async (_, fault) => {
    const violations = [];
    for (let seed = 1; seed <= 200 && violations.length === 0; seed++) {
      const driver = new MemoryDriver();
      Object.assign(driver, fault(driver, driver.commit));
      violations.push(...(await simulate(seed, {}, driver)).violations);
    }
    expect(violations[0]).toMatch(/gave \d+, not \d+/);
  });
});
