import type { CacheNamespace } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import { checkCallback, checkPositive, namespaceIn } from '../common/checks.js';
import { type Tags, tagsFor } from '../common/tags.js';
import { IN_THE_FOREGROUND } from '../http/reservation.js';
import { type HeaderFields, MAX_BODY_BYTES } from '../http/rules.js';
import { FetchCall } from './call.js';
import { type FetchEvents, type FetchInfo, FetchListeners } from './events.js';
import { type FetchLifetimes, Freshness, LIFETIMES } from './freshness.js';
import { HttpCache } from './http-cache.js';
import { type FetchAttempt, type RetryOptions, retrier } from './retry.js';

export type { FetchAttempt, FetchEvents, FetchInfo, RetryOptions };

/** Options for `cachedFetch`. */
export interface CachedFetchOptions extends FetchLifetimes {
  /** What sends the requests. Credentials that it adds by itself are not seen by the cache. */
  fetch?: typeof fetch | undefined;
  /** `false` makes one attempt. */
  retry?: RetryOptions | false | undefined;
  /** What `invalidateTags` knows the responses by. */
  tags?: Tags<[url: URL]> | undefined;
  /** A larger body is passed on, but not stored. The default is 1 MiB. */
  maxBodyBytes?: number | undefined;
}

/** A `fetch`. */
export interface CachedFetch {
  (input: string | URL | Request, init?: RequestInit): Promise<Response>;
  /** Listens to an event. Gives a function that stops listening. */
  on<Name extends keyof FetchEvents>(
    name: Name,
    listener: (event: FetchEvents[Name]) => unknown,
  ): () => void;
}

/**
 * A `fetch` that caches by HTTP's rules, merges identical requests and retries idempotent ones.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 * import { cachedFetch } from 'beamstore/fetch';
 *
 * const get = cachedFetch(new Cache(), { ttl: '1m', staleIfError: '1h' });
 * const page = await (await get('https://example.com/')).text();
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option. A call rejects as `fetch` does.
 */
export function cachedFetch(cache: CacheNamespace, options: CachedFetchOptions = {}): CachedFetch {
  checkOptions(options, [...LIFETIMES, 'fetch', 'retry', 'tags', 'maxBodyBytes'], 'cachedFetch');
  // The global one is taken now, so that the result can be put in its place.
  const { fetch: transport = fetch, retry = {}, tags, maxBodyBytes = MAX_BODY_BYTES } = options;
  checkCallback(transport, 'fetch');
  const fixedTags = typeof tags === 'function' ? undefined : tags;
  const responses = new HttpCache(
    namespaceIn(cache, 'fetch', { ...IN_THE_FOREGROUND, tags: fixedTags }),
    checkPositive(maxBodyBytes, 'maxBodyBytes'),
    new Freshness(options),
  );
  const withRetries = retrier(retry === false ? { attempts: 1 } : retry);
  const listeners = new FetchListeners();

  async function cached(input: string | URL | Request, init?: RequestInit): Promise<Response> {
    const call = new FetchCall(input, init ?? {});
    const info = { method: call.method, url: call.url.origin + call.url.pathname };
    const send = (sent: FetchCall, more?: HeaderFields) =>
      withRetries(
        sent,
        () => sent.send(transport, more),
        (retrying) => listeners.emit('retry', { ...info, ...retrying }),
      );
    const began = performance.now();
    listeners.emit('request', info);
    try {
      call.signal?.throwIfAborted();
      const [response, source] = await responses.answer(call, tagsFor(tags, call.url), send);
      const duration = performance.now() - began;
      listeners.emit('response', { ...info, status: response.status, source, duration });
      return response;
    } catch (error) {
      listeners.emit('error', { ...info, error });
      throw error;
    }
  }
  return Object.assign(cached, { on: listeners.on.bind(listeners) });
}
