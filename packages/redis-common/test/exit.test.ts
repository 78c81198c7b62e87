import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { ownRedis } from './support/fixtures.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));

const program = (entry, name, { url, pid }, signal) => `
  import { ${name} } from 'beamstore/${entry}';
  const [busy, late] = [1, 2].map(() => new ${name}('${url}', { timeout: '1h', closeTimeout: 100 }));
  await busy.subscribe('news', { onMessage() {} });
  await busy.get('k');
  process.kill(${pid}, '${signal}');
  const calls = Promise.allSettled([busy.set('k', Buffer.alloc(2e7)), late.get('k')]);
  await Promise.all([busy.close(), late.close(), calls]);
  const closed = performance.now();
  process.on('exit', () => console.log(Math.round(performance.now() - closed)));
`;

describe.skipIf(noRedis).each([
  ['ioredis', 'IoredisDriver'],
  ['node-redis', 'NodeRedisDriver'],
])('a process that has closed its %s driver', (entry, name) => {
  it.each(['SIGSTOP', 'SIGKILL'])('exits at once, though the server got %s', async (signal) => {
    const args = ['--input-type=module', '-e', program(entry, name, await ownRedis(), signal)];
    const options = { cwd: root, timeout: 20_000 };
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args, options);
    expect(stderr).toBe('');
    expect(Number.parseInt(stdout, 10)).toBeLessThan(900);
  });
});
