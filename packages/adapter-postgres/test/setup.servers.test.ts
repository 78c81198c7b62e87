import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import pg from 'pg';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ROOT, SAMPLE, shell, start } from '../../cli/test/run.ts';
import { times, until, usePostgres, value } from './support.ts';

const server = usePostgres();

const program = (code) => [
  '--input-type=module',
  '-e',
  `import { PostgresDriver } from 'beamstore/postgres'; ${code}`,
];

describe('the tables', () => {
  it('are made once when ten processes start together, which then end by themselves', async () => {
    const code = `const driver = new PostgresDriver('${server.url}?schema=race');
      console.log('ready');
      await new Promise((go) => process.stdin.once('end', go).resume());
      await driver.increment('n', 1);`;
    const all = times(10, () => start(process.execPath, program(code), ROOT));
    await Promise.all(all.map(({ child }) => new Promise((go) => child.stdout.once('data', go))));
    for (const { child } of all) child.stdin.end();
    for (const { done } of all) expect(await done).toMatchObject({ code: 0, stderr: '' });
    expect(`${await server.open({ schema: 'race' }).get('n')}`).toBe('10');
  });

  it.each(['public', `a"b'c\\ $$ $1; --é`])(
    'go in the schema %s, apart from others',
    async (schema) => {
      const [driver, other, onMessage] = [server.open({ schema }), server.open(), vi.fn()];
      await other.subscribe('c', { onMessage });
      const publish = { type: 'publish', channel: 'c', message: Buffer.of(1) };
      await driver.commit({ writes: [{ type: 'put', key: 'm', field: value, value }, publish] });
      expect([await driver.entry('m', value), await other.count('m')]).toEqual([value, 0]);
      await other.publish('c', value);
      await until(() => expect(onMessage.mock.calls).toEqual([[value]]));
      const found = await server.query('SELECT FROM pg_tables WHERE schemaname = $1', [schema]);
      expect(found).toHaveLength(3);
    },
  );

  it('need only the right to use them, once they are there', async () => {
    await server.query("CREATE ROLE app LOGIN PASSWORD 'app'");
    const url = `postgres://app:app@127.0.0.1:${server.port}/postgres`;
    const app = server.open({ schema: 'granted' }, url);
    await expect(app.get('a')).rejects.toMatchObject({ code: 'AUTH_FAILED' });
    await server.open({ schema: 'granted' }).get('a');
    await server.query('GRANT USAGE ON SCHEMA granted TO app');
    await server.query(
      'GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA granted TO app',
    );
    await app.set('a', value);
    expect(await app.get('a')).toEqual(value);
  });

  it('of a later layout are refused', async () => {
    await server.open({ schema: 'later' }).get('a');
    await server.query('UPDATE later.beamstore_layout SET version = 2');
    const set = server.open({ schema: 'later' }).set('a', value);
    await expect(set).rejects.toMatchObject({ code: 'NEWER_FORMAT' });
  });

  it('hold rows as released stores have them, and lose those that expire', async () => {
    const driver = server.open();
    const put = (key) => ({ type: 'put', key, field: Buffer.of(1), value: Buffer.of(2) });
    await driver.commit({ writes: [put('m')] });
    await driver.set('v', Buffer.of(3));
    await driver.commit({ writes: [put('gone'), { type: 'expire', key: 'gone', ttl: 1 }] });
    await driver.setMany(times(600, (at) => ({ key: `gone${at}`, value, ttl: 1 })));
    const rowsOf = (table) =>
      server.query(`SELECT t::text FROM ${driver.schema}.beamstore_${table} t ORDER BY name`);
    const lines = async (table) => (await rowsOf(table)).map(({ t }) => t.replace(/["\\x]/g, ''));
    await until(async () =>
      expect(await lines('keys')).toEqual(['(6d,01000000000001,,)', '(76,00000000000000,,03)']),
    );
    expect(await lines('entries')).toEqual(['(6d,01,02)']);
  });
});

it.each([
  ['AUTH_FAILED', () => server.url.replace(server.password, 'hunter2')],
  ['UNAVAILABLE', () => server.url.replace(/postgres$/, 'absent')],
])('gives %s for a wrong URL, with no password', async (code, urlOf) => {
  const error = await server
    .open({ timeout: '1h' }, urlOf())
    .get('a')
    .catch((thrown) => thrown);
  expect(error.code).toBe(code);
  expect(inspect(error, { depth: 9 })).not.toMatch(/hunter2|test-password/);
});

it('keeps a value that is read in pieces', async () => {
  const [driver, large] = [server.open(), randomBytes(40_000_001)];
  await driver.setMany(['{p}a', '{p}b'].map((key) => ({ key, value: large })));
  const found = [await driver.get('{p}a'), ...(await driver.getMany(['{p}a', '{p}b']))];
  expect(found.map((bytes) => bytes.equals(large))).toEqual([true, true, true]);
});

it("works on the user's pool of one connection, whatever its settings, and leaves it open", async () => {
  const pool = new pg.Pool({
    connectionString: server.url,
    max: 1,
    binary: true,
    query_timeout: 60_000,
    types: { getTypeParser: () => () => 'parsed' },
    options:
      '-c bytea_output=escape -c default_transaction_isolation=serializable -c extra_float_digits=0',
  });
  onTestFinished(() => pool.end());
  const [driver, onMessage] = [server.open({}, pool), vi.fn()];
  await driver.subscribe('c', { onMessage });
  await driver.set('a', value, { ttl: '1h' });
  await pool.query('DISCARD ALL');
  await Promise.all([driver.publish('c', value), driver.set('b', value)]);
  expect(await driver.getMany(['a', 'b'])).toEqual([value, value]);
  await until(() => expect(onMessage).toHaveBeenCalledWith(value));
  await driver.close();
  expect((await pool.query('SELECT 1')).rowCount).toBe(1);
  expect(pool.listenerCount('error')).toBe(0);
});

it('is a store for the command', async () => {
  const { run } = shell({ BEAMSTORE_URL: `${server.url}?schema=command` });
  expect(await run('import', SAMPLE, '--name', 'clip')).toMatchObject({ code: 0 });
  expect((await run('ls')).stdout).toContain('clip');
  expect(await run('verify')).toMatchObject({ code: 0 });
  expect(await run('export', 'clip', 'out.mp4')).toMatchObject({ code: 0 });
});
