import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { cached } from '@beamstore/core';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { root } from '../../../../scripts/workspace.mjs';
import { collect, open, pass, settle, useFakeTime } from './support.js';

useFakeTime();

describe('wrap', () => {
  it('caches by arguments, keeps this, and can invalidate a call', async () => {
    const cache = open();
    let calls = 0;
    const find = cache.wrap(function find(id) {
      return `${this?.table}/${id}/${++calls}`;
    });
    const users = { table: 'users', find };
    expect([await users.find(1), await users.find(1), await users.find('1')]).toEqual([
      'users/1/1',
      'users/1/1',
      'users/1/2',
    ]);
    expect(find.key(1)).toBe('find:1');
    expect(await find.invalidate(1)).toBe(true);
    expect(await users.find(1)).toBe('users/1/3');
  });

  it('makes keys that ignore the order of fields, differ otherwise, and are hashed when long', () => {
    const { key } = open().wrap(() => {}, { name: 'f' });
    expect(key({ a: 1, b: { $type: 2, c: 3 } })).toBe(key({ b: { c: 3, $type: 2 }, a: 1 }));
    const alike = [
      ...[
        [],
        [undefined],
        [null],
        ['null'],
        [Number.NaN],
        [0],
        [-0],
        [0n],
        ['0'],
        [new Date(0)],
        [[0]],
      ],
      ...[
        [{}],
        [new Map()],
        [new Set()],
        [[]],
        [Buffer.of()],
        ['a,b'],
        ['a', 'b'],
        ['a","b'],
        ['\ud800'],
        ['\ud801'],
      ],
      ...[[{ $type: 'Date', value: 0 }], ['x'.repeat(9000)], [`${'x'.repeat(8999)}y`]],
    ];
    const keys = alike.map((args) => key(...args));
    expect(new Set(keys).size).toBe(alike.length);
    expect(keys.at(-1)).toMatch(/^f:#[\w-]{43}$/);

    const small = fc.anything({
      maxDepth: 1,
      maxKeys: 2,
      key: fc.constantFrom('a', 'b'),
      values: [fc.constantFrom(1, '1', null, undefined)],
    });
    fc.assert(
      fc.property(small, small, (a, b) => (key(a) === key(b)) === isDeepStrictEqual(a, b)),
      { seed: 4, numRuns: 1000 },
    );
  });

  it('takes keys and tags from templates or functions', async () => {
    const cache = open();
    const one = cache.wrap(() => 1, { key: 'user:{0.id}', tags: ['org:{0.org}'] });
    const two = cache.wrap(() => 2, { key: '{0}:{1}', tags: (a) => [a] });
    await Promise.all([one({ id: 'a:b', org: 7 }), two('a:b', 'c'), two('a', 'b:c')]);
    expect((await collect(cache.keys())).sort()).toEqual(['a%3Ab:c', 'a:b%3Ac', 'user:a:b']);
    await cache.invalidateTags(['org:7', 'a']);
    expect(await collect(cache.keys())).toEqual(['a%3Ab:c']);
    await expect(one({})).rejects.toThrow(/\{0\.id\} in a template must be/);
  });

  it('stores nothing under a key of its own that the arguments no longer give', async () => {
    const find = open().wrap(({ page }) => `page ${page}`, { key: 'pages:{0.page}' });
    const query = { page: 1 };
    const first = find(query);
    query.page = 2;
    await first;
    expect(await find({ page: 1 })).toBe('page 1');
  });

  it('refuses what would make keys collide', async () => {
    const cache = open();
    expect(() => cache.wrap(() => {})).toThrow(/needs a name or key option/);
    const load = cache.wrap(function load() {});
    expect(() => cache.wrap(function load() {})).toThrow(/Another function named "load"/);
    expect(() => cache.wrap(() => {}, { key: 'user:{id}' })).toThrow(/placeholders such as/);
    await expect(load({ done() {} })).rejects.toThrow(/Argument 0\.done is a function/);
  });
});

describe.each([
  ['wrap', (cache, list) => cache.wrap(list)],
  ['proxy', (cache, list) => cache.proxy({ list }, { name: 'api' }).list],
  ['@cached', (cache, list) => cached(cache)(list, { kind: 'method', name: 'list' })],
])('%s, given an argument that its caller goes on to change', (_, caching) => {
  const list = ({ page }) => `page ${page}`;

  it('loads what was asked for at the call', async () => {
    const find = caching(open(), list);
    const query = { page: 1 };
    const first = find(query);
    query.page = 2;
    expect([await first, await find({ page: 1 })]).toEqual(['page 1', 'page 1']);
  });

  it('refreshes what was asked for at the call', async () => {
    const cache = open({ store: new MemoryDriver(), ttl: 100, staleWhileRevalidate: 1000 });
    const find = caching(cache, list);
    const query = { page: 1 };
    await find(query);
    await pass(100);
    await find(query);
    query.page = 2;
    await settle();
    expect([cache.stats().loads, await find({ page: 1 })]).toEqual([2, 'page 1']);
  });
});

describe('wrapSync', () => {
  it('answers at once from L1, with copies, until the TTL ends', async () => {
    const cache = open();
    const parse = vi.fn((text) => ({ text }));
    const fast = cache.wrapSync(parse, { name: 'parse', ttl: 100 });
    fast('a').text = 'changed';
    expect([fast('a'), parse.mock.calls.length]).toEqual([{ text: 'a' }, 1]);
    await pass(100);
    fast('a');
    expect(cache.stats()).toMatchObject({ hits: 1, misses: 2, loads: 2 });
    expect(() => cache.wrapSync(async () => 1, { name: 'late' })()).toThrow(/instance of Promise/);
  });

  it('writes to no store, but hears invalidations through it', async () => {
    const store = new MemoryDriver();
    let count = 0;
    const next = open({ store }).wrapSync(() => ++count, { name: 'next', tags: ['t'] });
    expect([next(), next()]).toEqual([1, 1]);
    await settle();
    const held = next();
    expect([next(), store.bytes]).toEqual([held, 0]);
    await open({ store }).invalidateTags(['t']);
    expect(next()).toBe(held + 1);
    expect(() => open({ store, l1: false }).wrapSync(next)).toThrow(/needs L1/);
  });
});

describe('@cached', () => {
  it('lets a cached override call the cached method that it overrides', async () => {
    const cache = open({ timeout: 100 });
    class Prices {
      async of(amount) {
        return amount;
      }
    }
    class Taxed extends Prices {
      async of(amount) {
        return (await super.of(amount)) * 2;
      }
    }
    for (const { prototype } of [Prices, Taxed]) {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, 'of');
      Object.defineProperty(prototype, 'of', cached(cache)(prototype, 'of', descriptor));
    }
    const price = new Taxed().of(3).catch(({ code }) => code);
    await pass(100);
    expect(await price).toBe(6);
    expect(await collect(cache.keys())).toEqual(['Taxed.of:3', 'Taxed.of@Prices:3']);
  });

  const PROGRAM = `
    import { Cache, cached } from 'beamstore';
    const shared = new Cache();
    let calls = 0;
    class Users {
      cache = new Cache();
      tenant = 'acme';
      @cached(shared, { ttl: '1m' })
      async find(id: number) { return [this.tenant, id, ++calls]; }
      @cached((self: Users) => self.cache, { key: '{this.tenant}:{0.id}', tags: (user: { id: string }) => [user.id] })
      async own(_user: { id: string }) { return ++calls; }
    }
    const users = new Users();
    const seen: unknown[] = [await users.find(7), await users.find(7), await users.own({ id: 'a' })];
    for (const cache of [shared, users.cache]) for await (const key of cache.keys()) seen.push(key);
    console.log(JSON.stringify(seen));`;

  it.each([false, true])(
    'compiles and runs, with experimentalDecorators %s',
    (experimentalDecorators) => {
      // Inside the checkout, so that `beamstore` resolves through its own exports.
      const folder = mkdtempSync(join(root, '.samples-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const compilerOptions = {
        experimentalDecorators,
        strict: true,
        skipLibCheck: true,
        module: 'nodenext',
        target: 'es2022',
        lib: ['esnext'],
        types: ['node'],
        rootDir: '.',
      };
      writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
      writeFileSync(join(folder, 'users.ts'), PROGRAM);
      const run = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' });
      run(join(root, 'node_modules/typescript/bin/tsc'), '-p', folder);
      expect(JSON.parse(run(join(folder, 'users.js')))).toEqual([
        ['acme', 7, 1],
        ['acme', 7, 1],
        2,
        'Users.find:7',
        'acme:a',
      ]);
    },
  );

  it('refuses what is not a method, and what is not a cache', () => {
    expect(() => cached(open())(() => {}, { kind: 'getter' })).toThrow(/must be a method/);
    expect(() => cached(open())({}, 'field')).toThrow(/must be a method/);
    expect(() => cached({ ttl: 5 })).toThrow(/must be a Cache/);
  });
});

describe('proxy', () => {
  class Repos {
    #calls = 0;
    get(query) {
      return { query, call: ++this.#calls };
    }
    create() {
      return ++this.#calls;
    }
  }

  it('caches methods at any depth, on their own objects, and leaves data alone', async () => {
    const cache = open();
    const request = Object.assign(() => 'root', { raw: () => 'raw' });
    const client = Object.freeze({
      rest: { repos: new Repos() },
      request,
      hosts: ['a'],
      version: 3,
    });
    const api = cache.proxy(client, {
      name: 'hub',
      ttl: 100,
      include: (path) => !path.endsWith('create'),
    });
    const { get } = api.rest.repos;
    expect(await get({ a: 1, b: 2 })).toEqual(await api.rest.repos.get.call(null, { b: 2, a: 1 }));
    expect([await api.rest.repos.create(), await api.rest.repos.create()]).toEqual([2, 3]);
    expect([await api.request(), await api.request.raw()]).toEqual(['root', 'raw']);
    expect([api.hosts, api.version, api.rest.repos instanceof Repos, (await api) === api]).toEqual([
      ['a'],
      3,
      true,
      true,
    ]);
    expect((await collect(cache.keys())).sort()).toEqual([
      'hub.request.raw:',
      'hub.request:',
      'hub.rest.repos.get:{"a":1,"b":2}',
    ]);
    await pass(100);
    expect(await get({ a: 1, b: 2 })).toMatchObject({ call: 4 });
  });
});
