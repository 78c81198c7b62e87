// Responses that only some frameworks can make, and that are kept as bytes.

import { Readable } from 'node:stream';
import fastifyCompress from '@fastify/compress';
import compression from 'compression';
import express from 'express';
import Fastify from 'fastify';
import { expect, it } from 'vitest';
import * as forExpress from '../../src/express/index.js';
import * as forFastify from '../../src/fastify/index.js';
import { ask, newCache, serve } from '../support.js';

const LONG = 'again '.repeat(1000);
const GZIP = { 'accept-encoding': 'gzip' };

it('keeps the reason phrase and the framing of a response that Express streams', async () => {
  let calls = 0;
  const app = express().use(forExpress.responseCache(newCache()), (_, response) => {
    response.writeHead(200, 'Fine', { 'x-call': ++calls }).write('a');
    response.end('b');
  });
  const url = await serve(app);
  await ask(url);
  expect(await ask(url)).toMatchObject({
    statusMessage: 'Fine',
    headers: { 'x-call': '1', 'transfer-encoding': 'chunked' },
    text: 'ab',
  });
});

it('keeps no response with trailers', async () => {
  let calls = 0;
  const app = express().use(forExpress.responseCache(newCache()), (_, response) => {
    response.setHeader('trailer', 'x-sum').addTrailers({ 'x-sum': '1' });
    response.end(String(++calls));
  });
  const url = await serve(app);
  expect([(await ask(url)).text, (await ask(url)).text]).toEqual(['1', '2']);
});

it('keeps what a layer inside the cache has compressed, though one outside changes bodies', async () => {
  let calls = 0;
  const app = express()
    .use((_, response, next) => Object.assign(response, { send: response.send }) && next())
    .use(
      forExpress.responseCache(newCache()),
      compression(),
      (_, response) => ++calls && response.send(LONG),
    );
  const url = await serve(app);
  await ask(url, GZIP);
  expect([(await ask(url, GZIP)).headers['content-encoding'], calls]).toEqual(['gzip', 1]);
  expect((await ask(url)).text).toBe(LONG);
});

async function fastifyWith(handle, options = {}) {
  const state = { calls: 0 };
  const app = Fastify();
  await app.register(fastifyCompress);
  const preHandler = forFastify.responseCache(newCache());
  app.get('/', { preHandler, ...options }, async (_, reply) => handle(reply, ++state.calls));
  return Object.assign(state, { get: (headers = {}) => app.inject({ url: '/', headers }) });
}

it('gives each client of a Fastify stream the encoding that it accepts', async () => {
  const app = await fastifyWith((reply) => reply.type('text/plain').send(Readable.from([LONG])));
  const encodings = [];
  for (const headers of [{}, GZIP, {}, GZIP])
    encodings.push((await app.get(headers)).headers['content-encoding']);
  expect([encodings, app.calls]).toEqual([[undefined, 'gzip', undefined, 'gzip'], 2]);
});

it('keeps what a serializer that a Fastify handler chose has written', async () => {
  const app = await fastifyWith((reply, call) =>
    reply
      .type('text/xml')
      .serializer(({ a }) => `<a>${a}</a>`)
      .send({ a: call }),
  );
  expect([(await app.get()).body, (await app.get()).body]).toEqual(['<a>1</a>', '<a>1</a>']);
});

it('keeps an instance as the schema of its Fastify route shows it', async () => {
  class User {
    password = 'secret';
    get name() {
      return 'ann';
    }
  }
  const schema = {
    response: { 200: { type: 'object', properties: { name: { type: 'string' } } } },
  };
  const app = await fastifyWith(() => new User(), { schema });
  await app.get();
  expect([(await app.get()).body, app.calls]).toEqual(['{"name":"ann"}', 1]);
});

it('does not keep what a Fastify error handler answers', async () => {
  const errorHandler = (error, _, reply) => reply.code(200).send(error.message);
  const app = await fastifyWith((_, call) => Promise.reject(new Error(String(call))), {
    errorHandler,
  });
  expect([(await app.get()).body, (await app.get()).body]).toEqual(['1', '2']);
});

it('sends no body with a 304 under inject', async () => {
  const app = await fastifyWith((reply) => reply.header('etag', '"v1"').send('body'));
  for (const _ of ['miss', 'hit']) {
    expect(await app.get({ 'if-none-match': '"v1"' })).toMatchObject({ statusCode: 304, body: '' });
  }
  expect([(await app.get()).body, app.calls]).toEqual(['body', 1]);
});
