import { BeamstoreError } from '@beamstore/core';
import type { EmitRedisEvent } from '../events.js';
import type { RedisSettings } from '../settings.js';
import type { Command, SocketPurpose, Transport } from '../transport.js';
import type { CommandBatch, ConnectionKind } from './command-batch.js';
import { Connection, type ConnectionOptions } from './connection.js';

/** What all of a driver's parts work with. */
export interface DriverContext {
  transport: Transport;
  settings: RedisSettings;
  emit: EmitRedisEvent;
}

/** What a subscriber's connection tells its owner. */
export type SubscriberHooks = Pick<ConnectionOptions, 'onMessage' | 'onChange'>;

type ConnectionPoolOptions = Pick<ConnectionOptions, 'locate' | 'mustBePrimary' | 'onError'> & {
  reached?: boolean;
};

const SUSPICIOUS_SILENCE = 1000;

/** The connections to one server. Each is opened when it is first needed. */
export class ConnectionPool {
  /** For small calls. It stays connected, and the driver's events are about it. */
  readonly main: Connection;
  readonly #context: DriverContext;
  readonly #shared: Omit<ConnectionOptions, 'open'>;
  readonly #others: Record<Exclude<ConnectionKind, 'small'>, Connection[]> = {
    bulky: [],
    plain: [],
    blocking: [],
  };

  constructor(context: DriverContext, server: string, options: ConnectionPoolOptions = {}) {
    const { transport, settings, emit } = context;
    this.#context = context;
    this.#shared = {
      locate: options.locate,
      mustBePrimary: options.mustBePrimary,
      timeout: settings.timeout,
      replicas: settings.waitForReplicas,
      retryDelay: transport.retryDelay,
      history: { reached: options.reached ?? false },
      fences: new Set<Command>(),
    };
    this.main = this.#connection('data', {
      ...(transport.borrow && { open: transport.borrow }),
      eager: true,
      onChange: (change) => emit(change, server),
      onError: (error) => {
        emit('error', error, server);
        options.onError?.(error);
      },
    });
  }

  get idle(): boolean {
    return this.#all().every(({ load }) => load === 0);
  }

  /** Whether the server is connected and answering. */
  get healthy(): boolean {
    const prompt = [this.main, ...this.#others.bulky, ...this.#others.plain];
    return this.main.ready && prompt.every(({ quietFor }) => quietFor < SUSPICIOUS_SILENCE);
  }

  /** Sends a batch that has no order to keep with those before it. */
  send(batch: CommandBatch): void {
    const connection = this.connectionFor(batch.kind);
    if (batch.kind === 'blocking' && connection.load > 0) {
      const { maxBlocking } = this.#context.settings;
      const message = `${maxBlocking} blocking commands are waiting on this server already. Raise maxBlocking for more.`;
      batch.returnUnsent(new BeamstoreError('LIMIT_EXCEEDED', message));
    } else connection.send(batch);
  }

  /** A free connection of that kind, or else a new one, or else the least busy. */
  connectionFor(kind: ConnectionKind): Connection {
    if (kind === 'small') return this.main;
    this.main.open();
    const { poolSize, maxBlocking } = this.#context.settings;
    const limit = { bulky: poolSize - 1, plain: 1, blocking: maxBlocking }[kind];
    const connections = this.#others[kind];
    if (connections.length < limit && connections.every(({ load }) => load > 0)) {
      const purpose = kind === 'bulky' ? 'data' : 'plain';
      connections.push(this.#connection(purpose, { blocks: kind === 'blocking' }));
    }
    if (connections.length === 0) return this.main;
    return connections.reduce((best, next) => (next.load < best.load ? next : best));
  }

  /** A connection for subscriptions, which the caller closes. */
  subscriber(hooks: SubscriberHooks): Connection {
    this.main.open();
    return this.#connection('data', { ...hooks, fences: undefined });
  }

  /** Makes every connection start again. */
  drop(reason: string): void {
    for (const connection of this.#all()) connection.drop(reason);
  }

  close(): void {
    for (const connection of this.#all()) connection.close();
  }

  #all(): Connection[] {
    return [this.main, ...Object.values(this.#others).flat()];
  }

  #connection(purpose: SocketPurpose, options: Partial<ConnectionOptions>): Connection {
    const { transport } = this.#context;
    return new Connection({
      ...this.#shared,
      open: (events, address) => transport.open(events, purpose, address),
      ...options,
    });
  }
}
