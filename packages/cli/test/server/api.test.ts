import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { timelineFeed } from '../../src/server/page/timeline-feed.js';
import { addNews, open, openWritable, VIDEO } from './support.js';

describe('reading', () => {
  it('lists names a page at a time', async () => {
    const { media, get } = await open();
    expect((await get('/beams/')).json).toEqual([]);
    const names = [...'abcdefghijkl'];
    for (const url of names) await media.putFormat({ url, streams: [] });
    const first = await get('/beams/');
    expect(first.json).toEqual(names.slice(0, 10));
    expect(first.headers.link).toBe('<?start=10>; rel="next"');
    expect((await get('/beams?start=10')).headers.link).toBeUndefined();
    expect((await get('/beams.json?start=3&limit=2')).json).toEqual(['d', 'e']);
    for (const query of ['limit=0', 'limit=10001', 'start=-1', 'start=x']) {
      expect((await get(`/beams/?${query}`)).outcome).toBe('400 INVALID_ARGUMENT');
    }
  });

  it('gives a format and a stream, with or without .json', async () => {
    const { media, get } = await open();
    await addNews(media);
    const format = await media.getFormat('news');
    for (const end of ['', '.json', '/']) {
      expect((await get(`/beams/news${end}`)).json).toEqual(format);
      for (const stream of ['0', 'stream_0', 'video', 'default']) {
        expect((await get(`/beams/news/${stream}${end}`)).json).toEqual(format.streams[0]);
      }
    }
  });

  it.each([
    ['packet_7200', [7200]],
    ['packet_-3600.json', [-3600]],
    ['7200', [7200]],
    ['7200-14400', [7200, 10_800, 14_400]],
    ['-7200--3600', [-7200, -3600]],
    ['-3600-0', [-3600, 0]],
    ['7000f', [7200]],
    ['-9999f', [-7200]],
    ['1st', [-7200]],
    ['2nd-3rd', [-3600, 0]],
    ['29th-723rd', [93_600, 97_200]],
    ['first', [-7200]],
    ['last', [97_200]],
    ['first-last?offset=28', [93_600, 97_200]],
    ['first-last.json?offset=1&limit=2', [-3600, 0]],
    ['0.04s', [3600]],
    ['-0.05s-0.05s', [-3600, 0, 3600]],
    ['0.04s-0.12', [3600, 7200, 10_800]],
    ['-0.08s--0.04.json', [-7200, -3600]],
    ['0.04s-7200', [3600, 7200]],
    ['7200+1d', [7200, 10_800]],
    ['7200%2B2d', [7200, 10_800, 14_400]],
    ['7200-1d', [3600, 7200]],
    ['-3600-5d', [-7200, -3600]],
  ])('selects %s', async (ref, times) => {
    const { media, get } = await open();
    await addNews(media);
    expect((await get(`/beams/news/video/${ref}`)).json.map(({ pts }) => pts)).toEqual(times);
  });

  it('gives metadata without payloads, ten at a time', async () => {
    const { media, get } = await open();
    await addNews(media);
    const { json, headers } = await get('/beams/news/0/first-last');
    expect(json).toHaveLength(10);
    expect(headers.link).toBe('<?offset=10>; rel="next"');
    const flags = { KEY: true };
    expect(json[0]).toEqual({
      type: 'Packet',
      stream_index: 0,
      pts: -7200,
      duration: 3600,
      flags,
      size: 3,
    });
  });

  it.each([
    ['/beams/olds', '404 ITEM_NOT_FOUND'],
    ['/beams/olds/relations', '404 ITEM_NOT_FOUND'],
    ['/beams/news/audio', '404 STREAM_NOT_FOUND'],
    ['/beams/news/video/7201', '404 ELEMENT_NOT_FOUND'],
    ['/beams/news/video/frame_7200', '404 ELEMENT_NOT_FOUND'],
    ['/beams/news/video/latest?type=Frame', '404 ELEMENT_NOT_FOUND'],
    ['/beams/news/video/first-last?offset=30', '404 ELEMENT_NOT_FOUND'],
    ['/beams/news/video/packet_1/data', '404 ELEMENT_NOT_FOUND'],
    ['/beams/news/video/packet_0/data_0', '400 INVALID_ARGUMENT'],
    ['/beams/news/video/packet_0.raw_1', '400 INVALID_ARGUMENT'],
    ['/beams/news/video/0-0.12', '400 INVALID_ARGUMENT'],
    ['/beams/news/video/0th', '400 INVALID_ARGUMENT'],
    ['/beams/news/video/9999999999999999999', '400 INVALID_ARGUMENT'],
    ['/beams/news/video/first?type=Picture', '400 INVALID_ARGUMENT'],
    ['/beams/news/timeline?from=soon', '400 INVALID_ARGUMENT'],
    ['/beams/%ff', '400 INVALID_ARGUMENT'],
    ['/beams/news/index.m3u8', '422 UNSUPPORTED_TRACK'],
    ['/beams/news/video/first/more/still', '404 ROUTE_NOT_FOUND'],
    ['/assets/../plugin.js', '404 ROUTE_NOT_FOUND'],
  ])('answers %s with %s', async (path, outcome) => {
    const { media, get } = await open();
    await addNews(media);
    const answer = await get(path);
    expect(answer.outcome).toBe(outcome);
    expect(answer.json.error.message).toMatch(/\w.*\.$/);
  });

  it('redirects start, latest and end to their elements', async () => {
    const { media, get } = await open();
    await addNews(media, 'a/b');
    for (const [ref, target] of [
      ['start', 'packet_-7200'],
      ['latest', 'packet_97200'],
      ['end', 'packet_97200'],
      ['end.raw_0', 'packet_97200.raw_0'],
      ['latest.json', 'packet_97200.json'],
      ['latest/data', 'packet_97200/data'],
    ]) {
      const { status, headers } = await get(`/beams/a%2Fb/video/${ref}`);
      expect([status, headers.location]).toEqual([302, `/beams/a%2Fb/stream_0/${target}`]);
      expect((await get(headers.location)).status).toBe(200);
    }
  });

  it(`gives a packet's payload, a frame's planes, and one plane`, async () => {
    const { media, get } = await open();
    await addNews(media);
    const data = ['luma', 'u', 'vv'].map((text) => Buffer.from(text));
    await media.write('news', { type: 'Frame', stream_index: 0, pts: 0, data });
    await media.write('news', { stream_index: 0, pts: 1, size: 9 });
    for (const end of ['/data', '.raw']) {
      const packet = await get(`/beams/news/video/packet_0${end}`);
      expect([...packet.bytes]).toEqual([2, 0, 255]);
      expect(packet.headers['content-type']).toBe('application/octet-stream');
      const { text, headers } = await get(`/beams/news/video/frame_0${end}`);
      expect([text, headers['beam-buf-sizes']]).toEqual(['lumauvv', '[4,1,2]']);
    }
    expect((await get('/beams/news/video/frame_0/data_2')).text).toBe('vv');
    expect((await get('/beams/news/video/frame_0.raw_1')).text).toBe('u');
    expect([...(await get('/beams/news/video/packet_0.raw_0')).bytes]).toEqual([2, 0, 255]);
    expect((await get('/beams/news/video/0?type=Frame')).json[0].buf_sizes).toEqual([4, 1, 2]);
    expect((await get('/beams/news/video/frame_0/data_3')).outcome).toBe('404 PAYLOAD_MISSING');
    expect((await get('/beams/news/video/packet_1/data')).outcome).toBe('404 PAYLOAD_MISSING');
  });
});

describe('writing', () => {
  it.each([
    'news',
    'file:///a b/c?d#e%2F',
    'x.json',
    '..',
    '<b>\r\nSet-Cookie: é😀',
    'é'.repeat(4096),
  ])('creates an item once, under any name (%#)', async (url) => {
    const { call, get } = await openWritable();
    const { status, headers } = await call('POST', '/beams/', { url, streams: [VIDEO] });
    expect(status).toBe(201);
    expect((await call('POST', '/beams/', { url, streams: [] })).outcome).toBe('409 ITEM_EXISTS');
    expect((await get(headers.location)).json).toMatchObject({ url, streams: [VIDEO] });
    expect((await get(`${headers.location}/video`)).status).toBe(200);
  });

  it('takes .json for part of a name when only that name exists', async () => {
    const { media, get } = await open();
    await media.putFormat({ url: 'x.json', streams: [] });
    expect((await get('/beams/x.json')).json.url).toBe('x.json');
    await media.putFormat({ url: 'x', streams: [] });
    expect((await get('/beams/x.json')).json.url).toBe('x');
  });

  it('keeps bigints and bytes in both directions', async () => {
    const { media, call, get } = await openWritable();
    const pts = 2n ** 62n + 1n;
    const [big, bytes] = [
      { type: 'BigInt', value: `${pts}` },
      { type: 'Buffer', data: [0, 255] },
    ];
    const streams = [{ index: 0, start_time: big, codecpar: { extradata: bytes } }];
    expect((await call('POST', '/beams', { url: 'far', streams })).json.streams).toEqual(streams);
    expect(await media.getStream('far', 0)).toMatchObject({
      start_time: pts,
      codecpar: { extradata: Buffer.from([0, 255]) },
    });

    const path = `/beams/far/0/packet_${pts}`;
    expect((await call('PUT', path, { dts: big, side_data: bytes })).status).toBe(201);
    const { json } = await get(path);
    expect(json).toMatchObject([{ pts: big, dts: big, side_data: bytes }]);
    expect((await call('PUT', path, json)).status).toBe(200);
    expect(await media.find('far', 0, 'first')).toMatchObject({ pts, dts: pts });
  });

  it('writes elements and then their payloads', async () => {
    const { media, call } = await openWritable();
    await media.putFormat({ url: 'raw', streams: [VIDEO] });
    const put = async (path: string, body: unknown, headers?: object) =>
      (await call('PUT', `/beams/raw/video/${path}`, body, headers)).status;
    const payload = async (type) => `${await media.getPayload('raw', 0, 'first', { type })}`;

    expect(await put('packet_-5/data', 'early')).toBe(404);
    expect(await put('packet_-5.json', { size: 3 })).toBe(201);
    expect(await put('packet_-5/data', '{"a', { 'content-type': 'application/json' })).toBe(201);
    expect(await put('packet_-5.raw', 'two')).toBe(200);
    expect(await put('packet_-5', { size: 3, flags: { KEY: true } })).toBe(200);
    expect(await payload('Packet')).toBe('two');

    expect(await put('frame_0', { buf_sizes: [2, 1] })).toBe(201);
    expect(await put('frame_0/data', 'abc')).toBe(201);
    expect(await payload('Frame')).toBe('ab,c');
    expect(await put('frame_0/data', 'abcd', { 'beam-buf-sizes': '[1, 2, 1]' })).toBe(200);
    expect(await put('frame_0/data_1', 'XYZ')).toBe(200);
    expect(await put('frame_0/data', 'ab')).toBe(400);
    expect(await put('frame_0/data', 'ab', { 'beam-buf-sizes': '[3,-1]' })).toBe(400);
    expect(await payload('Frame')).toBe('a,XYZ,d');

    expect((await call('POST', '/beams/raw/end')).status).toBe(204);
    expect((await media.status('raw', 0)).ended).toBe(true);
  });

  it.each([
    [{ pts: 6 }, '400 INVALID_ELEMENT'],
    [{ type: 'Frame' }, '400 INVALID_ELEMENT'],
    [{ stream_index: 1 }, '400 INVALID_ELEMENT'],
    [[{}, {}], '400 INVALID_ELEMENT'],
    ['{"dts":9007199254740993}', '400 INVALID_ELEMENT'],
    ['{"__proto__":{"a":1}}', '400 INVALID_ELEMENT'],
    [{ data: { type: 'Buffer', data: [256] } }, '400 INVALID_ARGUMENT'],
    ['{"pts":', '400 INVALID_ARGUMENT'],
    [Buffer.from('{"a":"\xff"}', 'latin1'), '400 INVALID_ARGUMENT'],
    [undefined, '400 INVALID_ARGUMENT'],
    [`${'['.repeat(50_000)}${']'.repeat(50_000)}`, '413 LIMIT_EXCEEDED'],
    [' '.repeat(2 ** 24 + 1), '413 LIMIT_EXCEEDED'],
  ])('refuses a bad element and stores nothing (%#)', async (body, outcome) => {
    const { media, call } = await openWritable();
    await media.putFormat({ url: 'raw', streams: [VIDEO, VIDEO] });
    expect((await call('PUT', '/beams/raw/0/packet_5', body)).outcome).toBe(outcome);
    expect(await media.count('raw', 0)).toBe(0);
  });

  it('refuses a bad format', async () => {
    const { media, call } = await openWritable();
    for (const body of ['null', { url: 'x', streams: 1 }]) {
      expect((await call('POST', '/beams/', body)).outcome).toBe('400 INVALID_FORMAT');
    }
    expect(await media.list()).toEqual([]);
  });
});

describe('what the page draws', () => {
  it('sums a stream by time, with its keyframes, gaps and expired payloads', async () => {
    const { media, get } = await open();
    await addNews(media);
    await media.deleteRange('news', 0, { from: { seconds: 0.4 }, to: { seconds: 0.7 } });
    await media.write('news', { stream_index: 0, pts: 100_800, duration: 3600, size: 100 });
    const { json } = await get('/beams/news/timeline');
    expect(json).toMatchObject({ start: 0, live: true, step: 0.125 });
    const [{ buckets, gaps, count }] = json.streams;
    expect(count).toBe(23);
    expect(buckets[0]).toEqual({ at: -0.125, count: 2, bytes: 6, keyframes: 1, expired: 0 });
    expect(buckets.at(-1)).toEqual({ at: 1, count: 4, bytes: 109, keyframes: 0, expired: 1 });
    expect(gaps).toEqual([{ from: expect.closeTo(0.4), to: expect.closeTo(0.72) }]);

    await media.end('news');
    const tail = (await get('/beams/news/timeline?from=0.7')).json;
    expect(tail.live).toBe(false);
    expect(tail.streams[0]).toMatchObject({ gaps, buckets: buckets.slice(-4) });
  });

  it('keeps a long timeline up to date from its end alone', async () => {
    const { media, url, get } = await open();
    await media.putFormat({ url: 'long', streams: [VIDEO] });
    const seconds = (...all: number[]) =>
      all.map((time) => ({ pts: time * 90_000, duration: 90_000, size: time }));
    await media.write('long', seconds(0, 1, 10, 11, 20, 28, 29), { stream: 0 });

    // On this clock each request takes a minute, so the whole is not asked for again soon.
    const paths: string[] = [];
    const { fetch } = globalThis;
    vi.stubGlobal('performance', { now: () => paths.length * 60_000, markResourceTiming() {} });
    vi.stubGlobal('fetch', (path: string) => paths.push(path) && fetch(url + path));
    onTestFinished(() => void vi.unstubAllGlobals());
    const next = timelineFeed('long', new AbortController().signal);
    await next();
    await media.write('long', seconds(30, 40), { stream: 0 });
    await media.deleteRange('long', 0, { to: { seconds: 5 } });
    expect(await next()).toEqual((await get('/beams/long/timeline')).json);
    expect(paths).toEqual(['beams/long/timeline', 'beams/long/timeline?from=25']);
  });

  it('gives the nearest relations, and says when there are more', async () => {
    const { media, relations, get } = await open();
    for (const url of 'abcd') await media.putFormat({ url, streams: [] });
    await relations.addRendition({ source: 'a', target: 'b' });
    await relations.addEquivalent('b', 'c');
    await relations.addTransformation({ sources: ['b', 'b'], targets: ['d'] });
    expect((await get('/beams/b/relations')).json).toEqual({
      nodes: Object.entries({ b: 0, c: 0, a: -1, d: 1 }).map(([name, rank]) => ({ name, rank })),
      edges: [
        { from: 'b', to: 'c', kind: 'equivalent' },
        { from: 'a', to: 'b', kind: 'rendition' },
        { from: 'b', to: 'd', kind: 'transformation' },
      ],
      truncated: false,
    });

    const targets = Array.from({ length: 70 }, (_, nth) => `t${nth}`);
    for (const url of targets) await media.putFormat({ url, streams: [] });
    await relations.addTransformation({ sources: ['d'], targets });
    const { nodes, edges, truncated } = (await get('/beams/b/relations')).json;
    expect([nodes.length, edges.length, truncated]).toEqual([60, 59, true]);
  });
});
