import {
  Cache,
  Collections,
  createRedisIO,
  JobBus,
  Locks,
  MediaStore,
  RateLimiter,
  Relations,
} from '@beamstore/core';
import { describe, expect, it } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { ACL_LINE, refusedBy } from './support/acl.js';
import { clients } from './support/clients.js';
import { bytes, closing, collect, LARGE, ownRedis, until } from './support/fixtures.js';

const streams = [{ time_base: [1, 25], codecpar: { codec_type: 'video' } }];
const packet = (pts, data) => ({ stream_index: 0, pts, flags: { KEY: true }, data });

/** Each layer with its default options. */
const LAYERS = {
  async media(driver) {
    const media = new MediaStore({ driver });
    for (const url of ['news', 'proxy']) await media.putFormat({ url, streams });
    const following = collect(media.follow('news', 0, { from: 'first' }));
    await media.write('news', [packet(0, LARGE), packet(1, bytes('small'))]);
    await media.end('news');
    expect(await following).toHaveLength(2);
    await new Relations({ driver }).addRendition({ source: 'news', target: 'proxy' });
    expect(await media.deleteRange('news', 0, { to: { pts: 0 } })).toBe(1);
    expect((await media.verify()).problems).toEqual([]);
    expect(await media.delete('news', { dependents: 'cascade' })).toBe(true);
  },
  async cache(driver) {
    await using cache = new Cache({ store: driver });
    await using other = new Cache({ store: driver });
    expect(await cache.getOrSet('k', () => 1, { ttl: '1m', tags: ['t'], sliding: true })).toBe(1);
    expect(await other.get('k')).toBe(1);
    await cache.invalidateTags(['t']);
    await until(async () => expect(await other.get('k')).toBeUndefined());
    await cache.namespace('n').set('large', LARGE);
    expect(await cache.namespace('n').invalidatePattern('l*')).toBe(1);
    await cache.clear();
    expect([cache.stats().errors, other.stats().errors]).toEqual([0, 0]);
  },
  async jobs(driver) {
    const queue = new JobBus({ driver }).queue('work');
    const fail = () => Promise.reject(new Error('No.'));
    await using consumer = queue.consumer('all', fail, { retries: 1, retryDelay: 1 });
    await consumer.on('error', () => {}).play();
    const job = await queue.send(1, { waitFor: ['all'], properties: { logo: LARGE } });
    expect((await job.finished()).all).toMatchObject({ status: 'dead', attempts: 2 });
    expect((await queue.stats()).deadLetters).toBe(1);
    await consumer.pause();
    await queue.delete();
  },
  async locks(driver) {
    await using lock = await new Locks({ driver }).acquire('lock');
    await lock.extend();
  },
  async limits(driver) {
    for (const algorithm of ['fixed-window', 'sliding-window', 'token-bucket']) {
      const limiter = new RateLimiter({ driver, limit: 1, window: '1m', algorithm });
      expect((await limiter.consume('k')).allowed).toBe(true);
      await limiter.reset('k');
    }
  },
  async collections(driver) {
    const collections = new Collections({ driver, ttl: '1m' });
    await collections.hash('h').set({ a: 1 });
    await collections.list('l').push(1, 2);
    expect(await collections.list('l').values({ offset: 1 })).toEqual([2]);
    await collections.sortedSet('z').increment('a');
    await collections.counter('c').increment(1);
    const heard = [];
    await using _ = await collections.topic('t').listen((message) => heard.push(message));
    await collections.topic('t').publish('hello');
    await until(() => expect(heard).toEqual(['hello']));
  },
  async redisio(driver) {
    const redisio = createRedisIO({ driver });
    expect(await redisio.retrieveBlob(await redisio.storeBlob(LARGE))).toEqual(LARGE);
  },
};

describe.skipIf(noRedis)(`the manual's ACL`, () => {
  it.each(clients)('lets every layer work through $name', async ({ Driver }) => {
    const { admin, url } = await ownRedis();
    await admin.call(...ACL_LINE);
    const driver = closing(
      new Driver(`${url.replace('//', '//app:secret@')}/1`, { timeout: '60s' }),
    );
    for (const use of Object.values(LAYERS)) await use(driver);
    // Also in the background.
    expect(await refusedBy(admin)).toEqual([]);
  });
});
