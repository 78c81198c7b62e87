// One route on each framework, behind the layers that applications put outside a cache: one that
// sets headers, one that changes each body for its viewer, and compression.

import { Cache } from '@beamstore/core';
import fastifyCompress from '@fastify/compress';
import { Controller, Get, Res } from '@nestjs/common';
import { initTRPC } from '@trpc/server';
import { createExpressMiddleware } from '@trpc/server/adapters/express';
import compression from 'compression';
import express from 'express';
import Fastify from 'fastify';
import { buildSchema, graphql } from 'graphql';
import { map } from 'rxjs';
import { onTestFinished } from 'vitest';
import * as forExpress from '../../src/express/index.js';
import * as forFastify from '../../src/fastify/index.js';
import { cachedResolver } from '../../src/graphql/index.js';
import { BeamstoreModule, CacheResponse } from '../../src/nestjs/index.js';
import { cacheMiddleware } from '../../src/trpc/index.js';
import { startNest } from '../nest.js';
import { newCache, newDriver, serve } from '../support.js';

function setOuterHeaders({ headers }, response) {
  response.header('x-outer', headers['x-viewer'] ?? 'nobody');
  if (headers['x-viewer']) response.header('x-debug', 'on');
}

const expressApp = () =>
  express()
    .use(compression())
    .use((request, response, next) => setOuterHeaders(request, response) ?? next());

function prepareFastify(app) {
  app.addHook('onRequest', async (request, reply) => setOuterHeaders(request, reply));
  return app.register(fastifyCompress);
}

const onNest =
  (platform) =>
  async ({ handle, outer = (value, _) => value }) => {
    @Controller()
    class Routes {
      @Get('route') @CacheResponse() route(@Res({ passthrough: true }) response) {
        return handle(response);
      }
    }
    const metadata = {
      imports: [BeamstoreModule.forRoot({ driver: newDriver() })],
      controllers: [Routes],
    };
    const { app, url } = await startNest(metadata, platform, async (app) => {
      if (platform === 'express') app.use(expressApp());
      else await prepareFastify(app.getHttpAdapter().getInstance());
      const intercept = (context, next) =>
        next.handle().pipe(map((value) => outer(value, context.switchToHttp().getRequest())));
      app.useGlobalInterceptors({ intercept });
    });
    return { url, cache: app.get(Cache) };
  };

export const SERVERS = {
  async Express({ handle, outer }) {
    const cache = newCache();
    const app = expressApp()
      .use((request, response, next) => {
        const { json } = response;
        if (outer) response.json = (value) => json.call(response, outer(value, request));
        next();
      })
      .get('/route', forExpress.responseCache(cache), (_, response) =>
        response.send(handle(response)),
      );
    return { cache, url: await serve(app) };
  },

  async Fastify({ handle, outer = (value, _) => value }) {
    const cache = newCache();
    const app = Fastify({ forceCloseConnections: true });
    await prepareFastify(app);
    app.addHook('preSerialization', async (request, _, value) => outer(value, request));
    app.get('/route', { preHandler: forFastify.responseCache(cache) }, async (_, reply) =>
      handle(reply),
    );
    onTestFinished(() => app.close());
    return { cache, url: await app.listen({ port: 0, host: '127.0.0.1' }) };
  },

  'Nest on Express': onNest('express'),
  'Nest on Fastify': onNest('fastify'),

  async tRPC({ handle, outer = (value, _) => value }) {
    const cache = newCache();
    const t = initTRPC.create();
    const route = t.procedure
      .use(async ({ ctx, next }) => {
        const result = await next();
        return { ...result, data: outer(result.data, ctx.req) };
      })
      .use(cacheMiddleware(cache, { caller: 'public' }))
      .query(({ ctx }) => handle(ctx.res));
    const trpc = createExpressMiddleware({
      router: t.router({ route }),
      createContext: (given) => given,
    });
    return { cache, url: await serve(expressApp().use(trpc)) };
  },

  async GraphQL({ handle, outer = (value, _) => value }) {
    const cache = newCache();
    const schema = buildSchema('scalar Json type Query { route: Json }');
    const cached = cachedResolver(cache, (_, __, { res }) => handle(res), { caller: 'public' });
    schema.getQueryType().getFields().route.resolve = async (...args) =>
      outer(await cached(...args), args[2].req);
    const app = expressApp().get('/route', async (req, res) => {
      res.json(await graphql({ schema, source: '{ route }', contextValue: { req, res } }));
    });
    return { cache, url: await serve(app) };
  },
};
