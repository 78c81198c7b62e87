import { expect, it } from 'vitest';
import { bytes, collect, failure, LARGE, times } from './fixtures.js';

/** The replies of `driver.redis`. `open` gives a driver on an empty store. */
export function testRedisApi(open) {
  const key = { key: '{a}k' };

  it('has helpers for strings and keys', async () => {
    const { redis } = await open();
    expect(await redis.get('k')).toBeNull();
    expect(await redis.set('k', 'v', { only: 'present' })).toBe(false);
    expect(await redis.set('k', 'é', { only: 'absent', ttl: '1h' })).toBe(true);
    expect(await redis.get('k')).toBe('é');
    expect(await redis.ttl('k')).toBeGreaterThan(3_000_000);
    expect([await redis.expire('k', Infinity), await redis.ttl('k')]).toEqual([true, Infinity]);
    expect([await redis.expire('k', 5e9), await redis.expire('no', 1)]).toEqual([true, false]);
    expect(await redis.ttl('k')).toBeGreaterThan(2 ** 32);
    expect([await redis.exists('k'), await redis.exists('no'), await redis.ttl('no')]).toEqual([
      true,
      false,
      null,
    ]);
    expect([await redis.incr('n'), await redis.incr('n', -3)]).toEqual([1, -2]);

    const keys = times(600, (index) => `many ${index}`);
    await redis.mset(Object.fromEntries(keys.map((name, index) => [name, index])));
    expect(await redis.mget([...keys, 'no'])).toEqual([...times(600, String), null]);
    expect([await redis.del([...keys, 'no']), await redis.del([]), await redis.mget([])]).toEqual([
      600,
      0,
      [],
    ]);
  });

  it('has helpers for hashes, lists, sets and sorted sets', async () => {
    const { redis } = await open();
    const fields = JSON.parse('{"a":"1","__proto__":"2"}');
    const replies = await Promise.all([
      ...[redis.hgetall('h'), redis.hset('h', fields), redis.hset('h', {}), redis.hgetall('h')],
      ...[
        redis.hincr('h', 'a', 2),
        redis.hget('h', 'a'),
        redis.hdel('h', ['a', 'b']),
        redis.hget('h', 'a'),
      ],
      ...[
        redis.rpush('l', ['b', 3]),
        redis.lpush('l', ['a']),
        redis.lpush('l', []),
        redis.lrange('l'),
      ],
      ...[redis.lpop('l'), redis.rpop('l'), redis.llen('l'), redis.lpop('none')],
      ...[redis.sadd('s', ['x', 'y', 'x']), redis.srem('s', ['y']), redis.smembers('s')],
      ...[redis.sismember('s', 'x'), redis.sismember('s', 'y'), redis.scard('s')],
      ...[
        redis.zadd('z', { a: 1.5, b: Infinity, c: -Infinity }),
        redis.zincr('z', 'a'),
        redis.zscore('z', 'b'),
      ],
      ...[
        redis.zrange('z', 0, 1),
        redis.zrevrange('z', 0, 0),
        redis.zrem('z', ['a']),
        redis.zscore('z', 'a'),
        redis.zcard('z'),
      ],
    ]);
    const [a, b, c] = [
      ['a', 2.5],
      ['b', Infinity],
      ['c', -Infinity],
    ].map(([member, score]) => ({ member, score }));
    expect(replies).toEqual([
      ...[{}, 2, 0, fields, 3, '3', 1, null],
      ...[2, 3, 3, ['a', 'b', '3'], 'a', '3', 1, null],
      ...[2, 1, ['x'], true, false, 1],
      ...[3, 2.5, Infinity, [c, a], [b], 1, null, 2],
    ]);
    await failure(redis.get('h'), 'WRONG_TYPE');
  });

  it('gives the replies of RESP2 to any command, with integers exact', async () => {
    const { redis } = await open();
    const [hash, zset, stream] = ['h', 'z', 'x'].map((name) => ({ key: name }));
    const exchanges = [
      [['ping'], 'PONG'],
      [['SET', key, 2n ** 62n], 'OK'],
      [['INCR', key], 2n ** 62n + 1n],
      [['SET', key, 2 ** 53 - 2], 'OK'],
      [['INCR', key], 2 ** 53 - 1],
      [['HSET', hash, 'f', 1], 1],
      [
        ['hgetall', hash],
        ['f', '1'],
      ],
      [['ZADD', zset, 1.5, 'm'], 1],
      [
        ['ZRANGE', zset, 0, -1, 'WITHSCORES'],
        ['m', '1.5'],
      ],
      [['XADD', stream, '1-1', 'f', ''], '1-1'],
      [['XREAD', 'STREAMS', stream, 0], [[expect.stringMatching(/x$/), [['1-1', ['f', '']]]]]],
      [['XREAD', 'BLOCK', 1, 'STREAMS', stream, '$'], null],
      [['OBJECT', 'ENCODING', key], 'int'],
    ];
    for (const [command, reply] of exchanges) expect(await redis.execute(command)).toEqual(reply);

    await redis.execute(['SET', key, Uint8Array.of(1, 0x80, 0xff).subarray(1)]);
    expect(await redis.execute(['GET', key], { buffers: true })).toEqual(Buffer.of(0x80, 0xff));
    const { message } = await failure(redis.execute(['NO.SUCH', key, 'hunter2']), 'STORE_FAILED');
    expect(message).toMatch(/unknown command(?!.*hunter2)/);
  });

  it('gives each command of a pipeline its own outcome', async () => {
    const { redis } = await open();
    const commands = [
      ['SET', key, 'v'],
      ['LPOP', key],
      ['GET'],
      ['INCR', { key: 'b' }],
      ['GET', key],
    ];
    const [wrongType, failed] = ['WRONG_TYPE', 'STORE_FAILED'].map((code) =>
      expect.objectContaining({ code }),
    );
    expect(await redis.pipeline(commands)).toEqual(['OK', wrongType, failed, 1, 'v']);
    expect(await redis.pipeline([])).toEqual([]);
  });

  it('runs a transaction whole, or not at all when a command cannot be queued', async () => {
    const { redis } = await open();
    const [before, replies, after] = await Promise.all([
      redis.incr(key.key),
      redis.multi([
        ['INCR', key],
        ['LPOP', key],
        ['GET', key],
      ]),
      redis.incr(key.key),
    ]);
    expect([before, replies, after]).toEqual([
      1,
      [2, expect.objectContaining({ code: 'WRONG_TYPE' }), '2'],
      3,
    ]);
    await failure(redis.multi([['INCR', key], ['GET']]), 'STORE_FAILED');
    expect([await redis.get(key.key), await redis.multi([])]).toEqual(['3', []]);
  });

  it('runs 100 scripts at once, each where its key is, and again once they are forgotten', async () => {
    const { redis } = await open();
    const add = redis.script(`return redis.call('INCRBY', KEYS[1], ARGV[1])`);
    const round = () => Promise.all(times(100, (index) => add([`n${index}`], [index])));
    expect(await round()).toEqual(times(100, (index) => index));
    await redis.execute(['SCRIPT', 'FLUSH']);
    expect(await round()).toEqual(times(100, (index) => 2 * index));
    expect(await redis.get('n7')).toBe('14');
    const error = await failure(redis.script(`return {err = 'no luck today'}`)(), 'STORE_FAILED');
    expect(error.message).toMatch('no luck today');
  });

  it('scans every server, by pattern and by type', async () => {
    const { redis } = await open();
    const keys = times(2500, (index) => `user:${index}`);
    await redis.mset(Object.fromEntries(keys.map((name) => [name, ''])));
    await redis.hset('other', { f: 1 });
    expect(new Set(await collect(redis.scan({ match: 'user:*' })))).toEqual(new Set(keys));
    expect(await collect(redis.scan({ type: 'hash' }))).toEqual(['other']);
  });

  it(`keeps its place among the driver's own calls on a partition`, async () => {
    const driver = await open();
    const rounds = times(20, (round) =>
      Promise.all([
        driver.set(key.key, round % 5 ? bytes('abc') : Buffer.concat([LARGE, LARGE])),
        driver.redis.execute(['STRLEN', key]),
        driver.redis.set(key.key, round),
        driver.get(key.key).then(String),
      ]),
    );
    expect(await Promise.all(rounds)).toEqual(
      times(20, (round) => [undefined, round % 5 ? 3 : 400_000, true, `${round}`]),
    );
  });

  it('refuses what would upset a shared connection, and bad arguments, before sending anything', async () => {
    const driver = await open();
    const { redis } = driver;
    const good = ['SET', key, 'v'];
    const calls = [
      ...[
        ['select', 1],
        ['SUBSCRIBE', 'c'],
        ['MULTI'],
        ['client', 'reply', 'off'],
        ['WAIT', 1, 0],
      ].map((c) => redis.execute(c)),
      ...[
        [],
        'GET k',
        ['GET k'],
        ['GET', undefined],
        ['GET', { key: '' }],
        ['GET', Number.NaN],
        ['GET', '\ud800'],
      ].map((c) => redis.execute(c)),
      redis.execute(good, { buffer: true }),
      redis.execute(good, { signal: true }),
      redis.pipeline([good, ['GET', {}]]),
      redis.multi([good, ['BLPOP', key, 0]]),
      redis.set('k', { key: 'not a key' }),
      redis.set('k', 'v', { ttl: 0 }),
      redis.set('k', 'v', { only: 'NX' }),
      redis.mset({ a: 'v', b: null }),
      redis.hset('h', new Map([['f', 'v']])),
      redis.sadd('s', 'member'),
      redis.del('k'),
      redis.get(7),
      collect(redis.scan({ match: /k/ })),
    ];
    await Promise.all(calls.map((call) => failure(call, 'INVALID_ARGUMENT')));
    await failure(redis.execute(good, { signal: AbortSignal.abort() }), 'ABORTED');
    expect(await collect(redis.scan())).toEqual([]);
    await driver.close();
    await failure(redis.get('k'), 'CLOSED');
  });
}
