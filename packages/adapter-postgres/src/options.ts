// A URL may hold a password, so no error here repeats one.

import { BeamstoreError, type Duration } from '@beamstore/core';
import { checkOptions, invalid, type StoreOptions, toMilliseconds } from '@beamstore/core/adapter';

/** Options for `pg`'s `Pool`, which takes more than these. What is left out comes from `PG…` variables. */
export interface PostgresConnection {
  connectionString?: string | undefined;
  host?: string | undefined;
  port?: number | undefined;
  user?: string | undefined;
  password?: string | (() => string | Promise<string>) | undefined;
  database?: string | undefined;
  ssl?: boolean | object | undefined;
  /** The most connections in the pool. The driver uses up to eight, and one more to listen. */
  max?: number | undefined;
}

/** A `Pool` of the package `pg`. */
export interface PostgresPool {
  readonly totalCount: number;
  connect(): Promise<unknown>;
}

/** Options of a `PostgresDriver`. A URL takes `schema` and `listen` as parameters too. */
export interface PostgresDriverOptions extends StoreOptions {
  /** The schema of the driver's tables, made if need be. The default is `'beamstore'`. */
  schema?: string | undefined;
  /** How long a call waits for a connection, a lock or a reply. The default is 15 s. */
  timeout?: Duration | undefined;
  /** Where to receive messages, if the other connections go through a pooler in transaction mode. */
  listen?: string | PostgresConnection | undefined;
}

export interface PostgresSettings {
  source: { pool: PostgresPool } | { connection: PostgresConnection };
  listen: PostgresConnection | undefined;
  schema: string;
  timeout: number;
  closeTimeout: Duration | undefined;
}

const OPTIONS = ['schema', 'timeout', 'listen', 'closeTimeout'] as const;
/** PostgreSQL cuts a longer name short without an error. */
const MAX_SCHEMA_BYTES = 63;
/** The most that its own time limits take. */
export const MAX_TIMEOUT = 2 ** 31 - 1;

const refusal = (message: string) => new BeamstoreError('INVALID_ARGUMENT', message);

/** The connection's options, with the driver's own taken out of the URL. */
function parseUrl(url: string): PostgresConnection & PostgresDriverOptions {
  const [, rest] = /^postgres(?:ql)?:\/\/[^/?#]*(.*)$/is.exec(url) ?? [];
  if (rest === undefined)
    throw refusal('The URL must have the form postgres://user@host/database.');
  if (/[@#]/.test(rest)) {
    throw refusal('The URL has a stray @ or #. Percent-encode the password and the parameters.');
  }
  const query = new URLSearchParams(/\?(.*)/s.exec(url)?.[1]);
  const [schema, listen] = [query.get('schema') ?? undefined, query.get('listen') ?? undefined];
  return { connectionString: url, schema, listen };
}

function toConnection(target: unknown, what: string): PostgresConnection & PostgresDriverOptions {
  if (typeof target === 'string') return parseUrl(target);
  if (typeof target !== 'object' || target === null || 'connect' in target) {
    throw refusal(
      `${what} must be a URL, or options for pg${what === 'listen' ? '' : ', or a Pool'}.`,
    );
  }
  const { connectionString } = target as PostgresConnection;
  const fromUrl = connectionString?.match?.(/^postgres/i) && parseUrl(connectionString);
  return { ...fromUrl, ...target };
}

function checkSchema(schema: unknown): string {
  if (typeof schema !== 'string' || !/^(?!pg_)[^\p{Cc}\p{Cs}]+$/u.test(schema)) {
    throw invalid(
      'schema',
      'a name with no control character that does not start with pg_',
      schema,
    );
  }
  const bytes = Buffer.byteLength(schema);
  if (bytes <= MAX_SCHEMA_BYTES) return schema;
  const message = `The schema's name has ${bytes} bytes; the limit is ${MAX_SCHEMA_BYTES}.`;
  throw new BeamstoreError('LIMIT_EXCEEDED', message);
}

const isPool = (target: unknown): target is PostgresPool =>
  typeof (target as PostgresPool)?.connect === 'function' && 'totalCount' in (target as object);

export function toSettings(target: unknown, options: PostgresDriverOptions): PostgresSettings {
  checkOptions(options, OPTIONS, 'PostgresDriver');
  const first = isPool(target) ? {} : toConnection(target, 'The database');
  const twice = OPTIONS.find((name) => first[name] !== undefined && options[name] !== undefined);
  if (twice) throw refusal(`${twice} is given twice.`);
  const {
    schema = options.schema ?? 'beamstore',
    timeout = options.timeout ?? 15_000,
    listen = options.listen,
    closeTimeout = options.closeTimeout,
    ...connection
  } = first;
  const ms = toMilliseconds(timeout, 'timeout');
  if (ms === 0 || ms > MAX_TIMEOUT)
    throw invalid('timeout', 'above zero, and under 24 days', timeout);
  return {
    source: isPool(target) ? { pool: target } : { connection },
    listen: listen === undefined ? undefined : toConnection(listen, 'listen'),
    schema: checkSchema(schema),
    timeout: ms,
    closeTimeout,
  };
}
