import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { cachedFetch } from '../src/fetch/index.js';
import { start } from './fetch-origin.js';
import { coded, dump, gate, newCache, until } from './support.js';

const FRESH = { 'cache-control': 'max-age=600' };

describe('caching', () => {
  it('answers from the cache as the network did', async () => {
    const headers = { ...FRESH, 'content-encoding': 'gzip', 'x-colour': 'red' };
    const { get, url, seen, sources } = await start(() => [200, headers, gzipSync('héllo')]);
    for (const input of [`${url}/a`, new URL(`${url}/a#b`), new Request(`${url}/a`)]) {
      const response = await get(input);
      expect([response.url, response.statusText, response.headers.get('x-colour')]).toEqual([
        `${url}/a`,
        'OK',
        'red',
      ]);
      expect(await response.text()).toBe('héllo');
    }
    expect([seen.length, ...sources]).toEqual([1, 'network', 'cache', 'cache']);
  });

  it.each([
    [200, {}],
    [200, { 'cache-control': 'max-age=600, PRIVATE' }],
    [200, { 'cache-control': 'max-age=600, no-store' }],
    [200, { 'cache-control': 'max-age=600, public', 'set-cookie': 'id=1' }],
    [200, { ...FRESH, age: '600' }],
    [200, { ...FRESH, vary: '*' }],
    [200, { ...FRESH, vary: 'X-Request-Id' }],
    [404, FRESH],
    [501, FRESH],
  ])('does not reuse %i %o', async (...response) => {
    expect(await (await start(() => response)).texts({}, {})).toBe('1 2');
  });

  it('keeps apart requests that differ in any header, and stores no credential', async () => {
    const { texts, text, store } = await start(() => [200, { ...FRESH, vary: 'Authorization' }]);
    const all = [
      { authorization: 'secret-a' },
      { authorization: 'secret-b' },
      { 'x-odd': 'secret' },
      {},
    ];
    const inits = all.map((headers) => ({ headers }));
    expect(await texts(...inits, ...inits)).toBe('1 2 3 4 1 2 3 4');
    expect(await text({ headers: { traceparent: 'x' } })).toBe('4');
    await text({}, '/secret?key=secret');
    expect(await dump(store)).not.toMatch('secret');
  });

  it('sends a request as it was at the call, whatever its caller changes next', async () => {
    const echo = ({ url, headers }) => [200, FRESH, `${url} ${headers.authorization}`];
    const { get, url } = await start(echo);
    const [target, headers, request] = [new URL(url), { authorization: '' }, new Request(url)];
    const calls = ['ann', 'bob'].flatMap((user) => {
      target.search = headers.authorization = user;
      request.headers.set('authorization', user);
      return [get(target, { headers }), get(request)];
    });
    const texts = await Promise.all(calls.map(async (call) => (await call).text()));
    expect(texts).toEqual(['/?ann ann', '/ ann', '/?bob bob', '/ bob']);
  });

  it('keeps apart requests that differ in their referrer', async () => {
    const echo = ({ headers }) => [200, { ...FRESH, vary: 'Referer' }, headers.referer?.at(-1)];
    const { texts, get, url } = await start(echo);
    expect(await texts({ referrer: `${url}/a` }, { referrer: `${url}/b` })).toBe('a b');
    expect(await (await get(new Request(url, { referrer: `${url}/c` }))).text()).toBe('c');
  });

  it('obeys the request’s own directives', async () => {
    const { texts } = await start(() => [200, FRESH]);
    const asking = (value) => ({ headers: { 'cache-control': value } });
    expect(await texts({}, asking('no-store'), { cache: 'no-store' }, {})).toBe('1 2 3 1');
    expect(await texts(asking('no-cache'), {}, { cache: 'reload' }, {})).toBe('4 4 5 5');
  });

  it('revalidates a stale response, and takes its new lifetime from the 304', async () => {
    const { texts, seen, sources } = await start(({ headers }) =>
      headers['if-none-match'] ? [304, FRESH] : [200, { etag: '"a"', 'cache-control': 'no-cache' }],
    );
    expect(await texts({}, {}, {})).toBe('1 1 1');
    expect([seen.length, ...sources]).toEqual([2, 'network', 'revalidated', 'cache']);
  });

  it('gives a stale response for a failure only with stale-if-error', async () => {
    for (const [control, expected] of [
      ['max-age=0, stale-if-error=600', '1 1 1'],
      ['max-age=0', '1 2 3'],
    ]) {
      const first = [200, { etag: '"a"', 'cache-control': control }];
      const { texts } = await start((_, call) => (call === 1 ? first : [503]), { retry: false });
      expect(await texts({}, {}, {})).toBe(expected);
    }
  });

  it('forgets a URL after a write to it, and by tag', async () => {
    const { texts, cache } = await start(() => [200, FRESH], { tags: (url) => [url.pathname] });
    expect(await texts({}, { method: 'POST' }, { method: 'POST' }, {}, {})).toBe('1 2 3 4 4');
    await cache.invalidateTags(['/']);
    expect(await texts({})).toBe('5');
  });

  it('passes on large, redirected and endless bodies without keeping them', async () => {
    const { text, get, url } = await start(
      ({ url }, call, response) => {
        if (url === '/moved') return [302, { location: '/' }];
        if (url === '/endless') return void response.writeHead(200, FRESH).write('a');
        return [200, FRESH, url === '/large' ? `large ${call}` : undefined];
      },
      { maxBodyBytes: 4 },
    );
    expect([await text({}, '/large'), await text({}, '/large')]).toEqual(['large 1', 'large 2']);
    expect([await text({}, '/moved'), await text({}, '/moved')]).toEqual(['4', '6']);
    const { value } = await (await get(`${url}/endless`)).body.getReader().read();
    expect([...value]).toEqual([97]);
  });

  it('goes on when the store has failed', async () => {
    const { texts, store, cache } = await start(() => [200, FRESH]);
    cache.on('error', () => {});
    await store.close();
    expect(await texts({}, { method: 'PUT' }, {})).toBe('1 2 3');
  });
});

describe('merging', () => {
  it.each([
    [FRESH, 1],
    [{}, 1],
    [{ 'set-cookie': 'id=1' }, 3],
  ])('of three identical requests for %o sends %i', async (headers, sent) => {
    const { open, opened } = gate();
    const { text, cache, seen } = await start(() => opened.then(() => [200, headers]));
    const asking = Promise.all([text(), text(), text()]);
    await until(() => cache.stats().misses === 3 && seen.length === 1);
    open();
    expect([new Set(await asking).size, seen.length]).toEqual([sent, sent]);
  });

  it('revalidates once for several', async () => {
    const { text, seen, stored } = await start((_, call) =>
      call === 1 ? [200, { etag: '"a"' }] : [304, FRESH],
    );
    await text();
    await stored();
    expect([await Promise.all([text(), text(), text()]), seen.length]).toEqual([
      ['1', '1', '1'],
      2,
    ]);
  });

  it('lets a caller abort without harm to the others', async () => {
    const { text, cache, seen } = await start((_, call) => (call === 1 ? undefined : [200, FRESH]));
    const [leader, follower] = [new AbortController(), new AbortController()];
    const [first, second] = [leader, follower].map(({ signal }) => text({ signal }).catch(String));
    const third = text();
    await until(() => cache.stats().misses === 3 && seen.length === 1);
    follower.abort('second');
    expect(await second).toBe('second');
    leader.abort('first');
    expect([await first, await third]).toEqual(['first', '2']);
  });
});

describe('retries', () => {
  it('backs off after a broken connection and a 503, and tells of it', async () => {
    const { get, url } = await start(
      (request, call) => (call === 1 ? void request.socket.destroy() : [call === 2 ? 503 : 200]),
      { retry: { delay: 20 } },
    );
    const events = [];
    for (const name of ['request', 'retry', 'response'])
      get.on(name, (event) => events.push(event));
    expect(await (await get(`${url}/a?key=secret`)).text()).toBe('3');
    expect(events).toMatchObject([
      { method: 'GET', url: `${url}/a` },
      {
        attempt: 1,
        error: expect.any(TypeError),
        delay: expect.toSatisfy((ms) => ms >= 10 && ms <= 20),
      },
      { attempt: 2, status: 503, delay: expect.toSatisfy((ms) => ms >= 20 && ms <= 40) },
      { status: 200, source: 'network' },
    ]);
  });

  it('repeats a PUT with its body, but neither a POST nor a stream', async () => {
    const { get, url, text, seen } = await start(async (request) => [
      503,
      {},
      `${await request.toArray()}`,
    ]);
    expect(await (await get(new Request(url, { method: 'PUT', body: 'a' }))).text()).toBe('a');
    expect(seen.length).toBe(3);
    await text({ method: 'POST', body: 'a' });
    await text({ method: 'PUT', body: new Blob(['a']).stream(), duplex: 'half' });
    expect(seen.length).toBe(5);
  });

  it('waits for Retry-After until aborted, and gives up if it is too long', async () => {
    const { get, text } = await start(({ url }) => [429, { 'retry-after': url.slice(1) }]);
    expect(await text({}, '/11')).toBe('1');
    const stop = new AbortController();
    const errors = [];
    get.on('retry', ({ delay }) => stop.abort(delay));
    get.on('error', ({ error }) => errors.push(error));
    await expect(text({ signal: stop.signal }, '/9')).rejects.toBe(9000);
    expect(errors).toEqual([9000]);
  });
});

it('refuses bad options', () => {
  for (const options of [{ retries: 1 }, { retry: { attempts: 0 } }, { fetch: 1 }, { tags: 'a' }]) {
    expect(() => cachedFetch(newCache(), options)).toThrow(coded('INVALID_ARGUMENT'));
  }
});
