import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Cache, CacheNamespace, RateLimiter } from '@beamstore/core';
import { checkShape } from '../common/checks.js';
import { meter, type RateLimitOptions, REFUSAL } from '../http/rate-limit.js';
import { lookUpBytes, replay } from '../http/replay.js';
import type { HttpRequest } from '../http/request.js';
import { ResponseCache, type ResponseCacheOptions } from '../http/response-cache.js';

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

/** Caches the responses of what comes after it. Put it after authentication. */
export function responseCache<Request extends object = HttpRequest>(
  cache: CacheNamespace,
  options: ResponseCacheOptions<Request> = {},
): Middleware {
  const responses = new ResponseCache(cache, options);
  return (incoming, outgoing, next) => {
    const request = incoming as unknown as Request;
    const exchange = { request, incoming, outgoing, headers: outgoing.getHeaders() };
    lookUpBytes(responses, exchange)
      .then((reply) => (reply ? replay(exchange, reply) : next()))
      .catch(next);
  };
}

/** Sets the `RateLimit-` headers, and answers 429 to a request over the limit. */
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
