import { nextTurn, onCount, onError, onGuards, onResult, onWrite } from './support.ts';

/** Checks guards and then writes, under locks on just the names that `lockedBy` gives. */
const lockingOnly =
  (lockedBy) =>
  ({ commit }) => {
    const locked = new Set();
    return {
      async commit({ guards = [], writes }) {
        const names = await lockedBy(guards, writes);
        while (names.some((name) => locked.has(name))) await nextTurn();
        for (const name of names) locked.add(name);
        try {
          const checked = await commit({ guards, writes: [] });
          return checked.committed ? await commit({ writes }) : checked;
        } finally {
          for (const name of names) locked.delete(name);
        }
      },
    };
  };

const keysOf = (steps) => steps.map(({ key }) => key);

export const commitMutants = {
  "applies a commit's writes one at a time": [
    'never shows a reader part of a commit',
    ({ commit }) => ({
      async commit({ writes }) {
        const replaced = [];
        for (const write of writes) {
          replaced.push(...(await commit({ writes: [write] })).replaced);
          await nextTurn();
        }
        return { committed: true, replaced };
      },
    }),
  ],
  'checks guards apart from writing': [
    'lets exactly one of many racing commits win',
    ({ commit }) => ({
      async commit({ guards, writes }) {
        const checked = await commit({ guards, writes: [] });
        return checked.committed ? commit({ writes }) : checked;
      },
    }),
  ],
  'keeps the first write of a commit that fails': [
    'refuses a map call on a value, and writes nothing',
    ({ commit }) => ({
      commit: (request) =>
        commit(request).catch(async (error) => {
          await commit({ writes: request.writes.slice(0, 1) });
          throw error;
        }),
    }),
  ],
  'lets a read overtake a write': [
    'applies calls in the order made',
    ({ set }) => ({ set: (...args) => nextTurn().then(() => set(...args)) }),
  ],
  'locks only the keys that it writes': [
    'allows no write skew between commits that guard on a missing key',
    lockingOnly((_, writes) => keysOf(writes)),
  ],
  'locks no key that is guarded as absent': [
    'allows no write skew between commits that guard on a missing key',
    lockingOnly((guards, writes) =>
      keysOf([...guards.filter(({ is }) => is !== 'absent'), ...writes]),
    ),
  ],
  'locks no key that is guarded as present': [
    'allows no write skew between commits that guard on a value',
    lockingOnly((guards, writes) =>
      keysOf([...guards.filter(({ is }) => is === 'absent'), ...writes]),
    ),
  ],
  'locks only the entries that it writes': [
    "allows no write skew between commits that guard on a map's entry",
    lockingOnly((guards, writes) =>
      [...guards.filter(({ field }) => !field), ...writes].map(({ key, field }) => key + field),
    ),
  ],
  'lets an increment past the lock of a commit': [
    'loses no increment to a commit that is',
    (sound) => ({
      ...lockingOnly(() => ['all'])(sound),
      increment: async (...args) => {
        for (let step = 0; step < 2; step++) await null;
        return sound.increment(...args);
      },
    }),
  ],
  'shows the first write of a commit before the rest': [
    'never shows one key of a commit before',
    ({ commit }) => ({
      async commit({ guards, writes: [first, ...rest] }) {
        if (guards || first?.type !== 'set')
          return commit({ guards, writes: first ? [first, ...rest] : [] });
        const { replaced } = await commit({ writes: [first] });
        await nextTurn();
        return {
          committed: true,
          replaced: [...replaced, ...(await commit({ writes: rest })).replaced],
        };
      },
    }),
  ],
  'checks only the first guard': [
    'writes nothing when a guard fails',
    onGuards((guards) => guards.slice(0, 1)),
  ],
  'checks only the last guard': [
    'writes nothing when a guard fails',
    onGuards((guards) => guards.slice(-1)),
  ],
  'takes any bytes for those of a guard': [
    'guards on the presence',
    onGuards((guards) =>
      guards.map((guard) => (typeof guard.is === 'string' ? guard : { ...guard, is: 'present' })),
    ),
  ],
  "ignores a guard's field": [
    'guards on a map or on one of its entries',
    onGuards((guards) => guards.map(({ key, is }) => ({ key, is }))),
  ],
  'always blames the first guard': [
    'writes nothing when a guard fails',
    onResult('commit', (result) => (result.committed ? result : { ...result, failedGuard: 0 })),
  ],
  'applies writes in reverse': [
    'applies writes in order',
    ({ commit }) => ({
      commit: ({ guards, writes }) => commit({ guards, writes: writes.toReversed() }),
    }),
  ],
  ...Object.fromEntries(
    ['put', 'remove', 'expire', 'append'].map((type) => [
      `applies ${type} although a guard fails`,
      [
        type === 'append' ? 'changes with the rest of a commit' : 'changes no entry and no TTL',
        ({ commit }) => ({
          async commit({ guards, writes }) {
            const result = await commit({ guards, writes });
            if (!result.committed)
              await commit({ writes: writes.filter((write) => write.type === type) });
            return result;
          },
        }),
      ],
    ]),
  ),
  'counts every set as a replacement': ['applies writes in order', onCount('set', () => 1)],
  'counts no delete': ['applies writes in order', onCount('delete', () => 0)],
  'counts an expire of a missing key': ['gives a value a new TTL', onCount('expire', () => 1)],
  'counts a message': ["sends a commit's messages only if it", onCount('publish', () => 1)],
  'commits across partitions': [
    'refuses a commit that spans partitions',
    onError('commit', 'CROSS_PARTITION', { committed: true, replaced: [] }),
  ],
  'takes a wrong type for a failed guard': [
    'lets a call fail without disturbing those',
    onError('commit', 'WRONG_TYPE', { committed: false, failedGuard: 0 }),
  ],
  'passes a value in a commit through text': [
    'commits large values whole',
    onWrite('set', ({ value }) => ({ value: Buffer.from(value.toString()) })),
  ],
  'lets a range overtake a commit': [
    'keeps the order across primitives',
    ({ commit }) => ({ commit: (request) => nextTurn().then(() => commit(request)) }),
  ],
  'lets a write overtake a read': [
    'applies calls in the order made',
    ({ get }) => ({ get: (key) => nextTurn().then(() => get(key)) }),
  ],
};
