// Real Clusters and Sentinel setups on loopback. Each server has `admin`, a plain client.

import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { freePort, startRedis } from '../../../../test/support/redis-server.js';
import { certificate, tlsSettings } from './certificate.js';
import { until } from './fixtures.js';

const HOST = '127.0.0.1';
const times = (count: number, make) =>
  Promise.all(Array.from({ length: count }, (_, i) => make(i)));
const hostsOf = (servers) => servers.map(({ port }) => `${HOST}:${port}`).join();

/** `secure` means TLS, and that password on each server. */
async function startServer(settings, secure?: string) {
  const server = await startRedis(async (port, dir) => [
    ...(await settings()),
    ...(secure ? [...tlsSettings(port, dir), '--requirepass', secure] : []),
  ]);
  const access = secure ? { password: secure, tls: { ca: certificate } } : {};
  const admin = new Redis({ host: HOST, port: server.port, retryStrategy: () => 20, ...access });
  return Object.assign(server, { admin: admin.on('error', () => {}) });
}

const stopAll = (servers) =>
  Promise.all(
    servers.map((server) => {
      server.admin.disconnect();
      return server.stop();
    }),
  );

const inSync = (replica) =>
  until(async () => expect(await replica.admin.info('replication')).toMatch('link_status:up'));

/** Three primaries, and then a replica of each if asked for. */
export async function startCluster({ replicas = false, secure = undefined } = {}) {
  const servers = await times(replicas ? 6 : 3, async () => {
    let bus: number;
    const server = await startServer(async () => {
      bus = await freePort();
      return [
        ...['--cluster-enabled', 'yes', '--cluster-port', `${bus}`],
        ...['--cluster-node-timeout', replicas ? '3000' : '60000'],
        ...['--repl-diskless-sync-delay', '0', '--cluster-replica-validity-factor', '0'],
        ...['--cluster-allow-replica-migration', 'no'],
      ];
    }, secure);
    return Object.assign(server, { bus, id: await server.admin.cluster('MYID') });
  });
  const everywhere = (check) => until(() => Promise.all(servers.map(check)));
  for (const [index, { admin }] of servers.entries()) {
    await admin.cluster('SET-CONFIG-EPOCH', index + 1);
    if (index < 3)
      await admin.cluster('ADDSLOTSRANGE', index * 5462, Math.min(index * 5462 + 5461, 16383));
  }
  for (const [index, { admin }] of servers.entries()) {
    for (const { port, bus } of servers.slice(index + 1))
      await admin.cluster('MEET', HOST, port, bus);
  }
  for (const [index, replica] of servers.slice(3).entries()) {
    await until(() => replica.admin.cluster('REPLICATE', servers[index].id));
  }
  await Promise.all(servers.slice(3).map(inSync));
  await everywhere(async ({ admin }) => {
    expect(await admin.cluster('INFO')).toMatch('cluster_state:ok');
    expect((await admin.cluster('NODES')).match(/slave/g) ?? []).toHaveLength(servers.length - 3);
  });

  const cluster = {
    servers,
    url: `redis${secure ? 's' : ''}+cluster://${secure ? `:${secure}@` : ''}${hostsOf(servers)}`,
    slotOf: (key: string) => servers[0].admin.cluster('KEYSLOT', key),
    async ownerOf(key: string) {
      const slot = await cluster.slotOf(key);
      const ranges = await servers[0].admin.cluster('SLOTS');
      const [, , [, port]] = ranges.find(([first, last]) => first <= slot && slot <= last);
      return servers.find((server) => server.port === port);
    },
    /** A hash tag whose slot that server has. */
    async tagOn(server, stem = 't') {
      for (let n = 0; ; n++)
        if ((await cluster.ownerOf(`${stem}${n}`)) === server) return `{${stem}${n}}`;
    },
    /** Opens the move of a key's slot, by default to the next primary, as redis-cli does. */
    async migrate(key: string, target?) {
      const [slot, from] = [await cluster.slotOf(key), await cluster.ownerOf(key)];
      const to = target ?? servers[(servers.indexOf(from) + 1) % 3];
      // A server that has not heard of the last move would claim this slot under too low an epoch.
      await until(async () => {
        const infos = await Promise.all(servers.map(({ admin }) => admin.cluster('INFO')));
        expect(new Set(infos.map((info) => /current_epoch:\d+/.exec(info)[0])).size).toBe(1);
      });
      await to.admin.cluster('SETSLOT', slot, 'IMPORTING', from.id);
      await from.admin.cluster('SETSLOT', slot, 'MIGRATING', to.id);
      const move = (...keys) => from.admin.migrate(HOST, to.port, '', 0, 20_000, 'KEYS', ...keys);
      async function finish() {
        for (;;) {
          const keys = await from.admin.clusterBuffer('GETKEYSINSLOT', slot, 20);
          if (keys.length === 0) break;
          await move(...keys);
        }
        for (const { admin } of new Set([to, from, ...servers.slice(0, 3)])) {
          await admin.cluster('SETSLOT', slot, 'NODE', to.id);
        }
        await everywhere(async ({ admin }) => {
          const [, , [, port]] = (await admin.cluster('SLOTS')).find(
            ([a, b]) => a <= slot && slot <= b,
          );
          expect(port).toBe(to.port);
        });
      }
      return { from, to, move, finish };
    },
    stop: () => stopAll(servers),
  };
  return cluster;
}

/** A primary, its replica, and three Sentinels that know them and each other. */
export async function startSentinels({ secure = undefined, downAfter = 60_000 } = {}) {
  const name = 'main';
  const common = ['--repl-diskless-sync-delay', '0', ...(secure ? ['--masterauth', secure] : [])];
  const primary = await startServer(() => common, secure);
  const replica = await startServer(
    () => [...common, '--replicaof', HOST, `${primary.port}`],
    secure,
  );
  await inSync(replica);
  const sentinels = await times(3, () => startServer(() => ['--sentinel'], secure && `${secure}2`));
  for (const { admin } of sentinels) {
    // Quicker than the defaults, under which every step of a failover takes seconds.
    await admin.sentinel('DEBUG', 'PUBLISH-PERIOD', 200, 'INFO-PERIOD', 500, 'ASK-PERIOD', 200);
    await admin.sentinel('MONITOR', name, HOST, primary.port, 2);
    const auth = secure ? ['auth-pass', secure] : [];
    await admin.sentinel(
      'SET',
      name,
      'down-after-milliseconds',
      downAfter,
      'failover-timeout',
      2000,
      ...auth,
    );
  }
  for (const { admin } of sentinels) {
    await until(async () => {
      expect(await admin.sentinel('CKQUORUM', name)).toMatch('OK 3');
      expect(JSON.stringify(await admin.sentinel('REPLICAS', name))).toMatch('"ok"');
    });
  }
  const url = secure
    ? `rediss+sentinel://:${secure}@${hostsOf(sentinels)}/${name}?sentinelPassword=${secure}2`
    : `redis+sentinel://${hostsOf(sentinels)}/${name}`;
  const stop = () => stopAll([primary, replica, ...sentinels]);
  return { name, primary, replica, sentinels, url, stop };
}

/** A setup for the enclosing suite. */
export function use(start, options?) {
  const setup = {};
  beforeAll(async () => void Object.assign(setup, await start(options)));
  afterAll(() => setup.stop?.());
  return setup;
}

/** A setup that one test may break. */
export async function own(start, options?) {
  const setup = await start(options);
  onTestFinished(() => setup.stop());
  return setup;
}
