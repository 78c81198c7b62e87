import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { clients } from '../test/support/clients.js';
import {
  bytes,
  closing,
  failure,
  LARGE,
  record,
  until,
  useRedis,
} from '../test/support/fixtures.js';

// What a driver makes of URLs, passwords, databases and the user's own client.
describe.each(clients)('connecting through $name', ({ Driver, makeClient, endClient }) => {
  const redis = useRedis();
  const locked = useRedis(['--requirepass', 'right']);
  const old = useRedis(['--rename-command', 'HELLO', '', '--rename-command', 'AUTH', '']);
  const withPassword = ({ url }, password) => url.replace('//', `//:${password}@`);
  const connections = async () => (await redis.admin.client('LIST')).trim().split('\n').length;

  it('connects on first use, and closes both of its connections', async () => {
    const driver = new Driver(redis.url);
    expect(await connections()).toBe(1);
    await driver.get('k');
    await record(driver, 'news');
    expect(await connections()).toBe(3);
    await driver.close();
    await until(async () => expect(await connections()).toBe(1));
  });

  it('runs on the same major of its library as these tests', async () => {
    const native = await closing(new Driver(redis.url)).native();
    expect(native.duplicate).toBeTypeOf('function');
    expect(native.duplicate).toBe(makeClient(redis.url).duplicate);
  });

  it(`connects the user's client, and leaves it open and whole`, async () => {
    const client = makeClient(redis.url);
    const driver = new Driver(client);
    await driver.set('k', bytes('v'));
    await driver.close();
    expect(await client.get('k')).toBe('v');
    expect(client.listenerCount('error')).toBe(0);
    const onEnd = vi.fn();
    client.on('end', onEnd);
    endClient(client);
    await until(() => expect(onEnd).toHaveBeenCalled());
  });

  it('does not reopen a client that the user has closed', async () => {
    const client = makeClient(redis.url);
    const driver = closing(new Driver(client, { timeout: '1h' }));
    await driver.get('k');
    endClient(client);
    const error = await until(() => failure(driver.get('k'), 'UNAVAILABLE'));
    expect(error.message).toMatch('has been closed');
  });

  it(`keeps inside the client's key prefix, even one that looks like a pattern`, async () => {
    await redis.admin.flushall();
    await redis.admin.mset('a:1', 'bare', 'px:a:1', 'matches the pattern');
    const driver = closing(new Driver(makeClient(redis.url, { keyPrefix: '[p]*:' })));
    const bare = closing(new Driver(redis.url));
    const [inside, outside] = [await record(driver, 'news'), await record(bare, 'news')];
    await driver.set('b:1', bytes('kept'));
    await driver.commit({
      writes: [
        { type: 'set', key: 'a:1', value: LARGE },
        { type: 'publish', channel: 'news', message: bytes('inside') },
      ],
    });
    await bare.publish('news', bytes('outside'));

    expect(await driver.clear('a:')).toBe(1);
    expect((await redis.admin.keys('*')).sort()).toEqual(['[p]*:b:1', 'a:1', 'px:a:1']);
    await until(() => expect([inside.events, outside.events]).toEqual([['inside'], ['outside']]));
  });

  it('keeps the keys and channels of two databases apart', async () => {
    const [one, two] = [1, 2].map((db) => closing(new Driver(`${redis.url}/${db}`)));
    const { events } = await record(two, 'news');
    await one.set('k', bytes('one'));
    await one.publish('news', bytes('one'));
    await two.publish('news', bytes('two'));
    expect(await two.get('k')).toBeUndefined();
    await until(() => expect(events).toEqual(['two']));
  });

  it('refuses a database that does not exist, rather than use another', async () => {
    const driver = closing(new Driver(`${redis.url}/99`));
    const error = await failure(driver.set('k', bytes('v')), 'UNAVAILABLE');
    expect(error.message).toMatch('DB index');
  });

  it('stays subscribed after leaving and rejoining a channel in one tick', async () => {
    const driver = closing(new Driver(redis.url));
    void (await record(driver, 'news')).subscription.close();
    const { events } = await record(driver, 'news');
    await driver.publish('news', bytes('heard'));
    await until(() => expect(events).toEqual(['heard']));
  });

  it('logs in, and reports a wrong or missing password at once', async () => {
    const open = (url) => closing(new Driver(url, { timeout: '1h' }));
    expect(await open(withPassword(locked, 'right')).get('k')).toBeUndefined();
    await failure(open(locked.url).get('k'), 'AUTH_FAILED');
    const wrong = open(withPassword(locked, 'hunter2'));
    const error = await failure(wrong.get('k'), 'AUTH_FAILED');
    expect(inspect(error, { depth: null })).not.toMatch('hunter2');
    await failure(record(wrong, 'news'), 'AUTH_FAILED');
  });

  it('hides a password that the server echoes', async () => {
    const driver = closing(new Driver(withPassword(old, 'hunter2')));
    const error = await failure(driver.get('k'), 'UNAVAILABLE');
    expect(inspect(error, { depth: null })).not.toMatch('hunter2');
  });

  it.each([
    'redis://:hunter2@',
    'redis://:hunter2%@127.0.0.1',
    'http://:hunter2@127.0.0.1',
    'redis://:hunter2@127.0.0.1/zero',
    'hunter2',
    'redis+cluster://:hunter2@',
    'redis+cluster://:hunter2@127.0.0.1,',
    'redis+cluster://:hunter2@127.0.0.1/2',
    'redis+cluster://user:1/hunter2@127.0.0.1',
    'redis+sentinel://:hunter2@127.0.0.1',
    'redis+sentinel://127.0.0.1/main?password=hunter2',
    'redis+sentinel://127.0.0.1/main?sentinelPassword=hunter2%',
    'redis+sentinel://user:1/hunter2@127.0.0.1',
  ])('refuses the URL %s without showing it', async (url) => {
    const error = await failure((async () => new Driver(url))(), 'INVALID_ARGUMENT');
    expect(inspect(error, { depth: null })).not.toMatch('hunter2');
  });

  it.each([
    [6379, {}],
    [null, {}],
    [{ timeout: 0 }, {}],
    [{ closeTimeout: 'soon' }, {}],
    [{}, { timeuot: 5 }],
    [{ poolSize: 0 }, {}],
    [{}, { maxQueued: -1 }],
    [{}, { maxBlocking: 1.5 }],
    [{}, { waitForReplicas: '1' }],
    [{ url: 'redis+cluster://127.0.0.1:1', password: 'misplaced' }, {}],
    [{ url: 'redis+cluster://127.0.0.1:1', keyPrefix: 'open{' }, {}],
    [{ sendCommand() {} }, {}],
    [Promise.resolve(), {}],
  ])('refuses the arguments %o and %o', (target, options) => {
    expect(() => new Driver(target, options)).toThrow(/^INVALID_ARGUMENT/);
  });
});
