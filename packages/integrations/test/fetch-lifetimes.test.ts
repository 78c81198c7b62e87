import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { cachedFetch } from '../src/fetch/index.js';
import { start } from './fetch-origin.js';
import { coded, gate, newCache, until } from './support.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => void vi.useRealTimers());
const pass = (ms) => vi.setSystemTime(Date.now() + ms);

describe('ttl', () => {
  it('is the lifetime of a response that gives none, for those who set it', async () => {
    const { text, stored, cache, url } = await start(
      () => [200, { 'last-modified': new Date(0).toUTCString() }],
      { ttl: '1m' },
    );
    await text();
    await stored();
    pass(30_000);
    expect(await text()).toBe('1');
    pass(30_000);
    expect(await text()).toBe('2');
    expect(await (await cachedFetch(cache)(url)).text()).toBe('3');
  });

  it.each([
    { 'cache-control': 'max-age=0' },
    { 'cache-control': 'no-cache' },
    { 'cache-control': 'no-store' },
    { 'cache-control': 'private' },
    { pragma: 'no-cache' },
    { expires: '0' },
    { 'set-cookie': 'id=1' },
  ])('does not override %o', async (headers) => {
    expect(await (await start(() => [200, headers], { ttl: '1h' })).texts({}, {})).toBe('1 2');
  });
});

describe.each([
  ['the response', (directive) => [{ 'cache-control': `max-age=10, ${directive}=60` }, {}]],
  ['the options', (_, option) => [{}, { ttl: '10s', [option]: '1m' }]],
])('a stale response that %s allow', (_, configure) => {
  async function stale(directive, option, respond) {
    const [headers, options] = configure(directive, option);
    const origin = await start(
      async (request, call) =>
        (call > 1 && (await respond(request, call))) || [200, { ...headers, etag: '"v"' }],
      { ...options, retry: false },
    );
    await origin.text();
    await origin.stored();
    pass(11_000);
    return origin;
  }
  const revalidating = (respond) =>
    stale('stale-while-revalidate', 'staleWhileRevalidate', respond);

  it('is given at once to all, while one request replaces it', async () => {
    const { open, opened } = gate();
    const { text, texts, stored, seen, sources } = await revalidating(() => opened);
    const leaving = new AbortController();
    expect(await text({ signal: leaving.signal })).toBe('1');
    leaving.abort();
    await until(() => seen.length === 2);
    expect(await texts({}, {})).toBe('1 1');
    open();
    await stored(2);
    expect([await text(), seen.length]).toEqual(['2', 2]);
    expect(sources).toEqual(['network', 'stale', 'stale', 'stale', 'cache']);
  });

  it('is renewed by a 304', async () => {
    const { text, stored, sources } = await revalidating(
      ({ headers }) => headers['if-none-match'] && [304, {}],
    );
    await text();
    await stored(2);
    expect([await text(), sources.at(-1)]).toEqual(['1', 'cache']);
  });

  it('is not given past its window, or to a request for a fresh one', async () => {
    const { text, stored } = await revalidating(() => undefined);
    expect(await text({ cache: 'no-cache' })).toBe('2');
    await stored(2);
    pass(70_000);
    expect(await text()).toBe('3');
  });

  it('stays while the origin fails, and goes once that says it is gone', async () => {
    const { text, cache } = await revalidating((_, call) => [call === 2 ? 503 : 404, {}, 'gone']);
    await text();
    await until(() => cache.stats().loads === 2);
    expect(await text()).toBe('1');
    await until(async () => (await text()) === 'gone');
  });

  it('is not replaced by what was asked for before an invalidation', async () => {
    const { open, opened } = gate();
    const { text, seen, cache } = await revalidating(() => opened);
    await text();
    await until(() => seen.length === 2);
    await cache.clear();
    open();
    await until(() => cache.stats().discards === 1);
    expect(await text()).toBe('3');
  });

  it('stands in for a failure, within its window', async () => {
    const { text, stored } = await stale('stale-if-error', 'staleIfError', () => [503, {}, 'down']);
    expect(await text()).toBe('1');
    await stored(2);
    pass(60_000);
    expect(await text()).toBe('down');
  });
});

describe('retry.when', () => {
  it('chooses what is tried again, and may read the body', async () => {
    const seen = [];
    const when = async ({ response, attempt, isTransient }) => {
      seen.push([attempt, isTransient]);
      return (await response.clone().text()) === 'pending';
    };
    const answers = [
      [404, {}, 'pending'],
      [503, {}, 'down'],
    ];
    const { text } = await start((_, call) => answers[call - 1], { retry: { delay: 1, when } });
    expect([await text(), seen]).toEqual([
      'down',
      [
        [1, false],
        [2, true],
      ],
    ]);
  });

  it('is asked about a network error, and never about a POST', async () => {
    const when = vi.fn(() => false);
    const { text, seen } = await start((request) => void request.socket.destroy(), {
      retry: { when },
    });
    await expect(text()).rejects.toThrow(TypeError);
    await expect(text({ method: 'POST' })).rejects.toThrow(TypeError);
    expect(seen).toHaveLength(2);
    expect(when.mock.calls).toMatchObject([
      [{ method: 'GET', error: expect.any(TypeError), isTransient: true }],
    ]);
  });
});

it.each([{ ttl: 'soon' }, { staleIfError: -1 }, { retry: { when: true } }])(
  'refuses %o',
  (options) => {
    expect(() => cachedFetch(newCache(), options)).toThrow(coded('INVALID_ARGUMENT'));
  },
);
