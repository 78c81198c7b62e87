import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Cache, CacheNamespace, RateLimiter } from '@beamstore/core';
import { checkShape } from '../common/checks.js';
import { meter, type RateLimitOptions, REFUSAL } from '../http/rate-limit.js';
import { lookUpBytes, replay } from '../http/replay.js';
import type { HttpRequest } from '../http/request.js';
import { ResponseCache, type ResponseCacheOptions } from '../http/response-cache.js';

export type { Caller } from '../common/caller.js';
export type { HttpRequest, RateLimitOptions, ResponseCacheOptions };

/** A Fastify hook or handler. It fits a route of any schema. */
export type Hook = (request: object, reply: object) => Promise<void>;

interface FastifyReplyShape {
  raw: ServerResponse;
  getHeaders(): object;
  header(name: string, value: string): FastifyReplyShape;
  /** Resolves when the response has gone. */
  send(body: object): PromiseLike<void>;
  hijack(): void;
}

const hook = <Request>(run: (request: Request, reply: FastifyReplyShape) => Promise<void>) =>
  run as Hook;

/** A `preHandler` hook that caches responses. Put it after authentication. */
export function responseCache<Request extends object = HttpRequest>(
  cache: CacheNamespace,
  options: ResponseCacheOptions<Request> = {},
): Hook {
  const responses = new ResponseCache(cache, options);
  return hook(async (request: Request & { raw: IncomingMessage }, reply) => {
    const headers = reply.getHeaders();
    const exchange = { request, incoming: request.raw, outgoing: reply.raw, headers };
    const stored = await lookUpBytes(responses, exchange);
    if (!stored) return;
    // These bytes have been through the `onSend` hooks once already.
    reply.hijack();
    replay(exchange, stored);
  });
}

/** An `onRequest` hook that sets the `RateLimit-` headers, and answers 429 over the limit. */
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
