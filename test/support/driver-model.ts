// Random calls go to every adapter, and each must answer as the memory adapter does.
// MODEL_SEED and MODEL_RUNS choose another or a longer search.

import { MemoryDriver } from '@beamstore/adapter-memory';
import fc from 'fast-check';
import { expect } from 'vitest';

const SEED = Number(process.env.MODEL_SEED ?? 1);
const RUNS = Number(process.env.MODEL_RUNS ?? 150);
const HOUR = 3_600_000;
const MAPS = ['{p}m', `{p}${'long'.repeat(150)}`];
const VALUES = ['{p}a', '{p}a*'];
const QUEUE = '{p}q';
const KEYS = [...MAPS, ...VALUES, 'lone'];

const mostly = (usual, rare) => fc.oneof({ weight: 12, arbitrary: usual }, rare);
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const few = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength });
const typed = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const call = (method, ...args) => fc.tuple(fc.constant(method), ...args);

const key = fc.constantFrom(...KEYS);
const mapKey = mostly(fc.constantFrom(...MAPS), key);
const valueKey = mostly(fc.constantFrom(...VALUES), key);
const field = few(fc.constantFrom(0, 1, 0xff), 2).map((bytes) => Buffer.from(bytes));
const small = fc.constantFrom('', '7', '-1', '07', '\0\xff').map((s) => Buffer.from(s, 'latin1'));
const value = mostly(small, fc.constant(Buffer.alloc(70_000, 0x80)));
const ttl = fc.constantFrom(HOUR, 2 * HOUR, Infinity);
const limits = { gt: field, gte: field, lt: field, lte: field };
const bounds = fc.oneof(some(limits), some({ gte: field }), some({ lte: field }));
const paging = some({ reverse: fc.boolean(), offset: fc.nat(3), limit: fc.nat(4) });
const amount = mostly(fc.integer({ min: -9, max: 9 }), fc.maxSafeInteger());
const is = fc.oneof(fc.constantFrom('present', 'absent'), small);

const guard = fc.oneof(fc.record({ key: valueKey, is }), fc.record({ key: mapKey, field, is }));
const write = fc.oneof(
  { weight: 7, arbitrary: typed('put', { key: mapKey, field, value: small }) },
  { weight: 2, arbitrary: typed('set', { key: valueKey, value, ttl }) },
  typed('remove', { key: mapKey, field }),
  typed('removeRange', { key: mapKey, bounds }),
  typed('delete', { key: fc.oneof(mapKey, valueKey) }),
  typed('expire', { key: fc.oneof(mapKey, valueKey), ttl }),
  typed('publish', { channel: key, message: small }),
);

// A queue's ids start after a multiple of 1000 that depends on the clock. These count from there.
const id = fc.nat(8);
const group = fc.constantFrom('g', 'g2', 'é');
const token = fc.constantFrom(undefined, 1, 2);
const hold = fc.constantFrom(0, HOUR);
const limit = fc.integer({ min: 1, max: 4 });
const queueKey = mostly(fc.constant(QUEUE), key);
const several = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 4 });
const inQueue = { key: fc.constant(QUEUE), group };
const queueWrite = fc.oneof(
  { weight: 4, arbitrary: typed('append', { key: queueKey, values: several(small) }) },
  { weight: 4, arbitrary: typed('acknowledge', { ...inQueue, ids: several(id) }) },
  {
    weight: 3,
    arbitrary: typed('join', { key: queueKey, group, from: fc.constantFrom('first', 'new') }),
  },
  {
    weight: 3,
    arbitrary: typed('hold', { ...inQueue, id, deliveries: fc.constantFrom(1, 2), hold, token }),
  },
  typed('leave', { key: queueKey, group }),
  typed('trim', { key: fc.constant(QUEUE), through: id }),
  write,
);
const entryGuard = fc.record({
  key: queueKey,
  entry: id,
  is: fc.oneof(fc.constantFrom('present', 'absent'), small),
});
const queueOperation = fc.oneof(
  call('commit', fc.record({ guards: fc.tuple(entryGuard), writes: several(queueWrite) })),
  { weight: 3, arbitrary: call('commit', fc.record({ writes: several(queueWrite) })) },
  {
    weight: 3,
    arbitrary: call(
      'take',
      queueKey,
      group,
      fc.record({ limit, hold, token, claim: fc.boolean() }),
    ),
  },
  call('peek', fc.constant(QUEUE), fc.record({ from: id, limit })),
  call('describeQueue', queueKey),
);
const decay = fc.record({
  hold: fc.constantFrom(HOUR, 2 * HOUR),
  rate: fc.constantFrom(undefined, 1),
});

const operation = fc.oneof(
  {
    weight: 2,
    arbitrary: call('increment', valueKey, fc.nat(9), fc.record({ max: fc.nat(20), decay })),
  },
  { weight: 4, arbitrary: call('commit', fc.record({ writes: few(write, 8) })) },
  {
    weight: 3,
    arbitrary: call('commit', fc.record({ guards: few(guard, 2), writes: few(write, 5) })),
  },
  call('get', key),
  call('set', valueKey, value, some({ ttl })),
  call('delete', key),
  call('ttl', key),
  call('getMany', few(key, 3)),
  call('setMany', few(fc.record({ key: valueKey, value, ttl }), 3)),
  call('deleteMany', few(key, 2)),
  call('increment', valueKey, amount, some({ min: amount, max: amount, ttl })),
  call('entry', mapKey, field),
  call('count', mapKey, bounds),
  call(
    'range',
    mapKey,
    fc.tuple(bounds, paging).map(([within, page]) => ({ ...within, ...page })),
  ),
);
/** The calls of a burst are made together, without being awaited. */
const burst = fc.oneof(few(operation, 8), few(queueOperation, 8));
const bursts = fc.array(burst, { maxLength: 24, size: 'max' });
const readEverything = [...KEYS, QUEUE].flatMap((key) => [
  ...['get', 'ttl', 'range', 'describeQueue'].map((name) => [name, key]),
  ['peek', key, { limit: 1000 }],
]);

const inHours = (ms) => ms && Math.round(ms / HOUR);

/** A call's arguments or reply, with each id of a queue's entry changed. */
function withIds(data, change, isId = false) {
  if (typeof data === 'number') return isId ? change(data) : data;
  if (Array.isArray(data)) return data.map((item) => withIds(item, change, isId));
  if (typeof data !== 'object' || Buffer.isBuffer(data)) return data;
  const names = ['id', 'ids', 'entry', 'from', 'through', 'first', 'last', 'position'];
  return Object.fromEntries(
    Object.entries(data).map(([name, item]) => [name, withIds(item, change, names.includes(name))]),
  );
}

/** The record of a counter that decays holds times, so only its total is compared. */
const shown = (bytes) => bytes?.toString('hex', 0, bytes[0] === 1 ? 9 : undefined);

async function answer(driver, base, [method, ...args]) {
  try {
    const given = withIds(args, (id) => base + id);
    const reply = withIds(await driver[method](...given), (id) => id % 1000);
    if (method === 'ttl') return inHours(reply);
    if (method === 'increment')
      return { ...reply, ttl: inHours(reply.ttl), wait: inHours(reply.wait) };
    // As text, which compares far faster than buffers do.
    return method.startsWith('get') ? [reply].flat().map(shown) : reply;
  } catch (error) {
    return { error: error.code ?? error };
  }
}

async function transcript(driver, script) {
  await driver.commit({ writes: [{ type: 'join', key: QUEUE, group: 'g', from: 'first' }] });
  const { last: base } = await driver.describeQueue(QUEUE);
  const replies = [];
  for (const burst of [...script, readEverything]) {
    replies.push(await Promise.all(burst.map((one) => answer(driver, base, one))));
  }
  const keys = new Set();
  for await (const key of driver.keys()) keys.add(key);
  return { replies, keys, cleared: await driver.clear('') };
}

/** Closes the drivers. They must be empty. */
export async function expectAgreement(drivers) {
  const model = new MemoryDriver();
  const property = fc.asyncProperty(bursts, async (script) => {
    const expected = await transcript(model, script);
    for (const driver of drivers) {
      expect(await transcript(driver, script), driver.constructor.name).toEqual(expected);
    }
  });
  try {
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
  } finally {
    await Promise.all([model, ...drivers].map((driver) => driver.close()));
  }
}
