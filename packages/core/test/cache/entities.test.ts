import { MemoryDriver } from '@beamstore/adapter-memory';
import { describe, expect, it, vi } from 'vitest';
import { failing, gate, open, remote, settle, TIERS } from './support.js';

const ada = { id: 1, name: 'Ada' };
const bo = { id: 2, name: 'Bo' };
const renamed = { id: 1, name: 'Countess' };

describe.each(TIERS)('entities on %s', (_, tiers) => {
  it('show a saved entity in every query that has it', async () => {
    const users = open(tiers()).entities('users');
    const queries = [
      { name: 'all' },
      { name: 'one', args: { id: 1 } },
      { name: 'one', args: { id: 9 } },
      { name: 'none' },
    ];
    const results = [[bo, ada], ada, null, []];
    for (const [at, query] of queries.entries()) {
      expect(await users.query(query, () => results[at])).toEqual(results[at]);
    }
    await users.save(renamed);
    expect(await Promise.all(queries.map((query) => users.query(query, failing)))).toEqual([
      [bo, renamed],
      renamed,
      null,
      [],
    ]);
    expect(await users.getMany([2, '1', 3])).toEqual([bo, renamed, undefined]);
  });

  it('store no entity of a query whose loader skips', async () => {
    const users = open(tiers()).entities('users');
    const load = ({ skip }) => skip() ?? [ada];
    const both = await Promise.all([1, 2].map(() => users.query({ name: 'all' }, load)));
    expect([both, await users.get(1)]).toEqual([[[ada], [ada]], undefined]);
  });

  it('load a query again, once, when one of its entities is gone', async () => {
    const users = open(tiers()).entities('users', { id: (user) => user.name });
    await users.query({ name: 'all' }, () => [ada, bo]);
    await users.delete('Bo');
    const loader = vi.fn(() => [{ ...ada, age: 36 }]);
    const results = await Promise.all([1, 2, 3].map(() => users.query({ name: 'all' }, loader)));
    expect(results).toEqual(Array(3).fill([{ ...ada, age: 36 }]));
    expect(loader).toHaveBeenCalledOnce();
  });

  it.each([
    [{ name: 'photos' }, [0, 1, 2, 3]],
    [{ name: 'photos', parent: 1 }, [0, 1]],
    [{ name: 'photos', args: { where: { org: 'x*' } } }, [0, 1, 2]],
    [{ name: 'photos', args: { page: 1, where: { org: 'x*' } } }, [0, 2]],
    [{ name: 'photos', parent: 2, args: { page: 1 } }, [2]],
    [{ name: 'photos', args: { page: '1' } }, []],
  ])('drop the queries that match %j', async (selector, dropped) => {
    const photos = open(tiers()).entities('photos');
    const queries = [
      { name: 'photos', parent: 1, args: { where: { org: 'x*', open: true }, page: 1 } },
      { name: 'photos', parent: 1, args: { where: { org: 'x*' }, page: 2 } },
      { name: 'photos', parent: 2, args: { where: { org: 'x*' }, page: 1 } },
      { name: 'photos', args: { where: { org: 'xy' }, page: 1 } },
      { name: 'photos:old', parent: 1, args: { where: { org: 'x*' }, page: 1 } },
    ];
    for (const query of queries) await photos.query(query, () => [ada]);
    await photos.dropQueries(selector);
    const loaded = [];
    for (const [at, query] of queries.entries())
      await photos.query(query, () => loaded.push(at) && []);
    expect(loaded).toEqual(dropped);
  });

  it.each([
    ['a save', (users) => users.save(renamed), renamed],
    ['a delete', (users) => users.delete(1), undefined],
    ['a clear', (users) => users.clear(), undefined],
  ])('let %s win over a running query', async (_, change, left) => {
    const options = tiers();
    const cache = open(options);
    const [users, elsewhere] = [cache, options.store ? open(options) : cache].map((one) =>
      one.entities('users'),
    );
    const loader = gate();
    const running = users.query({ name: 'all' }, loader);
    await settle();
    await change(elsewhere);
    loader.calls[0].resolve([ada, bo]);
    expect(await running).toEqual([left ?? ada, bo]);
    expect(await users.get(1)).toEqual(left);
  });
});

it('answers a query from its loader while the store is down', async () => {
  const link = Object.assign(remote(), { down: true });
  const users = open({ store: link.store }).entities('users');
  expect(await Promise.all([1, 2].map(() => users.query({ name: 'all' }, () => [ada])))).toEqual([
    [ada],
    [ada],
  ]);
});

it('refuses an entity without an id, and saves none of its batch', async () => {
  const users = open({ store: new MemoryDriver() }).entities('users');
  await expect(users.save([ada, { name: 'Nobody' }])).rejects.toThrow(/An entity's id must be/);
  expect(await users.get(1)).toBeUndefined();
});

describe.each(TIERS)('a query that is overtaken, on %s', (_, tiers) => {
  it.each([
    ['its name', (photos) => photos.dropQueries({ name: 'all' })],
    ['a tag that it was given', (_, cache) => cache.invalidateTags(['given'])],
    ['a tag that its loader adds', (_, cache) => cache.invalidateTags(['added'])],
  ])('stores none of its entities after the invalidation of %s', async (_, invalidate) => {
    const cache = open(tiers());
    const photos = cache.entities('photos');
    const slow = gate();
    const older = photos.query({ name: 'all' }, slow, { tags: ['given'] });
    await settle();
    await invalidate(photos, cache);
    await photos.query({ name: 'newest' }, () => [{ id: 1, title: 'new' }]);
    slow.calls[0].context.addTags('added');
    slow.calls[0].resolve([{ id: 1, title: 'old' }]);
    await older;
    expect(await photos.get(1)).toEqual({ id: 1, title: 'new' });
  });
});
