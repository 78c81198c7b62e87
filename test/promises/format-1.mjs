// What the stored fixtures of format 1 hold. It has no TTLs, so it opens at any date.

import { Cache, Collections, JobBus, Locks, MediaStore, Relations } from '@beamstore/core';

const bytes = (text) => Buffer.from(text);
const collect = async (source) => {
  const found = [];
  for await (const item of source) found.push(item);
  return found;
};

const LONG_NAME = `{a}:${'é'.repeat(2000)}`;
const KEY = Buffer.alloc(32, 7);
const streams = [
  { index: 0, time_base: [1, 25], codecpar: { codec_type: 'video', extradata: Buffer.of(0, 255) } },
  { index: 1, time_base: [1, 48000], codecpar: { codec_type: 'audio', channels: 2 } },
];
const sized = (fields) => ({ type: 'Packet', ...fields, size: fields.data.length });

const format = { url: 'news', streams, made: new Date(86_400_000), metadata: { title: 'Ünï' } };
const video = Array.from({ length: 40 }, (_, nth) => {
  const pts = nth - (nth % 4) + [0, 3, 1, 2][nth % 4];
  const data = nth === 0 ? Buffer.alloc(70_000, 1) : bytes(`picture ${pts}`);
  return sized({ stream_index: 0, pts, dts: nth - 1, flags: { KEY: nth % 8 === 0 }, data });
});
const audio = [
  sized({ stream_index: 1, pts: -1024, side_data: { skip: Buffer.of(4) }, data: bytes('a') }),
  sized({ stream_index: 1, pts: -1024, tie: 1, data: bytes('b') }),
  sized({ stream_index: 1, pts: 2n ** 60n, duration: 1024, pos: 9, data: bytes('c') }),
  sized({ stream_index: 1, data: bytes('untimed') }),
];
const frame = {
  type: 'Frame',
  stream_index: 0,
  pts: 0,
  linesize: [2, 1],
  buf_sizes: [2, 1],
  data: [bytes('yy'), bytes('u')],
};
const rendition = { source: 'news', target: 'proxy', streamMap: { audio: ['audio[1]'] } };
const transformation = {
  sources: ['proxy', 'news'],
  targets: ['promo'],
  recipe: { cut: 1 },
  bounds: [0, 9],
};
const value = {
  at: new Date(5),
  big: 2n ** 70n,
  raw: bytes('r'),
  map: new Map([[1, new Set(['x'])]]),
};
// Enough for LMDB to count them in blocks.
const many = Array.from({ length: 2100 }, (_, nth) => nth);
const essay = 'word '.repeat(1000);

const layers = (driver) => ({
  media: new MediaStore({ driver }),
  relations: new Relations({ driver }),
  cache: new Cache({ store: driver, l1: false }),
  sealed: new Cache({
    store: driver,
    l1: false,
    namespace: 'sealed',
    encoding: { serializer: 'json', compression: 'gzip', encryptionKey: KEY },
  }),
  collections: new Collections({ driver }),
  locks: new Locks({ driver }),
  queue: new JobBus({ driver }).queue('work'),
});

export async function write(driver) {
  const { media, relations, cache, sealed, collections, locks, queue } = layers(driver);
  await media.putFormat(format);
  for (const url of ['proxy', 'promo', LONG_NAME]) await media.putFormat({ url, streams });
  await media.write('news', [...video, ...audio, frame]);
  await media.write('news', video[5]);
  await media.end('news');
  await relations.addEquivalent('news', LONG_NAME);
  await relations.addRendition(rendition);
  await relations.addTransformation(transformation);
  await cache.set('typed', value, { tags: ['kept'] });
  await cache.set('invalidated', 1, { tags: ['gone'] });
  await cache.invalidateTags(['gone']);
  await sealed.set('essay', essay);
  await collections.hash('hash').set({ seen: new Date(7) });
  await collections.set('set').add('a', 2);
  await collections.list('list').push('first', 'second');
  await collections.list('long').push(...many);
  await collections.sortedSet('chart').add({ member: 'news', score: -1.5 });
  await collections.counter('count').increment(41);
  await (await locks.tryAcquire('lock', { ttl: '1m' })).release();
  await queue.send({ item: 'news' });
  await Promise.all([cache.close(), sealed.close()]);
}

/** Pairs of what is found and what was written. It also writes, to show that the store goes on. */
export async function read(driver) {
  const { media, relations, cache, sealed, collections, locks, queue } = layers(driver);
  const job = new Promise((resolve) => {
    const consumer = queue.consumer('workers', ({ data }) => void resolve({ consumer, data }));
    consumer.play();
  });
  const { consumer, data } = await job;
  await consumer.pause();
  const lock = await locks.tryAcquire('lock', { ttl: '1m' });
  const pairs = [
    [await media.list(), ['news', 'promo', 'proxy', LONG_NAME]],
    [await media.getFormat('news'), format],
    [await collect(media.read('news', 'video')), video],
    [await collect(media.follow('news', 'video')), video],
    [await collect(media.read('news', 'audio')), audio],
    [await collect(media.read('news', 0, { type: 'Frame' })), [frame]],
    [await relations.equivalents('news'), [LONG_NAME]],
    [
      await relations.usesOf('news'),
      [
        { kind: 'transformation', ...transformation },
        { kind: 'rendition', ...rendition },
      ],
    ],
    [await media.write('news', video.slice(0, 2)), { created: 0, replaced: 2 }],
    [(await media.verify()).problems, []],
    [await cache.getMany(['typed', 'invalidated']), [value, undefined]],
    [await sealed.get('essay'), essay],
    [await collections.hash('hash').getAll(), { seen: new Date(7) }],
    [new Set(await collections.set('set').values()), new Set(['a', 2])],
    [await collections.list('list').values(), ['first', 'second']],
    [await collections.list('long').values({ offset: 2000 }), many.slice(2000)],
    [await collections.sortedSet('chart').range(), [{ member: 'news', score: -1.5 }]],
    [await collections.counter('count').increment(1), 42],
    [lock.token > 1, true],
    [data, { item: 'news' }],
  ];
  await Promise.all([lock.release(), cache.close(), sealed.close()]);
  return pairs;
}
