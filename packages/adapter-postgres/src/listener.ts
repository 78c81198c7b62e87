import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { BeamstoreError } from '@beamstore/core';
import type * as Pg from 'pg';
import { delayOf, within } from './connections.js';
import { describeFailure, toDriverError } from './failures.js';
import { destroy, send } from './pg.js';

interface ListenerParts {
  newClient(): Pg.Client;
  /** Sends an empty notification from one of the pool's connections. */
  notify(topic: string): Promise<unknown>;
  receive(topic: string, text: string): void;
  reportGap(connected: boolean): void;
  /** What comes before a topic in the name of its PostgreSQL channel. */
  prefix: string;
  timeout: number;
}

/** How long a test notification may take once it has been sent. */
const PROBE_WAIT = 2000;
const PROBE_INTERVAL = 60_000;
const ignore = () => {};

/** The one connection that receives notifications. It is open while there are topics. */
export class Listener {
  readonly #parts: ListenerParts;
  readonly #topics = new Set<string>();
  /** The topics that `#client` listens to. */
  readonly #active = new Set<string>();
  #client: Pg.Client | undefined;
  /** Changes to the connection take turns. */
  #last: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #failures = 0;
  #isConnected = true;
  /** Whether a test notification has ever arrived. */
  #isProven = false;
  #nextProbe = 0;

  constructor(parts: ListenerParts) {
    this.#parts = parts;
  }

  async listen(topic: string): Promise<void> {
    this.#topics.add(topic);
    const deadline = performance.now() + this.#parts.timeout;
    for (let retry = 0; ; retry++) {
      try {
        return await this.#update();
      } catch (error) {
        const { code } = error as BeamstoreError;
        const isOver = performance.now() >= deadline || !this.#topics.has(topic);
        if (code !== 'UNAVAILABLE' || !this.#isProven || isOver) throw error;
      }
      await sleep(delayOf(retry));
    }
  }

  /** Does not wait for the server: the base class has already stopped delivering. */
  unlisten(topic: string): void {
    this.#topics.delete(topic);
    this.#update().catch(ignore);
  }

  close(): void {
    this.#topics.clear();
    clearTimeout(this.#timer);
    this.#drop();
  }

  /** Resolves once the connection listens to just the topics. Callers that wait share one turn. */
  #update(): Promise<void> {
    this.#next ??= this.#last.then(() => {
      this.#next = undefined;
      return this.#synchronize();
    });
    this.#last = this.#next.catch(ignore);
    return this.#next;
  }

  async #synchronize(): Promise<void> {
    clearTimeout(this.#timer);
    if (this.#topics.size === 0) return this.#drop();
    const untilProbe = this.#nextProbe - performance.now();
    if (untilProbe > 0) return this.#updateAfter(untilProbe);
    const isNew = !this.#client;
    const client = this.#client ?? this.#newClient();
    try {
      if (isNew) await within(this.#parts.timeout, client.connect());
      this.#isProven ||= await this.#probe(client);
      if (this.#isProven) await this.#sendChanges(client);
      if (client !== this.#client) throw new Error('the connection was lost');
    } catch (error) {
      this.#lose(client);
      if (error instanceof BeamstoreError) throw error;
      throw toDriverError(describeFailure(error).code, `${client.host}:${client.port}`, error);
    }
    if (!this.#isProven) this.#giveUp(client);
    this.#failures = 0;
    this.#updateAfter(this.#parts.timeout / 3);
    this.#setConnected(this.#isProven);
  }

  async #sendChanges(client: Pg.Client): Promise<void> {
    const { prefix, timeout } = this.#parts;
    const added = [...this.#topics].filter((topic) => !this.#active.has(topic));
    const removed = [...this.#active].filter((topic) => !this.#topics.has(topic));
    const commands = [
      ...added.map((topic) => `LISTEN ${prefix}${topic}`),
      ...removed.map((topic) => `UNLISTEN ${prefix}${topic}`),
      // With nothing to change, this shows that the connection is alive.
      'SELECT',
    ].map((text) => ({ text }));
    await send(client, commands, timeout);
    if (client !== this.#client) return;
    for (const topic of added) this.#active.add(topic);
    for (const topic of removed) this.#active.delete(topic);
  }

  #newClient(): Pg.Client {
    const { newClient, prefix, receive } = this.#parts;
    const client = newClient();
    this.#client = client;
    client.on('error', () => this.#lose(client));
    return client.on('notification', ({ channel, payload = '' }) => {
      if (client === this.#client) receive(channel.slice(prefix.length), payload);
    });
  }

  /** A pooler in transaction mode takes LISTEN, and then delivers nothing to an idle client. */
  async #probe(client: Pg.Client): Promise<boolean> {
    const { prefix, timeout, notify } = this.#parts;
    const topic = randomBytes(16).toString('hex');
    const arrived = new Promise((resolve) => client.once('notification', resolve));
    await send(client, [{ text: `LISTEN ${prefix}${topic}` }], timeout);
    await notify(topic);
    const hasArrived = await within(PROBE_WAIT, arrived).then(Boolean, () => false);
    await send(client, [{ text: `UNLISTEN ${prefix}${topic}` }], timeout);
    return hasArrived;
  }

  /** Subscriptions then say that they are not connected, and the layers above poll. */
  #giveUp({ host, port }: Pg.Client): void {
    this.#drop();
    const message = `LISTEN receives nothing at ${host}:${port}, as behind a pooler in transaction mode, so no messages arrive. Give the option listen a direct connection to the same database.`;
    if (this.#nextProbe === 0) process.emitWarning(message, 'BeamstoreWarning');
    this.#nextProbe = performance.now() + PROBE_INTERVAL;
  }

  #lose(client: Pg.Client): void {
    if (client !== this.#client) return;
    const wasListening = this.#active.size > 0;
    this.#drop();
    if (this.#topics.size > 0) this.#updateAfter(delayOf(this.#failures++));
    if (wasListening) this.#setConnected(false);
  }

  #setConnected(isConnected: boolean): void {
    if (isConnected === this.#isConnected) return;
    this.#isConnected = isConnected;
    this.#parts.reportGap(isConnected);
  }

  #drop(): void {
    const client = this.#client;
    this.#client = undefined;
    this.#active.clear();
    if (client) destroy(client);
  }

  #updateAfter(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#update().catch(ignore), ms);
  }
}
