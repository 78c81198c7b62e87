import { onError, onResult } from './support.ts';

export const valueMutants = {
  'passes bytes through text': [
    'keeps every byte',
    ({ set }) => ({ set: (key, value) => set(key, Buffer.from(value.toString())) }),
  ],
  'stores the whole buffer behind a view': [
    'stores only the viewed part',
    ({ set }) => ({ set: (key, value) => set(key, Buffer.from(value.buffer)) }),
  ],
  "keeps the writer's buffer": [
    'shares no bytes with a writer or a reader',
    ({ set, get }) => {
      const kept = new Map();
      return {
        set: (key, value) => set(key, kept.set(key, value).get(key)),
        get: async (key) => (kept.has(key) ? Buffer.from(kept.get(key)) : get(key)),
      };
    },
  ],
  'gives every reader the same buffer': [
    'shares no bytes with a writer or a reader',
    ({ set, get }) => {
      const kept = new Map();
      return {
        set: (key, value) => set(key, kept.set(key, Buffer.from(value)).get(key)),
        get: async (key) => kept.get(key) ?? get(key),
      };
    },
  ],
  'cuts long keys short': [
    'keeps apart long keys',
    ({ setMany, getMany }) => ({
      setMany: (entries) => setMany(entries.map((one) => ({ ...one, key: one.key.slice(0, 511) }))),
      getMany: (keys) => getMany(keys.map((key) => key.slice(0, 511))),
    }),
  ],
  'includes the end of a byte range': [
    'reads the bytes from start up to end',
    ({ getRange }) => ({ getRange: (key, start, end) => getRange(key, start, end + 1) }),
  ],
  'takes a range past the end for a missing key': [
    'tells an empty range from a missing key',
    ({ getRange }) => ({
      getRange: (...args) => getRange(...args).then((found) => (found?.length ? found : undefined)),
    }),
  ],
  'takes a prefix as a glob': [
    'takes a prefix as plain text',
    ({ keys }) => ({ keys: (prefix) => keys(prefix.replace(/\*$/, '')) }),
  ],
  'goes on working after close': [
    'closes twice, unused, and then refuses calls',
    () => ({ close: async () => {} }),
  ],
  'takes an empty value for none': [
    'tells an empty value from none',
    onResult('get', (value) => (value?.length ? value : undefined)),
  ],
  'gives null for a miss': [
    'sets, replaces and deletes a value',
    onResult('get', (value) => value ?? null),
  ],
  'gives a Uint8Array that is no Buffer': [
    'sets, replaces and deletes a value',
    onResult('get', (value) => value && new Uint8Array(value)),
  ],
  'cuts a large value short': [
    'keeps a large value',
    onResult('get', (value) => value?.subarray(0, 2 ** 23)),
  ],
  'says that every key was there to delete': [
    'sets, replaces and deletes a value',
    onResult('delete', () => true),
  ],
  'folds the case of keys': [
    'keeps similar and awkward keys apart',
    onKey((key) => key.toLowerCase()),
  ],
  'normalises keys': ['keeps similar and awkward keys apart', onKey((key) => key.normalize())],
  'ends a key at a NUL': [
    'keeps similar and awkward keys apart',
    onKey((key) => key.split('\0')[0]),
  ],
  'drops the spaces that end a key': [
    'keeps similar and awkward keys apart',
    onKey((key) => key.trimEnd()),
  ],
  'leaves misses out of a batch': [
    'tells an empty value from none',
    onResult('getMany', (values) => values.filter(Boolean)),
  ],
  'answers a batch in the order of its keys': [
    'keeps similar and awkward keys apart',
    ({ getMany }) => ({ getMany: (keys) => getMany(keys.toSorted()) }),
  ],
  'keeps the first of two entries for a key': [
    'takes empty batches, and a key twice in one',
    ({ setMany }) => ({ setMany: (entries) => setMany(entries.toReversed()) }),
  ],
  'stores a batch up to an invalid entry': [
    'stores nothing of a batch that has an',
    ({ setMany }) => ({
      async setMany(entries) {
        for (const entry of entries) await setMany([entry]);
      },
    }),
  ],
  'counts the keys that it was asked to delete': [
    'takes batches of 1,000 unrelated keys, and',
    onResult('deleteMany', (_, keys) => keys.length),
  ],
  'lists only the first page': [
    'lists every lasting key while others come',
    ({ keys }) => ({
      async *keys(prefix) {
        let count = 0;
        for await (const key of keys(prefix)) if (count++ < 1000) yield key;
      },
    }),
  ],
  'pages a listing by offset': [
    'lists every lasting key while others come',
    ({ keys }) => ({
      async *keys(prefix) {
        for (let offset = 0; ; offset += 100) {
          const all = [];
          for await (const key of keys(prefix)) all.push(key);
          if (offset >= all.length) return;
          yield* all.slice(offset, offset + 100);
        }
      },
    }),
  ],
  'clears more than the prefix': [
    'clears one prefix, says how many keys went,',
    ({ clear }) => ({ clear: (prefix) => clear(prefix.slice(0, -1)) }),
  ],
  'takes an invalid key for a miss': [
    'refuses a key that is not text and a value',
    onError('get', 'INVALID_ARGUMENT', undefined),
  ],
  'drops a value that is too large': [
    'refuses a key or a value above its limit',
    onError('set', 'LIMIT_EXCEEDED', undefined),
  ],
  'takes a read after close for a miss': [
    'closes twice, unused, and then refuses calls',
    onError('get', 'CLOSED', undefined),
  ],
};

function onKey(change) {
  return ({ set, getMany }) => ({
    set: (key, ...rest) => set(change(key), ...rest),
    getMany: (keys) => getMany(keys.map(change)),
  });
}
