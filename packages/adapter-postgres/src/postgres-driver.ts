import {
  DatabaseDriver,
  type DatabaseTransaction,
  type KeyRow,
  type LoadedRows,
  type RowQuery,
} from '@beamstore/core/adapter';
import { Connections, type PostgresSession } from './connections.js';
import { Listener } from './listener.js';
import {
  type PostgresConnection,
  type PostgresDriverOptions,
  type PostgresPool,
  toSettings,
} from './options.js';
import { newClient, type Statement, withUploadTime } from './pg.js';
import { BEGIN, COMMIT, prepareSchema } from './schema.js';
import { Statements, toListedKey, toLoadedRows, toLoadedValue } from './statements.js';

/**
 * The whole contract in PostgreSQL. It needs the package `pg`. The first call connects,
 * and makes the tables if need be. A pool that you give stays yours to end.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 * import { PostgresDriver } from 'beamstore/postgres';
 *
 * const driver = new PostgresDriver('postgres://127.0.0.1/app');
 * const cache = new Cache({ store: driver });
 * await cache.set('greeting', 'hello', { ttl: '1h' });
 * await cache.close();
 * await driver.close();
 * ```
 *
 * @throws `INVALID_ARGUMENT` for a bad URL or option, and `MISSING_DEPENDENCY` without `pg`. Calls
 * fail with `UNAVAILABLE`, `AUTH_FAILED`, `TIMEOUT`, `OUTCOME_UNKNOWN` or `STORE_FULL`.
 */
export class PostgresDriver extends DatabaseDriver {
  /** The schema that holds the driver's tables. */
  readonly schema: string;
  readonly #connections: Connections;
  readonly #statements: Statements;
  readonly #listener: Listener;
  /** Under the timeout, so that when a lock's holder freezes, those who wait for it get through. */
  readonly #lockTimeout: number;
  #isPrepared = false;

  constructor(
    database: string | PostgresPool | (PostgresConnection & PostgresDriverOptions),
    options: PostgresDriverOptions = {},
  ) {
    const settings = toSettings(database, options);
    super(settings);
    this.schema = settings.schema;
    this.#lockTimeout = Math.ceil(settings.timeout / 2);
    this.#connections = new Connections(settings);
    this.#statements = new Statements(settings.schema);
    this.#listener = new Listener({
      newClient: () => newClient(this.#connections.pool, settings.listen),
      notify: (topic) => this.#send(this.#statements.notify(topic)),
      receive: (topic, text) => this.receive({ topic, text }),
      reportGap: (connected) => this.reportGap(connected),
      prefix: this.#statements.channelPrefix,
      timeout: settings.timeout,
    });
  }

  /** The locks go with the first load, and the writes with the commit: two round trips in all. */
  protected transact<T>(
    partitions: string[],
    body: (transaction: DatabaseTransaction) => Promise<T>,
  ): Promise<T> {
    const statements = this.#statements;
    return this.#run('write', async (session) => {
      const opening = [BEGIN, statements.lock(partitions, this.#lockTimeout)];
      let writes: Statement[] = [];
      const result = await body({
        load: async (query) =>
          toLoadedRows(query, await session.send([...opening.splice(0), statements.load(query)])),
        write(changes) {
          writes = statements.write(changes);
        },
      });
      // To the server, a transaction is idle until a whole statement has arrived.
      const limit = withUploadTime(this.#lockTimeout, writes);
      if (limit > 1.25 * this.#lockTimeout) {
        await session.send([...opening.splice(0), statements.lock([], limit)]);
      }
      await session[writes.length > 0 ? 'commit' : 'send']([...opening, ...writes, COMMIT]);
      return result;
    });
  }

  protected override async snapshot(query: RowQuery): Promise<LoadedRows> {
    const lone = this.#statements.loadValue(query);
    const loaded = lone && toLoadedValue((await this.#send(lone))[0]);
    return loaded ?? toLoadedRows(query, await this.#send(this.#statements.load(query)));
  }

  protected async listKeys(
    start: Buffer,
    end: Buffer,
    limit: number,
  ): Promise<Pick<KeyRow, 'name' | 'meta'>[]> {
    return (await this.#send(this.#statements.listKeys(start, end, limit))).map(toListedKey);
  }

  protected override async listExpired(limit: number): Promise<Pick<KeyRow, 'name' | 'meta'>[]> {
    return (await this.#send(this.#statements.listExpired(limit))).map(toListedKey);
  }

  protected override listen(topic: string): Promise<void> {
    return this.#listener.listen(topic);
  }

  protected override unlisten(topic: string): void {
    this.#listener.unlisten(topic);
  }

  protected override disconnect(): Promise<void> {
    this.#listener.close();
    return this.#connections.close();
  }

  #send(statement: Statement) {
    return this.#run('read', (session) => session.send([statement]));
  }

  #run<T>(kind: 'read' | 'write', work: (session: PostgresSession) => Promise<T>): Promise<T> {
    if (this.#isPrepared) return this.#connections.run(kind, work);
    return this.#connections.run(kind, async (session) => {
      if (!this.#isPrepared) await prepareSchema(session, this.schema, this.#lockTimeout);
      this.#isPrepared = true;
      return work(session);
    });
  }
}
