// Peers: express, fastify, @nestjs/common, rxjs

import 'reflect-metadata';
import { once } from 'node:events';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Cache, RateLimiter } from 'beamstore';
import * as onExpress from 'beamstore/express';
import * as onFastify from 'beamstore/fastify';
import { MemoryDriver } from 'beamstore/memory';
import { BeamstoreModule, CacheResponse, RateLimit } from 'beamstore/nestjs';
import express from 'express';
import Fastify from 'fastify';
import { expect, it, onTestFinished } from 'vitest';

const LIMIT = { limit: 2, window: '1h' };
const newLimiter = () => new RateLimiter({ driver: new MemoryDriver(), ...LIMIT });

/** Each serves `handler` behind a cache and a rate limit, and gives its server. */
const FRAMEWORKS = {
  async Express(handler) {
    const app = express();
    app.use(onExpress.rateLimit(newLimiter()));
    app.get('/', onExpress.responseCache(new Cache()), (_, response) => response.json(handler()));
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    return server;
  },
  async Fastify(handler) {
    const app = Fastify().addHook('onRequest', onFastify.rateLimit(newLimiter()));
    app.get('/', { preHandler: onFastify.responseCache(new Cache()) }, async () => handler());
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server;
  },
  async Nest(handler) {
    class Counts {
      count() {
        return handler();
      }
    }
    Reflect.decorate(
      [Get(), CacheResponse()],
      Counts.prototype,
      'count',
      Object.getOwnPropertyDescriptor(Counts.prototype, 'count'),
    );
    Reflect.decorate([Controller(), RateLimit()], Counts);
    class App {}
    const beamstore = BeamstoreModule.forRoot({ driver: () => new MemoryDriver(), limiter: LIMIT });
    Module({ imports: [beamstore], controllers: [Counts] })(App);
    const app = await NestFactory.create(App, { logger: false, abortOnError: false });
    return app.listen(0, '127.0.0.1');
  },
};

it.each(Object.entries(FRAMEWORKS))('%s misses, hits and then refuses', async (_, start) => {
  let calls = 0;
  const server = await start(() => ({ calls: ++calls }));
  onTestFinished(() => void server.close());
  const get = () => fetch(`http://127.0.0.1:${server.address().port}/`);
  for (const _ of ['miss', 'hit']) {
    const response = await get();
    expect(response.headers.get('content-type')).toMatch('application/json');
    expect([response.status, await response.json()]).toEqual([200, { calls: 1 }]);
  }
  const refusal = await get();
  expect([refusal.status, refusal.headers.has('retry-after')]).toEqual([429, true]);
});
