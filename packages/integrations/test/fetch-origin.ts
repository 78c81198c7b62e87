import { cachedFetch } from '../src/fetch/index.js';
import { newCache, newDriver, serve, until } from './support.js';

/** `respond` gives `[status, headers, body]`. The default body is the number of the request. */
export async function start(respond, options = {}) {
  const store = newDriver();
  const cache = newCache({ store });
  const seen = [];
  const url = await serve(async (request, response) => {
    const call = seen.push(request);
    const [status, headers, body = String(call)] = (await respond(request, call, response)) ?? [];
    if (status) response.writeHead(status, headers).end(body);
  });
  const get = cachedFetch(cache, { retry: { delay: 2 }, ...options });
  const sources = [];
  get.on('response', ({ source }) => sources.push(source));
  const text = async (init = {}, path = '/') => (await get(url + path, init)).text();
  const texts = async (...inits) => {
    const all = [];
    for (const init of inits) all.push(await text(init));
    return all.join(' ');
  };
  /** Waits for the last response to be stored, which happens beside its caller. */
  const stored = (count = 1) => until(() => cache.stats().sets >= count);
  return { store, cache, seen, url, get, sources, text, texts, stored };
}
