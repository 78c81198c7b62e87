import { HttpException, UseGuards } from '@nestjs/common';
import { meter, type RateLimitOptions, REFUSAL } from '../http/rate-limit.js';
import type { HttpRequest } from '../http/request.js';
import { httpOf, type RouteContext, type RouteDecorator, RouteOptions } from './context.js';
import { injectServices, servicesOf } from './injection.js';

const routes = new RouteOptions<RateLimitOptions<never>>();

/** The guard may be bound to the application, the controller and the handler. One of them counts. */
const charged = new WeakSet<object>();

/** Sets the `RateLimit-` headers, and throws a 429 over the limit. It guards only HTTP routes. */
export class RateLimitGuard {
  /** Called by Nest. */
  async canActivate(context: RouteContext): Promise<boolean> {
    const options = routes.of(context) as RateLimitOptions<HttpRequest> | undefined;
    if (!options) return true;
    const { request, response } = httpOf(context);
    if (charged.has(request)) return true;
    charged.add(request);
    const { allowed, headers } = await meter(servicesOf(this).limiter, options)(request);
    for (const [name, value] of headers) response.header(name, value);
    if (!allowed) throw new HttpException(REFUSAL.message, REFUSAL.statusCode);
    return true;
  }
}
injectServices(RateLimitGuard.prototype);

/** Binds `RateLimitGuard` to a controller or a handler, with options. `false` exempts it. */
export function RateLimit<Request = HttpRequest>(
  options: RateLimitOptions<Request> | false = {},
): RouteDecorator {
  return routes.decorator(options, UseGuards(RateLimitGuard));
}
