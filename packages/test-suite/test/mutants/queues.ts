import { onCount, onError, onOptions, onResult, onWrite } from './support.ts';

/** Leaves a queue alone in `method`, as if it were not there. */
const overlooksQueues = (method, result) => (sound) => ({
  async [method](key, ...rest) {
    const queue = await sound.describeQueue(key).catch(() => {});
    return queue ? result : sound[method](key, ...rest);
  },
});

export const queueMutants = {
  'claims entries that are still held': [
    'lets an entry be claimed once',
    ({ take }) => ({
      take: (key, group, options) => take(key, group, { ...options, hold: 0 }),
    }),
  ],
  'appends in reverse': [
    'numbers entries in turn',
    onWrite('append', ({ values }) => ({ values: values.toReversed() })),
  ],
  'starts every group at the first entry': [
    'gives each group every entry once',
    onWrite('join', () => ({ from: 'first' })),
  ],
  'starts every group with new entries': [
    'numbers entries in turn',
    onWrite('join', () => ({ from: 'new' })),
  ],
  'counts no group that was there': ['gives each group every entry once', onCount('join', () => 0)],
  'keeps a group that leaves': [
    'removes an entry once no group needs it',
    onWrite('leave', () => ({ group: 'another' })),
  ],
  'acknowledges only the first id': [
    'removes an entry once no group needs it',
    onWrite('acknowledge', ({ ids }) => ({ ids: ids.slice(0, 1) })),
  ],
  'counts an acknowledgement of nothing': [
    'removes an entry once no group needs it',
    onCount('acknowledge', (count) => count || 1),
  ],
  'holds for an earlier taker': [
    'changes a hold only for the latest taker',
    ({ commit }) => ({
      async commit(request) {
        const result = await commit(request);
        const [write] = request.writes;
        if (write?.type !== 'hold' || result.replaced[0]) return result;
        return commit({ writes: [{ ...write, deliveries: write.deliveries + 1 }] });
      },
    }),
  ],
  'never shortens a hold': [
    'changes a hold only for the latest taker',
    onWrite('hold', ({ hold }) => ({ hold: hold || 600_000 })),
  ],
  'trims short of the id': [
    'reports a pending entry that was trimmed',
    onWrite('trim', ({ through }) => ({ through: Math.max(through - 1, 0) })),
  ],
  'always claims': [
    'lets an entry be claimed once its hold has',
    onOptions('take', 2, () => ({ claim: true })),
  ],
  'never claims': [
    'lets an entry be claimed once its hold has',
    onOptions('take', 2, () => ({ claim: false })),
  ],
  'takes more than the limit': [
    'gives each group every entry once',
    onOptions('take', 2, ({ limit }) => ({ limit: Math.min(limit + 1, 1000) })),
  ],
  'gives new entries before claimed ones': [
    'lets an entry be claimed once its hold has',
    onResult('take', (taken) => taken.toSorted((a, b) => a.deliveries - b.deliveries)),
  ],
  'does not count deliveries': [
    'lets an entry be claimed once its hold has',
    onResult('take', (taken) => taken.map((one) => ({ ...one, deliveries: 1 }))),
  ],
  'hides a claimed entry that was trimmed': [
    'reports a pending entry that was trimmed',
    onResult('take', (taken) => taken.filter(({ value }) => value)),
  ],
  'gives an unknown group nothing': [
    'refuses an unknown group',
    onError('take', 'GROUP_NOT_FOUND', []),
  ],
  'peeks after the id': [
    'numbers entries in turn',
    onOptions('peek', 1, ({ from }) => from && { from: from + 1 }),
  ],
  'forgets a queue that is empty': [
    'numbers entries in turn',
    onResult('describeQueue', (state) => (state?.length ? state : undefined)),
  ],
  'counts nothing as pending': [
    'gives each group every entry once',
    onResult(
      'describeQueue',
      (state) =>
        state && { ...state, groups: state.groups.map((group) => ({ ...group, pending: 0 })) },
    ),
  ],
  'sorts groups by language': [
    'gives each group every entry once',
    onResult(
      'describeQueue',
      (state) =>
        state && {
          ...state,
          groups: state.groups.toSorted((a, b) => a.name.localeCompare(b.name)),
        },
    ),
  ],
  'takes a value for an empty queue': [
    'changes with the rest of a commit',
    onError('peek', 'WRONG_TYPE', []),
  ],
  'finds no key at a queue': ['treats a queue as one key', overlooksQueues('ttl', undefined)],
  'keeps a queue under a value': ['treats a queue as one key', overlooksQueues('set', undefined)],
  'counts at a queue': [
    'treats a queue as one key',
    overlooksQueues('increment', { applied: true, value: 1 }),
  ],
  'finds an empty map at a queue': ['treats a queue as one key', overlooksQueues('count', 0)],
  'lists no queue': [
    'treats a queue as one key',
    ({ keys, describeQueue }) => ({
      async *keys(prefix) {
        for await (const key of keys(prefix))
          if (!(await describeQueue(key).catch(() => {}))) yield key;
      },
    }),
  ],
};
