import { initTRPC, TRPCError } from '@trpc/server';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { describe, expect, it } from 'vitest';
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

it('refuses to cache one procedure twice in one cache', async () => {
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

describe('routers whose procedures have one name', () => {
  const t = initTRPC.create();
  const cachedIn = (cache, options = {}) =>
    t.procedure.use(cacheMiddleware(cache, { caller: 'public', ...options }));
  const list = (router) => router.createCaller({}).list();
  const routerOf = (cached, label) => {
    let calls = 0;
    return t.router({ list: cached.query(() => `${label} ${++calls}`) });
  };

  it('share nothing, though they share a middleware, called directly or over HTTP', async () => {
    const cached = cachedIn(newCache());
    let calls = 0;
    const users = t.router({ list: cached.query(() => `users ${++calls}`) });
    const posts = t.router({ list: cached.query(() => `posts ${++calls}`) });
    expect([await list(users), await list(posts), await list(users)]).toEqual([
      'users 1',
      'posts 2',
      'users 1',
    ]);
    const url = await serve(createHTTPHandler({ router: posts }));
    expect((await ask(`${url}/list`)).text).toContain('posts 2');
  });

  it('may call each other', async () => {
    const cached = cachedIn(newCache());
    const posts = t.router({ list: cached.query(() => 'posts') });
    const users = t.router({ list: cached.query(async () => `users and ${await list(posts)}`) });
    expect([await list(users), await list(posts)]).toEqual(['users and posts', 'posts']);
  });

  it('are told apart in every process, whichever is called first', async () => {
    const store = newDriver();
    const [here, there] = ['here', 'there'].map((place) => {
      const cache = newCache({ store });
      return ['users', 'posts'].map((name) => routerOf(cachedIn(cache), `${name} ${place}`));
    });
    expect([await list(here[0]), await list(there[1])]).toEqual(['users here 1', 'posts there 1']);
    expect([await list(there[0]), await list(here[1])]).toEqual(['users here 1', 'posts there 1']);
  });

  it('are refused where source and middleware are the same too', async () => {
    const cached = cachedIn(newCache());
    expect(await list(routerOf(cached, 'users'))).toBe('users 1');
    await expect(list(routerOf(cached, 'posts'))).rejects.toThrow(/INVALID_ARGUMENT: Two routers/);
  });

  it('need a name where the procedure cannot be found', async () => {
    const cache = newCache();
    const wrapped = (options) => {
      const middleware = cacheMiddleware(cache, { caller: 'public', ...options });
      return t.procedure.use((call) => middleware({ ...call, next: () => call.next() }));
    };
    await expect(list(routerOf(wrapped({}), 'users'))).rejects.toThrow(/MISSING_CAPABILITY/);
    const [users, posts] = ['users', 'posts'].map((name) => routerOf(wrapped({ name }), name));
    expect([await list(users), await list(posts), await list(users)]).toEqual([
      'users 1',
      'posts 1',
      'users 1',
    ]);
  });

  it('are cached by a middleware that is made for each call', async () => {
    const cache = newCache();
    const router = routerOf(
      t.procedure.use((call) => cacheMiddleware(cache, { caller: 'public' })(call)),
      'users',
    );
    expect([await list(router), await list(router)]).toEqual(['users 1', 'users 1']);
  });

  it('fail with a code when one calls itself', async () => {
    const router = t.router({ list: cachedIn(newCache()).query(() => list(router)) });
    await expect(list(router)).rejects.toThrow(/LOADER_CYCLE/);
  });
});

it('gives each waiting call a run of its own when a result cannot be stored', async () => {
  const t = initTRPC.create();
  let calls = 0;
  const cached = t.procedure.use(cacheMiddleware(newCache(), { caller: 'public' }));
  const caller = t.router({ url: cached.query(() => new URL(`a:${++calls}`)) }).createCaller({});
  expect((await Promise.all([caller.url(), caller.url()])).map(String)).toEqual(['a:1', 'a:2']);
});
