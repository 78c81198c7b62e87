import { inspect } from 'node:util';
import { PostgresDriver } from '@beamstore/adapter-postgres';
import pg from 'pg';
import { expect, it } from 'vitest';
import { freePort } from '../../../test/support/redis-server.ts';

const url = 'postgres://user:hunter2@127.0.0.1/app';

function errorOf(make) {
  try {
    make();
  } catch (error) {
    return error;
  }
}

it.each([
  ['mysql://user:hunter2@127.0.0.1/app', {}, /form postgres:/],
  ['postgres://user:hunter2@ss#1@127.0.0.1/app', {}, /Percent-encode/],
  ['postgres://user:1/hunter2@127.0.0.1/app', {}, /Percent-encode/],
  ['postgres://user:hunter2@127.0.0.1:port/app', {}, /refused the URL/],
  [`${url}?schema=a`, { schema: 'b' }, /schema is given twice/],
  [url, { schema: '' }, /schema/],
  [url, { schema: 'pg_own' }, /schema/],
  [url, { timeout: 0 }, /timeout/],
  [url, { listen: 'redis://:hunter2@127.0.0.1' }, /form postgres:/],
  [url, { table: 'a' }, /no option/],
  [undefined, {}, /must be a URL/],
  [new pg.Client(url), {}, /or a Pool/],
  [new pg.Pool({ connectionString: url, pipeline: true }), {}, /pipeline/],
])('refuses bad settings, and shows no password (%#)', (target, options, message) => {
  const error = errorOf(() => new PostgresDriver(target, options));
  expect(error).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(message),
  });
  expect(inspect(error)).not.toContain('hunter2');
});

it('refuses a schema whose name PostgreSQL would cut short', () => {
  expect(() => new PostgresDriver(url, { schema: 'é'.repeat(32) })).toThrow(/LIMIT_EXCEEDED/);
});

it('takes the schema from a URL, from options, or beside a pool', () => {
  const drivers = [
    new PostgresDriver(`${url}?schema=a%20b`),
    new PostgresDriver({ host: '127.0.0.1', schema: 'a b' }),
    new PostgresDriver(new pg.Pool({ connectionString: url }), { schema: 'a b' }),
  ];
  expect(drivers.map(({ schema }) => schema)).toEqual(['a b', 'a b', 'a b']);
  expect(inspect(drivers, { depth: 9 })).not.toContain('hunter2');
});

it('says at once that there is no server', async () => {
  const port = await freePort();
  const driver = new PostgresDriver(url.replace('/app', `:${port}/app`), { timeout: '1h' });
  const failure = { code: 'UNAVAILABLE', message: expect.stringContaining(`127.0.0.1:${port}`) };
  await expect(driver.set('a', Buffer.of(1))).rejects.toMatchObject(failure);
  await expect(driver.subscribe('c', { onMessage() {} })).rejects.toMatchObject(failure);
  await driver.close();
});
