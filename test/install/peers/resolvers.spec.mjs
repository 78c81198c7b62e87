// Peers: @trpc/server, graphql

import { initTRPC } from '@trpc/server';
import { Cache } from 'beamstore';
import { cachedResolver } from 'beamstore/graphql';
import { cacheMiddleware } from 'beamstore/trpc';
import { buildSchema, graphql } from 'graphql';
import { expect, it } from 'vitest';

async function answersTo(ask) {
  return [await ask('a'), await ask('a'), await ask('b')];
}

it('caches a tRPC procedure by its input', async () => {
  let calls = 0;
  const t = initTRPC.create();
  const cached = t.procedure.use(cacheMiddleware(new Cache(), { caller: 'public' }));
  const router = t.router({ echo: cached.input(String).query(({ input }) => input + ++calls) });
  expect(await answersTo((text) => router.createCaller({}).echo(text))).toEqual(['a1', 'a1', 'b2']);
});

it('caches a GraphQL field by its arguments', async () => {
  let calls = 0;
  const schema = buildSchema('type Query { echo(text: String): String }');
  const resolve = cachedResolver(new Cache(), (_, { text }) => text + ++calls, {
    caller: 'public',
  });
  schema.getQueryType().getFields().echo.resolve = resolve;
  const ask = async (text) =>
    (await graphql({ schema, source: `{ echo(text: "${text}") }` })).data.echo;
  expect(await answersTo(ask)).toEqual(['a1', 'a1', 'b2']);
});
