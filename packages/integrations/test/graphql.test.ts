import { buildSchema, graphql } from 'graphql';
import { expect, it } from 'vitest';
import { cachedResolver } from '../src/graphql/index.js';
import { dump, newCache, newDriver } from './support.js';

function start(resolvers: object) {
  const schema = buildSchema(`
    type User { id: ID, name: String, visits: Int, friends: [User] }
    type Query { count(of: String): Int, users(team: String, first: Int): [User] }
    type Mutation { count: Int }
  `);
  for (const [path, resolve] of Object.entries(resolvers)) {
    const [type, field] = path.split('.');
    schema.getType(type).getFields()[field].resolve = resolve;
  }
  return async (source: string, user?: string) => {
    const { data, errors } = await graphql({ schema, source, contextValue: { user } });
    return errors?.[0].message ?? Object.values(data)[0];
  };
}

const caller = ({ user }) => user;
function counter() {
  let calls = 0;
  return () => ++calls;
}

it('caches a field by arguments and caller, but not in a mutation or for an unknown caller', async () => {
  const store = newDriver();
  const cache = newCache({ store });
  const count = cachedResolver(cache, counter(), { caller, tags: (_, { of }) => [of ?? 'all'] });
  const run = start({ 'Query.count': count, 'Mutation.count': count });
  expect([await run('{count}', 'secret'), await run('{n: count}', 'secret')]).toEqual([1, 1]);
  expect([await run('{count}', 'bob'), await run('{count(of: "x")}', 'bob')]).toEqual([2, 3]);
  expect([await run('{count}'), await run('{count}')]).toEqual([4, 5]);
  expect([await run('mutation {count}', 'bob'), await run('mutation {count}', 'bob')]).toEqual([
    6, 7,
  ]);
  expect(await dump(store)).not.toMatch('secret');
  await cache.invalidateTags(['x']);
  expect([await run('{count}', 'bob'), await run('{count(of: "x")}', 'bob')]).toEqual([2, 8]);
});

it('keeps a nested field for each parent, and refuses a parent with no id', async () => {
  const visits = (options = {}) =>
    start({
      'Query.users': (_, { team }) => (team ? [{ name: 'a' }] : [{ id: 1 }, { id: 2 }, { id: 1 }]),
      'User.visits': cachedResolver(newCache(), counter(), { caller: 'public', ...options }),
    });
  expect((await visits()('{users {visits}}')).map((user) => user.visits)).toEqual([1, 2, 1]);
  const nameOnly = '{users(team: "x") {visits}}';
  expect(await visits()(nameOnly)).toMatch(/INVALID_ARGUMENT: .*User.visits/);
  expect(await visits({ parent: ({ name }) => name })(nameOnly)).toEqual([{ visits: 1 }]);
});

it('does not cache an error that a resolver returns', async () => {
  const next = counter();
  const resolve = () => (next() === 1 ? new Error('Not yet.') : 7);
  const run = start({ 'Query.count': cachedResolver(newCache(), resolve, { caller: 'public' }) });
  expect([await run('{count}'), await run('{count}')]).toEqual(['Not yet.', 7]);
});

it('fails only the items of a list that failed, and does not cache that list', async () => {
  const next = counter();
  const list = () => [{ id: next() }, Promise.reject(new Error('Gone.')), new Error('Hidden.')];
  const resolve = cachedResolver(newCache(), list, { caller: 'public' });
  const schema = buildSchema('type User { id: Int } type Query { users: [User] }');
  schema.getQueryType().getFields().users.resolve = resolve;
  for (const id of [1, 2]) {
    const { data, errors } = await graphql({ schema, source: '{users {id}}' });
    expect(data.users).toEqual([{ id }, null, null]);
    expect(errors.map(({ message }) => message)).toEqual(['Gone.', 'Hidden.']);
  }
});

it.each([7, undefined, new Date(0), Promise.resolve({})])(
  'refuses the key %o, which has no fields to tell calls apart by',
  async (given) => {
    const count = cachedResolver(newCache(), counter(), { caller: 'public', key: () => given });
    expect(await start({ 'Query.count': count })('{count}')).toMatch(/^INVALID_ARGUMENT/);
  },
);

it('shows a saved entity in cached queries, which can be dropped by arguments or parent', async () => {
  const users = newCache().entities('users');
  let calls = 0;
  const load = () => [Promise.resolve({ id: 1, name: `load ${++calls}` })];
  const resolve = cachedResolver(users, load, { caller });
  const run = start({ 'Query.users': resolve, 'User.friends': resolve });
  const red = '{users(team: "red", first: 1) {name friends {id}}}';
  await run(red, 'ann');
  await users.save({ id: 1, name: 'saved' });
  expect([(await run(red, 'ann'))[0].name, calls]).toEqual(['saved', 2]);

  const callsAfter = async (dropped) => {
    await users.dropQueries(dropped);
    await run(red, 'ann');
    return calls;
  };
  expect(await callsAfter({ name: 'Query.users', args: { team: 'blue' } })).toBe(2);
  expect(await callsAfter({ name: 'Query.users', args: { team: 'red' } })).toBe(3);
  expect(await callsAfter({ name: 'User.friends', parent: 1 })).toBe(4);
  await run(red, 'bob');
  expect(calls).toBe(6);
});

it('has to be told how callers differ', () => {
  expect(() => cachedResolver(newCache(), counter(), {})).toThrow(/INVALID_ARGUMENT: caller must/);
});
