// Measures the command's peak memory while it takes a large file through Redis and back.
// Usage: node scripts/measure-memory.mjs [megabytes = 2000] [container = mp4]
// Needs ffmpeg, redis-server, twice that much disk, and that much memory for Redis.

import './setup.mjs';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startRedis } from './redis-server.mjs';
import { root } from './workspace.mjs';

const [megabytes = '2000', container = 'mp4'] = process.argv.slice(2);
const LIMIT_MB = 300;
const PRINT_PEAK = `process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;

const folder = mkdtempSync(join(tmpdir(), 'beamstore-memory-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

function ffmpeg(...args) {
  const words = ['-v error -nostdin', ...args].flatMap((arg) => arg.split(' '));
  return execFileSync('ffmpeg', words, { cwd: folder, encoding: 'utf8' });
}

/** Four seconds of 720p noise at 20 Mbit/s with sound, repeated up to the size. */
function makeSource(name) {
  ffmpeg(
    '-f lavfi -i testsrc2=s=1280x720:r=25:d=4,noise=alls=30:allf=t -f lavfi -i sine=r=48000:d=4',
    '-c:v libx264 -preset ultrafast -bf 2 -g 50 -b:v 20M -maxrate 20M -bufsize 20M -c:a aac seed.mp4',
  );
  const repeats = Math.ceil((megabytes * 1e6) / statSync(join(folder, 'seed.mp4')).size);
  ffmpeg(`-stream_loop ${repeats - 1} -i seed.mp4 -c copy ${name}`);
  return statSync(join(folder, name)).size;
}

/** Runs the command, prints its figures, and gives its peak resident memory in megabytes. */
function measure(store, ...args) {
  const node = ['--import', `data:text/javascript,${PRINT_PEAK}`, join(root, 'dist/cli/bin.js')];
  const started = performance.now();
  const printed = execFileSync(process.execPath, [...node, ...args, '--store', store], {
    cwd: folder,
    encoding: 'utf8',
  });
  const seconds = (performance.now() - started) / 1000;
  const [summary, kibibytes] = printed.trim().split('\n');
  const peak = Math.round((kibibytes * 1024) / 1e6);
  console.log(`${summary}\n  peak ${peak} MB, ${seconds.toFixed(1)} s`);
  return peak;
}

const [source, copy] = [`source.${container}`, `copy.${container}`];
console.log(`Made ${source}: ${Math.round(makeSource(source) / 1e6)} MB.`);
const store = await startRedis();
const peak = Math.max(measure(store, 'import', source), measure(store, 'export', 'source', copy));
console.log(`The peak is ${peak < LIMIT_MB ? 'under' : 'over'} ${LIMIT_MB} MB.`);
process.exit(peak < LIMIT_MB ? 0 : 1);
