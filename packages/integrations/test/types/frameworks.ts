import type { Cache, IDriver, RateLimiter } from '@beamstore/core';
import * as forExpress from '@beamstore/integrations/express';
import * as forFastify from '@beamstore/integrations/fastify';
import { cachedFetch } from '@beamstore/integrations/fetch';
import { cachedResolver } from '@beamstore/integrations/graphql';
import * as nest from '@beamstore/integrations/nestjs';
import { traceDriver } from '@beamstore/integrations/otel';
import { measureDriver } from '@beamstore/integrations/prometheus';
import { cacheMiddleware } from '@beamstore/integrations/trpc';
import type { CanActivate, DynamicModule, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { trace } from '@opentelemetry/api';
import { initTRPC } from '@trpc/server';
import express, { type Request } from 'express';
import Fastify, { type FastifyRequest } from 'fastify';
import type { GraphQLFieldResolver } from 'graphql';
import { Registry } from 'prom-client';

declare const cache: Cache;
declare const driver: IDriver;
declare const limiter: RateLimiter<'login'>;

express()
  .use(forExpress.rateLimit(limiter, { rule: 'login', key: (request: Request) => request.path }))
  .get('/stats', forExpress.cacheStats(cache))
  .get(
    '/:id',
    forExpress.responseCache(cache, { tags: ({ url }) => [url] }),
    (request, response) => {
      response.json(request.params.id satisfies string);
    },
  );
// @ts-expect-error The limiter has no such rule.
forExpress.rateLimit(limiter, { rule: 'other' });

const preHandler = forFastify.responseCache(cache, { caller: ({ id }: FastifyRequest) => id });
Fastify({ http2: true }).addHook('preHandler', preHandler);
Fastify()
  .addHook('onRequest', forFastify.rateLimit(limiter))
  .get('/stats', forFastify.cacheStats(cache))
  .get<{ Params: { id: string } }>('/:id', { preHandler }, async ({ params }) => params.id);

nest.BeamstoreModule.forRoot({ driver, isGlobal: true }) satisfies DynamicModule;
nest.BeamstoreModule.forRootAsync({
  useFactory: (_: Cache) => ({ driver }),
}) satisfies DynamicModule;
new nest.RateLimitGuard() satisfies CanActivate;
@nest.RateLimit()
export class Tracking extends nest.ResponseCacheInterceptor implements NestInterceptor {
  protected override trackBy(context: ExecutionContext) {
    return context.getHandler().name;
  }

  @nest.CacheResponse({ key: (request: Request) => request.path })
  @nest.Cached({ key: (id: number) => `user:${id}` })
  @nest.WithLock({ name: 'user:{0}' })
  async find(id: number) {
    return id;
  }
}

const t = initTRPC.context<{ user: string }>().create();
const double = t.procedure
  .input((input) => Number(input))
  .use(
    cacheMiddleware(cache, { caller: (ctx) => ctx.user, tags: ({ input }) => [input.toFixed()] }),
  )
  .query(({ ctx, input }) => ctx.user.repeat(input));
t.router({ double }).createCaller({ user: 'ann' }).double(2) satisfies Promise<string>;
// @ts-expect-error It must say how callers differ.
cacheMiddleware(cache, {});

export const resolver: GraphQLFieldResolver<{ id: number }, { user: string }, { first: number }> =
  cachedResolver(
    cache.entities<{ id: number }>('users'),
    ({ id }, { first }) => [{ id: id + first }],
    {
      caller: (context) => context.user,
    },
  );

cachedFetch(cache) satisfies typeof fetch;
measureDriver(driver, { registry: new Registry() }) satisfies IDriver;
traceDriver(driver, trace.getTracer('app')) satisfies IDriver;
