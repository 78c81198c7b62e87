import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BeamstoreError } from '@beamstore/core';
import type * as Pg from 'pg';
import { describeFailure, losesStatements, toDriverError } from './failures.js';
import type { PostgresSettings } from './options.js';
import {
  destroy,
  isDirect,
  loadPg,
  newClient,
  noReply,
  type PreparedNames,
  type Row,
  type Statement,
  send,
} from './pg.js';

/** One attempt's use of a connection. */
export interface PostgresSession {
  send(statements: Statement[]): Promise<Row[]>;
  /** Sends statements that end with the commit of a write. They are never sent twice in doubt. */
  commit(statements: Statement[]): Promise<Row[]>;
}

const FIRST_DELAY = 10;
const LONGEST_DELAY = 500;
/** Shared by the drivers on a pool. A connection through a pooler has no names. */
const PREPARED = new WeakMap<Pg.PoolClient, PreparedNames | undefined>();
const ignore = () => {};

/** At random, so that callers who failed together do not come back together. */
export const delayOf = (retry: number) =>
  Math.min(FIRST_DELAY * 2 ** retry, LONGEST_DELAY) * (0.5 + Math.random() / 2);

/** Settles as `work` does, or rejects after `ms` and a last look at the sockets. */
export function within<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => setImmediate(reject, noReply(ms)), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Lends the pool's connections, tries again what is safe to repeat, and gives failures a code. */
export class Connections {
  readonly pool: Pg.Pool;
  /** The host and port, for messages. */
  readonly address: string;
  readonly #timeout: number;
  readonly #ownsPool: boolean;
  readonly #inUse = new Set<Pg.PoolClient>();
  readonly #closing = new AbortController();
  #hasConnected = false;
  #canPrepare = true;

  constructor({ source, timeout }: PostgresSettings) {
    const defaults = {
      fallback_application_name: 'beamstore',
      connectionTimeoutMillis: timeout,
      keepAlive: true,
      allowExitOnIdle: true,
    };
    this.pool =
      'pool' in source
        ? (source.pool as Pg.Pool)
        : new (loadPg().Pool)({ ...defaults, ...(source.connection as Pg.PoolConfig) });
    const { host, port } = newClient(this.pool);
    this.address = `${host}:${port}`;
    this.#timeout = timeout;
    this.#ownsPool = !('pool' in source);
    setMaxListeners(0, this.#closing.signal);
    // With no listener, the loss of an idle connection would end the process.
    this.pool.on('error', ignore);
  }

  /** Runs `work` until it succeeds, cannot, or has used up the timeout. */
  async run<T>(kind: 'read' | 'write', work: (session: PostgresSession) => Promise<T>): Promise<T> {
    const deadline = performance.now() + this.#timeout;
    for (let retry = 0; ; retry++) {
      let stage = 'connecting' as 'connecting' | 'working' | 'committing';
      try {
        return await this.#withClient(async (client) => {
          stage = 'working';
          if (!PREPARED.has(client)) {
            PREPARED.set(client, (await isDirect(client, this.#timeout)) ? new Map() : undefined);
          }
          const prepared = this.#canPrepare ? PREPARED.get(client) : undefined;
          return work({
            send: (statements) => send(client, statements, this.#timeout, prepared),
            commit: (statements) => {
              stage = 'committing';
              return send(client, statements, this.#timeout, prepared);
            },
          });
        });
      } catch (error) {
        this.#closing.signal.throwIfAborted();
        if (error instanceof BeamstoreError) throw error;
        if (losesStatements(error)) this.#canPrepare = false;
        const { code, isTransient, isUncertain } = describeFailure(error);
        if (isUncertain && stage === 'committing') {
          throw toDriverError('OUTCOME_UNKNOWN', this.address, error);
        }
        // Until it has connected once, a failure is more likely a wrong setting than a restart.
        if (!isTransient || !this.#hasConnected || performance.now() >= deadline) {
          const isLostReply = isUncertain && kind === 'read' && stage === 'working';
          throw toDriverError(isLostReply ? 'TIMEOUT' : code, this.address, error);
        }
      }
      await sleep(delayOf(retry), undefined, { signal: this.#closing.signal }).catch(ignore);
    }
  }

  /** Cuts the connections that are in use, and ends the pool unless it is the user's. */
  async close(): Promise<void> {
    this.#closing.abort(new BeamstoreError('CLOSED', 'The adapter is closed. Make a new one.'));
    for (const client of this.#inUse) destroy(client);
    if (this.#ownsPool) await within(LONGEST_DELAY, this.pool.end()).catch(ignore);
    else this.pool.off('error', ignore);
  }

  async #withClient<T>(work: (client: Pg.PoolClient) => Promise<T>): Promise<T> {
    const client = await this.#connect();
    this.#hasConnected = true;
    this.#inUse.add(client);
    try {
      this.#closing.signal.throwIfAborted();
      const result = await work(client);
      client.release();
      client.off('error', ignore);
      return result;
    } catch (error) {
      // Closing the connection rolls back, whatever state it is in.
      client.release(true);
      destroy(client);
      throw error;
    } finally {
      this.#inUse.delete(client);
    }
  }

  #connect(): Promise<Pg.PoolClient> {
    this.#closing.signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        reject(new Error(`no connection was free or could be made in ${this.#timeout} ms`));
      }, this.#timeout).unref();
      // A callback, since an error could come before a promise had handed the client over.
      this.pool.connect((error, client) => {
        clearTimeout(timer);
        if (!client) reject(error);
        else if (isLate) client.release();
        else resolve(client.on('error', ignore));
      });
    });
  }
}
