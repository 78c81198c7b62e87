// Usage: npm run bench -- postgres [pattern] [--rounds N]

import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { PostgresDriver } from '@beamstore/adapter-postgres';
import { Cache } from '@beamstore/core';
import { createKeyv } from '@keyv/postgres';
import PgBoss from 'pg-boss';
import { startPostgres } from '../scripts/postgres-server.mjs';
import { getting, setting, TTL } from './cases/cache.mjs';
import { beamstoreJobs, CONCURRENCY, JOBS, working } from './cases/jobs.mjs';
import { compare } from './compare.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '11' } },
});
const wanted = new RegExp(positionals[0] ?? '', 'i');
const row = (cells) => console.log(`| ${cells.toSpliced(1, 1).join(' | ')} |`);

const server = await startPostgres();
const driver = new PostgresDriver(server.url);
const cache = new Cache({ store: driver, ttl: TTL, l1: false });
const keyv = createKeyv({ uri: server.url });
const boss = await new PgBoss({ connectionString: server.url, supervise: false }).start();
const peer = { get: (key) => keyv.get(key), set: (key, value) => keyv.set(key, value, TTL) };

const cacheCase = (name, count, contestant) => ({
  name,
  target: 1,
  open: () => ({
    count,
    contestants: { Beamstore: contestant(cache, count), Keyv: contestant(peer, count) },
  }),
});

/** pg-boss's own worker sleeps 500 ms between batches. This one fetches without a pause. */
async function pgBossJobs() {
  await boss.createQueue('work');
  return working({
    sendAll: (jobs) => boss.insert(jobs.map((data) => ({ name: 'work', data }))),
    startWorker(handler) {
      let isStopped = false;
      const worker = (async () => {
        while (!isStopped) {
          const jobs = await boss.fetch('work', { batchSize: CONCURRENCY });
          for (const job of jobs) handler(job);
          const ids = jobs.map(({ id }) => id);
          if (ids.length > 0) await boss.complete('work', ids);
        }
      })();
      return async () => {
        isStopped = true;
        await worker;
        const left = await boss.getQueueSize('work', { before: 'completed' });
        await boss.clearStorage();
        return left;
      };
    },
  });
}

const cases = [
  cacheCase('Get, 100 callers', 10_000, getting(100)),
  cacheCase('Get, one caller', 3000, getting(1)),
  cacheCase('Set, 100 callers', 5000, setting(100)),
  cacheCase('Set, one caller', 1000, setting(1)),
  {
    name: 'Jobs a second, no-op handler',
    target: 1,
    open: async () => ({
      count: JOBS,
      contestants: { Beamstore: beamstoreJobs(driver), 'pg-boss': await pgBossJobs() },
    }),
  },
];

const [{ server_version: version }] = await keyv.store.query('SHOW server_version');
console.log(
  `Node ${process.versions.node}, PostgreSQL ${version}, ${cpus().length} × ${cpus()[0].model}\n`,
);
const heading = ['Work', 'Client', 'Beamstore', 'Compared with', 'Ratio', 'Target', 'Result'];
row(heading);
row(heading.map(() => '---'));
for (const each of cases.filter(({ name }) => wanted.test(name))) {
  row(await compare(each, {}, Number(values.rounds)));
}
await Promise.all([keyv.disconnect(), boss.stop({ graceful: false }), driver.close()]);
await server.stop();
process.exit();
