import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** A redis-server on a free loopback port, without persistence, that ends with this process. */
export async function startRedis() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const settings = ['--port', `${port}`, '--bind', '127.0.0.1', '--save', ''];
  const server = spawn('redis-server', settings, { stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => server.kill('SIGKILL'));
  process.on('SIGINT', () => process.exit(130));
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
    if (/ready to accept/i.test(chunk)) return `redis://127.0.0.1:${port}`;
  }
  throw new Error('redis-server did not start.');
}
