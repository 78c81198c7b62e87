import { BeamstoreError } from '@beamstore/core';
import type { Subscribers } from '@beamstore/core/adapter';
import { Connection } from './connection.js';
import type { Transport } from './transport.js';

const HEARTBEAT_INTERVAL = 1000;

const isSilence = (error: unknown) => error instanceof BeamstoreError && error.code === 'TIMEOUT';

/** Keeps a driver's subscriptions alive on a connection of their own, and reports the gaps. */
export class Channels {
  readonly #subscribers: Subscribers;
  readonly #connection: Connection;
  readonly #prefix: string;
  readonly #suffix: string;
  readonly #interval: number;
  readonly #leaving = new Map<string, Promise<unknown>>();
  #timer: NodeJS.Timeout | undefined;
  #interrupted = false;
  /** Changes whenever the connection is lost or closed, which makes a running check stale. */
  #epoch = 0;

  constructor(transport: Transport, subscribers: Subscribers, timeout: number) {
    this.#subscribers = subscribers;
    this.#prefix = transport.keyPrefix;
    // Redis has one set of channels for all of its databases.
    this.#suffix = `@${transport.database}`;
    this.#interval = Math.min(timeout, HEARTBEAT_INTERVAL);
    this.#connection = new Connection({
      timeout,
      retryDelay: transport.retryDelay,
      open: (events) => transport.openSubscriber(events),
      onLost: () => this.#onLost(),
      onMessage: (name, message) =>
        subscribers.deliver(name.slice(this.#prefix.length, -this.#suffix.length), message),
    });
  }

  /** The channel's name in Redis. */
  nameOf(channel: string): string {
    return this.#prefix + channel + this.#suffix;
  }

  async listen(channel: string): Promise<void> {
    // node-redis skips a SUBSCRIBE to a channel that it has not finished leaving.
    await this.#leaving.get(channel);
    await this.#send('SUBSCRIBE', this.nameOf(channel));
    if (!this.#timer) this.#checkAfter(this.#interval);
  }

  /** Does not wait for the server: delivery has stopped already. */
  unlisten(channel: string): void {
    const leaving: Promise<unknown> = this.#send('UNSUBSCRIBE', this.nameOf(channel))
      .catch(() => {})
      .then(() => this.#leaving.get(channel) === leaving && this.#leaving.delete(channel));
    this.#leaving.set(channel, leaving);
  }

  close(): void {
    this.#epoch++;
    clearTimeout(this.#timer);
    this.#connection.close();
  }

  async #send(...args: string[]): Promise<void> {
    const epoch = this.#epoch;
    try {
      await this.#connection.read(args);
    } catch (error) {
      if (isSilence(error) && epoch === this.#epoch) this.#connection.drop(error);
      throw error;
    }
  }

  #onLost(): void {
    this.#epoch++;
    this.#interrupted = true;
    this.#checkAfter(0);
    this.#subscribers.gap(false);
  }

  #checkAfter(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), delay);
  }

  async #check(): Promise<void> {
    const epoch = this.#epoch;
    const { channels } = this.#subscribers;
    const probes = this.#interrupted
      ? channels.map((channel) => this.listen(channel))
      : [this.#send('PING')];
    const outcomes = await Promise.allSettled(probes);
    if (epoch !== this.#epoch) return;

    if (this.#interrupted && channels.length === 0) this.#timer = undefined;
    else this.#checkAfter(this.#interval);
    if (this.#interrupted && outcomes.every(({ status }) => status === 'fulfilled')) {
      this.#interrupted = false;
      this.#subscribers.gap(true);
    }
  }
}
