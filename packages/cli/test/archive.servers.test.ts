import { once } from 'node:events';
import { join } from 'node:path';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { S3Store } from '@beamstore/adapter-s3';
import { MediaStore } from '@beamstore/core';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { launchChromium } from '../../../scripts/chromium.mjs';
import { startRedis } from '../../../test/support/redis-server.js';
import { startS3 } from '../../../test/support/s3-server.js';
import { checksums, decode } from '../../files/test/support/ffmpeg.js';
import { make } from '../../files/test/support/fixtures.js';
import { halfSeconds } from '../../test-suite/dist/media/archive-fixtures.js';
import { runArchiveModel } from '../../test-suite/dist/media/archive-model.js';
import { collect, format } from '../../test-suite/dist/media/fixtures.js';
import { shell } from './run.js';

const PATIENCE = { timeout: 60_000, interval: 50 };

let redis: Awaited<ReturnType<typeof startRedis>>;
let s3: Awaited<ReturnType<typeof startS3>>;
beforeAll(async () => {
  [redis, s3] = await Promise.all([startRedis(), startS3()]);
});
afterEach(() => s3.proxy.heal());
afterAll(() => Promise.all([redis?.stop(), s3?.stop()]));

it('imports into Redis and S3, plays and seeks in a browser, and exports the same pictures', async () => {
  const source = await make(
    'big.mp4',
    '-f lavfi -i testsrc=s=160x90:r=25:d=200 -f lavfi -i sine=r=48000:d=200',
    '-c:v libx264 -preset ultrafast -pix_fmt yuv420p -g 50 -bf 2 -c:a aac',
  );
  const { run, launch, folder } = shell({ ...s3.env, BEAMSTORE_URL: redis.url });
  expect(await run('import', source, '-n', 'big', '--archive', 's3://media/films')).toMatchObject({
    code: 0,
    stderr: '',
  });
  const { usage } = JSON.parse((await run('info', 'big', '--json')).stdout);
  expect(usage).toMatchObject({ driver: { elements: 0 }, archive: { segments: 8 } });
  expect(usage.archive.location).not.toContain(s3.credentials.secretAccessKey);

  const { child } = launch('serve', '--port', '0');
  onTestFinished(() => void child.kill('SIGKILL'));
  const [url] = /http:\S+/.exec(`${await once(child.stdout, 'data')}`);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${url}#/big`);
  const video = page.locator('video');
  const isSettled = () => video.evaluate((each) => !each.seeking && each.readyState >= 2);
  await expect.poll(isSettled, PATIENCE).toBe(true);
  // Into the third segment, and on over its end.
  await video.evaluate((each) => Object.assign(each, { currentTime: 178.5, muted: true }).play());
  await expect
    .poll(() => video.evaluate((each) => each.currentTime), PATIENCE)
    .toBeGreaterThan(181);
  expect(
    await video.evaluate((each) => each.getVideoPlaybackQuality().totalVideoFrames),
  ).toBeGreaterThan(50);

  expect((await run('export', 'big', 'out.mp4')).code).toBe(0);
  const [given, exported] = await Promise.all([source, join(folder, 'out.mp4')].map(decode));
  expect(checksums(exported)).toEqual(checksums(given));
  expect((await run('verify')).stdout).toContain('The store is sound.');
  await run('rm', 'big');
  await using store = new S3Store(s3.url('films'), { credentials: s3.credentials });
  expect((await collect(store.keys())).filter((key) => key.includes(':segment:'))).toEqual([]);
});

describe('an archive on S3', () => {
  let stores = 0;
  function open(url = s3.url(), prefix = `store${stores++}`) {
    const driver = new IoredisDriver(redis.url);
    const archive = new S3Store(url, { credentials: s3.credentials, timeout: '2s', retries: 1 });
    onTestFinished(() => Promise.all([driver.close(), archive.close()]));
    return new MediaStore({ driver, archive, prefix });
  }

  it('gives the same answers whenever it seals', async () => {
    const url = s3.url();
    const [reader, ...writers] = [0, 1, 2].map(() => open(url, 'model'));
    await using driver = new IoredisDriver(redis.url);
    const reference = new MediaStore({ driver, prefix: 'reference' });
    await runArchiveModel({ seed: 9, steps: 30, writers, reader, reference });
  });

  const isPut = ({ method }) => method === 'PUT';
  it.each([
    ['is away', (proxy) => proxy.goAway()],
    ['answers 500', (proxy) => proxy.fail({ status: 500 })],
    ['never answers', (proxy) => proxy.fail({ silent: true })],
    [
      'stores objects and loses its replies',
      (proxy) => proxy.fail({ dropReply: true, when: isPut }),
    ],
  ])('loses nothing while it %s, and drains afterwards', async (_, breakIt) => {
    const media = open();
    const backlogs = [];
    media.on('backlog', (event) => backlogs.push(event));
    await media.putFormat(format('news'));
    await media.write('news', halfSeconds(10));
    await media.archive('news');

    await breakIt(s3.proxy);
    for (let first = 10; first < 400; first += 30)
      await media.write('news', halfSeconds(30, first));
    await vi.waitUntil(() => backlogs.at(-1)?.bytes > 4000, PATIENCE);
    expect(await collect(media.read('news', 0, { from: { position: 10 } }))).toHaveLength(390);
    await s3.proxy.heal();
    await vi.waitUntil(() => backlogs.at(-1).error === undefined, PATIENCE);

    expect((await media.usage('news')).archive.segments).toBe(4);
    const read = await collect(media.read('news', 0));
    expect(read.map(({ data }) => data)).toEqual(halfSeconds(400).map(({ data }) => data));
    expect((await media.verify()).problems).toEqual([]);
  });

  it('holds up no write while it is slow', async () => {
    const media = open();
    await media.putFormat(format('news'));
    s3.proxy.fail({ delay: 1000, when: isPut });
    for (let first = 0; first < 390; first += 30) await media.write('news', halfSeconds(30, first));
    expect((await media.usage('news')).archive.segments).toBeLessThan(3);
    await vi.waitUntil(async () => (await media.usage('news')).archive.segments === 3, PATIENCE);
  });

  it('takes one request for each segment', async () => {
    const media = open();
    await media.putFormat(format('news'));
    s3.proxy.requests.length = 0;
    await media.write('news', halfSeconds(1200));
    await media.archive('news');
    expect(s3.proxy.requests.map(({ method }) => method)).toEqual(Array(11).fill('PUT'));
  });
});
