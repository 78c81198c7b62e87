// Usage: npm run bench -- growth [pattern]
// Does the same work at two sizes, ten times apart, on each engine.

import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { Cache, MediaStore } from '@beamstore/core';
import { Redis } from 'ioredis';
import { startRedis } from '../scripts/redis-server.mjs';
import { inParallel, median, race, times } from './race.mjs';

const CALLS = 300;
const LIMIT = 1.5;

/** Spread over the whole range, and different in each round. */
const spot = (size, round, nth) => Math.floor((((round * CALLS + nth) * 0.618_034) % 1) * size);

const repeated = (size, call) => ({
  run: (round) => inParallel(1, CALLS, (nth) => call(spot(size, round, nth))),
  check: (results) => assert.ok(results.every(Boolean)),
  calls: CALLS,
});

function* packets(count) {
  const data = Buffer.alloc(100);
  for (let nth = 0; nth < count; nth++) {
    yield { stream_index: 0, pts: nth * 512, dts: nth * 512, flags: { KEY: nth % 50 === 0 }, data };
  }
}

/** The most that the heap and buffers grow by while a whole stream is read, in MB. */
async function streamingMemory(media, size) {
  const used = () => {
    // Buffers are counted as freed only after a second collection.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  let [count, peak] = [0, 0];
  // What is in hand depends on the place in a page, so the samples fall on many such places.
  for await (const _ of media.read('long', 0))
    if (++count % (size / 20 + 53) === 1) peak = Math.max(peak, used() - before);
  assert.equal(count, size);
  return peak / 1e6;
}

const SUBJECTS = {
  packets: {
    sizes: [100_000, 1_000_000],
    async build(driver, size) {
      const media = new MediaStore({ driver });
      await media.putFormat({ url: 'long', streams: [{}] });
      await media.write('long', packets(size));
      const seek = (point) =>
        repeated(size, async (at) => (await media.find('long', 0, point(at))).pts === at * 512);
      return {
        timed: {
          'seek by pts': seek((at) => ({ pts: at * 512 })),
          'seek by position': seek((position) => ({ position })),
        },
        memory: () => streamingMemory(media, size),
        remove: () => media.delete('long'),
      };
    },
  },
  items: {
    sizes: [10_000, 100_000],
    async build(driver, size) {
      const media = new MediaStore({ driver });
      const name = (nth) => `item ${String(nth).padStart(6, '0')}`;
      await inParallel(500, size + 100, (nth) => media.putFormat({ url: name(nth), streams: [] }));
      const page = async (at) =>
        (await media.list({ after: name(at), limit: 100 }))[0] === name(at + 1);
      return { timed: { 'list a page': repeated(size, page) }, remove: () => driver.clear('') };
    },
  },
  'keys on a tag': {
    sizes: [10_000, 100_000],
    async build(driver, size) {
      const cache = new Cache({ store: driver, ttl: '1h', l1: false });
      // Every key has every tag, since one call is over too soon to time.
      const tags = times(16, (nth) => `tag ${nth}`);
      const invalidate = {
        prepare: () => inParallel(500, size, (nth) => cache.set(`key ${nth}`, nth, { tags })),
        run: () => inParallel(1, tags.length, (nth) => cache.invalidateTags([tags[nth]])),
        check: async () => assert.equal(await cache.get('key 7'), undefined),
        calls: tags.length,
      };
      return {
        timed: { 'invalidate the tag': invalidate },
        remove: () => cache.clear().then(() => cache.close()),
      };
    },
  },
};

const scratch = mkdtempSync(join(tmpdir(), 'beamstore-growth-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const url = await startRedis();
const admin = new Redis(url);
await admin.config('SET', 'slowlog-log-slower-than', 5000, 'slowlog-max-len', 100_000);

const ENGINES = {
  memory: () => new MemoryDriver(),
  LMDB: () => new LmdbDriver(mkdtempSync(join(scratch, 'store-'))),
  Redis: (nth) => new IoredisDriver(`${url}/${nth}`),
};

const wanted = new RegExp(process.argv[2] ?? '', 'i');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
row('Work', 'Engine', 'Smaller', 'Larger', 'Ratio', 'Result');
row(...times(6, () => '---'));

for (const [subject, { sizes, build }] of Object.entries(SUBJECTS)) {
  for (const [engine, open] of Object.entries(ENGINES)) {
    if (!wanted.test(`${subject} ${engine}`)) continue;
    const drivers = sizes.map((_, nth) => open(nth));
    const [small, large] = [await build(drivers[0], sizes[0]), await build(drivers[1], sizes[1])];
    const report = (work, a, b, unit) =>
      row(
        `${subject}: ${work}`,
        engine,
        ...[a, b].map((each) => `${each.toPrecision(2)} ${unit}`),
        `${(b / a).toFixed(2)}×`,
        b / a <= LIMIT ? 'met' : '**missed**',
      );
    for (const [work, contestant] of Object.entries(small.timed)) {
      const figures = await race({ small: contestant, large: large.timed[work] }, 9);
      report(
        work,
        median(figures.small) / contestant.calls,
        median(figures.large) / contestant.calls,
        'ms',
      );
    }
    // The first read also holds the code that it has had compiled.
    await small.memory?.();
    if (small.memory)
      report('memory while reading all', await small.memory(), await large.memory(), 'MB');
    for (const each of [small, large]) await each.remove();
    for (const driver of drivers) await driver.close();
  }
}

const slow = (await admin.slowlog('GET', -1)).sort((a, b) => b[2] - a[2]);
const [, commands] = /total_commands_processed:(\d+)/.exec(await admin.info('stats'));
console.log(`\nOf ${commands} Redis commands, deletes included, ${slow.length} took over 5 ms.`);
if (slow.length > 0) console.log(`The slowest: ${slow[0][3][0]}, ${slow[0][2] / 1000} ms.`);
process.exit();
