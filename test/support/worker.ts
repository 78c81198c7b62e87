import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { PostgresDriver } from '@beamstore/adapter-postgres';
import { onTestFinished } from 'vitest';
import { startPostgres } from '../../scripts/postgres-server.mjs';
import { root } from '../../scripts/workspace.mjs';
import { startRedis } from './redis-server.ts';
import { noRedis } from './tools.ts';

const DRIVERS = {
  lmdb: LmdbDriver,
  ioredis: IoredisDriver,
  'node-redis': NodeRedisDriver,
  postgres: PostgresDriver,
};

/** The adapters that processes can share, as far as this machine can run them. */
export const sharedAdapters = process.env.BEAMSTORE_TEST_SHARED?.split(',') ?? [
  'lmdb',
  ...(noRedis ? [] : ['ioredis', 'node-redis']),
];

/** An empty store for this test, with a driver on it and a way to start processes on it. */
export async function sharedStore(adapter, redisSettings = []) {
  const redis = /redis/.test(adapter) ? await startRedis(redisSettings) : undefined;
  const server = adapter === 'postgres' ? await startPostgres() : redis;
  const target = server?.url ?? mkdtempSync(join(tmpdir(), 'beamstore-shared-'));
  const Driver = DRIVERS[adapter];
  const driver = new Driver(target);
  onTestFinished(async () => {
    await driver.close();
    if (server) await server.stop();
    else rmSync(target, { recursive: true });
  });

  /** Runs `code` with `beamstore`, `driver` and `say` in scope. `next` gives what it says. */
  function start(code) {
    const program = `
      import * as beamstore from 'beamstore';
      import { ${Driver.name} } from 'beamstore/${adapter}';
      const driver = new ${Driver.name}(${JSON.stringify(target)});
      const say = (value) => console.log(JSON.stringify(value));
      ${code}
      await driver.close();`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', program], {
      cwd: root,
      stdio: ['pipe', 'pipe', 2],
    });
    const exited = once(child, 'exit').then(([status]) => status);
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    onTestFinished(() => void child.kill('SIGKILL'));
    return { child, exited, next: async () => JSON.parse((await lines.next()).value) };
  }
  return { driver, redis, start };
}
