import { initTRPC, TRPCError } from '@trpc/server';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { expect, it } from 'vitest';
import { cacheMiddleware } from '../src/trpc/index.js';
import { ask, coded, dump, newCache, newDriver, serve } from './support.js';

function start(options = {}) {
  const driver = newDriver();
  const cache = newCache({ store: driver });
  const t = initTRPC.context<{ user?: string }>().create();
  const cached = t.procedure
    .use(cacheMiddleware(cache, { caller: ({ user }) => user, ...options }))
    .input((input) => input);
  let calls = 0;
  const router = t.router({
    a: cached.query(() => ++calls),
    b: cached.query(() => ++calls),
    change: cached.mutation(() => ++calls),
    flaky: cached.query(() => {
      if (++calls === 1) throw new TRPCError({ code: 'FORBIDDEN' });
      return new Date(calls);
    }),
  });
  return { driver, cache, router, as: (user?: string) => router.createCaller({ user }) };
}

it('caches a query by path, input and caller, and stores none of them in clear but the path', async () => {
  const { as, driver } = start();
  const [ann, bob] = [as('secret-a'), as('secret-b')];
  const results = [
    await ann.a({ x: 'secret', y: 2 }),
    await ann.a({ y: 2, x: 'secret' }),
    await ann.a({ x: 1 }),
    await ann.b({ x: 1 }),
    await bob.b({ x: 1 }),
  ];
  expect(results).toEqual([1, 1, 2, 3, 4]);
  expect(await dump(driver)).not.toMatch('secret');
});

it('does not cache mutations, errors, or a caller without an id', async () => {
  const { as } = start();
  await expect(as('ann').flaky()).rejects.toEqual(coded('FORBIDDEN'));
  expect([await as('ann').flaky(), await as('ann').flaky()]).toEqual([new Date(2), new Date(2)]);
  expect([await as('ann').change(), await as('ann').change()]).toEqual([3, 4]);
  expect([await as().a(), await as().a()]).toEqual([5, 6]);
});

it('shares public results over HTTP, until their tag is invalidated', async () => {
  const { router, cache } = start({ caller: 'public', tags: ({ path }) => [path], key: () => 0 });
  const url = await serve(createHTTPHandler({ router, createContext: () => ({}) }));
  const get = async (input) => JSON.parse((await ask(`${url}/a?input=${input}`)).text).result.data;
  expect(await Promise.all([get(1), get(2)])).toEqual([1, 1]);
  await cache.invalidateTags(['a']);
  expect(await get(1)).toBe(2);
});

it('has to be told how callers differ', () => {
  expect(() => start({ caller: undefined })).toThrow(/INVALID_ARGUMENT: caller must be/);
});

it('refuses to cache one procedure twice in one cache, which would wait for itself', async () => {
  const t = initTRPC.create();
  const cache = newCache();
  const cachedIn = (one) => cacheMiddleware(one, { caller: 'public', timeout: '5s' });
  const cached = t.procedure.use(cachedIn(cache));
  const router = t.router({
    twice: cached.use(cachedIn(cache)).query(() => 1),
    apart: cached.use(cachedIn(newCache())).query(() => 2),
  });
  await expect(router.createCaller({}).twice()).rejects.toThrow(/INVALID_ARGUMENT/);
  expect(await router.createCaller({}).apart()).toBe(2);
});
