import { UseInterceptors } from '@nestjs/common';
import { of, tap } from 'rxjs';
import { fingerprint } from '../common/fingerprint.js';
import type { HttpRequest } from '../http/request.js';
import {
  ResponseCache,
  type ResponseCacheOptions,
  type StoredReply,
} from '../http/response-cache.js';
import { toFields } from '../http/rules.js';
import {
  handlerOf,
  httpOf,
  type RouteContext,
  type RouteDecorator,
  RouteOptions,
} from './context.js';
import { injectServices, servicesOf } from './injection.js';

const routes = new RouteOptions<ResponseCacheOptions<never>>();

/** The outermost interceptor decides, so that one further in cannot undo its `trackBy`. */
const handled = new WeakSet<object>();

/**
 * An instance of a class is kept as JSON only if that is just what the client got. Otherwise an
 * outer serializer has hidden some of its fields, and would not know to hide them in a copy.
 */
function storable(value: unknown, sent: Buffer): unknown {
  const json = sent.toString();
  const isSame = typeof value === 'object' && json === JSON.stringify(value);
  return isSame ? JSON.parse(json) : value;
}

/** Caches what HTTP handlers return, with the status and headers that they set. */
export class ResponseCacheInterceptor {
  /**
   * Override it to give what stands for the URL, or `undefined` to leave a request uncached.
   * Callers are told apart by the `caller` option, whatever this gives.
   */
  protected trackBy?(context: RouteContext): string | undefined | Promise<string | undefined>;

  /** Called by Nest. */
  async intercept<Stream>(context: RouteContext, next: { handle(): Stream }): Promise<Stream> {
    const own = routes.of(context);
    if (!own) return next.handle();
    const { response, ...exchange } = httpOf(context);
    if (handled.has(response)) return next.handle();
    handled.add(response);
    const { cache, responses } = servicesOf(this);
    const options = { ...responses, ...own } as ResponseCacheOptions<HttpRequest>;
    if (this.trackBy) {
      const tracked = await this.trackBy(context);
      if (tracked === undefined) return next.handle();
      options.key = fingerprint(tracked);
    }

    let made: StoredReply<unknown> | undefined;
    const stored = await new ResponseCache(cache, options).lookUp(
      { ...exchange, headers: response.getHeaders() },
      handlerOf(context),
      ({ body }) => made && { ...made, body: storable(made.body, body) },
    );
    if (stored) {
      response.statusCode = stored.status;
      for (const [name, value] of Object.entries(stored.headers)) response.header(name, value);
      return of(stored.body) as Stream;
    }
    return tap((body) => {
      // A handler that takes `@Res()` sends its own response, which no value can stand for.
      if (body === undefined || exchange.outgoing.headersSent) return;
      made = { status: response.statusCode, headers: toFields(response.getHeaders()), body };
    })(next.handle());
  }
}
injectServices(ResponseCacheInterceptor.prototype);

/** Binds `ResponseCacheInterceptor` to a controller or a handler, with options. `false` exempts it. */
export function CacheResponse<Request = HttpRequest>(
  options: ResponseCacheOptions<Request> | false = {},
): RouteDecorator {
  return routes.decorator(options, UseInterceptors(ResponseCacheInterceptor));
}
