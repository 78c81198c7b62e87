import { BeamstoreError } from '@beamstore/core';
import type { Emit } from '../events.js';
import type { Settings } from '../settings.js';
import type { Command, Purpose, Transport } from '../transport.js';
import { Connection, type ConnectionOptions } from './connection.js';
import type { Job, Kind } from './job.js';

/** What all of a driver's parts work with. */
export interface Environment {
  transport: Transport;
  settings: Settings;
  emit: Emit;
}

/** What a subscriber's connection tells its owner. */
export type SubscriberHooks = Pick<ConnectionOptions, 'onMessage' | 'onChange'>;

type ServerOptions = Pick<ConnectionOptions, 'locate' | 'mustBePrimary' | 'onError'> & {
  reached?: boolean;
};

const SUSPICIOUS_SILENCE = 1000;

/** The connections to one server. Each is opened when it is first needed. */
export class Pool {
  /** For small calls. It stays connected, and the driver's events are about it. */
  readonly main: Connection;
  readonly #environment: Environment;
  readonly #shared: Omit<ConnectionOptions, 'open'>;
  readonly #others: Record<Exclude<Kind, 'small'>, Connection[]> = {
    bulky: [],
    plain: [],
    blocking: [],
  };

  constructor(environment: Environment, server: string, options: ServerOptions = {}) {
    const { transport, settings, emit } = environment;
    this.#environment = environment;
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

  /** Sends a job that has no order to keep with those before it. */
  send(job: Job): void {
    const connection = this.connectionFor(job.kind);
    if (job.kind === 'blocking' && connection.load > 0) {
      const { maxBlocking } = this.#environment.settings;
      const message = `${maxBlocking} blocking commands are waiting on this server already. Raise maxBlocking for more.`;
      job.bounce(new BeamstoreError('LIMIT_EXCEEDED', message));
    } else connection.send(job);
  }

  /** A free connection of that kind, or else a new one, or else the least busy. */
  connectionFor(kind: Kind): Connection {
    if (kind === 'small') return this.main;
    this.main.open();
    const { poolSize, maxBlocking } = this.#environment.settings;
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

  #connection(purpose: Purpose, options: Partial<ConnectionOptions>): Connection {
    const { transport } = this.#environment;
    return new Connection({
      ...this.#shared,
      open: (events, address) => transport.open(events, purpose, address),
      ...options,
    });
  }
}
