import type { Cache, CacheNamespace, RateLimiter } from '@beamstore/core';
import { checkShape } from '../common/checks.js';
import { exchangeOf, type FrameworkResponse } from '../http/exchange.js';
import { meter, type RateLimitOptions, REFUSAL } from '../http/rate-limit.js';
import type { HttpRequest } from '../http/request.js';
import { ResponseCache, type ResponseCacheOptions } from '../http/response-cache.js';
import type { ResponseCapture } from '../http/response-capture.js';
import { spy } from '../http/spy.js';
import { replayBytes, replayValue } from '../http/stored-reply.js';

export type { Caller } from '../common/caller.js';
export type { HttpRequest, RateLimitOptions, ResponseCacheOptions };

/** A Fastify hook or handler. It fits a route of any schema. */
export type Hook = (request: object, reply: object) => Promise<void>;

interface FastifyReplyShape extends FrameworkResponse {
  header(name: string, value: string | string[]): FastifyReplyShape;
  /** Resolves when the response has gone. */
  send(body: unknown): PromiseLike<void>;
  serialize(body: unknown): string;
  serializer(serialize: unknown): unknown;
  hijack(): void;
}

const hook = <Request>(run: (request: Request, reply: FastifyReplyShape) => Promise<void>) =>
  run as Hook;

/** Whether Fastify sends it as bytes that no copy of a value could stand for. */
function isByteSource(payload: unknown): boolean {
  if (typeof payload !== 'object' || payload === null || payload instanceof Uint8Array)
    return false;
  const isStream = ['pipe', 'getReader', 'arrayBuffer'].some(
    (name) => typeof Reflect.get(payload, name) === 'function',
  );
  return isStream || ArrayBuffer.isView(payload);
}

/** Keeps what the handler sends, before the `preSerialization` and `onSend` hooks have it. */
function captureValue(reply: FastifyReplyShape, capture: ResponseCapture): void {
  let sends = 0;
  let hasOwnSerializer = false;
  spy(reply, 'serializer', (_, proceed) => {
    hasOwnSerializer = true;
    return proceed();
  });
  spy(reply, 'send', ([payload], proceed) => {
    // A second one comes from the error handler.
    if (++sends > 1 || payload instanceof Error) capture.keepNothing();
    else if (!hasOwnSerializer && !isByteSource(payload)) {
      capture.keepValue(payload, 'send', (value) => reply.serialize(value));
    }
    return proceed();
  });
}

/**
 * A `preHandler` hook that caches responses. Put it after authentication.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 * import { responseCache } from 'beamstore/fastify';
 * import Fastify from 'fastify';
 *
 * const preHandler = responseCache(new Cache(), { ttl: '30s' });
 * Fastify().get('/news', { preHandler }, async () => ['A headline']);
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option.
 */
export function responseCache<Request extends object = HttpRequest>(
  cache: CacheNamespace,
  options: ResponseCacheOptions<Request> = {},
): Hook {
  const responses = new ResponseCache(cache, options);
  return hook(async (request: Request, reply) => {
    const exchange = exchangeOf(request, reply);
    const { reply: stored, capture } = await responses.lookUp(exchange, 'fastify');
    if (capture) captureValue(reply, capture);
    if (!stored) return;
    if (stored.body.kind !== 'bytes') return reply.send(replayValue(exchange, stored, stored.body));
    // These bytes have been through the hooks once already.
    reply.hijack();
    replayBytes(exchange, stored, stored.body);
  });
}

/**
 * An `onRequest` hook that sets the `RateLimit-` headers, and answers 429 over the limit.
 *
 * @example
 * ```ts
 * import { RateLimiter } from 'beamstore';
 * import { rateLimit } from 'beamstore/fastify';
 * import { MemoryDriver } from 'beamstore/memory';
 * import Fastify from 'fastify';
 *
 * const limiter = new RateLimiter({ driver: new MemoryDriver(), limit: 100, window: '1m' });
 * Fastify().addHook('onRequest', rateLimit(limiter));
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option.
 */
export function rateLimit<Request extends HttpRequest = HttpRequest, Rule extends string = never>(
  limiter: RateLimiter<Rule>,
  options: RateLimitOptions<Request, NoInfer<Rule>> = {},
): Hook {
  const charge = meter(limiter, options);
  return hook(async (request: Request, reply) => {
    const { allowed, headers } = await charge(request);
    for (const [name, value] of headers) reply.header(name, value);
    // Thrown, so that the handler cannot run even if the client leaves before the answer is sent.
    if (!allowed) throw Object.assign(new Error(), REFUSAL);
  });
}

/** A handler that answers with `cache.stats()`. It has no route or access control of its own. */
export function cacheStats(cache: Cache): Hook {
  checkShape(cache, 'stats', 'a Cache');
  return hook(async (_, reply) => reply.header('cache-control', 'no-store').send(cache.stats()));
}
