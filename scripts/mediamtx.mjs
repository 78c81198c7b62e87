// MediaMTX on loopback, and FFmpeg as a camera that feeds it: for the recorder's tests and benchmark.

import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './conda-program.mjs';

/** A loopback port that is free now, for `'tcp'` or `'udp'`. */
export async function freePort(protocol = 'tcp') {
  const socket =
    protocol === 'udp'
      ? createSocket('udp4').bind(0, '127.0.0.1')
      : createServer().listen(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  await new Promise((resolve) => socket.close(resolve));
  return port;
}

/** Starts a program that ends with this process at the latest. */
export function startProgram(program, args, options = { stdio: 'ignore' }) {
  const child = spawn(program, args, options);
  const kill = () => child.kill('SIGKILL');
  const closed = once(child, 'close').finally(() => process.off('exit', kill));
  process.setMaxListeners(0).on('exit', kill);
  return { child, closed, stop: () => Promise.all([kill(), closed]) };
}

/** Sends a file round and round, at the speed at which it plays. */
export function startCamera(file, url, format = 'rtsp') {
  const input = ['-nostdin', '-v', 'error', '-re', '-stream_loop', '-1', '-i', file];
  const transport = format === 'rtsp' ? ['-rtsp_transport', 'tcp'] : [];
  return startProgram('ffmpeg', [...input, '-c', 'copy', ...transport, '-f', format, url]);
}

/** Starts MediaMTX with RTSP, SRT, RTMP and HLS on loopback. `settings` are those of its file. */
export async function startMediaMtx(settings = {}) {
  const program = await findProgram('mediamtx');
  const at = async (protocol) => `127.0.0.1:${await freePort(protocol)}`;
  const hosts = { rtsp: await at(), rtmp: await at(), hls: await at(), srt: await at('udp') };
  const folder = mkdtempSync(join(tmpdir(), 'beamstore-mediamtx-'));
  const file = join(folder, 'mediamtx.yml');
  const addresses = Object.entries(hosts).map(([name, host]) => [`${name}Address`, host]);
  const defaults = { rtspTransports: ['tcp'], webrtc: false, paths: { all_others: {} } };
  writeFileSync(
    file,
    JSON.stringify({ ...defaults, ...Object.fromEntries(addresses), ...settings }),
  );

  const server = startProgram(program, [file], { cwd: folder });
  const clean = () => rmSync(folder, { recursive: true, force: true });
  process.on('exit', clean);
  void server.closed.then(clean);
  let log = '';
  await new Promise((resolve, reject) => {
    server.child.stdout.on('data', (text) => {
      log = (log + text).slice(-10_000);
      // SRT is the last to start.
      if (/\[SRT\] (listener opened|started)/.test(log)) resolve();
    });
    void server.closed.then(() => reject(new Error(`MediaMTX did not start:\n${log}`)));
  });
  return { ...server, hosts };
}
