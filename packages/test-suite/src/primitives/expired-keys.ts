// An adapter may remove an expired key when it is first read, which would hide a fault in the next
// read. So each call here gets a key of its own.

import assert from 'node:assert/strict';
import type { Guard, IDriver, IStore, RangeOptions, Write } from '@beamstore/core';
import { getRange } from '@beamstore/core/adapter';
import { type Case, type Context, LONG_TTL, SHORT_TTL } from '../case.js';
import { bytes, listed, put, set, write } from '../fixtures.js';

type Probe<Adapter = IDriver> = (adapter: Adapter, key: string) => Promise<unknown>;

const [a, b, c] = [bytes('a'), bytes('b'), bytes('c')];
const RULE = 'A key that has expired is the same as one that was never written.';

const outcomeOf = (call: Promise<unknown>) => call.catch((error) => `the error ${error?.code}`);

/** Each probe must give for an expired key what it gives for a missing one, on each instance. */
async function assertGone<Adapter extends IStore>(
  { adapter, other, key, pass }: Context<Adapter>,
  make: (key: string) => Promise<unknown>,
  probes: Probe<Adapter>[],
): Promise<void> {
  const trials = [...new Set([adapter, await other()])]
    .flatMap((instance) => probes.map((probe) => ({ instance, probe })))
    .map((trial, index) => ({ ...trial, name: `${index}:` }));
  await Promise.all(trials.map(({ name }) => make(key(`expired ${name}`))));
  await pass(SHORT_TTL);
  for (const { instance, probe, name } of trials) {
    const expected = await outcomeOf(probe(instance, key(`missing ${name}`)));
    assert.deepEqual(await outcomeOf(probe(instance, key(`expired ${name}`))), expected, RULE);
  }
}

const storeProbes = ({ capabilities }: IStore): Probe<IStore>[] => [
  (store, key) => store.get(key),
  (store, key) => store.getMany([key]),
  (store, key) => store.getMany([`${key}+`, key, key]),
  (store, key) => getRange(store, key, 0, 1),
  (store, key) => getRange(store, key, 0, 0),
  (store, key) => store.delete(key),
  (store, key) => store.deleteMany([key]),
  (store, key) => store.deleteMany([key, `${key}+`]),
  ...(capabilities.keys ? LISTINGS : []),
];

const LISTINGS: Probe<IStore>[] = [
  (store, key) => listed(store.keys(key)),
  (store, key) => store.clear(key),
];

const BOUNDS = [{}, { gt: a }, { gte: a }, { lt: c }, { lte: c }, { gte: b, lte: b }];
const PAGES: RangeOptions[] = [{}, { limit: 1 }, { offset: 1 }, { offset: 1, limit: 1 }];

const guarded =
  (guard: Omit<Guard, 'key'>): Probe =>
  (driver, key) =>
    driver.commit({ guards: [{ key, ...guard }], writes: [] });

/** What the write counts, and then whether it has brought anything back. */
const written =
  (make: (key: string) => Write): Probe =>
  async (driver, key) => [
    await write(driver, make(key)),
    await driver.ttl(key),
    await driver.get(key),
    driver.capabilities.maps && (await outcomeOf(driver.range(key))),
  ];

const COMMITS: Probe[] = [
  ...(['present', 'absent', bytes('1')] as const).map((is) => guarded({ is })),
  written((key) => set(key, 'new')),
  written((key) => ({ type: 'delete', key })),
  written((key) => ({ type: 'expire', key, ttl: Infinity })),
  written((key) => ({ type: 'expire', key, ttl: LONG_TTL })),
];

const MAPS: Probe[] = [
  (driver, key) => driver.entry(key, b),
  ...BOUNDS.flatMap((bounds): Probe[] => [
    (driver, key) => driver.count(key, bounds),
    ...PAGES.flatMap((page) =>
      [false, true].map(
        (reverse): Probe =>
          (driver, key) =>
            driver.range(key, { ...bounds, ...page, reverse }),
      ),
    ),
  ]),
  ...(['present', 'absent', b] as const).map((is) => guarded({ field: b, is })),
  written((key) => put(key, 'b', 'new')),
  written((key) => ({ type: 'remove', key, field: b })),
  written((key) => ({ type: 'removeRange', key, bounds: { gt: a } })),
];

const COUNTERS: Probe[] = [
  (driver, key) => driver.increment(key, 1),
  (driver, key) => driver.increment(key, 5, { max: 0 }),
];

const DECAY: Probe[] = [
  async (driver, key) => (await driver.increment(key, 1, { decay: { hold: LONG_TTL } })).value,
];

const QUEUES: Probe[] = [
  (driver, key) => driver.peek(key, { limit: 1 }),
  (driver, key) => driver.describeQueue(key),
  (driver, key) => driver.take(key, 'g', { limit: 1, hold: 0 }),
  written((key) => ({ type: 'append', key, values: [a] })),
];

function driverProbes(driver: IDriver): Probe[] {
  const { maps, counters, decay, queues } = driver.capabilities;
  return [
    ...storeProbes(driver),
    (instance, key) => instance.ttl(key),
    ...COMMITS,
    ...(maps ? MAPS : []),
    ...(counters ? COUNTERS : []),
    ...(counters && decay ? DECAY : []),
    ...(queues ? QUEUES : []),
  ];
}

export const expiredKeyCases: Case<IStore>[] = [
  {
    name: 'shows an expired value through no call of a store',
    needs: ['ttl'],
    run(context) {
      const { adapter } = context;
      const make = (key: string) => adapter.set(key, bytes('1'), { ttl: SHORT_TTL });
      return assertGone(context, make, storeProbes(adapter));
    },
  },
];

export const driverExpiredKeyCases: Case[] = [
  {
    name: 'shows an expired value through no read, guard or write',
    needs: ['ttl', 'commits'],
    run(context) {
      const make = (key: string) => write(context.adapter, set(key, '1', SHORT_TTL));
      return assertGone(context, make, driverProbes(context.adapter));
    },
  },
  {
    name: 'shows an expired map through no read, guard or write, in any direction, with any option',
    needs: ['ttl', 'commits', 'maps'],
    run(context) {
      const entries = (key: string) => [...'abc'].map((field) => put(key, field));
      const make = (key: string) =>
        write(context.adapter, ...entries(key), { type: 'expire', key, ttl: SHORT_TTL });
      return assertGone(context, make, driverProbes(context.adapter));
    },
  },
];
