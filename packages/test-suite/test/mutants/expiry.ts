import { onOptions, onResult, onWrite, showsExpired } from './support.ts';

const hasGuard = (test) => (request) => request.guards?.some(test);
const hasWrite = (type) => (request) => request.writes[0]?.type === type && !request.writes[1];

export const expiryMutants = {
  'ignores TTLs': [
    'forgets a value when its TTL ends',
    ({ set }) => ({ set: (key, value) => set(key, value) }),
  ],
  'keeps a TTL in 32 bits': [
    'honours a TTL above',
    ({ set }) => ({ set: (key, value, { ttl }) => set(key, value, { ttl: ttl >>> 0 }) }),
  ],
  'ignores TTLs in a batch': [
    'gives each entry of a batch its own TTL',
    ({ setMany }) => ({
      setMany: (entries) => setMany(entries.map(({ key, value }) => ({ key, value }))),
    }),
  ],
  'ignores TTLs in a commit': [
    'shows an expired value through no read, guard or write',
    onWrite('set', () => ({ ttl: undefined })),
  ],
  'rounds a TTL up to a second': [
    'shows an expired value through no call of a store',
    onOptions('set', 2, ({ ttl }) => ({ ttl: Math.max(ttl, 1000) })),
  ],
  'keeps the old TTL when set has none': [
    'replaces the TTL with the value',
    ({ set, ttl }) => ({
      set: async (key, value, options) => set(key, value, options ?? { ttl: await ttl(key) }),
    }),
  ],
  'keeps the old TTL when a batch has none': [
    'takes the TTL away when a batch',
    ({ setMany, ttl }) => ({
      async setMany(entries) {
        const kept = entries.map(async (entry) => ({ ttl: await ttl(entry.key), ...entry }));
        return setMany(await Promise.all(kept));
      },
    }),
  ],
  "keeps the old TTL when a commit's set has none": [
    'takes the TTL away when a commit',
    ({ commit, ttl }) => ({
      async commit({ guards, writes }) {
        const kept = writes.map(async (write) =>
          write.type === 'set' ? { ...write, ttl: write.ttl ?? (await ttl(write.key)) } : write,
        );
        return commit({ guards, writes: await Promise.all(kept) });
      },
    }),
  ],
  'cannot take a TTL away': [
    'gives a value a new TTL',
    onWrite('expire', ({ ttl }) => ({ ttl: ttl === Infinity ? 1e9 : ttl })),
  ],
  'gives a TTL in seconds': [
    'says how long a key has left',
    onResult('ttl', (left) => left && Math.ceil(left / 1000)),
  ],
  'gives a missing key an endless TTL': [
    'says how long a key has left',
    onResult('ttl', (left) => left ?? Infinity),
  ],
  'shows an expired value to get': [
    'shows an expired value through no call of a store',
    showsExpired('get'),
  ],
  'shows an expired value to getMany': [
    'shows an expired value through no call of a store',
    showsExpired('getMany'),
  ],
  'shows an expired value to getRange': [
    'shows an expired value through no call of a store',
    showsExpired('getRange'),
  ],
  'shows an expired key to ttl': [
    'shows an expired value through no read, guard or write',
    showsExpired('ttl'),
  ],
  'counts an expired key in delete': [
    'shows an expired value through no call of a store',
    showsExpired('delete'),
  ],
  'counts an expired key in deleteMany': [
    'shows an expired value through no call of a store',
    showsExpired('deleteMany'),
  ],
  'counts an expired key in clear': [
    'shows an expired value through no call of a store',
    showsExpired('clear'),
  ],
  'lists an expired key': [
    'shows an expired value through no call of a store',
    (sound, stale) => ({
      ...showsExpired('set')(sound, stale),
      keys: (prefix) => stale.keys(prefix),
    }),
  ],
  'shows an expired map to entry': ['shows an expired map', showsExpired('entry')],
  'shows an expired map to range': [
    'shows an expired map',
    showsExpired('range', (_, options) => !options?.reverse),
  ],
  'shows an expired map in reverse': [
    'shows an expired map',
    showsExpired('range', (_, options) => options?.reverse),
  ],
  'shows an expired map at an offset': [
    'shows an expired map',
    showsExpired('range', (_, options) => options?.offset),
  ],
  'shows the last entry of an expired map': [
    'shows an expired map',
    showsExpired('range', (_, options) => options?.reverse && options.limit === 1),
  ],
  'counts an expired map whole': [
    'shows an expired map',
    showsExpired('count', (_, bounds) => !bounds?.lt),
  ],
  'ranks in an expired map': [
    'shows an expired map',
    showsExpired('count', (_, bounds) => bounds?.lt),
  ],
  'finds an expired key present': [
    'shows an expired value through no read, guard or write',
    showsExpired(
      'commit',
      hasGuard(({ is }) => is === 'present'),
    ),
  ],
  'finds the bytes of an expired value': [
    'shows an expired value through no read, guard or write',
    showsExpired(
      'commit',
      hasGuard(({ is, field }) => Buffer.isBuffer(is) && !field),
    ),
  ],
  'finds an entry of an expired map': [
    'shows an expired map',
    showsExpired(
      'commit',
      hasGuard(({ field }) => field),
    ),
  ],
  'counts what it removes from an expired map': [
    'shows an expired map',
    showsExpired('commit', hasWrite('removeRange')),
  ],
  'counts an expired key in a commit that deletes it': [
    'shows an expired value through no read, guard or write',
    showsExpired('commit', hasWrite('delete')),
  ],
  'counts on from an expired counter': [
    'shows an expired value through no read, guard or write',
    showsExpired('increment'),
  ],
  'finds the wrong type at an expired key': [
    'shows an expired value through no read, guard or write',
    showsExpired('peek'),
  ],
};
