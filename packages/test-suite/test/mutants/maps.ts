import { onCount, onError, onOptions, onResult, onWrite } from './support.ts';

const inclusive = ({ lt, lte }) => ({ lt: undefined, lte: lte ?? lt });

export const mapMutants = {
  'orders fields as signed bytes': [
    'orders fields as unsigned bytes',
    ({ range }) => {
      const signed = ({ field }) => field.map((byte) => byte ^ 0x80);
      const compare = (low, high) => Buffer.compare(signed(low), signed(high));
      return {
        async range(key, options) {
          const entries = (await range(key, options)).sort(compare);
          return options?.reverse ? entries.reverse() : entries;
        },
      };
    },
  ],
  'reads gt as gte': [
    'finds, ranks and removes exactly the field',
    onOptions('range', 1, ({ gt, gte }) => ({ gt: undefined, gte: gte ?? gt })),
  ],
  'reads lt as lte': ['applies every bound when reading', onOptions('range', 1, inclusive)],
  'reads lt as lte in reverse': [
    'applies every bound when reading',
    onOptions('range', 1, (options) => options.reverse && inclusive(options)),
  ],
  'counts lt as lte': [
    'finds, ranks and removes exactly the field',
    onOptions('count', 1, inclusive),
  ],
  'removes lt as lte': [
    'applies every bound when reading',
    onWrite('removeRange', ({ bounds }) => ({ bounds: { ...bounds, ...inclusive(bounds) } })),
  ],
  'applies only one lower bound': [
    'applies every bound when reading',
    onOptions('range', 1, ({ gt }) => gt && { gte: undefined }),
  ],
  'takes an empty bound for none': [
    'applies every bound when reading',
    onOptions('range', 1, ({ lt }) => lt?.length === 0 && { lt: undefined }),
  ],
  'takes a limit of 0 for none': [
    'pages from either end',
    onOptions('range', 1, ({ limit }) => ({ limit: limit || undefined })),
  ],
  'has a default limit': [
    'reads and trims a map of 10',
    onOptions('range', 1, ({ limit }) => ({ limit: limit ?? 1000 })),
  ],
  'ignores an offset in reverse': [
    'pages from either end',
    onOptions('range', 1, ({ reverse }) => reverse && { offset: 0 }),
  ],
  'pages first and reverses afterwards': [
    'pages from either end',
    ({ range }) => ({
      async range(key, options) {
        const entries = await range(key, { ...options, reverse: false });
        return options?.reverse ? entries.reverse() : entries;
      },
    }),
  ],
  'gives the next entry for a missing field': [
    'finds, ranks and removes exactly the field',
    ({ range }) => ({
      entry: async (key, gte) => (await range(key, { gte, limit: 1 }))[0]?.value,
    }),
  ],
  'takes an empty entry for none': [
    'adds, replaces and removes entries, and says',
    onResult('entry', (value) => (value?.length ? value : undefined)),
  ],
  'cuts long fields short': [
    'keeps the largest fields and entries',
    onWrite('put', ({ field }) => ({ field: field.subarray(0, 512) })),
  ],
  'counts no replaced entry': [
    'adds, replaces and removes entries, and says',
    onCount('put', () => 0),
  ],
  'counts a removed range as one': [
    'applies every bound when reading',
    onCount('removeRange', (count) => Math.min(count, 1)),
  ],
  'finds an empty value at a map': [
    'finds no value at a map',
    ({ get, ttl }) => ({
      get: async (key) => (await get(key)) ?? ((await ttl(key)) && Buffer.alloc(0)),
    }),
  ],
  'takes a value for an empty map in range': [
    'refuses a map call on a value',
    onError('range', 'WRONG_TYPE', []),
  ],
  'takes a value for an empty map in count': [
    'refuses a map call on a value',
    onError('count', 'WRONG_TYPE', 0),
  ],
  'takes a value for an empty map in entry': [
    'refuses a map call on a value',
    onError('entry', 'WRONG_TYPE', undefined),
  ],
};

export const counterMutants = {
  'reads and writes a counter in two steps': [
    'counts exactly up to a bound',
    ({ get, set }) => ({
      async increment(key, amount, { max }) {
        const value = Number((await get(key)) ?? 0) + amount;
        if (value <= max) await set(key, Buffer.from(`${value}`));
        return { applied: value <= max, value, ttl: Infinity };
      },
    }),
  ],
  'lets a decaying counter go all at once': [
    'lets each addition go when its own hold ends',
    ({ increment }) => ({
      increment: (key, amount, { max }) => increment(key, amount, { max, ttl: 600_000 }),
    }),
  ],
  'ignores min': [
    'refuses a change that would leave its bounds',
    onOptions('increment', 2, () => ({ min: undefined })),
  ],
  'stops one short of max': [
    'refuses a change that would leave its bounds',
    onOptions('increment', 2, ({ max }) => max && { max: max - 1 }),
  ],
  'gives the value that it refused': [
    'refuses a change that would leave its bounds',
    onResult('increment', (state, _, amount) =>
      state.applied ? state : { ...state, value: state.value + amount },
    ),
  ],
  'counts in 32 bits': [
    'is exact up to the safe integers',
    onResult('increment', (state) => ({ ...state, value: state.value | 0 })),
  ],
  "ignores a counter's TTL": [
    'takes a TTL only while it has none',
    onOptions('increment', 2, () => ({ ttl: undefined })),
  ],
  "restarts a counter's TTL": [
    'takes a TTL only while it has none',
    ({ increment, commit }) => ({
      async increment(key, amount, options) {
        const state = await increment(key, amount, options);
        if (options?.ttl) await commit({ writes: [{ type: 'expire', key, ttl: options.ttl }] });
        return state;
      },
    }),
  ],
  'counts text as zero': [
    'refuses a value that is not an integer',
    onError('increment', 'WRONG_TYPE', { applied: true, value: 0 }),
  ],
  'drains at half the rate': [
    'drains at a rate, and is gone at zero',
    onOptions(
      'increment',
      2,
      ({ decay }) => decay?.rate > 1 && { decay: { ...decay, rate: decay.rate >> 1 } },
    ),
  ],
  'drains during the hold': [
    'starts to drain only after the hold',
    onOptions('increment', 2, ({ decay }) => decay?.rate && { decay: { rate: decay.rate } }),
  ],
  'never says how long to wait': [
    'holds what is added, refuses what does not',
    onResult('increment', (state) => (state.wait ? { ...state, wait: 0 } : state)),
  ],
};
