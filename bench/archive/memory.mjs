// The command's peak memory for 1 GB and for 10 GB. It reads Linux's /proc.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { MediaStore } from '@beamstore/core';
import { makeClip } from '../fixtures.mjs';
import { importLooped, newFolder, report } from './fixtures.mjs';

const BIN = fileURLToPath(new URL('../../dist/cli/bin.js', import.meta.url));
const CLIPS_IN_A_GB = 33;

/** In MB, without the files that it maps: LMDB's pages belong to the system's cache. */
async function peakOf(folder, ...args) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 2],
  });
  let peak = 0;
  const timer = setInterval(() => {
    const status = readFileSync(`/proc/${child.pid}/status`, 'utf8');
    peak = Math.max(peak, Number(/RssAnon:\s+(\d+)/.exec(status)?.[1] ?? 0) / 1000);
  }, 50);
  const [code] = await once(child, 'exit').finally(() => clearInterval(timer));
  assert.equal(code, 0);
  return Math.round(peak);
}

async function peaksFor(gigabytes, container) {
  const folder = newFolder();
  const [source, copy] = [`source.${container}`, `copy.${container}`];
  const loops = String(gigabytes * CLIPS_IN_A_GB - 1);
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-stream_loop',
    loops,
    '-i',
    makeClip(),
    '-c',
    'copy',
    join(folder, source),
  ]);
  const peaks = {};
  peaks[`an import of ${container}`] = await peakOf(
    folder,
    'import',
    source,
    '--archive',
    'file:media',
  );
  rmSync(join(folder, source));
  peaks[`an export to ${container}`] = await peakOf(folder, 'export', 'source', copy);
  rmSync(folder, { recursive: true });
  return peaks;
}

async function peakOfMove(gigabytes, url) {
  const folder = newFolder();
  const driver = new IoredisDriver(url);
  const prefix = `move${gigabytes}`;
  await importLooped(new MediaStore({ driver, prefix }), 'old', gigabytes * CLIPS_IN_A_GB);
  await driver.close();
  const peak = await peakOf(
    folder,
    'archive',
    '--store',
    url,
    '--prefix',
    prefix,
    '--archive',
    'file:media',
  );
  rmSync(folder, { recursive: true });
  return { 'a move from Redis': peak };
}

async function compare(peaksAt) {
  const [small, large] = [await peaksAt(1), await peaksAt(10)];
  for (const work of Object.keys(small))
    report(
      `Peak memory of ${work}, 1 GB and 10 GB`,
      `${small[work]} MB and ${large[work]} MB`,
      'Flat',
      large[work] <= 1.25 * small[work],
    );
}

export const fileMemory = (container) => compare((gigabytes) => peaksFor(gigabytes, container));
export const moveMemory = (url) => compare((gigabytes) => peakOfMove(gigabytes, url));
