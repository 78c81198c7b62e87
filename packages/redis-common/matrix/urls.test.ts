// A URL means the same through both clients.

import { once } from 'node:events';
import { connect } from 'node:net';
import { createServer } from 'node:tls';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../../../test/support/redis-server.js';
import { certificate, key, localhostCertificate } from '../test/support/certificate.js';
import { clients, ioredis, nodeRedis } from '../test/support/clients.js';
import {
  bytes,
  closing,
  failure,
  ownRedis,
  record,
  until,
  useRedis,
} from '../test/support/fixtures.js';

/** Ends TLS in front of a server, as a hosted service does, and notes the names that it is sent. */
async function tlsProxy(target, cert = localhostCertificate) {
  const names = new Set();
  const proxy = createServer({ key, cert }, (client) => {
    names.add(client.servername);
    const server = connect(target.port, '127.0.0.1');
    client.on('error', () => {}).on('close', () => server.destroy());
    client.pipe(server.on('error', () => {})).pipe(client);
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  return { port: proxy.address().port, names };
}

const redis = useRedis(['--user', 'guest', 'on', 'nopass', '~*', '&*', '+@all']);
const cluster = useRedis(async () => [
  '--cluster-enabled',
  'yes',
  '--cluster-port',
  `${await freePort()}`,
]);

/** Has the Cluster's only node announce itself behind a proxy, by its IP address. */
async function behindProxy(cert) {
  const proxy = await tlsProxy(cluster, cert);
  await cluster.admin.config(
    'SET',
    'cluster-announce-port',
    proxy.port,
    'cluster-announce-ip',
    '127.0.0.1',
  );
  if ((await cluster.admin.cluster('SLOTS')).length === 0) {
    await cluster.admin.cluster('ADDSLOTSRANGE', 0, 16383);
  }
  await until(async () => expect(await cluster.admin.cluster('INFO')).toMatch('state:ok'));
  return proxy;
}

describe.each(clients)('a URL through $name', ({ Driver, options }) => {
  const open = (target) => closing(new Driver(target));

  it.each(['rediss://@', 'REDISS://@', 'valkeys://@', 'redis://@?tls=true', 'valkey://@?ssl=1'])(
    'as %s uses TLS, and sends the name on every connection',
    async (form) => {
      const { port, names } = await tlsProxy(redis);
      const url = form.replace('@', `localhost:${port}`);
      const driver = open({ url, ...options.trust(localhostCertificate) });
      await Promise.all([
        driver.get('k'),
        driver.redis.get('k'),
        record(driver, 'c'),
        driver.native(),
      ]);
      expect([...names]).toEqual(['localhost']);
    },
  );

  it('sends no name for an address, and checks the certificate against it', async () => {
    const [right, wrong] = [await tlsProxy(redis, certificate), await tlsProxy(redis)];
    await open({ url: `rediss://127.0.0.1:${right.port}`, ...options.trust(certificate) }).ping();
    expect([...right.names]).toEqual([false]);
    const driver = open({
      url: `rediss://127.0.0.1:${wrong.port}`,
      ...options.trust(localhostCertificate),
    });
    expect((await failure(driver.ping(), 'UNAVAILABLE')).message).toMatch('altnames');
  });

  it('sends the name to the nodes that a Cluster announces by address', async () => {
    const [node, seed] = [await behindProxy(), await tlsProxy(cluster)];
    const url = `rediss+cluster://localhost:${seed.port}`;
    await open({ url, ...options.trustCluster(localhostCertificate) }).get('k');
    expect([[...seed.names], [...node.names]]).toEqual([['localhost'], ['localhost']]);
  });

  it(`accepts a node whose certificate has only its address`, async () => {
    const [, seed] = [await behindProxy(certificate), await tlsProxy(cluster)];
    const url = `rediss+cluster://localhost:${seed.port}`;
    const driver = open({ url, ...options.trustCluster([certificate, localhostCertificate]) });
    expect(await driver.get('k')).toBeUndefined();
  });

  it('sends the name to Sentinels and to their primary', async () => {
    const sentinel = await ownRedis(['--sentinel']);
    const [seed, primary] = [await tlsProxy(sentinel), await tlsProxy(redis)];
    await sentinel.admin.sentinel('MONITOR', 'main', '127.0.0.1', primary.port, 2);
    const url = `rediss+sentinel://localhost:${seed.port}/main`;
    await open({ url, ...options.trustSentinel(localhostCertificate) }).get('k');
    expect([[...seed.names], [...primary.names]]).toEqual([['localhost'], ['localhost']]);
  });

  it('takes the database, user, prefix and name from its parameters', async () => {
    await redis.admin.flushall();
    const driver = open(
      `${redis.url}?db=3&username=guest&keyPrefix=app:&connectionName=me&family=4`,
    );
    await driver.set('k', bytes('v'));
    expect(await open(`${redis.url}/3`).get('app:k')).toEqual(bytes('v'));
    expect(await redis.admin.client('LIST')).toMatch(/name=me .*db=3 .*user=guest/);
  });

  it('warns of a parameter that has no effect', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await open(new URL(`${redis.url}?pool_size=5`)).ping();
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"pool_size"'), 'BeamstoreWarning']]);
  });
});

it.each([
  [ioredis, { url: 'rediss://127.0.0.1:1', tls: false }],
  [ioredis, { url: 'rediss+cluster://127.0.0.1:1', redisOptions: { tls: false } }],
  [ioredis, { url: 'rediss+sentinel://127.0.0.1:1/main', tls: false }],
  [nodeRedis, { url: 'rediss://127.0.0.1:1', socket: { tls: false } }],
  [nodeRedis, { url: 'rediss+cluster://127.0.0.1:1', defaults: { socket: { tls: false } } }],
])('refuses options that would turn off the TLS of a URL (%#)', ({ Driver }, target) => {
  expect(() => new Driver(target)).toThrow(/^INVALID_ARGUMENT.*TLS/);
});

it('keeps to TLS for the nodes that a TLS root node leads to', async () => {
  const [node, seed] = [await behindProxy(), await tlsProxy(cluster)];
  const root = { url: `rediss://localhost:${seed.port}`, socket: { ca: localhostCertificate } };
  await closing(new nodeRedis.Driver({ rootNodes: [root] })).get('k');
  expect([...node.names]).toEqual(['localhost']);
});
