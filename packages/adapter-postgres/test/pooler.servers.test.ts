import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PostgresDriver } from '@beamstore/adapter-postgres';
import { Cache, JobBus, Locks } from '@beamstore/core';
import { testDriver } from '@beamstore/test-suite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { launch } from '../../../scripts/postgres-server.mjs';
import { installTools } from '../../../scripts/tools.mjs';
import { freePort } from '../../../test/support/redis-server.ts';
import { usePostgres, value } from './support.ts';

const server = usePostgres();
let [pooler, url] = [];

beforeAll(async () => {
  if (installTools(['pgbouncer']).length > 0) {
    throw new Error('Install pgbouncer (with apt-get or brew) and put it on the PATH.');
  }
  const port = await freePort();
  const [settings, users] = ['pgbouncer.ini', 'users.txt'].map((name) => join(server.dir, name));
  writeFileSync(users, `"postgres" "${server.password}"`);
  const lines = [
    '[databases]',
    `postgres = host=127.0.0.1 port=${server.port}`,
    '[pgbouncer]',
    ...['listen_addr = 127.0.0.1', `listen_port = ${port}`, 'unix_socket_dir ='],
    ...['auth_type = scram-sha-256', `auth_file = ${users}`],
    ...['pool_mode = transaction', 'default_pool_size = 3', 'server_round_robin = 1'],
  ];
  writeFileSync(settings, `${lines.join('\n')}\n`);
  pooler = await launch('pgbouncer', [settings], /process up/, 'SIGKILL');
  url = server.urlAt(port);
});
afterAll(() => pooler?.kill('SIGKILL') && once(pooler, 'exit'));

const create = () => new PostgresDriver(url, { listen: server.url });
testDriver('behind PgBouncer in transaction mode, with listen', { create, connect: create });

describe('behind PgBouncer in transaction mode, without listen', () => {
  it('has subscriptions that are not connected, and warns once', async () => {
    const [driver, warn] = [server.open({}, url), vi.spyOn(process, 'emitWarning')];
    onTestFinished(() => warn.mockRestore());
    for (const channel of ['a', 'b']) {
      expect((await driver.subscribe(channel, { onMessage() {} })).connected).toBe(false);
    }
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/pooler.*listen/), 'BeamstoreWarning'],
    ]);
  });

  it('serves no stale value from a cache', async () => {
    const driver = server.open({}, url);
    const [first, second] = [1, 2].map(() => new Cache({ store: driver }));
    onTestFinished(() => Promise.all([first.close(), second.close()]));
    for (const next of [1, 2, 3]) {
      await first.set('k', next);
      expect(await second.getOrSet('k', () => 0)).toBe(next);
    }
  });

  it('hands a lock on, and runs jobs', async () => {
    const driver = server.open({}, url);
    await driver.set('a', value);
    const locks = new Locks({ driver });
    const turns = [1, 2].map((turn) => locks.withLock('l', async () => turn));
    expect(await Promise.all(turns)).toEqual([1, 2]);
    const queue = new JobBus({ driver }).queue('work');
    const consumer = queue.consumer('g', ({ data }) => 2 * data).on('error', () => {});
    await consumer.play();
    const job = await queue.send(21, { waitFor: ['g'] });
    expect((await job.finished()).g.result).toBe(42);
    await consumer.pause();
  });
});
