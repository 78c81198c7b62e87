// A hit answers as a miss does: one table of cases, on every framework.

import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { ask } from '../support.js';
import { SERVERS } from './servers.js';

const MODIFIED = 'Wed, 01 Jan 2025 00:00:00 GMT';
const [ANN, BOB] = ['ann', 'bob'].map((name) => ({ 'x-viewer': name }));
const RESOLVERS = ['tRPC', 'GraphQL'];
const EVERY = Object.keys(SERVERS);
const CONDITIONS = [
  { 'if-modified-since': MODIFIED },
  { 'if-modified-since': 'Tue, 31 Dec 2024 00:00:00 GMT' },
  { 'if-modified-since': MODIFIED, 'if-none-match': '"other"' },
  { 'if-modified-since': MODIFIED, 'cache-control': 'no-cache' },
  { 'if-modified-since': 'yesterday' },
  { 'if-none-match': '"other", W/"v1"' },
  { 'if-none-match': '*' },
];

class Price {
  cents = 1999;
  cost = 'secret';
}

class Page extends Array {
  toJSON() {
    return { items: [...this] };
  }
}

const without = (name) => (response) => {
  response.removeHeader(name);
  return { a: 1 };
};

function withValidators(response) {
  response.header('last-modified', MODIFIED).header('etag', '"v1"');
  return { a: 1 };
}

/**
 * `first` fills the cache, and each of `later` must then get what it would from an empty one.
 * `body` is part of the last answer. The handler runs each time on the servers in `uncached`.
 */
const CASES = {
  'an object': { handle: () => ({ text: 'héllo', list: [1, null] }), body: 'héllo' },
  'a string of HTML': { handle: () => '<b>hi</b>', body: '<b>hi</b>' },
  'an empty string': { handle: () => '' },
  null: { handle: () => null },
  bytes: { handle: () => Buffer.of(0, 255) },
  'a Date': { handle: () => new Date(0), body: '"1970-01-01T00:00:00.000Z"' },
  'a URL': {
    handle: () => new URL('https://a.test/'),
    body: '"https://a.test/"',
    uncached: RESOLVERS,
  },
  'a toJSON that gives HTML': {
    handle: () => ({ toJSON: () => '<b>hi</b>' }),
    body: '"<b>hi</b>"',
    uncached: RESOLVERS,
  },
  'a toJSON that gives a number': {
    handle: () => ({ toJSON: () => 404 }),
    body: '404',
    uncached: RESOLVERS,
  },
  'an array with a toJSON': { handle: () => Page.of(1), body: '[1]' },
  'an instance': { handle: () => [new Price()], body: '"cents":1999', uncached: RESOLVERS },
  'a large instance, compressed': {
    handle: () => Array.from({ length: 200 }, () => new Price()),
    first: { 'accept-encoding': 'gzip' },
    later: [{ 'accept-encoding': 'gzip' }],
    uncached: RESOLVERS,
  },
  'rows with a count': {
    handle: () => Object.assign([1], { count: 7 }),
    outer: (rows) => ({ rows, count: rows.count }),
    body: '"count":7',
  },
  'a value that is changed in place': {
    handle: () => ({ cents: 1999 }),
    outer: (value) => Object.assign(value, { cents: value.cents / 100 }),
    later: [{}, {}],
    body: '"cents":19.99}',
  },
  'a value that is given its viewer': {
    handle: () => ({ cents: 1999 }),
    outer: (value, { headers }) =>
      Object.assign(value, headers['x-viewer'] && { viewer: headers['x-viewer'] }),
    first: ANN,
    later: [BOB, {}],
    body: '{"cents":1999}',
  },
  'an instance that is changed in place': {
    handle: () => new Price(),
    outer: (value) => Object.assign(value, { cents: value.cents / 100 }),
    body: '"cents":19.99,',
    uncached: EVERY,
  },
  'an instance whose fields are hidden': {
    handle: () => new Price(),
    outer: (value) => (value instanceof Price ? { cents: value.cents } : value),
    body: '{"cents":1999}',
    uncached: EVERY,
  },
  'a status and headers': {
    handle: (response) => response.status(203).header('link', ['</a>', '</b>']) && { a: 1 },
    first: ANN,
    later: [BOB, {}],
    uncached: RESOLVERS,
  },
  'a type of its own': {
    handle: (response) => response.header('content-language', 'fr').type('text/csv') && 'a,b',
    uncached: RESOLVERS,
  },
  'a cookie': {
    handle: (response) => response.header('set-cookie', 'id=1') && { a: 1 },
    uncached: EVERY,
  },
  'a removed header': { handle: without('x-outer'), uncached: RESOLVERS },
  'a removed header that only later requests have': {
    handle: without('x-debug'),
    later: [ANN],
    uncached: RESOLVERS,
  },
  conditions: { handle: withValidators, later: CONDITIONS, uncached: RESOLVERS },
  'conditions that the handler answers': {
    handle(response) {
      const { headers } = response.req ?? response.request;
      if (headers['if-modified-since'] === MODIFIED) response.status(304);
      response.header('last-modified', MODIFIED);
      return headers['if-modified-since'] ? null : { a: 1 };
    },
    later: [CONDITIONS[0]],
    compares: ['status', 'text'],
    uncached: RESOLVERS,
  },
  'compression that the first client does not take': {
    handle: () => ({ text: 'again '.repeat(1000) }),
    later: [{}, { 'accept-encoding': 'br' }, { 'accept-encoding': 'gzip' }],
    encoding: 'gzip',
    mayVary: true,
  },
  'compression that only the first client takes': {
    handle: () => ({ text: 'again '.repeat(1000) }),
    first: { 'accept-encoding': 'gzip' },
    body: 'again again',
    mayVary: true,
  },
};

async function answerOf(url, requestHeaders) {
  const { status, headers, bytes, rawHeaders } = await ask(`${url}/route`, requestHeaders);
  const inflate = { gzip: gunzipSync, br: brotliDecompressSync }[headers['content-encoding']];
  const lines = rawHeaders.flatMap((name, at) =>
    at % 2 ? [] : `${name.toLowerCase()}: ${rawHeaders[at + 1]}`,
  );
  return {
    status,
    headers: lines.filter((line) => !/^(date|age):/.test(line)).sort(),
    text: (inflate?.(bytes) ?? bytes).toString(),
  };
}

describe.each(Object.entries(SERVERS))('%s', (server, start) => {
  it.each(Object.entries(CASES))('%s', async (_, { first = {}, later = [{}], ...given }) => {
    let calls = 0;
    const handle = (response) => ++calls && given.handle(response);
    const { url, cache } = await start({ handle, outer: given.outer });
    const misses = [];
    for (const headers of later) {
      misses.push(await answerOf(url, headers));
      await cache.clear();
    }

    await answerOf(url, first);
    // A response that varies is kept once for each variant.
    if (given.mayVary) for (const headers of later) await answerOf(url, headers);
    calls = 0;
    const hits = [];
    for (const headers of later) hits.push(await answerOf(url, headers));

    const compared = (answer) =>
      (given.compares ?? Object.keys(answer)).map((part) => answer[part]);
    expect(hits.map(compared)).toEqual(misses.map(compared));
    expect(calls).toBe(given.uncached?.includes(server) ? later.length : 0);
    expect(hits.at(-1).status).toBeLessThan(400);
    expect(hits.at(-1).text).toContain(given.body ?? '');
    if (given.encoding)
      expect(hits.at(-1).headers).toContain(`content-encoding: ${given.encoding}`);
  });

  if (RESOLVERS.includes(server)) return;

  it('answers 304 just to a client that has the response', async () => {
    const { url } = await start({ handle: withValidators });
    const statuses = [];
    for (const headers of CONDITIONS) statuses.push((await answerOf(url, headers)).status);
    expect(statuses).toEqual([304, 200, 200, 200, 200, 304, 304]);
  });
});
