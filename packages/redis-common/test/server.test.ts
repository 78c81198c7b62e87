import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { MediaStore } from '@beamstore/core';
import { RedisDriver, readTarget } from '@beamstore/redis-common';
import fc from 'fast-check';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { ioredisTransport } from '../../adapter-ioredis/src/transport.js';
import { format, tens } from '../../test-suite/src/media/fixtures.js';
import {
  bytes,
  closing,
  failure,
  LARGE,
  publish,
  put,
  record,
  set,
  statsOf,
  until,
  useRedis,
} from './support/fixtures.js';

describe.skipIf(noRedis)('in Redis', () => {
  const redis = useRedis();
  const open = (url = redis.url) => closing(new IoredisDriver(url));
  const calls = async (command) => (await statsOf(redis, command)).calls;

  beforeEach(async () => {
    await redis.admin.flushall();
    await redis.admin.config('RESETSTAT');
  });

  it('both clients write the same data, and each reads what the other wrote', async () => {
    const drivers = [open(), closing(new NodeRedisDriver(redis.url))];
    const binary = Buffer.of(0x80, 0xff, 0, 0xc1);
    const dumps = [];
    for (const [writer, reader] of [drivers, drivers.toReversed()]) {
      await redis.admin.flushall();
      const { events } = await record(reader, 'né');
      await writer.set('é', binary);
      await writer.increment('count', -7);
      const entry = { type: 'put', key: '{a}map', field: binary, value: binary };
      await writer.commit({ writes: [set('{a}big', LARGE), entry, publish('né', 'hello')] });

      const values = await reader.getMany(['é', 'count', '{a}big']);
      expect(Buffer.concat(values).equals(Buffer.concat([binary, bytes('-7'), LARGE]))).toBe(true);
      expect(await reader.range('{a}map')).toEqual([{ field: binary, value: binary }]);
      await until(() => expect(events).toEqual(['hello']));
      const keys = (await redis.admin.keys('*')).sort();
      dumps.push([keys, await Promise.all(keys.map((key) => redis.admin.dumpBuffer(key)))]);
    }
    expect(dumps[0][0]).toEqual(['count', '{a}big', '{a}map', 'é']);
    expect(dumps[1]).toEqual(dumps[0]);
  });

  it('pipelined commits keep their order across SCRIPT FLUSH', async () => {
    const driver = open();
    await driver.set('n', bytes('0'));
    for (let round = 0; round < 200; round += 50) {
      const flushed = redis.admin.script('FLUSH');
      const commits = Array.from({ length: 50 }, (_, i) =>
        driver.commit({
          guards: [{ key: 'n', is: bytes(`${round + i}`) }],
          writes: [set('n', bytes(`${round + i + 1}`))],
        }),
      );
      await Promise.all([flushed, ...commits]);
    }
    expect(await driver.get('n')).toEqual(bytes('200'));
  });

  it('adjacent gets become one MGET, and none passes a write', async () => {
    const driver = open();
    await driver.set('k', bytes('old'));
    const [a, b, , c] = await Promise.all([
      driver.get('k'),
      driver.get('k'),
      driver.set('k', bytes('new')),
      driver.get('k'),
    ]);
    a.fill(0);
    expect([b, c]).toEqual([bytes('old'), bytes('new')]);
    expect(await calls('mget')).toBe(2);
  });

  it('like commits of a tick share an EVAL, and none passes a call on its own partition', async () => {
    const driver = open();
    await driver.set('{text}', bytes('words'));
    const write = (key, value) => driver.commit({ writes: [set(key, bytes(value))] });
    const replies = await Promise.all([
      write('a', '1'),
      driver.get('b'),
      write('c', '1'),
      driver.get('c'),
      driver.commit({ writes: [put('{text}', 'field', '')] }).catch(({ code }) => code),
      write('b', '1'),
    ]);
    expect([replies[1], replies[3], replies[4]]).toEqual([undefined, bytes('1'), 'WRONG_TYPE']);
    expect([await calls('eval'), await calls('mget')]).toEqual([3, 1]);
  });

  it('random calls of one tick answer as they would one by one', async () => {
    const [driver, model] = [open(), closing(new MemoryDriver())];
    const key = fc.constantFrom('{a}x', '{a}y', '{b}x', 'c');
    const value = fc.constantFrom('1', '2', 'é');
    const call = fc.oneof(
      fc.tuple(fc.constant('get'), key),
      fc.tuple(fc.constant('increment'), key, fc.constant(1)),
      fc.tuple(key, value).map(([k, v]) => ['set', k, bytes(v)]),
      fc.tuple(key, value).map(([k, v]) => ['commit', { writes: [put(k, v, v)] }]),
      fc
        .tuple(key, value)
        .map(([k, v]) => ['commit', { writes: [{ type: 'delete', key: k }, set(k, bytes(v))] }]),
      key.map((k) => [
        'commit',
        { guards: [{ key: k, is: 'absent' }], writes: [set(k, bytes('1'))] },
      ]),
      key.map((k) => ['commit', { writes: [{ type: 'delete', key: k }] }]),
    );
    const answers = (on, all) =>
      Promise.all(all.map(([name, ...args]) => on[name](...args).catch(({ code }) => code)));
    await fc.assert(
      fc.asyncProperty(fc.array(call, { maxLength: 30, size: 'max' }), async (all) => {
        expect(await answers(driver, all)).toEqual(await answers(model, all));
      }),
      { seed: 7, numRuns: 200 },
    );
  });

  it('on a full server, a commit that frees room does not let in others of its tick', async () => {
    const driver = open();
    await driver.setMany(['{a}old', '{b}old'].map((key) => ({ key, value: Buffer.alloc(2000) })));
    await redis.admin.config('SET', 'maxmemory', 1);
    onTestFinished(() => redis.admin.config('SET', 'maxmemory', 0));
    const remove = (key) => ({ type: 'delete', key });
    const outcomes = [
      [remove('{a}old')],
      [set('{c}new', bytes('1'))],
      [remove('{b}old'), set('{b}new', bytes('1'))],
      [remove('{d}none'), set('{d}new', bytes('1'))],
    ].map((writes) =>
      driver.commit({ writes }).then(
        () => 'done',
        ({ code }) => code,
      ),
    );
    expect(await Promise.all(outcomes)).toEqual(['done', 'STORE_FULL', 'done', 'STORE_FULL']);
  });

  it('a server that has become a replica is left, whichever commit of a tick finds out', async () => {
    const driver = open();
    await driver.ping();
    let closes = 0;
    driver.on('close', () => closes++);
    // Its own port, so that it has no primary to copy.
    await redis.admin.replicaof('127.0.0.1', redis.port);
    onTestFinished(() => redis.admin.replicaof('NO', 'ONE'));
    const commit = (key, is) =>
      driver.commit({ guards: [{ key, is }], writes: [set(key, bytes('v'))] });
    await Promise.all([
      commit('a', 'present').catch(() => {}),
      failure(commit('b', 'absent'), 'UNAVAILABLE'),
    ]);
    await until(() => expect(closes).toBe(1));
  });

  it('new entries among other writes become one ZADD', async () => {
    const writes = [3, 1, 2].flatMap((i) => [set(`{a}${i}`, LARGE), put('{a}map', `${i}`, '')]);
    await open().commit({ writes });
    expect([await calls('zadd'), await calls('zrangebylex')]).toEqual([1, 1]);
  });

  it('regrouped writes have the effect of the same writes one by one', async () => {
    const [driver, model] = [open(), closing(new MemoryDriver())];
    const key = fc.constantFrom('{a}x', '{a}y');
    const field = fc.string({ unit: fc.constantFrom('\0', 'a', 'é'), maxLength: 3 });
    const write = fc.oneof(
      { weight: 20, arbitrary: fc.tuple(key, field, field).map((args) => put(...args)) },
      fc.record({ type: fc.constant('remove'), key, field: field.map(bytes) }),
      fc.record({ type: fc.constant('delete'), key }),
      fc.constantFrom(set('{a}v', LARGE), set('{a}v', bytes('v')), publish('c', 'm')),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(write, { maxLength: 40, size: 'max' }), async (writes) => {
        expect(await driver.commit({ writes })).toEqual(await model.commit({ writes }));
        for (const map of ['{a}x', '{a}y']) {
          expect(await driver.range(map)).toEqual(await model.range(map));
        }
      }),
    );
  });

  it('a staged value gets its own TTL, and a refused commit leaves nothing', async () => {
    const driver = open();
    const writes = [set('{a}stays', LARGE), set('{a}goes', LARGE, '1h')];
    await driver.commit({ guards: [{ key: '{a}x', is: 'present' }], writes });
    expect(await redis.admin.dbsize()).toBe(0);
    await driver.commit({ writes });
    expect(await redis.admin.dbsize()).toBe(2);
    expect(await driver.ttl('{a}stays')).toBe(Infinity);
    expect(await driver.ttl('{a}goes')).toBeGreaterThan(3_500_000);
  });

  it('a staged value is not listed, and without it the commit writes nothing', async () => {
    const transport = ioredisTransport(readTarget('A test', redis.url, {}));
    let lost = 'SET';
    const lossy = (...args) => {
      const link = transport.open(...args);
      const send = link.send.bind(link);
      link.send = (commands) => send(commands.map((c) => (c[0] === lost ? ['PING'] : c)));
      return link;
    };
    const driver = closing(new RedisDriver({ ...transport, open: lossy }));
    const commit = { writes: [put('{a}map', 'f', 'v'), set('{a}big', LARGE)] };
    await failure(driver.commit(commit), 'STORE_FAILED');
    expect(await redis.admin.dbsize()).toBe(0);

    lost = 'EVAL';
    await failure(driver.commit(commit), 'STORE_FAILED');
    const [staged] = await redis.admin.keysBuffer('*');
    expect(await redis.admin.pttl(staged)).toBeGreaterThan(0);
    expect(await driver.clear('')).toBe(0);
  });

  it('a full server refuses a commit whole, and still deletes', async () => {
    const driver = open();
    const { events } = await record(driver, 'news');
    await driver.commit({ writes: [put('{a}map', 'f', 'old')] });
    await redis.admin.config('SET', 'maxmemory', '1');
    onTestFinished(() => redis.admin.config('SET', 'maxmemory', '0'));

    await failure(driver.set('k', bytes('v')), 'STORE_FULL');
    await failure(driver.increment('n', 1), 'STORE_FULL');
    for (const value of [bytes('small'), LARGE]) {
      const writes = [publish('news', 'no'), put('{a}map', 'f', 'new'), set('{a}v', value)];
      await failure(driver.commit({ writes }), 'STORE_FULL');
    }
    const removal = { type: 'remove', key: '{a}map', field: bytes('f') };
    for (const growth of [put('{a}map', 'g', 'new'), set('{a}v', bytes('v')), set('{a}v', LARGE)]) {
      await failure(driver.commit({ writes: [removal, growth] }), 'STORE_FULL');
    }
    const guards = [{ key: '{a}map', field: bytes('f'), is: 'present' }];
    await failure(driver.commit({ guards, writes: [put('{a}map', 'f', 'longer')] }), 'STORE_FULL');
    expect(await driver.entry('{a}map', bytes('f'))).toEqual(bytes('old'));
    await driver.commit({ guards, writes: [put('{a}map', 'f', 'new')] });
    await driver.commit({ writes: [{ type: 'delete', key: '{a}map' }, publish('news', 'yes')] });
    expect(await redis.admin.dbsize()).toBe(0);
    await until(() => expect(events).toEqual(['yes']));
  });

  it('a full server lets media be deleted, though that writes a little too', async () => {
    const media = new MediaStore({ driver: open() });
    await media.putFormat(format('news'));
    await media.write('news', tens(50));
    await redis.admin.config('SET', 'maxmemory', '1');
    onTestFinished(() => redis.admin.config('SET', 'maxmemory', '0'));

    await failure(media.write('news', tens(51)), 'STORE_FULL');
    expect(await media.deleteRange('news', 0, { to: { position: 9 } })).toBe(10);
    expect(await media.delete('news')).toBe(true);
    expect(await redis.admin.keys('*')).toEqual([expect.stringMatching(/version$/)]);
  });

  it('a user who is limited to a prefix works inside it, and writes nothing outside', async () => {
    await redis.admin.acl('SETUSER', 'app', 'on', '>pw', '~app:*', '&app:*', '+@all');
    const driver = open(redis.url.replace('//', '//app:pw@'));
    const write = set('app:big', LARGE);
    await failure(driver.commit({ writes: [write, publish('other', 'm')] }), 'AUTH_FAILED');
    await failure(driver.set('other', bytes('v')), 'AUTH_FAILED');
    await failure(record(driver, 'other'), 'AUTH_FAILED');
    expect(await redis.admin.dbsize()).toBe(0);

    const { events } = await record(driver, 'app:news');
    await driver.commit({ writes: [write, publish('app:news', 'm')] });
    await until(() => expect(events).toEqual(['m']));
  });

  it('a forbidden key lets nothing of its shared EVAL be written', async () => {
    await redis.admin.acl('SETUSER', 'app', 'on', '>pw', '~app:*', '&app:*', '+@all');
    const driver = open(redis.url.replace('//', '//app:pw@'));
    const commits = ['app:k', 'other'].map((key) =>
      driver.commit({ writes: [set(key, bytes('v'))] }),
    );
    await Promise.all(commits.map((commit) => failure(commit, 'AUTH_FAILED')));
    expect(await redis.admin.dbsize()).toBe(0);
  });

  it.each([
    'set',
    'exists',
    'zadd',
    'zrem',
    'zremrangebylex',
    'rename',
    'persist',
    'pexpire',
    'unlink',
  ])('a user who may not run %s has a commit refused whole', async (command) => {
    const [one, two] = [put('{a}map', 'f', 'old'), put('{a}map', 'g', 'old')];
    await open().commit({
      writes: [one, two, set('{a}v', bytes('old')), set('{a}gone', bytes('old'))],
    });
    const dump = async () => {
      const keys = ['{a}map', '{a}v', '{a}gone', '{a}new', '{a}big'];
      return Promise.all(keys.map((key) => redis.admin.dumpBuffer(key)));
    };
    const before = await dump();
    await redis.admin.acl('SETUSER', 'some', 'reset', 'on', '>pw', '~*', '+@all', `-${command}`);
    const writes = [
      set('{a}new', bytes('new')),
      set('{a}v', bytes('new'), '1h'),
      put('{a}map', 'f', 'new'),
      { type: 'remove', key: '{a}map', field: two.field },
      set('{a}big', LARGE),
      { type: 'expire', key: '{a}map', ttl: '1h' },
      { type: 'delete', key: '{a}gone' },
    ];
    await failure(open(redis.url.replace('//', '//some:pw@')).commit({ writes }), 'AUTH_FAILED');
    expect(await dump()).toEqual(before);
  });

  it('a user who may not set a TTL makes no counter without one', async () => {
    await redis.admin.acl('SETUSER', 'some', 'reset', 'on', '>pw', '~*', '+@all', '-pexpire');
    const driver = open(redis.url.replace('//', '//some:pw@'));
    await failure(driver.increment('n', 1, { ttl: '1h' }), 'AUTH_FAILED');
    expect(await redis.admin.dbsize()).toBe(0);
  });

  it(`another program's data is not taken for a value or a map`, async () => {
    const driver = open();
    await redis.admin.hset('hash', 'f', 'v');
    await redis.admin.zadd('scores', 0, 'ann');
    expect(await driver.get('hash')).toBeUndefined();
    await failure(driver.commit({ writes: [put('hash', 'f', 'v')] }), 'WRONG_TYPE');
    await failure(driver.range('scores'), 'WRONG_TYPE');
  });
});
