// One set of HTTP rules, tried through every server framework.

import { Cache, RateLimiter } from '@beamstore/core';
import { All, Controller, Req, Res } from '@nestjs/common';
import express from 'express';
import Fastify from 'fastify';
import { describe, expect, it, onTestFinished } from 'vitest';
import * as forExpress from '../src/express/index.js';
import * as forFastify from '../src/fastify/index.js';
import { BeamstoreModule, CacheResponse, RateLimit } from '../src/nestjs/index.js';
import { startNest } from './nest.js';
import { ask, coded, dump, gate, newCache, newDriver, serve, until } from './support.js';

const LIMITS = { limit: 1000, window: '1h', rules: { strict: { limit: 2 } } };
const newLimiter = (driver) => new RateLimiter({ driver, ...LIMITS });

const onNest =
  (platform: string) =>
  async ({ driver, handle, caching, limiting, cacheOptions }) => {
    @Controller()
    class Routes {
      @All('*')
      @RateLimit(limiting)
      @CacheResponse(caching)
      all(@Req() request, @Res({ passthrough: true }) response) {
        return handle(request, response);
      }
    }
    const imports = [BeamstoreModule.forRoot({ driver, cache: cacheOptions, limiter: LIMITS })];
    const { app, url } = await startNest({ imports, controllers: [Routes] }, platform);
    return { url, cache: app.get(Cache) };
  };

const FRAMEWORKS = {
  async Express({ driver, handle, caching, limiting, cacheOptions }) {
    const cache = newCache({ store: driver, ...cacheOptions });
    const app = express()
      .get('/stats', forExpress.cacheStats(cache))
      .use(forExpress.rateLimit(newLimiter(driver), limiting))
      .use(forExpress.responseCache(cache, caching))
      .use(async (request, response) => response.send(await handle(request, response)));
    return { cache, url: await serve(app) };
  },
  async Fastify({ driver, handle, caching, limiting, cacheOptions }) {
    const cache = newCache({ store: driver, ...cacheOptions });
    const onRequest = forFastify.rateLimit(newLimiter(driver), limiting);
    const preHandler = forFastify.responseCache(cache, caching);
    const app = Fastify({ forceCloseConnections: true })
      .get('/stats', forFastify.cacheStats(cache))
      .all('/*', { onRequest, preHandler }, handle);
    onTestFinished(() => app.close());
    return { cache, url: await app.listen({ port: 0, host: '127.0.0.1' }) };
  },
  'Nest on Express': onNest('express'),
  'Nest on Fastify': onNest('fastify'),
};

describe.each(Object.entries(FRAMEWORKS))('%s', (name, framework) => {
  /** Unless `respond` gives a body, each response is the number of its handler's call. */
  async function start({ respond = (..._): unknown => undefined, ...options } = {} as never) {
    const driver = newDriver();
    const state = { calls: 0 };
    const handle = async (request, response) => {
      const call = ++state.calls;
      return (await respond(request, response, call)) ?? String(call);
    };
    const { url, cache } = await framework({ driver, handle, ...options });
    const get = (path = '/', headers = {}, method = 'GET', body?) =>
      ask(url + path, headers, method, body);
    const texts = async (...requests) => {
      const all = [];
      for (const request of requests) all.push((await get(...[request].flat())).text);
      return all.join(' ');
    };
    return Object.assign(state, { driver, url, cache, get, texts });
  }

  it('replays the status, headers and body, with an age', async () => {
    const app = await start({
      respond(_, response) {
        response.status(203).header('x-colour', 'red');
        return { text: 'héllo' };
      },
    });
    const [first, second] = [await app.get(), await app.get()];
    expect(second).toMatchObject({ status: 203, text: '{"text":"héllo"}' });
    expect(second.headers).toMatchObject({
      'x-colour': 'red',
      'content-type': first.headers['content-type'],
      age: expect.stringMatching(/^\d+$/),
    });
    expect(app.calls).toBe(1);
  });

  it('tells apart paths, queries, hosts and methods, and caches only GET and HEAD', async () => {
    const app = await start();
    expect(await app.texts('/a', '/b', '/a?x', ['/a', { host: 'other' }], '/a')).toBe('1 2 3 4 1');
    expect(await app.texts(['/a', {}, 'POST'], ['/a', {}, 'POST'])).toBe('5 6');
    await app.texts(['/h', {}, 'HEAD'], ['/h', {}, 'HEAD']);
    expect(await app.texts('/h')).toBe('8');
  });

  it.each([
    ['set-cookie', 'id=1'],
    ['cache-control', 'max-age=60, Private'],
    ['cache-control', 'no-store'],
    ['cache-control', 'no-cache'],
    ['cache-control', 'public, max-age=0'],
    ['expires', '0'],
    ['expires', 'Thu, 01 Jan 1970 00:00:00 GMT'],
    ['vary', '*'],
  ])('does not keep a response with %s: %s', async (field, value) => {
    const app = await start({ respond: (_, response) => void response.header(field, value) });
    expect(await app.texts('/', '/')).toBe('1 2');
  });

  it('does not keep errors or large bodies', async () => {
    const app = await start({
      caching: { maxBodyBytes: 10 },
      respond({ url }, response) {
        if (url === '/throw') throw new Error('No.');
        if (url === '/large') return 'x'.repeat(11);
        response.status(404);
      },
    });
    await app.texts('/throw', '/throw', '/missing', '/missing', '/large', '/large');
    expect(app.calls).toBe(6);
  });

  it('passes by requests with a range or no-store', async () => {
    const app = await start();
    const others = [{ range: 'bytes=0-' }, { 'cache-control': 'no-store' }].map((h) => ['/', h]);
    expect(await app.texts('/', ...others, '/')).toBe('1 2 3 1');
  });

  it('passes by a GET that has a body', async () => {
    const app = await start();
    const framings = [{ 'content-length': '3' }, { 'transfer-encoding': 'chunked' }];
    const [sized, chunked] = framings.map((headers) => ['/', headers, 'GET', 'ann']);
    const empty = ['/', { 'content-length': '0' }];
    expect(await app.texts(sized, '/', sized, chunked, empty)).toBe('1 2 3 4 2');
  });

  it('counts the age that a response came with', async () => {
    const app = await start({
      respond({ url }, response) {
        response.header('cache-control', 'max-age=600').header('age', url.slice(1));
      },
    });
    expect(await app.texts('/600', '/600', '/300', '/300')).toBe('1 2 3 3');
    expect(Number((await app.get('/300')).headers.age)).toBeGreaterThanOrEqual(300);
  });

  it('keeps a response for each value of what it varies by', async () => {
    const app = await start({ respond: (_, response) => void response.header('vary', 'X-Lang') });
    const [en, fr] = ['en', 'fr'].map((lang) => ['/', { 'x-lang': lang }]);
    expect(await app.texts(en, fr, '/', en, fr, '/')).toBe('1 2 3 1 2 3');
  });

  it('neither reads nor writes the cache for a request with credentials', async () => {
    const app = await start();
    const known = ['authorization', 'cookie', 'x-api-key', 'x-forwarded-user'].map((field) => [
      '/',
      { [field]: 'ann' },
    ]);
    const browser = ['/', { 'user-agent': 'browser', 'sec-fetch-user': '?1' }];
    expect(await app.texts(known[0], '/', ...known, browser)).toBe('1 2 3 4 5 6 2');
  });

  it('keeps a response for each named caller, and stores no credential', async () => {
    const key = ({ headers }) => headers.authorization;
    const app = await start({ caching: { caller: key }, limiting: { key } });
    const path = '/reset/secret-secret-secret-secret?token=secret';
    const [ann, bob] = ['secret-a', 'secret-b'].map((authorization) => [path, { authorization }]);
    const unnamed = [path, { cookie: 'x' }];
    expect(await app.texts(ann, bob, path, ann, bob, unnamed, unnamed)).toBe('1 2 3 1 2 4 5');
    expect(await dump(app.driver)).toMatch('/reset/~#');
    expect(await dump(app.driver)).not.toMatch('secret');
  });

  it(`shares a response among all callers only when told that it is 'public'`, async () => {
    const app = await start({ caching: { caller: 'public' } });
    expect(await app.texts(['/', { cookie: 'a' }], ['/', { cookie: 'b' }])).toBe('1 1');
  });

  it.each([
    ['runs one handler for concurrent requests', 'x-colour', 1],
    [`gives no concurrent request another's cookie`, 'set-cookie', 4],
  ])('%s', async (_, field, handlers) => {
    const { open, opened } = gate();
    const app = await start({
      async respond(_, response, call) {
        await opened;
        response.header(field, String(call));
      },
    });
    const asking = Promise.all([1, 2, 3, 4].map(() => app.get()));
    await until(() => app.cache.stats().misses === 4);
    open();
    expect(new Set((await asking).map(({ headers }) => String(headers[field]))).size).toBe(
      handlers,
    );
    expect(app.calls).toBe(handlers);
  });

  it('lets others go on when the client that they wait for leaves', async () => {
    const app = await start({ respond: (_, __, call) => (call === 1 ? gate().opened : undefined) });
    const leaving = new AbortController();
    const first = fetch(app.url, { signal: leaving.signal }).catch(() => 'left');
    await until(() => app.calls === 1);
    const second = app.get();
    await until(() => app.cache.stats().misses === 2);
    leaving.abort();
    expect([await first, (await second).text]).toEqual(['left', '2']);
  });

  it('drops responses by tag, and one whose tag goes while it is being made', async () => {
    const app = await start({
      caching: { tags: ({ url }) => [url] },
      respond: (_, __, call) => (call === 1 ? app.cache.invalidateTags(['/a']) : undefined),
    });
    expect(await app.texts('/a', '/a', '/b', '/a')).toBe('1 2 3 2');
    await app.cache.invalidateTags(['/a']);
    expect(await app.texts('/a', '/b')).toBe('4 3');
  });

  it('expires by ttl or max-age, and runs no handler in the background', async () => {
    let skew = 0;
    const app = await start({
      cacheOptions: { clock: () => Date.now() + skew, staleWhileRevalidate: '9h' },
      caching: { ttl: '1h' },
      respond({ url }, response) {
        if (url === '/brief') response.header('cache-control', 'max-age=600');
      },
    });
    expect(await app.texts('/', '/brief', '/brief')).toBe('1 2 2');
    skew = 601_000;
    expect(await app.texts('/', '/brief')).toBe('1 3');
    skew = 3_601_000;
    expect(await app.texts('/')).toBe('4');
  });

  it('limits requests, with headers that a cached response does not freeze', async () => {
    const app = await start({ limiting: { rule: 'strict' } });
    const all = [await app.get(), await app.get(), await app.get('/other')];
    expect(all.map(({ status, headers }) => [status, headers['ratelimit-remaining']])).toEqual([
      [200, '1'],
      [200, '0'],
      [429, '0'],
    ]);
    expect(Number(all[2].headers['retry-after'])).toBeGreaterThan(3000);
    expect(JSON.parse(all[2].text)).toMatchObject({ message: 'Too Many Requests' });
    expect(app.calls).toBe(1);
  });

  it('charges each key its cost', async () => {
    const limiting = { key: ({ url }) => url, cost: ({ url }) => url.length };
    const app = await start({ limiting });
    const left = async (path) => (await app.get(path)).headers['ratelimit-remaining'];
    expect([await left('/a'), await left('/abc'), await left('/a')]).toEqual(['998', '996', '996']);
  });

  it('fails a request whose caller is not an id', async () => {
    const app = await start({ caching: { caller: () => ({ id: 1 }) } });
    expect([(await app.get()).status, app.calls]).toEqual([500, 0]);
  });

  if (name.startsWith('Nest')) return;

  it('keeps bytes exactly, and answers 304 to a client that has them', async () => {
    const bytes = Buffer.from([0, 255, 128, 10]);
    const app = await start({ respond: (_, response) => response.header('etag', '"v1"') && bytes });
    await app.get();
    expect((await app.get()).bytes).toEqual(bytes);
    expect(await app.get('/', { 'if-none-match': 'W/"v1"' })).toMatchObject({
      status: 304,
      text: '',
    });
    expect(app.calls).toBe(1);
  });

  it('serves stats where it is mounted', async () => {
    const app = await start();
    await app.texts('/', '/');
    const { text, headers } = await app.get('/stats');
    expect(JSON.parse(text)).toEqual(app.cache.stats());
    expect(headers['cache-control']).toBe('no-store');
  });

  it('refuses bad options when it is set up', async () => {
    for (const caching of [{ tll: 1 }, { ttl: 'soon' }, { caller: true }, { key: 1 }]) {
      await expect(start({ caching })).rejects.toEqual(coded('INVALID_ARGUMENT'));
    }
  });
});

describe('Express alone', () => {
  it('keeps a streamed body, and tells mounted routers apart', async () => {
    let calls = 0;
    const router = express
      .Router()
      .get('/', forExpress.responseCache(newCache()), (_, response) => {
        response.writeHead(200, { 'x-call': ++calls }).write('61', 'hex');
        setImmediate(() => response.end(String(calls)));
      });
    const url = await serve(express().use('/a', router).use('/b', router));
    const all = [await ask(`${url}/a`), await ask(`${url}/b`), await ask(`${url}/a`)];
    expect(all.map(({ text, headers }) => text + headers['x-call'])).toEqual(['a11', 'a22', 'a11']);
  });

  it('sees a user that middleware set, and a cookie added as the head goes out', async () => {
    let calls = 0;
    const app = express()
      .use('/user', (request, _, next) => Object.assign(request, { user: {} }) && next())
      .use('/session', (_, response, next) => {
        const { writeHead } = response;
        response.writeHead = (status) => writeHead.call(response.cookie('id', '1'), status);
        next();
      })
      .use(forExpress.responseCache(newCache()), (_, response) => response.json(++calls));
    const url = await serve(app);
    for (const path of ['/user', '/user', '/session', '/session']) await ask(url + path);
    expect(calls).toBe(4);
  });
});

it('applies Fastify’s onSend hooks to a cached response once, under inject too', async () => {
  let calls = 0;
  let responses = 0;
  const app = Fastify()
    .addHook('preHandler', forFastify.responseCache(newCache()))
    .addHook('onSend', async (_, __, payload) => `[${payload}]`)
    .addHook('onResponse', async () => void responses++)
    .get('/', async () => String(++calls));
  expect([(await app.inject('/')).body, (await app.inject('/')).body]).toEqual(['[1]', '[1]']);
  await until(() => responses === 2);
});

it('keeps apart the Fastify routes that a version tells apart', async () => {
  let calls = 0;
  const app = Fastify().addHook('preHandler', forFastify.responseCache(newCache()));
  for (const version of ['1.0.0', '2.0.0']) {
    app.get('/', { constraints: { version } }, async () => `${version} ${++calls}`);
  }
  const bodies = [];
  for (const version of ['1.x', '2.x', '1.x']) {
    bodies.push((await app.inject({ url: '/', headers: { 'accept-version': version } })).body);
  }
  expect(bodies).toEqual(['1.0.0 1', '2.0.0 2', '1.0.0 1']);
});
