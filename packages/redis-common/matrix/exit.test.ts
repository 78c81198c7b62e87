import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../cli/test/run.js';
import { startCluster, startSentinels, use } from '../test/support/topologies.js';

const cluster = use(startCluster);
const watched = use(startSentinels);

// With deadlines of an hour, any timer or socket that is left keeps it from ever ending.
const program = (entry, name, url, pids) => `
  import { ${name} } from 'beamstore/${entry}';
  const [busy, late] = [1, 2].map(() => new ${name}('${url}', { timeout: '1h', closeTimeout: 100 }));
  const frame = Buffer.alloc(4e6);
  await Promise.all([busy.subscribe('news', { onMessage() {} }), busy.set('k', frame), busy.native()]);
  await busy.redis.execute(['BLPOP', { key: 'jobs' }, 0.01]);
  for (const pid of [${pids}]) process.kill(pid, 'SIGSTOP');
  const calls = [busy.set('k', frame), busy.redis.execute(['BLPOP', 'jobs', 0]), late.get('k')];
  const outcomes = Promise.allSettled(calls);
  await Promise.all([busy.close(), late.close()]);
  console.log((await outcomes).map(({ reason }) => reason.code).join());
`;

describe.each([
  ['ioredis', 'IoredisDriver'],
  ['node-redis', 'NodeRedisDriver'],
])('a process that has closed its %s driver', (entry, name) => {
  it.each([
    ['a Cluster', () => [cluster.url, cluster.servers]],
    ['a Sentinel setup', () => [watched.url, [watched.primary, ...watched.sentinels]]],
  ])('exits, though all of %s is frozen', async (_, setup) => {
    const [url, servers] = setup();
    onTestFinished(() => {
      for (const server of servers) server.signal('SIGCONT');
    });
    const source = program(
      entry,
      name,
      url,
      servers.map(({ pid }) => pid),
    );
    const options = { cwd: ROOT, timeout: 30_000 };
    const run = promisify(execFile)(
      process.execPath,
      ['--input-type=module', '-e', source],
      options,
    );
    expect(await run).toEqual({ stdout: 'CLOSED,CLOSED,CLOSED\n', stderr: '' });
  });
});
