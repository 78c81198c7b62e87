// A store of format 1 as a running system leaves it: jobs in every state, entries with lifetimes, a
// lock that is held, limits that are spent. The first release wrote it with the clock set to 2024.
// Its lifetimes are a century, so it opens at any later date.

import { fileURLToPath } from 'node:url';
import { Cache, JobBus, Locks, MediaStore, RateLimiter } from '@beamstore/core';
import { importFile } from '@beamstore/files';

const CENTURY = '36500d';
const CLIP = fileURLToPath(new URL('../../examples/clip.mp4', import.meta.url));
const ALGORITHMS = ['fixed-window', 'sliding-window', 'token-bucket'];
const logo = Buffer.alloc(100, 3);
const streams = [{ time_base: [1, 25], codecpar: { codec_type: 'video' } }];
const picture = (pts) => ({ stream_index: 0, pts, flags: { KEY: true }, data: Buffer.of(pts) });
const photos = [
  { id: 1, title: 'Dawn' },
  { id: 2, title: 'Dusk' },
];
const photoQuery = { name: 'byUser', parent: 7, args: { page: 1 } };
const kept = { ttl: '1h', staleIfError: CENTURY };
const wrapped = { name: 'find', ttl: CENTURY, tags: ['user:{0}'] };

const notCached = () => 'not cached';
const collect = async (source) => {
  const found = [];
  for await (const item of source) found.push(item);
  return found;
};
async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 10));
}

const layers = (driver) => ({
  media: new MediaStore({ driver, packetTTL: CENTURY }),
  cache: new Cache({ store: driver, l1: false }),
  locks: new Locks({ driver }),
  limiters: ALGORITHMS.map(
    (algorithm) => new RateLimiter({ driver, algorithm, limit: 10, window: CENTURY }),
  ),
  queue: new JobBus({ driver }).queue('work'),
});

async function writeJobs(queue) {
  await queue.send('running', { properties: { logo }, waitFor: ['busy', 'idle'] });
  await queue.send('retrying');
  await queue.send('done');
  await queue.send('dead', { route: 'south', properties: { logo }, waitFor: ['busy', 'idle'] });
  const seen = [];
  const handle = async (job) => {
    if (job.data === 'running') await job.set({ progress: 0.5 });
    seen.push(job.data);
    if (job.data === 'running') await new Promise(() => {});
    if (job.data !== 'done') throw new Error('No.');
  };
  const consumers = [
    queue.consumer('idle', () => void seen.push('idle')),
    queue.consumer('busy', handle, { routes: ['south'], retries: 0 }),
    queue.consumer('busy', handle, { routes: ['0'], concurrency: 3, retryDelay: '1h' }),
  ];
  for (const consumer of consumers) await consumer.on('error', () => {}).play();
  await until(() => seen.length === 8);
  // The last stops taking jobs, but never finishes pausing.
  consumers
    .pop()
    .pause()
    .catch(() => {});
  await Promise.all(consumers.map((consumer) => consumer.pause()));
  await until(async () => (await queue.stats()).length === 2);
  await queue.send('waiting', { route: 'north' });
}

async function readJobs(queue) {
  const letters = await collect(queue.deadLetters());
  const dead = letters.map(({ data, group, attempts, error }) => [
    data,
    group,
    attempts,
    error.message,
  ]);
  await letters[0].retry();
  const attempts = [];
  const consumers = ['busy', 'idle'].map((group) =>
    queue.consumer(group, async (job) => {
      const { logo, progress } = await job.get('logo', 'progress');
      attempts.push([`${group} ${job.data}`, job.attempt, logo, progress]);
    }),
  );
  for (const consumer of consumers) await consumer.play();
  await until(async () => (await queue.stats()).length === 0);
  await Promise.all(consumers.map((consumer) => consumer.pause()));
  return [
    [dead, [['dead', 'busy', 1, 'No.']]],
    [
      attempts.sort(),
      [
        ['busy dead', 1, logo, undefined],
        ['busy retrying', 2, undefined, undefined],
        ['busy running', 2, logo, 0.5],
        ['busy waiting', 1, undefined, undefined],
        ['idle waiting', 1, undefined, undefined],
      ],
    ],
    [(await queue.stats()).deadLetters, 0],
  ];
}

export async function write(driver) {
  const { media, cache, locks, limiters, queue } = layers(driver);
  await importFile(media, CLIP, { name: 'clip' });
  await media.putFormat({ url: 'live', streams });
  await media.write('live', [0, 1, 2, 3].map(picture));
  await media.deleteRange('live', 0, { to: { pts: 1 } });

  await cache.set('fresh', 1, { ttl: CENTURY, tags: ['a'] });
  await cache.set('stale', 2, kept);
  await cache.getOrSet('absent', () => undefined, { negativeTtl: CENTURY });
  await cache.namespace('users', { revision: 2 }).namespace('a:b').set('{k}', 3);
  await cache.wrap((id, filter) => ({ id, filter }), wrapped)(7, { since: new Date(5), to: [1n] });
  await cache.entities('photos').query(photoQuery, () => photos);
  await cache.close();

  await locks.tryAcquire('held', { ttl: CENTURY });
  for (const limiter of limiters) await limiter.consume('user:1', 10);
  await writeJobs(queue);
}

/** Pairs of what is found and what was written. It also writes, to show that the store goes on. */
export async function read(driver) {
  const { media, cache, locks, limiters, queue } = layers(driver);
  const essentials = async (name, stream) =>
    (await collect(media.read(name, stream))).map(({ pts, dts, duration, flags, data }) => [
      [pts, dts, duration, flags.KEY],
      data.toString('base64'),
    ]);
  await importFile(media, CLIP, { name: 'again' });
  await media.write('live', picture(4));
  cache.on('error', () => {});
  const find = cache.wrap(notCached, wrapped);
  const filter = { to: [1n], since: new Date(5) };
  const spend = async (limiter) => (await limiter.consume('user:1', 10)).allowed;
  const pairs = [
    [await essentials('clip', 'video'), await essentials('again', 'video')],
    [await essentials('clip', 'audio'), await essentials('again', 'audio')],
    [(await collect(media.read('live', 0))).map(({ data }) => data[0]), [2, 3, 4]],
    [(await media.verify()).problems, []],
    [await cache.getMany(['fresh', 'stale']), [1, undefined]],
    [await cache.getOrSet('stale', () => Promise.reject(new Error('Down.')), kept), 2],
    [await cache.getOrSet('absent', notCached), undefined],
    [await cache.namespace('users', { revision: 2 }).namespace('a:b').get('{k}'), 3],
    [await find(7, filter), { id: 7, filter }],
    [await cache.entities('photos').query(photoQuery, () => []), photos],
    [await cache.invalidateTags(['a', 'user:7']), undefined],
    [
      [await cache.get('fresh'), await find(7, filter)],
      [undefined, 'not cached'],
    ],
    [await locks.tryAcquire('held'), null],
    [await Promise.all(limiters.map(spend)), [false, false, false]],
    ...(await readJobs(queue)),
  ];
  await cache.close();
  return pairs;
}
