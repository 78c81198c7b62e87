import type { BeamstoreError } from '@beamstore/core';
import type { Subscribers } from '@beamstore/core/adapter';
import { FORWARD_SUFFIX, ForwardReceiver } from './forwarding.js';
import type { Transport } from './transport.js';
import type { Connection } from './wire/connection.js';
import type { Dispatcher } from './wire/dispatcher.js';

const HEARTBEAT_INTERVAL = 1000;

/** Keeps a driver's subscriptions alive, each on its channel's server, and reports the gaps. */
export class RedisChannels {
  readonly #dispatcher: Dispatcher;
  readonly #subscribers: Subscribers;
  readonly #prefix: string;
  readonly #suffix: string;
  readonly #interval: number;
  readonly #forward: ForwardReceiver | undefined;
  /** By server. */
  readonly #connections = new Map<string, Connection>();
  /** The server that each channel is subscribed on. */
  readonly #homes = new Map<string, string>();
  readonly #leaving = new Map<string, Promise<unknown>>();
  #timer: NodeJS.Timeout | undefined;
  #interrupted = false;
  #closed = false;
  /** Changes whenever a connection is lost or closed, which makes a running check stale. */
  #epoch = 0;

  constructor(
    transport: Transport,
    dispatcher: Dispatcher,
    subscribers: Subscribers,
    timeout: number,
  ) {
    this.#dispatcher = dispatcher;
    this.#subscribers = subscribers;
    this.#prefix = transport.keyPrefix;
    // Redis has one set of channels for all of its databases.
    this.#suffix = `@${transport.database}`;
    this.#interval = Math.min(timeout, HEARTBEAT_INTERVAL);
    if (transport.topology.kind === 'cluster') {
      this.#forward = new ForwardReceiver(() => subscribers.gap(!this.#interrupted));
    }
    dispatcher.router.onMove = (failover) => this.#onMove(failover);
  }

  /** The channel's name in Redis. */
  nameOf(channel: string): string {
    return this.#prefix + channel + this.#suffix;
  }

  async listen(channel: string): Promise<void> {
    try {
      await this.#subscribe(channel);
    } catch (error) {
      if ((error as BeamstoreError).code !== 'STORE_FULL') throw error;
      // Redis 8 takes no subscription while it is full. That is a gap, which ends when there is room.
      this.#onLost();
    }
  }

  async #subscribe(channel: string): Promise<void> {
    // node-redis skips a SUBSCRIBE to a channel that it has not finished leaving.
    await this.#leaving.get(channel);
    if (!this.#homeOf(channel)) await this.#dispatcher.servers();
    if (this.#closed) return;
    const server = this.#homes.get(channel) ?? (this.#homeOf(channel) as string);
    this.#homes.set(channel, server);
    const connection = this.#connectionTo(server);
    try {
      await this.#send('SUBSCRIBE', channel, connection);
    } catch (error) {
      if (this.#connections.get(server) === connection) throw error;
      // The channel has changed servers meanwhile.
      return this.#subscribe(channel);
    }
    if (!this.#timer) this.#checkAfter(this.#interval);
  }

  /** Does not wait for the server: delivery has stopped already. */
  unlisten(channel: string): void {
    const connection = this.#connections.get(this.#homes.get(channel) ?? '');
    this.#homes.delete(channel);
    if (!connection) return;
    const leaving: Promise<unknown> = this.#send('UNSUBSCRIBE', channel, connection)
      .catch(() => {})
      .then(() => this.#leaving.get(channel) === leaving && this.#leaving.delete(channel));
    this.#leaving.set(channel, leaving);
  }

  close(): void {
    this.#closed = true;
    this.#disconnect();
    clearTimeout(this.#timer);
  }

  #homeOf(channel: string): string | undefined {
    return this.#dispatcher.router.homeOf(this.nameOf(channel));
  }

  #send(verb: string, channel: string, connection: Connection): Promise<unknown> {
    const name = this.nameOf(channel);
    const names = this.#forward ? [name, name + FORWARD_SUFFIX] : [name];
    return Promise.all(names.map((one) => this.#dispatcher.sendOn(connection, [verb, one])));
  }

  #connectionTo(server: string): Connection {
    const connection: Connection =
      this.#connections.get(server) ??
      this.#dispatcher.router.subscriber(server, {
        onMessage: (name, message) => this.#deliver(name, message),
        onChange: (change) => {
          if (change === 'close' && this.#connections.get(server) === connection) this.#onLost();
        },
      });
    this.#connections.set(server, connection);
    return connection;
  }

  #deliver(name: string, bytes: Buffer): void {
    const isRelayed = name.endsWith(FORWARD_SUFFIX);
    const end = this.#suffix.length + (isRelayed ? FORWARD_SUFFIX.length : 0);
    const message = isRelayed ? this.#forward?.receive(bytes) : bytes;
    if (message) this.#subscribers.deliver(name.slice(this.#prefix.length, -end), message);
  }

  /** A failover can undo writes that subscribers have heard of, on whichever server they listen. */
  #onMove(failover: boolean): void {
    if (this.#connections.size === 0) return;
    const hasMoved = ([channel, server]: [string, string]) => this.#homeOf(channel) !== server;
    if (!failover && ![...this.#homes].some(hasMoved)) return;
    this.#disconnect();
    this.#onLost();
  }

  #disconnect(): void {
    const connections = [...this.#connections.values()];
    this.#epoch++;
    this.#connections.clear();
    this.#homes.clear();
    this.#forward?.clear();
    for (const connection of connections) connection.close();
  }

  #onLost(): void {
    this.#epoch++;
    this.#checkAfter(0);
    if (this.#interrupted) return;
    this.#interrupted = true;
    this.#subscribers.gap(false);
  }

  #checkAfter(delay: number): void {
    clearTimeout(this.#timer);
    if (!this.#closed) this.#timer = setTimeout(() => this.#check(), delay);
  }

  async #check(): Promise<void> {
    const epoch = this.#epoch;
    const { channels } = this.#subscribers;
    const used = new Set(this.#homes.values());
    const probes = this.#interrupted
      ? channels.map((channel) => this.#subscribe(channel))
      : [...used].map((server) => this.#dispatcher.sendOn(this.#connectionTo(server), ['PING']));
    const outcomes = await Promise.allSettled(probes);
    if (epoch !== this.#epoch) return;

    if (this.#subscribers.channels.length === 0) this.#timer = undefined;
    else this.#checkAfter(this.#interval);
    if (this.#interrupted && outcomes.every(({ status }) => status === 'fulfilled')) {
      this.#interrupted = false;
      this.#subscribers.gap(true);
    }
  }
}
