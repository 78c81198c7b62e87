// Jest has a loader of its own, and its own Object, Error and Date, which Node's modules do not use.

const { mkdtempSync, statSync } = require('node:fs');
const { join } = require('node:path');
const { BeamstoreError, Cache, JobBus, MediaStore } = require('beamstore');
const { exportFile, importFile } = require('beamstore/files');
const { FolderStore } = require('beamstore/folder');
const { IoredisDriver } = require('beamstore/ioredis');
const { LmdbDriver } = require('beamstore/lmdb');
const { MemoryDriver } = require('beamstore/memory');

jest.setTimeout(120_000);

const newFolder = () => mkdtempSync(join(__dirname, 'data-'));
const value = {
  list: [1, { at: new Date(5) }],
  map: new Map([[1n, new Set(['a'])]]),
  bytes: Buffer.from('b'),
};

describe.each([
  ['memory', () => new MemoryDriver()],
  ['LMDB', () => new LmdbDriver(newFolder())],
  ['Redis', () => new IoredisDriver(process.env.REDIS_URL, { timeout: '60s' })],
])('on %s', (_, open) => {
  let driver;
  beforeEach(() => {
    driver = open();
  });
  afterEach(() => driver.close());

  it('caches', async () => {
    const [one, other] = [1, 2].map(() => new Cache({ store: driver }));
    await one.getOrSet('k', () => value);
    expect([await one.get('k'), await other.get('k')]).toStrictEqual([value, value]);
    await Promise.all([one.close(), other.close()]);
  });

  it('imports and exports', async () => {
    const [media, file] = [new MediaStore({ driver }), join(newFolder(), 'part.mp4')];
    await importFile(media, process.env.SAMPLE, { name: 'clip' });
    await exportFile(media, 'clip', file, { from: 1, to: 2 });
    expect(statSync(file).size).toBeGreaterThan(1000);
    await expect(media.getFormat('none')).rejects.toBeInstanceOf(BeamstoreError);
  });

  it('runs a job', async () => {
    const queue = new JobBus({ driver }).queue('q');
    const consumer = queue.consumer('g', ({ data }) => data.list);
    await consumer.play();
    const job = await queue.send({ list: value.list }, { waitFor: ['g'] });
    expect((await job.finished()).g.result).toStrictEqual(value.list);
    await consumer.pause();
  });
});

it(`caches what Node's own modules made`, async () => {
  const store = new FolderStore(newFolder());
  const cache = new Cache({ store });
  const made = [await new Response('{"a":[1]}').json(), structuredClone(value)];
  expect(await cache.get('k')).toBeUndefined();
  await cache.set('k', made);
  expect(await cache.get('k')).toMatchObject([{ a: [1] }, { list: value.list, map: value.map }]);
  await cache.close();
  await store.close();
});
