// All that reaches into the package `pg` beyond its common calls.

import { randomBytes } from 'node:crypto';
import { createRequire } from 'node:module';
import { BeamstoreError } from '@beamstore/core';
import type * as Pg from 'pg';
import { MAX_TIMEOUT, type PostgresConnection } from './options.js';

/** A `Buffer` is sent in PostgreSQL's binary format, and a string as text. */
export interface Statement {
  text: string;
  values?: (Buffer | string)[];
  /** Whether it is worth preparing, and has one good plan whatever the tables' size. */
  isReusable?: boolean;
}

/** The columns of a row, as text. */
export type Row = (string | null)[];

/** The names of one connection's prepared statements, by their text. */
export type PreparedNames = Map<string, string>;

/** Random, since a program may hold two copies of this module that use one pool. */
const NAME_PREFIX = `beamstore_${randomBytes(4).toString('hex')}_`;
/** A connection that is this slow, in bytes a millisecond, still has time for a large write. */
const SLOWEST_RATE = 2000;

/** Loaded when a driver is made, so that importing this package needs no `pg`. */
export function loadPg(): typeof Pg {
  try {
    return createRequire(import.meta.url)('pg');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const isMissing = code === 'MODULE_NOT_FOUND' && message.includes("'pg'");
    const problem = isMissing ? 'is not installed' : `would not load (${message.split('\n')[0]})`;
    const advice = 'Run: npm install pg';
    throw new BeamstoreError('MISSING_DEPENDENCY', `The package pg ${problem}. ${advice}`, {
      cause,
    });
  }
}

/**
 * A client like the pool's own that is not counted in it, so that listening cannot use up the pool.
 * It is not connected yet. A pool has no call for this, so its `Client` and `options` are read.
 */
export function newClient(pool: Pg.Pool, other?: PostgresConnection): Pg.Client {
  const { Client, options } = pool as Pg.Pool & { Client: typeof Pg.Client };
  let client: Pg.Client;
  try {
    client = new Client((other as Pg.ClientConfig) ?? options);
  } catch (error) {
    // Not the cause, and not the message of a bad URL: either may hold the password.
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    const reason = syscall ? message : (code ?? 'it is not valid');
    throw new BeamstoreError('INVALID_ARGUMENT', `pg refused the URL or an option: ${reason}.`);
  }
  if (typeof client.connection?.bind !== 'function' || ('pipeline' in client && client.pipeline)) {
    const message = "PostgresDriver needs pg's JavaScript client, without its pipeline option.";
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
  return client;
}

/** Ends a connection now. `end` would wait for a server that may never answer. */
export function destroy(client: Pg.ClientBase): void {
  (client as Pg.Client).connection.stream.destroy();
}

/** A pooler announces a process id of its own, and may send each transaction to another server. */
export async function isDirect(client: Pg.ClientBase, timeout: number): Promise<boolean> {
  const [row] = await send(client, [{ text: 'SELECT pg_backend_pid()' }], timeout);
  return Number(row?.[0]) === (client as { processID?: number }).processID;
}

/** A time limit, with as much more as the statements may take to reach the server. */
export function withUploadTime(timeout: number, statements: Statement[]): number {
  let bytes = 0;
  for (const { values = [] } of statements) for (const { length } of values) bytes += length;
  return Math.min(timeout + Math.floor(bytes / SLOWEST_RATE), MAX_TIMEOUT);
}

export const noReply = (ms: number) =>
  Object.assign(new Error(`no reply came in ${ms} ms`), { code: 'NO_REPLY' });

/**
 * Sends statements in one round trip, and gives the rows of them all. `query` takes one statement
 * at a time, so this is a custom query, as pg-cursor is. The application's type parsers do not
 * touch its rows. After a failure the connection must be closed, as `prepared` may then be wrong.
 */
export function send(
  client: Pg.ClientBase,
  statements: Statement[],
  timeout: number,
  prepared?: PreparedNames,
) {
  return new Promise<Row[]>((resolve, reject) => {
    const rows: Row[] = [];
    const patience = withUploadTime(timeout, statements);
    let seen = 0;
    const timer = setTimeout(() => {
      // After a pause of this process, the reply may be waiting to be read.
      setImmediate(() => {
        if (rows.length > seen) timer.refresh();
        else reject(noReply(patience));
        seen = rows.length;
      });
    }, patience);
    const query = {
      /** Set by pg if the pool has a `query_timeout`, to stop that timer. */
      callback() {},
      submit(connection: Pg.Connection) {
        connection.stream.cork();
        for (const { text, values = [], isReusable } of statements) {
          let name = prepared?.get(text);
          if (name === undefined) {
            name = prepared && isReusable ? `${NAME_PREFIX}${prepared.size}` : '';
            if (name) prepared?.set(text, name);
            connection.parse({ name, text, types: [] }, true);
          }
          connection.bind({ statement: name, values }, true);
          connection.execute({}, true);
        }
        connection.sync();
        connection.stream.uncork();
      },
      handleDataRow: ({ fields }: { fields: Row }) => rows.push(fields),
      handleCommandComplete() {},
      handleError: (error: Error) => end(() => reject(error)),
      handleReadyForQuery: () => end(() => resolve(rows)),
    };
    const end = (settle: () => void) => {
      clearTimeout(timer);
      seen = Infinity;
      query.callback();
      settle();
    };
    client.query(query);
  });
}
