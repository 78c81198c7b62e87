// A PostgreSQL of the caller's own, on loopback, for tests and benchmarks.

import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram } from './conda-program.mjs';

const PASSWORD = 'test-password';

/** Spawn options for a program that refuses to run as root. */
export function unprivileged() {
  if (process.getuid?.() !== 0) return {};
  const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Resolves with the process once its log matches `ready`. `signal` ends it when this one exits. */
export function launch(program, args, ready, signal) {
  const options = { ...unprivileged(), cwd: tmpdir(), stdio: ['ignore', 'ignore', 'pipe'] };
  const child = spawn(program, args, options);
  const kill = () => child.kill(signal);
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  return new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (chunk) => {
      log = (log + chunk).slice(-4000);
      if (ready.test(log)) resolve(child);
    });
    child.once('error', reject);
    child.once('exit', () => reject(new Error(`${program} did not start:\n${log}`)));
  });
}

/** `settings` are PostgreSQL's own, such as `{ fsync: 'off' }`. */
export async function startPostgres(settings = {}) {
  const program = realpathSync(await findProgram('postgres', { spec: 'postgresql' }));
  const dir = mkdtempSync(join(tmpdir(), 'beamstore-postgres-'));
  const user = unprivileged();
  if (user.uid) chownSync(dir, user.uid, user.gid);
  const data = join(dir, 'data');
  writeFileSync(join(dir, 'password'), PASSWORD, { mode: 0o644 });
  const access = ['-U', 'postgres', '-A', 'scram-sha-256', `--pwfile=${join(dir, 'password')}`];
  const init = ['-D', data, ...access, '-E', 'UTF8', '--no-locale', '--no-sync'];
  await promisify(execFile)(join(dirname(program), 'initdb'), init, { ...user, cwd: dir });

  let port;
  const start = () => {
    const all = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', ...settings };
    const flags = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    return launch(program, ['-D', data, ...flags], /ready to accept connections/, 'SIGQUIT');
  };
  const attempt = async () => {
    port = await freePort();
    return start();
  };
  // Another test may take a port between the probe and the launch.
  let child = await attempt().catch(attempt);
  const server = {
    port,
    dir,
    password: PASSWORD,
    url: `postgres://postgres:${PASSWORD}@127.0.0.1:${port}/postgres`,
    /** SIGQUIT is a crash, which needs recovery at the next start. SIGINT is a clean shutdown. */
    async kill(signal = 'SIGQUIT') {
      if (child.exitCode !== null || child.signalCode !== null) return;
      child.kill(signal);
      await once(child, 'exit');
    },
    async start() {
      child = await start();
    },
    async stop() {
      await server.kill();
      rmSync(dir, { recursive: true, force: true });
    },
  };
  return server;
}
