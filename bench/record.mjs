// Usage: npm run bench -- record [--minutes 2.5] [--sources 8] [--profile FOLDER]
// `beamstore record` on a file: store and MediaMTX's recorder take the same RTSP sources at the same
// time. It reads /proc, so it needs Linux. For memory, run it for 20 minutes.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { startCamera, startMediaMtx, startProgram } from '../scripts/mediamtx.mjs';
import { root } from '../scripts/workspace.mjs';

const WARM_UP_MS = 20_000;

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '2.5' },
    sources: { type: 'string', default: '8' },
    profile: { type: 'string' },
  },
});
const folder = mkdtempSync(join(tmpdir(), 'beamstore-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
process.on('SIGINT', () => process.exit(130));

const proc = (pid, file) => readFileSync(`/proc/${pid}/${file}`, 'utf8');
const field = (text, name) => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(text)?.[1] ?? 0);
const statOf = (pid) => proc(pid, 'stat').split(') ').at(-1).split(' ').map(Number);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function childrenOf(parent) {
  return readdirSync('/proc').filter((pid) => {
    try {
      return /^\d+$/.test(pid) && statOf(pid)[1] === parent;
    } catch {
      return false;
    }
  });
}

/** Seconds of CPU, with that of children that have ended; bytes written; and private MB. */
function usageOf(pids) {
  return {
    cpu: sum(pids.map((pid) => sum(statOf(pid).slice(11, 15)))) / 100,
    written: sum(pids.map((pid) => field(proc(pid, 'io'), 'wchar'))),
    dirtied: sum(pids.map((pid) => field(proc(pid, 'io'), 'write_bytes'))),
    memory: Math.round(sum(pids.map((pid) => field(proc(pid, 'status'), 'RssAnon'))) / 1000),
  };
}

/** All that the folder's disk has been sent, by any process. `NaN` if it is on no disk. */
function diskBytes() {
  execFileSync('sync', ['-f', folder]);
  const device = `${execFileSync('stat', ['-c', '%Hd:%Ld', folder])}`.trim();
  const file = `/sys/dev/block/${device}/stat`;
  return existsSync(file) ? readFileSync(file, 'utf8').trim().split(/\s+/)[6] * 512 : Number.NaN;
}

const clip = join(folder, 'clip.mp4');
const encoding = `-v error -f lavfi -i testsrc2=s=1280x720:r=30,noise=alls=8:allf=t -f lavfi -i sine=r=48000
  -t 8 -c:v libx264 -preset ultrafast -g 60 -b:v 4M -maxrate 4M -bufsize 2M -c:a aac -b:a 64k`;
execFileSync('ffmpeg', [...encoding.split(/\s+/), clip]);

const server = await startMediaMtx();
const sources = Array.from({ length: Number(values.sources) }, (_, nth) => [
  `camera${nth}`,
  `rtsp://${server.hosts.rtsp}/camera${nth}`,
]);
for (const [, url] of sources) startCamera(clip, url);
await sleep(3000);

const recordPath = join(folder, 'mediamtx/%path/%Y-%m-%d_%H-%M-%S-%f');
const theirs = await startMediaMtx({
  pathDefaults: { record: true, recordPath, rtspTransport: 'tcp' },
  paths: Object.fromEntries(sources.map(([name, source]) => [name, { source }])),
});
const ours = startProgram(
  process.execPath,
  [
    ...(values.profile ? ['--cpu-prof', `--cpu-prof-dir=${values.profile}`] : []),
    join(root, 'dist/cli/bin.js'),
    ...['record', ...sources.map((source) => source.join('=')), '--keep', '5m'],
    ...['--store', `file:${join(folder, 'store')}`, '--json', '--status-every', '1'],
  ],
  { stdio: ['ignore', 'pipe', 'inherit'] },
);
let statuses = [];
createInterface({ input: ours.child.stdout }).on('line', (line) => {
  statuses = JSON.parse(line).sources ?? statuses;
});

const sample = () => ({
  seconds: performance.now() / 1000,
  media: sum(statuses.map(({ bytes }) => bytes)),
  reconnects: sum(statuses.map(({ reconnects }) => reconnects)),
  node: usageOf([ours.child.pid]),
  ffmpeg: usageOf(childrenOf(ours.child.pid)),
  theirs: usageOf([theirs.child.pid]),
});

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);
row('Minute', 'Node, least to most MB', 'FFmpeg, MB', 'MediaMTX, MB');
row('---', '---', '---', '---');
await sleep(WARM_UP_MS);
const diskAtFirst = diskBytes();
const first = sample();
for (let second = 1, memory = []; second <= values.minutes * 60; second++) {
  await sleep(Math.max(0, (first.seconds + second) * 1000 - performance.now()));
  memory.push(usageOf([ours.child.pid]).memory);
  if (second % 60 !== 0) continue;
  const { ffmpeg, theirs } = sample();
  row(
    second / 60,
    `${Math.min(...memory)} to ${Math.max(...memory)}`,
    ffmpeg.memory,
    theirs.memory,
  );
  memory = [];
}
const last = sample();
const disk = diskBytes() - diskAtFirst;
ours.child.kill('SIGINT');
await ours.closed;

const [seconds, media] = [last.seconds - first.seconds, last.media - first.media];
const used = (who, what) => last[who][what] - first[who][what];
const share = (who) => `${((100 * used(who, 'cpu')) / seconds).toFixed(1)}%`;
const cpu = (used('node', 'cpu') + used('ffmpeg', 'cpu')) / used('theirs', 'cpu');
const perByte = (bytes) => (bytes / media).toFixed(2);
const both = (what) => ['node', 'theirs'].map((who) => perByte(used(who, what)));
const rate = ((media * 8) / seconds / 1e6).toFixed(1);
console.log(
  `\n${sources.length} sources, ${rate} Mbit/s, ${last.reconnects - first.reconnects} reconnects\n`,
);
row('', 'Beamstore', 'MediaMTX', 'Result', 'Target');
row('---', '---', '---', '---', '---');
const ourCpu = `Node ${share('node')}, FFmpeg ${share('ffmpeg')}`;
row('CPU, of one core', ourCpu, share('theirs'), `${cpu.toFixed(2)}×`, '≤ 2×');
const reached = perByte(disk - used('theirs', 'written'));
row('Bytes that reach the disk for each of media, on a quiet machine', reached, '', reached, '≤ 4');
row('Bytes passed to write calls', ...both('written'), '', '');
// Linux counts a whole folio of its cache, of up to 2 MB, when LMDB changes one page in it.
row('Bytes of cache marked dirty (write_bytes)', ...both('dirtied'), '', '');
process.exit();
