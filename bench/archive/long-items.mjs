// Items of 30 minutes and of 5 hours: what they take in the driver, and how long work on them takes.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FolderStore } from '@beamstore/adapter-folder';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { serve } from '@beamstore/cli';
import { MediaStore } from '@beamstore/core';
import { Redis } from 'ioredis';
import { median, race } from '../race.mjs';
import { importLooped, newFolder, report } from './fixtures.mjs';

const MINUTES = { short: 30, long: 300 };
const ROUNDS = 11;

/** Release 0.1 took this long to delete 5 hours. */
const OLD_DELETE_MS = 47_000;

const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;

/** Each request goes to a new server on a new driver, so nothing of the item is remembered. */
async function coldRequests(label, connect, archive) {
  for (const path of ['timeline', 'index.m3u8']) {
    const contestant = (name) => {
      let [driver, server] = [];
      return {
        async prepare() {
          driver = connect();
          const media = new MediaStore({ driver, archive });
          server = await serve({ media, port: 0 });
          await (await fetch(`${server.url}beams/`)).text();
        },
        run: async () => (await fetch(`${server.url}beams/${name}/${path}`)).text(),
        async check(text) {
          if (path === 'timeline')
            assert.equal(Math.round(JSON.parse(text).end), MINUTES[name] * 60);
          else assert.equal(text.split('#EXTINF').length - 1, MINUTES[name] * 30);
          await server.close();
          await driver.close();
        },
      };
    };
    const figures = await race({ short: contestant('short'), long: contestant('long') }, ROUNDS);
    const [short, long] = [median(figures.short), median(figures.long)];
    const work = `Cold ${path === 'timeline' ? path : 'playlist'}, 30 min and 5 h, ${label}`;
    report(
      work,
      `${ms(short)} and ${ms(long)}: ${(long / short).toFixed(1)}×`,
      '≤ 2.5×',
      long <= 2.5 * short,
    );
  }
}

async function deleting(label, media, hasTarget) {
  const started = performance.now();
  assert.ok(await media.delete('long'));
  const took = performance.now() - started;
  const target = hasTarget ? [`≤ ${ms(OLD_DELETE_MS / 20)}`, took <= OLD_DELETE_MS / 20] : [];
  report(`Deleting 5 h, ${label}`, ms(took), ...target);
  await media.delete('short');
}

/** Asks Linux to forget what it has cached of a file. */
const uncache = (path) =>
  execFileSync('dd', [`if=${path}`, 'iflag=nocache', 'count=0', 'status=none']);

async function rangeRead(media, folder, streams, isCached) {
  const files = readdirSync(folder, { recursive: true })
    .filter(
      (path) => path.endsWith('.bin') && streams.some((stream) => path.includes(`p${stream}%3a`)),
    )
    .map((path) => join(folder, path));
  const bytes = files.reduce((sum, path) => sum + statSync(path).size, 0);
  const contestant = (run) => ({
    prepare: () => isCached || files.forEach(uncache),
    run,
    check: (read) => assert.ok(read > 0.99 * bytes),
    isBulky: true,
  });
  async function ours() {
    let read = 0;
    for (const stream of streams)
      for await (const { data } of media.read('short', stream)) read += data.length;
    return read;
  }
  async function plain() {
    let read = 0;
    for (const path of files) read += (await readFile(path)).length;
    return read;
  }
  const figures = await race({ ours: contestant(ours), plain: contestant(plain) }, 7);
  const rate = (name) => `${Math.round(bytes / 1000 / median(figures[name]))} MB/s`;
  const ratio = median(figures.ours.map((took, round) => figures.plain[round] / took));
  const what = streams.length > 1 ? 'picture and sound' : 'pictures';
  report(
    `Reading 30 min of ${what} from ${isCached ? 'cached files' : 'the disk'}, beside \`readFile\``,
    `${rate('ours')} and ${rate('plain')}: ${ratio.toFixed(2)}×`,
    '≥ 0.7×',
    ratio >= 0.7,
  );
}

export async function withArchive(url) {
  const admin = new Redis(url);
  const usedMemory = async () => Number(/used_memory:(\d+)/.exec(await admin.info('memory'))[1]);
  const folder = newFolder();
  const [driver, archive] = [new IoredisDriver(url), new FolderStore(folder)];
  const media = new MediaStore({ driver, archive });
  await importLooped(media, 'short', MINUTES.short);
  for (const streams of [[0], [0, 1]])
    for (const isCached of [false, true]) await rangeRead(media, folder, streams, isCached);

  const before = await usedMemory();
  const packets = await importLooped(media, 'long', MINUTES.long);
  const each = ((await usedMemory()) - before) / packets;
  report('Redis memory for a sealed packet', `${each.toFixed(1)} B`, '≤ 8 B', each <= 8);
  await coldRequests('Redis and a folder', () => new IoredisDriver(url), archive);
  await deleting('Redis and a folder', media, true);
  await driver.close();
  admin.disconnect();
}

export async function withoutArchive(url) {
  const folder = newFolder();
  const engines = { Redis: () => new IoredisDriver(url), LMDB: () => new LmdbDriver(folder) };
  for (const [engine, connect] of Object.entries(engines)) {
    const driver = connect();
    const media = new MediaStore({ driver });
    for (const [name, minutes] of Object.entries(MINUTES))
      await importLooped(media, name, minutes, 50);
    await coldRequests(`${engine} alone`, connect);
    await deleting(`${engine} alone`, media, false);
    await driver.close();
  }
}
