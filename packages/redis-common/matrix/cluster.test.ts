import { Socket } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../../../test/support/redis-server.js';
import { refusedBy, rulesFor } from '../test/support/acl.js';
import { certificate } from '../test/support/certificate.js';
import { clients } from '../test/support/clients.js';
import {
  bytes,
  closing,
  failure,
  LARGE,
  ownRedis,
  publish,
  put,
  record,
  set,
  statsOf,
  times,
  until,
} from '../test/support/fixtures.js';
import { startProxy } from '../test/support/proxy.js';
import { own, startCluster, use } from '../test/support/topologies.js';

const cluster = use(startCluster);
const secure = use(startCluster, { secure: 'hunter2' });
const onEach = (call) => Promise.all(cluster.servers.map(({ admin }) => call(admin)));

describe.each(clients)('a Cluster through $name', ({ Driver, makeCluster, options }) => {
  async function open(target = cluster.url, settings = {}) {
    await onEach((admin) => admin.flushall().then(() => admin.config('RESETSTAT')));
    return closing(new Driver(target, { timeout: '60s', ...settings }));
  }

  /** A driver whose connections to the primaries go through proxies, by a NAT map. */
  async function openBehindNat() {
    const proxies = await Promise.all(cluster.servers.map(({ port }) => startProxy(port)));
    for (const proxy of proxies) onTestFinished(proxy.stop);
    const natMap = Object.fromEntries(
      proxies.map(({ target, port }) => [`127.0.0.1:${target}`, { host: '127.0.0.1', port }]),
    );
    const proxyOf = async (key) => proxies[cluster.servers.indexOf(await cluster.ownerOf(key))];
    return { driver: await open(makeCluster(cluster, { natMap })), proxies, proxyOf };
  }

  it('reads 1,000 unrelated keys with one pipeline for each primary', async () => {
    const driver = await open();
    const keys = times(1000, (index) => `key ${index}`);
    await driver.setMany(keys.map((key) => ({ key, value: bytes(key) })));
    for (const size of await onEach((admin) => admin.dbsize())) expect(size).toBeGreaterThan(250);

    const write = vi.spyOn(Socket.prototype, 'write');
    onTestFinished(() => write.mockRestore());
    // A pipeline is what leaves before the first reply is read.
    const reads = keys.map((key) => driver.get(key));
    await Promise.race(reads);
    const asking = write.mock.contexts.filter((_, call) =>
      `${write.mock.calls[call][0]}`.includes('MGET'),
    );
    expect(new Set(asking).size).toBe(3);
    expect((await Promise.all(reads)).map(String)).toEqual(keys);
    expect((await driver.getMany(keys)).map(String)).toEqual(keys);
    for (const server of cluster.servers) expect((await statsOf(server, 'mget')).rejected).toBe(0);
  });

  it(`takes the user's cluster, with its prefix, and runs 100 scripts each on its key's server`, async () => {
    const client = makeCluster(cluster, { keyPrefix: 'app:' });
    const driver = await open(client);
    await (await open()).set('outside', bytes('v'));
    const states = await Promise.all(times(100, (index) => driver.increment(`n${index}`, index)));
    expect(states.map(({ value }) => value)).toEqual(times(100, Number));
    for (const server of cluster.servers) expect((await statsOf(server, 'eval')).rejected).toBe(0);
    expect(await driver.clear('')).toBe(100);
    expect((await onEach((admin) => admin.keys('*'))).flat()).toEqual(['outside']);
    expect(await driver.native()).toBe(client);
  });

  it('makes a native cluster from its URL', async () => {
    const driver = await open();
    await driver.set('k', bytes('v'));
    expect(await (await driver.native()).get('k')).toBe('v');
  });

  it('reaches each primary through a NAT map, and reports on each', async () => {
    const { driver, proxies } = await openBehindNat();
    const ready = [];
    await driver.on('ready', (server) => ready.push(server)).ping();
    expect(driver.isConnected).toBe(true);
    expect(ready.sort()).toEqual(cluster.servers.map(({ port }) => `127.0.0.1:${port}`).sort());
    expect(proxies.map(({ connections }) => connections)).toEqual([1, 1, 1]);
  });

  it('works over TLS with a password, and reports a wrong one at once', async () => {
    const openAt = (url) =>
      closing(new Driver({ url, ...options.trustCluster(certificate), timeout: '1h' }));
    await openAt(secure.url).setMany([...'abc'].map((key) => ({ key, value: LARGE })));
    expect(await openAt(secure.url).clear('')).toBe(3);
    const error = await failure(
      openAt(secure.url.replace('hunter2', 'hunter3')).get('k'),
      'AUTH_FAILED',
    );
    expect(error.message).not.toMatch('hunter');
  });

  it('passes over seeds that are down or frozen, and says at once when none will do', async () => {
    const [dead, frozen, lone] = [await freePort(), await ownRedis(), await ownRedis()];
    frozen.signal('SIGSTOP');
    const at = (...ports) =>
      open(`redis+cluster://${ports.map((port) => `127.0.0.1:${port}`)}`, { timeout: '1h' });
    await (await at(dead, frozen.port, cluster.servers[0].port)).ping();
    expect((await failure((await at(dead)).get('k'), 'UNAVAILABLE')).message).toMatch(
      'ECONNREFUSED',
    );
    expect((await failure((await at(lone.port)).get('k'), 'UNAVAILABLE')).message).toMatch(
      'cluster support',
    );
  });

  it('tells a user who gave one node as a lone server what to do', async () => {
    const driver = await open(cluster.servers[0].url);
    const key = await cluster.tagOn(cluster.servers[1]);
    expect((await failure(driver.get(key), 'STORE_FAILED')).message).toMatch('redis+cluster://');
  });

  it('follows the retry strategy', async () => {
    const doomed = await own(startCluster);
    const giveUp = vi.fn(() => false);
    const driver = closing(
      new Driver({ url: doomed.url, ...options.clusterRetry(giveUp), timeout: '1h' }),
    );
    const [lost, kept] = await Promise.all(
      [1, 2].map((index) => doomed.tagOn(doomed.servers[index])),
    );
    await driver.ping();
    await doomed.servers[1].kill();
    await until(() => failure(driver.get(lost), 'UNAVAILABLE'));
    expect([giveUp.mock.calls.length > 0, driver.isConnected, await driver.get(kept)]).toEqual([
      true,
      false,
      undefined,
    ]);
  });

  describe('messages', () => {
    it('stay in order when the commit before them is on a slow server', async () => {
      const { driver, proxyOf } = await openBehindNat();
      const [near, far] = await Promise.all(
        [0, 1].map((index) => cluster.tagOn(cluster.servers[index])),
      );
      const channel = `${near}news`;
      const { events } = await record(driver, channel);
      const held = (await proxyOf(far)).holdRequest('slow');
      const sent = Promise.all([
        driver.commit({ writes: [set(far, bytes('slow')), publish(channel, '1')] }),
        driver.commit({ guards: [{ key: far, is: 'absent' }], writes: [publish(channel, 'no')] }),
        driver.commit({ writes: [set(near, bytes('v')), publish(channel, '2')] }),
        driver.publish(channel, bytes('3')),
      ]);
      const release = await held;
      await driver.get(await cluster.tagOn(cluster.servers[0], 'other'));
      release();
      await sent;
      await until(() => expect(events).toEqual(['1', '2', '3']));
    });

    it('leave a gap when their sender goes between the commit and the relay', async () => {
      const { driver, proxyOf } = await openBehindNat();
      const [near, far] = await Promise.all(
        [0, 1].map((index) => cluster.tagOn(cluster.servers[index])),
      );
      const { events } = await record(await open(), near);
      const held = (await proxyOf(near)).holdRequest('never heard');
      const commit = driver.commit({
        writes: [set(far, bytes('v')), publish(near, 'never heard')],
      });
      await held;
      (await proxyOf(near)).cut();
      expect((await commit).committed).toBe(true);
      await until(() => expect(events).toEqual(['back']));
    });
  });

  describe('while a slot is half moved', () => {
    /** `{m}moved` is on the new server, and `{m}left` and `{m}map` are still on the old. */
    async function halfMoved(settings?) {
      const driver = await open(cluster.url, settings);
      await driver.commit({
        writes: [
          set('{m}moved', bytes('0')),
          set('{m}left', bytes('0')),
          put('{m}map', 'f', 'old'),
        ],
      });
      const migration = await cluster.migrate('{m}');
      let finishing: Promise<void> | undefined;
      const finish = () => (finishing ??= migration.finish());
      onTestFinished(finish);
      await migration.move('{m}moved');
      // Valkey turns a transaction away at its EXEC, and Redis at the command.
      const turnedAway = (command: string) =>
        until(async () => {
          const stats = await Promise.all(
            [command, 'exec'].map((one) => statsOf(migration.from, one)),
          );
          expect(Math.max(...stats.map(({ rejected }) => rejected))).toBeGreaterThan(2);
        });
      return { driver, finish, turnedAway };
    }

    it('calls on single keys go to whichever server has them, each once', async () => {
      const { driver } = await halfMoved();
      const keys = times(30, (index) => ['{m}moved', '{m}left', '{m}new'][index % 3]);
      const states = await Promise.all(keys.map((key) => driver.increment(key, 1)));
      expect(states.map(({ value }) => value)).toEqual(
        times(30, (index) => 1 + Math.floor(index / 3)),
      );
      expect(await driver.redis.multi([['INCR', { key: '{m}moved' }]])).toEqual([11]);
    });

    it.each([
      ['a small', bytes('v')],
      ['a staged', LARGE],
    ])('no later call passes a commit of %s value that has to wait', async (_, value) => {
      const { driver, finish, turnedAway } = await halfMoved();
      const calls = Promise.all([
        driver.commit({ writes: [set('{m}moved', value), set('{m}left', bytes('1'))] }),
        driver.increment('{m}left', 1),
        driver.get('{m}moved'),
      ]);
      await turnedAway('eval');
      await finish();
      const [{ replaced }, counter, read] = await calls;
      expect([replaced, counter.value, read.equals(value)]).toEqual([[1, 1], 2, true]);
      expect((await onEach((admin) => admin.dbsize())).reduce((a, b) => a + b)).toBe(3);
    });

    it('a commit that empties a key and fills it again is not cut short', async () => {
      const { driver, finish, turnedAway } = await halfMoved();
      const commit = driver.commit({
        writes: [{ type: 'delete', key: '{m}map' }, put('{m}map', 'f', 'new')],
      });
      await Promise.race([commit, turnedAway('eval')]);
      await finish();
      expect(await commit).toEqual({ committed: true, replaced: [1, 0] });
    });

    it('a commit that runs out of time says why, and is never applied', async () => {
      const { driver, finish } = await halfMoved({ timeout: 1500 });
      const writes = [set('{m}moved', bytes('late')), set('{m}left', bytes('late'))];
      const error = await driver.commit({ writes }).catch((reason) => reason);
      // Its time may run out just as it is being offered again.
      expect(error.message).toMatch(/^UNAVAILABLE.*TRYAGAIN|^OUTCOME_UNKNOWN/);
      await finish();
      expect((await driver.getMany(['{m}moved', '{m}left'])).map(String)).toEqual(['0', '0']);
    });

    it('a blocking read and a subscription follow the slot', async () => {
      const { driver, finish } = await halfMoved();
      const { events } = await record(driver, '{m}news');
      const popping = driver.redis.execute(['BLPOP', { key: '{m}jobs' }, 0]);
      await finish();
      await driver.redis.rpush('{m}jobs', ['job']);
      expect(await popping).toEqual(['{m}jobs', 'job']);
      await until(() => expect(events).toEqual(['lost', 'back']));
      await driver.publish('{m}news', bytes('heard'));
      await until(() => expect(events.at(-1)).toBe('heard'));
    });
  });

  it('lists a key that moves to a server whose turn is over', async () => {
    const driver = await open();
    const tags = await Promise.all(cluster.servers.map((server) => cluster.tagOn(server, 'scan')));
    await driver.setMany(tags.map((key) => ({ key, value: bytes('v') })));
    const seen = new Set();
    for await (const key of driver.keys()) {
      if (seen.add(key).size !== 2 || seen.has('moved')) continue;
      const [first] = seen;
      const last = tags.find((tag) => !seen.has(tag));
      await (await cluster.migrate(last, await cluster.ownerOf(first))).finish();
      seen.add('moved');
    }
    expect([...seen].sort()).toEqual(['moved', ...tags].sort());
  });

  it('serves a user who has only the rights that the manual lists', async () => {
    await onEach((admin) => admin.acl('LOG', 'RESET'));
    await onEach((admin) => admin.acl('SETUSER', 'app', 'reset', 'on', '>pw', ...rulesFor('app:')));
    const driver = await open(cluster.url.replace('//', '//app:pw@'));
    const { events } = await record(driver, 'app:news');
    const keys = ['app:plain', 'app:{a}', 'app:{b}'];
    for (const key of keys) {
      const writes = [set(key, bytes('v')), set(key, LARGE), publish('app:news', key)];
      await driver.commit({ writes });
    }
    await until(() => expect(events).toEqual(keys));
    expect(await driver.clear('app:')).toBe(3);
    expect(await onEach(refusedBy)).toEqual([[], [], []]);
  });

  it('applies calls once for a user who may not run MULTI', async () => {
    await onEach((admin) =>
      admin.acl('SETUSER', 'some', 'reset', 'on', '>pw', '~*', '+@all', '-multi'),
    );
    const driver = await open(cluster.url.replace('//', '//some:pw@'));
    const states = await Promise.all(times(3, () => driver.increment('n', 1)));
    expect(states.map(({ value }) => value)).toEqual([1, 2, 3]);
  });

  it('still reads and deletes on a full server, among writes that it refuses', async () => {
    const driver = await open();
    await driver.set('k', bytes('v'));
    await onEach((admin) => admin.config('SET', 'maxmemory', '1'));
    onTestFinished(() => onEach((admin) => admin.config('SET', 'maxmemory', '0')));
    const calls = [
      driver.get('k'),
      failure(driver.set('k', LARGE), 'STORE_FULL'),
      driver.delete('k'),
    ];
    expect(await Promise.all(calls)).toEqual([bytes('v'), expect.anything(), true]);
  });
});
