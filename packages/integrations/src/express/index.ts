import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Cache, CacheNamespace, RateLimiter } from '@beamstore/core';
import { checkShape } from '../common/checks.js';
import { exchangeOf } from '../http/exchange.js';
import { meter, type RateLimitOptions, REFUSAL } from '../http/rate-limit.js';
import type { HttpRequest } from '../http/request.js';
import { ResponseCache, type ResponseCacheOptions } from '../http/response-cache.js';
import type { ResponseCapture } from '../http/response-capture.js';
import { spy } from '../http/spy.js';
import { replayBytes, replayValue } from '../http/stored-reply.js';

export type { Caller } from '../common/caller.js';
export type { HttpRequest, RateLimitOptions, ResponseCacheOptions };

/** Express middleware. It names only Node's types, so that a route's own are still inferred. */
export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next: (error?: unknown) => void,
) => void;

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.statusCode = status;
  response.setHeader('content-type', 'application/json; charset=utf-8');
  response.setHeader('cache-control', 'no-store');
  response.end(JSON.stringify(body));
}

/** The methods that earlier middleware replaces to change each body, perhaps for one client. */
const SENDERS = ['json', 'jsonp', 'send'] as const;

type Sender = (typeof SENDERS)[number];
type ExpressResponse = ServerResponse & Record<Sender, (body: unknown) => unknown>;

/** Keeps what the handler gives to one of `senders`, which a hit then calls in its place. */
function captureValue(
  response: ExpressResponse,
  senders: Sender[],
  capture: ResponseCapture,
): void {
  let isFirst = true;
  for (const sender of senders) {
    spy(response, sender, (args, proceed) => {
      // Express 4 also takes a status, before or after the body.
      if (isFirst && args.length > 1) capture.keepNothing();
      else if (isFirst && !capture.hasInnerLayer) capture.keepValue(args[0], sender);
      isFirst = false;
      return proceed();
    });
  }
}

/**
 * Caches the responses of what comes after it. Put it after authentication.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 * import { responseCache } from 'beamstore/express';
 * import express from 'express';
 *
 * const cached = responseCache(new Cache(), { ttl: '30s', tags: ['news'] });
 * express().get('/news', cached, (_, response) => void response.json(['A headline']));
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option.
 */
export function responseCache<Request extends object = HttpRequest>(
  cache: CacheNamespace,
  options: ResponseCacheOptions<Request> = {},
): Middleware {
  const responses = new ResponseCache(cache, options);
  async function answer(request: Request, response: ExpressResponse, next: () => void) {
    const exchange = exchangeOf(request, response);
    const replaced = SENDERS.filter((sender) => Object.hasOwn(response, sender));
    const { reply, capture } = await responses.lookUp(exchange, `express ${replaced}`);
    if (capture) captureValue(response, replaced, capture);
    if (!reply) next();
    else if (reply.body.kind === 'bytes') replayBytes(exchange, reply, reply.body);
    else response[reply.body.via as Sender](replayValue(exchange, reply, reply.body));
  }
  return (request, response, next) => {
    answer(request as unknown as Request, response as ExpressResponse, next).catch(next);
  };
}

/**
 * Sets the `RateLimit-` headers, and answers 429 to a request over the limit.
 *
 * @example
 * ```ts
 * import { RateLimiter } from 'beamstore';
 * import { rateLimit } from 'beamstore/express';
 * import { MemoryDriver } from 'beamstore/memory';
 * import express from 'express';
 *
 * const limiter = new RateLimiter({ driver: new MemoryDriver(), limit: 100, window: '1m' });
 * express().use(rateLimit(limiter));
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option.
 */
export function rateLimit<Request extends HttpRequest = HttpRequest, Rule extends string = never>(
  limiter: RateLimiter<Rule>,
  options: RateLimitOptions<Request, NoInfer<Rule>> = {},
): Middleware {
  const charge = meter(limiter, options);
  return (request, response, next) => {
    charge(request as unknown as Request)
      .then(({ allowed, headers }) => {
        for (const [name, value] of headers) response.setHeader(name, value);
        if (allowed) next();
        else sendJson(response, REFUSAL.statusCode, REFUSAL);
      })
      .catch(next);
  };
}

/** A handler that answers with `cache.stats()`. It has no route or access control of its own. */
export function cacheStats(cache: Cache): Middleware {
  checkShape(cache, 'stats', 'a Cache');
  return (_, response) => sendJson(response, 200, cache.stats());
}
