import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { caching, prismaCache } from '../src/prisma/index.js';
import { generate, TABLES } from './prisma/setup.js';
import { coded, newCache, newDriver } from './support.js';
import { typeErrorsIn } from './types/check.js';

await generate();
// Not a literal, which the test runner would look for before it has been generated.
const generated = './prisma/generated/client.ts';
const { PrismaClient, Prisma } = await import(generated);

async function start(cacheOptions = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'beamstore-prisma-'));
  const bare = new PrismaClient({
    adapter: new PrismaLibSql({ url: `file:${folder}/test.db`, intMode: 'bigint' }),
  });
  onTestFinished(async () => {
    await bare.$disconnect();
    rmSync(folder, { recursive: true });
  });
  for (const table of TABLES) await bare.$executeRawUnsafe(`CREATE TABLE ${table}`);
  const post = { id: 1, title: 'first', comments: { create: { id: 1, text: 'nice' } } };
  await bare.user.create({ data: { id: 1, name: 'ann', posts: { create: post } } });
  const cache = newCache(cacheOptions);
  const prisma = bare.$extends(prismaCache(cache, { ttl: '1h' }));

  /** Caches each read, makes the change, and names the reads that then went to the database. */
  async function reloadedBy(change: () => unknown, reads: Record<string, () => unknown>) {
    for (const read of Object.values(reads)) await read();
    await change();
    const names = [];
    for (const [name, read] of Object.entries(reads)) {
      const before = cache.stats().loads;
      await read();
      if (cache.stats().loads > before) names.push(name);
    }
    return names.join(' ');
  }
  const counts = Object.fromEntries(
    ['user', 'post', 'comment'].map((model) => [model, () => prisma[model].count({ cache: true })]),
  );
  return { bare, prisma, cache, reloadedBy, counts };
}

const rename = (name: string) => ({ where: { id: 1 }, data: { name } });
const ANN = { where: { id: 1 }, cache: true };

describe('reads', () => {
  it('caches only the queries that ask, each by its own arguments', async () => {
    const { bare, prisma } = await start();
    const name = async (args) => (await prisma.user.findUnique({ ...ANN, ...args })).name;
    await name({});
    await bare.user.update(rename('bea'));
    expect(await name(caching({ cache: '5m' }))).toBe('ann');
    expect([await name({ cache: undefined }), await name({ cache: false })]).toEqual([
      'bea',
      'bea',
    ]);
    expect(await name({ select: { name: true } })).toBe('bea');
  });

  it('tells apart raw parameters that have no fields of their own', async () => {
    const { prisma } = await start();
    const hex = (value) => prisma.$queryRawCached(Prisma.sql`SELECT hex(${value}) AS hex`);
    const bytes = (byte) => Uint8Array.of(byte).buffer;
    expect([await hex(bytes(1)), await hex(bytes(2))]).toEqual([[{ hex: '01' }], [{ hex: '02' }]]);
    class Id {
      readonly #id: string;
      constructor(id: string) {
        this.#id = id;
      }
      toJSON() {
        return this.#id;
      }
    }
    expect(await hex(new Id('a'))).not.toEqual(await hex(new Id('b')));
  });

  it('gives from the store what each kind of read gives without it', async () => {
    const { bare, prisma, cache } = await start({ l1: false });
    const data = {
      id: 1,
      price: new Prisma.Decimal('12.345'),
      big: 2n ** 62n + 1n,
      at: new Date(1234),
      bytes: new Uint8Array([0, 255]),
      extra: { Decimal: '1', $type: 'Date', list: [null] },
    };
    await bare.sample.create({ data });
    const reads = [
      (db, more) => db.sample.findMany({ where: { price: data.price, big: data.big }, ...more }),
      (db, more) => db.sample.findMany({ where: { price: new Prisma.Decimal(1) }, ...more }),
      (db, more) => db.sample.count({ where: { extra: { not: Prisma.DbNull } }, ...more }),
      (db, more) => db.sample.count({ where: { extra: { equals: Prisma.DbNull } }, ...more }),
      (db, more) => db.post.count({ where: { id: { equals: db.post.fields.authorId } }, ...more }),
      (db, more) => db.sample.aggregate({ _sum: { price: true, big: true }, ...more }),
      (db, more) => db.sample.groupBy({ by: ['at'], _count: true, ...more }),
      (db, more) => db.user.findFirst({ where: { id: 9 }, ...more }),
      (db, more) => db.user.findUnique({ where: { id: 1 }, ...more }).posts(),
      (db, more) => db.user.findUnique({ where: { id: 1 }, select: { posts: true }, ...more }),
    ];
    for (const read of [...reads, ...reads]) {
      expect(await read(prisma, { cache: true })).toStrictEqual(await read(bare, {}));
    }
    expect(cache.stats()).toMatchObject({ loads: reads.length, hits: reads.length });
    expect(await reads[0](prisma, { cache: true })).toStrictEqual([data]);
  });

  it('takes a TTL, a key and a namespace, which uncache knows', async () => {
    const { prisma, cache, reloadedBy } = await start();
    const count = (options) => () => prisma.user.count({ cache: options });
    const reads = {
      a: count({ key: 'a', ttl: '1m' }),
      b: count({ key: 'b', namespace: 'n' }),
      c: count({ namespace: 'n' }),
    };
    const uncaching = (uncache) => reloadedBy(() => prisma.post.count({ uncache }), reads);
    expect(await uncaching('a')).toBe('a');
    expect(await uncaching([{ key: 'b', namespace: 'n' }])).toBe('b');
    expect(await uncaching({ namespace: 'n' })).toBe('b c');
    expect(await uncaching((posts) => (posts === 1 ? 'a' : []))).toBe('a');
    expect(await cache.namespace('prisma').ttl('a')).toBeLessThanOrEqual(60_000);
    expect(await reloadedBy(() => prisma.user.update(rename('bea')), reads)).toBe('a b c');
  });

  it('caches raw queries, until a write to their models or, if unnamed, to any', async () => {
    const { prisma, reloadedBy } = await start();
    const sql = (id) => Prisma.sql`SELECT name FROM User WHERE id = ${id}`;
    const reads = {
      named: () => prisma.$queryRawCached(sql(1), { cache: { models: ['User'] } }),
      unnamed: () => prisma.$queryRawUnsafeCached('SELECT title FROM Post WHERE id = ?', [1]),
    };
    expect(await reloadedBy(() => prisma.comment.deleteMany(), reads)).toBe('unnamed');
    expect(await reloadedBy(() => prisma.user.update(rename('b')), reads)).toBe('named unnamed');
    const write = () => prisma.$executeRaw`UPDATE User SET name = 'c'`;
    expect(await reloadedBy(write, reads)).toBe('named unnamed');
    expect([await reads.named(), await reads.unnamed()]).toEqual([
      [{ name: 'c' }],
      [{ title: 'first' }],
    ]);
    expect(await prisma.$queryRawCached(sql(2))).toEqual([]);
  });
});

describe('invalidation', () => {
  it('purges by model, operation or arguments', async () => {
    const { prisma, reloadedBy, counts } = await start();
    const reads = {
      all: () => prisma.user.findMany({ cache: true }),
      one: () => prisma.user.findMany({ take: 1, cache: { key: 'one' } }),
      ...counts,
    };
    const purging = (options) => reloadedBy(() => prisma.user.purge(options), reads);
    expect(await purging(undefined)).toBe('all one user');
    expect(await purging({ operation: 'findMany' })).toBe('all one');
    expect(await purging({ args: { take: 1 } })).toBe('one');
    expect(await purging({ args: {}, operation: 'count' })).toBe('user');
    expect(await reloadedBy(() => prisma.$purge(), counts)).toBe('user post comment');
  });

  it('follows the relations that a read includes, counts, filters or orders by', async () => {
    const { prisma, reloadedBy } = await start();
    const posts = (args) => () => prisma.post.findMany({ ...args, cache: true });
    const reads = {
      plain: posts({ include: { author: true, comments: false } }),
      deep: posts({ select: { author: { include: { posts: { include: { comments: true } } } } } }),
      counted: posts({ include: { _count: true } }),
      filtered: posts({ where: { OR: [{ comments: { some: {} } }] } }),
      ordered: posts({ orderBy: { comments: { _count: 'asc' } } }),
    };
    const write = () => prisma.comment.updateMany({ data: { text: 'x' } });
    expect(await reloadedBy(write, reads)).toBe('deep counted filtered ordered');
  });

  it('follows nested writes and cascades, and no further', async () => {
    const { prisma, reloadedBy, counts } = await start();
    const updating = (data) =>
      reloadedBy(
        () => prisma.user.update({ where: { id: 1 }, data, include: { posts: true } }),
        counts,
      );
    expect(await updating({ name: 'bea' })).toBe('user');
    expect(await updating({ posts: { updateMany: { where: {}, data: { title: 'x' } } } })).toBe(
      'user post',
    );
    const create = { id: 2, title: 'x', comments: { create: { id: 2, text: 'x' } } };
    expect(await updating({ posts: { create } })).toBe('user post comment');
    expect(await updating({ id: 2 })).toMatch('user post');
    expect(await reloadedBy(() => prisma.post.delete({ where: { id: 2 } }), counts)).toBe(
      'post comment',
    );
    expect(await reloadedBy(() => prisma.user.deleteMany(), counts)).toBe('user post comment');
    expect(await counts.comment()).toBe(0);
  });

  it('does not fail a write because the store has, but reports it', async () => {
    const store = newDriver();
    const { prisma, cache } = await start({ store });
    const errors = [];
    cache.on('error', ({ source }) => errors.push(source));
    await store.close();
    expect(await prisma.user.update(rename('bea'))).toMatchObject({ name: 'bea' });
    expect(errors).toContain('store');
  });
});

describe('transactions', () => {
  it('neither reads nor fills the cache, and invalidates nothing if rolled back', async () => {
    const { prisma, cache } = await start();
    await prisma.user.findUnique(ANN);
    const before = cache.stats();
    const failing = prisma.$transaction(async (tx) => {
      await tx.user.update(rename('bea'));
      expect((await tx.user.findUnique(ANN)).name).toBe('bea');
      expect(await tx.$queryRawUnsafeCached('SELECT name FROM User')).toEqual([{ name: 'bea' }]);
      throw new Error('Undo.');
    });
    await expect(failing).rejects.toThrow('Undo.');
    expect(cache.stats()).toEqual(before);
    expect((await prisma.user.findMany({ cache: true }))[0].name).toBe('ann');
  });

  it('invalidates after the outermost commit', async () => {
    const { prisma, cache, counts, reloadedBy } = await start();
    const extended = prisma.$extends({ client: { seven: () => 7 } });
    const write = () =>
      extended.$transaction(async (tx) => {
        await tx.$transaction((inner) => inner.user.update({ ...rename('bea'), uncache: 'k' }));
        await tx.post.purge();
        expect([tx.seven(), cache.stats().invalidations, cache.stats().deletes]).toEqual([7, 0, 0]);
      });
    expect(await reloadedBy(write, counts)).toBe('user post');
    expect(cache.stats().deletes).toBe(1);
  });

  it('treats a batch the same', async () => {
    const { prisma, cache } = await start();
    await prisma.user.findUnique(ANN);
    const batch = [prisma.user.update(rename('bea')), prisma.user.findUnique(ANN)];
    expect((await prisma.$transaction(batch))[1].name).toBe('bea');
    expect(cache.stats()).toMatchObject({ sets: 1, hits: 0 });
    expect((await prisma.user.findUnique(ANN)).name).toBe('bea');

    const broken = [
      prisma.user.update(rename('cy')),
      prisma.user.create({ data: { id: 1, name: '' } }),
    ];
    await expect(prisma.$transaction(broken)).rejects.toThrow();
    expect((await prisma.user.findUnique(ANN)).name).toBe('bea');
  });
});

it('sees the filters of an earlier extension, and refuses a later one', async () => {
  const { bare, prisma, cache } = await start();
  const only = (id) => ({
    query: { user: { count: ({ args, query }) => query({ ...args, where: { id } }) } },
  });
  const count = (id) =>
    bare.$extends(only(id)).$extends(prismaCache(cache)).user.count({ cache: true });
  expect([await count(1), await count(2)]).toEqual([1, 0]);
  expect(() => prisma.$extends(only(1))).toThrow(/Add prismaCache after/);
  expect(() => prisma.$extends((client) => client.$extends(only(1)))).toThrow(
    /Add prismaCache after/,
  );
});

it('refuses bad options before it writes', async () => {
  const { prisma } = await start();
  const mistakes = [
    () => prisma.user.update({ ...rename('bea'), cache: true }),
    () => prisma.user.update({ ...rename('bea'), uncache: {} }),
    () => prisma.user.count({ cache: { tll: 1 } }),
    () => prisma.user.count({ cache: { models: ['Usr'] } }),
    () => prisma.user.purge({ operation: 'update' }),
  ];
  for (const mistake of mistakes)
    await expect(mistake()).rejects.toEqual(coded('INVALID_ARGUMENT'));
  expect((await prisma.user.findFirst()).name).toBe('ann');
});

it('keeps the types of the generated client', async () => {
  expect(await typeErrorsIn('prisma.ts')).toBe('');
});

describe.each([
  ['a store', {}],
  ['L1 alone', { store: undefined }],
])('writing through, on %s', (_, options) => {
  const cache = { key: ({ id }) => `user:${id}`, namespace: 'users' };
  const read = (prisma, id = 1) =>
    prisma.user.findUnique({ where: { id }, cache: { ...cache, key: `user:${id}` } });

  it('stores the result of a write, until the next write', async () => {
    const { prisma, bare } = await start(options);
    await read(prisma);
    await prisma.user.update({ ...rename('bea'), cache });
    await bare.user.update(rename('unseen'));
    expect(await read(prisma)).toEqual({ id: 1, name: 'bea' });
    await prisma.user.create({ data: { id: 2, name: 'cy' }, cache: { ...cache, key: 'user:2' } });
    await bare.user.delete({ where: { id: 2 } });
    expect([(await read(prisma, 2)).name, (await read(prisma)).name]).toEqual(['cy', 'unseen']);
  });

  it('stores nothing when another write overlaps, or in a transaction', async () => {
    const { bare, cache: shared, prisma } = await start(options);
    async function update({ args, query }) {
      const result = await query(args);
      await prisma.user.update(rename('last'));
      return result;
    }
    const overtaken = bare.$extends({ query: { user: { update } } }).$extends(prismaCache(shared));
    expect((await overtaken.user.update({ ...rename('first'), cache })).name).toBe('first');
    expect((await read(prisma)).name).toBe('last');
    const undone = prisma.$transaction(async (tx) => {
      await tx.user.update({ ...rename('undone'), cache });
      throw new Error('Roll back.');
    });
    await expect(undone).rejects.toThrow('Roll back.');
    expect((await read(prisma)).name).toBe('last');
  });

  it('refuses a delete, and bad options, before it writes', async () => {
    const { prisma } = await start(options);
    const refused = coded('INVALID_ARGUMENT');
    await expect(prisma.user.delete({ where: { id: 1 }, cache })).rejects.toEqual(refused);
    await expect(
      prisma.user.update({ ...rename('bea'), cache: { ...cache, ttl: 'soon' } }),
    ).rejects.toEqual(refused);
    expect((await read(prisma)).name).toBe('ann');
  });
});
