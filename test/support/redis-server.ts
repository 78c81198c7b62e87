import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findRedis } from '../../scripts/tested-versions.mjs';

const program = await findRedis();

/** A loopback port that was free a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function launch(port, dir, args) {
  // A Sentinel needs a file to keep its state in.
  const isSentinel = args[0] === '--sentinel';
  const file = isSentinel ? [join(dir, 'sentinel.conf'), '--sentinel'] : ['--save', ''];
  const own = isSentinel ? args.slice(1) : args;
  if (isSentinel) appendFileSync(file[0], '');
  const settings = [...file, '--port', `${port}`, '--bind', '127.0.0.1', '--dir', dir, ...own];
  const child = spawn(program, settings, { stdio: ['ignore', 'pipe', 2] });
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  return new Promise((resolve, reject) => {
    let log = '';
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (/ready to accept connections|sentinel id is/i.test(log)) resolve(child);
    });
    child.once('error', reject);
    child.once('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
  });
}

/**
 * Starts a redis-server of the caller's own. `settings` are further arguments, or a function that
 * makes them from the port and the folder. With `--sentinel` first, it is a Sentinel.
 */
export async function startRedis(settings = []) {
  const dir = mkdtempSync(join(tmpdir(), 'beamstore-redis-'));
  let port: number;
  let args: string[];
  const attempt = async () => {
    port = await freePort();
    args = typeof settings === 'function' ? await settings(port, dir) : settings;
    return launch(port, dir, args);
  };
  // Another test may take a port between the probe and the launch.
  let child = await attempt().catch(attempt).catch(attempt);
  const server = {
    port,
    dir,
    url: `redis://127.0.0.1:${port}`,
    get pid() {
      return child.pid;
    },
    signal: (name) => child.kill(name),
    /** Ends the process; `restart` brings it back on the same port. */
    async kill() {
      if (child.exitCode !== null || child.signalCode !== null) return;
      child.kill('SIGKILL');
      await once(child, 'exit');
    },
    async restart() {
      await server.kill();
      child = await launch(port, dir, args);
    },
    async stop() {
      await server.kill();
      rmSync(dir, { recursive: true, force: true });
    },
  };
  return server;
}
