import { PostgresDriver } from '@beamstore/adapter-postgres';
import pg from 'pg';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { startPostgres } from '../../../scripts/postgres-server.mjs';

let schemas = 0;

export const value = Buffer.from('value');
export const times = (length, make) => Array.from({ length }, (_, index) => make(index));
export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** Runs SQL on a connection of its own, and gives the rows. */
export async function query(url, text, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Ends the connections of drivers that have the default application name. */
export const cutConnections = (url) =>
  query(
    url,
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'beamstore'",
  );

/** A server for the enclosing suite. `open` gives a driver on a new schema, closed after the test. */
export function usePostgres(settings = {}) {
  const server = {
    open(options = {}, target = server.url) {
      const driver = new PostgresDriver(target, { schema: `s${++schemas}`, ...options });
      onTestFinished(() => driver.close());
      return driver;
    },
    query: (text, values) => query(server.url, text, values),
    urlAt: (port) => server.url.replace(`:${server.port}/`, `:${port}/`),
  };
  beforeAll(async () => void Object.assign(server, await startPostgres(settings)));
  afterAll(() => server.stop?.());
  return server;
}
