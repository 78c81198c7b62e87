import type { CacheNamespace } from '@beamstore/core';
import { UseInterceptors } from '@nestjs/common';
import { of, tap } from 'rxjs';
import { fingerprint } from '../common/fingerprint.js';
import { exchangeOf } from '../http/exchange.js';
import type { HttpRequest } from '../http/request.js';
import { ResponseCache, type ResponseCacheOptions } from '../http/response-cache.js';
import { replayValue } from '../http/stored-reply.js';
import {
  handlerOf,
  httpOf,
  type RouteContext,
  type RouteDecorator,
  RouteOptions,
} from './context.js';
import { injectServices, servicesOf } from './injection.js';
import { cachedReplies, type NestMessage } from './message-cache.js';

const routes = new RouteOptions<ResponseCacheOptions<never>>();

/** The outermost interceptor decides, so that one further in cannot undo its `trackBy`. */
const handled = new WeakSet<object>();

/** Caches what handlers return. For an HTTP route, also the status and headers that it sets. */
export class ResponseCacheInterceptor {
  /**
   * Override it to give what stands for the URL, or `undefined` to leave a request uncached.
   * Callers are told apart by the `caller` option, whatever this gives.
   */
  protected trackBy?(context: RouteContext): string | undefined | Promise<string | undefined>;

  /** Called by Nest. */
  async intercept<Stream>(context: RouteContext, next: { handle(): Stream }): Promise<Stream> {
    const own = routes.of(context) ?? routes.ofMessage(context);
    if (!own) return next.handle();
    const isHttp = context.getType() === 'http';
    // All the interceptors of a message share one context.
    const call = isHttp ? httpOf(context).response : context;
    if (handled.has(call)) return next.handle();
    handled.add(call);

    const { cache, responses } = servicesOf(this);
    // The module's other defaults are written for HTTP requests.
    const options: ResponseCacheOptions<never> = {
      ...(isHttp ? responses : { ttl: responses?.ttl }),
      ...own,
    };
    if (this.trackBy) {
      const tracked = await this.trackBy(context);
      if (tracked === undefined) return next.handle();
      options.key = fingerprint(tracked);
    }
    if (isHttp)
      return cachedResponse(cache, options as ResponseCacheOptions<HttpRequest>, context, next);
    return cachedReplies(cache, options as ResponseCacheOptions<NestMessage>, context, next);
  }
}
injectServices(ResponseCacheInterceptor.prototype);

async function cachedResponse<Stream>(
  cache: CacheNamespace,
  options: ResponseCacheOptions<HttpRequest>,
  context: RouteContext,
  next: { handle(): Stream },
): Promise<Stream> {
  const { request, response } = httpOf(context);
  const exchange = exchangeOf(request, response);
  const { reply, capture } = await new ResponseCache(cache, options).lookUp(
    exchange,
    handlerOf(context),
  );
  if (reply && reply.body.kind !== 'bytes')
    return of(replayValue(exchange, reply, reply.body)) as Stream;
  // A handler that takes `@Res()` sends its own response, which no value can stand for.
  capture?.keepNothing();
  return tap({
    next(value) {
      if (value !== undefined && !exchange.outgoing.headersSent)
        capture?.keepValue(value, 'return');
    },
    error: () => capture?.keepNothing(),
  })(next.handle());
}

/**
 * Binds `ResponseCacheInterceptor` to a controller or a handler, with options. `false` exempts it.
 * On a gateway or a microservice, put it on each handler, with a `caller`.
 *
 * @example
 * ```ts
 * import { Controller, Get } from '@nestjs/common';
 * import { CacheResponse } from 'beamstore/nestjs';
 *
 * @Controller('news')
 * class News {
 *   @Get()
 *   @CacheResponse({ ttl: '30s', tags: ['news'] })
 *   list() {
 *     return ['A headline'];
 *   }
 * }
 * ```
 */
export function CacheResponse<Request = HttpRequest>(
  options: ResponseCacheOptions<Request> | false = {},
): RouteDecorator {
  return routes.decorator(options, UseInterceptors(ResponseCacheInterceptor));
}
