import { BeamstoreError } from '@beamstore/core';
import { startTimer } from '@beamstore/core/adapter';
import {
  aborted,
  closed,
  printable,
  unanswered,
  unconfirmed,
  unreachable,
  unsent,
} from '../failures.js';
import type { RedisSettings } from '../settings.js';
import type { RedisRouter } from '../topology/router.js';
import type { Command } from '../transport.js';
import { RedisCall, type RedisRequest } from './call.js';
import type { Connection } from './connection.js';
import { Deadlines } from './deadlines.js';
import { TickOrder } from './tick-order.js';

const MAX_QUEUED_BYTES = 256 * 1024 * 1024;

/** How a blocking command waits. */
export interface BlockingWait {
  /** For how many milliseconds the server may rightly say nothing. */
  wait: number;
  signal?: AbortSignal | undefined;
}

/** The way in for every command: gives it a deadline, and hands it to the router. */
export class Dispatcher {
  readonly router: RedisRouter;
  readonly #settings: RedisSettings;
  readonly #calls: Deadlines<RedisCall>;
  readonly #blocked = new Set<RedisCall>();
  /** The calls that were made while their server was away. */
  readonly #queued = new Set<RedisCall>();
  #queuedBytes = 0;
  readonly #tick: TickOrder;
  #state: 'open' | 'closing' | 'closed' = 'open';

  constructor(router: RedisRouter, settings: RedisSettings) {
    this.router = router;
    this.#settings = settings;
    this.#tick = new TickOrder(router);
    this.#calls = new Deadlines(settings.timeout, (call) => this.#expire(call, settings.timeout));
  }

  /** Sends a command that changes nothing. */
  read<T>(command: Command, key: string): Promise<T> {
    return this.send<T>({ commands: [command], keys: [key] }).reply;
  }

  /** Sends a command whose outcome is unknown if no reply comes. */
  write<T>(command: Command, key: string): Promise<T> {
    return this.send<T>({ commands: [command], keys: [key], writes: true }).reply;
  }

  /** Sends a request after the earlier ones on its keys' partitions. */
  send<T>(request: RedisRequest): RedisCall<T> {
    const call = this.#track<T>(request);
    if (this.#admit(call)) {
      this.#tick.add(call);
      this.router.send(call);
    }
    return call;
  }

  /**
   * Whether work on these keys may be added to a call of this tick, which then counts as done. It
   * may unless the call has left, or a later one is on the partition of one of them. Nothing joins
   * a call that is queued, where it would escape the bound.
   */
  join(call: RedisCall, keys: readonly string[]): boolean {
    if (call.session || call.abandoned) return false;
    if (this.#queued.size > 0 && this.#queued.has(call)) return false;
    return this.#tick.join(call, keys);
  }

  /**
   * Sends a blocking command on a `plain` connection of its own, in no order with other calls.
   * Aborting it, or closing the driver, ends that connection.
   */
  async block<T>(request: RedisRequest, { wait, signal }: BlockingWait): Promise<T> {
    const call = new RedisCall<T>({ ...request, kind: 'blocking' }, this.#onSettled);
    const limit = wait + this.#settings.timeout;
    const cancel = startTimer(limit, () => this.#expire(call, limit));
    const abort = () => call.giveUp(aborted(signal as AbortSignal));
    signal?.addEventListener('abort', abort);
    this.#blocked.add(call);
    if (signal?.aborted) abort();
    else if (this.#state !== 'open') call.fail(closed());
    else if (this.#admit(call)) this.router.send(call);
    try {
      return await call.reply;
    } finally {
      this.#blocked.delete(call);
      signal?.removeEventListener('abort', abort);
      cancel();
    }
  }

  /** Sends a command on a connection that the caller owns. */
  sendOn(connection: Connection, command: Command): Promise<unknown> {
    const call = this.#track({ commands: [command] });
    if (!call.abandoned) connection.send(call);
    return call.reply;
  }

  /** Gives the work of connecting a call's deadline and codes. */
  within<T>(work: Promise<T>): Promise<T> {
    const call = this.#track<T>({ commands: [] });
    work.then(
      (result) => call.succeed(result),
      (error) => call.fail(unreachable(printable(error))),
    );
    return call.reply;
  }

  /** The primaries, as they are now. */
  servers(): Promise<string[]> {
    return this.within(this.router.servers());
  }

  /** Resolves once the calls made so far have ended, blocking ones aside. */
  async settled(): Promise<void> {
    await Promise.allSettled(this.#calls.items().map(({ reply }) => reply));
  }

  /** Ends the blocking commands and refuses more, so that closing need not wait for them. */
  unblock(): void {
    if (this.#state === 'open') this.#state = 'closing';
    for (const call of this.#blocked) call.giveUp(closed());
  }

  close(): void {
    this.#state = 'closed';
    for (const call of this.#calls.items()) call.giveUp(closed());
    this.#calls.clear();
    this.router.close();
  }

  #track<T>(request: RedisRequest): RedisCall<T> {
    const call = new RedisCall<T>(request, this.#onSettled);
    if (this.#state === 'closed') call.fail(closed());
    else call.deadline = this.#calls.start(call);
    return call;
  }

  #admit(call: RedisCall): boolean {
    if (call.abandoned) return false;
    const cause = this.router.failureFor(call.request);
    if (!cause) return true;
    if (this.#queued.size >= this.#settings.maxQueued || this.#queuedBytes >= MAX_QUEUED_BYTES) {
      const message = `Redis is away, and the queue is full with ${this.#queued.size} calls of ${this.#queuedBytes} bytes, so this one was not sent. The last failure: ${cause.message}`;
      call.fail(new BeamstoreError('UNAVAILABLE', message, { cause }));
      return false;
    }
    this.#queued.add(call);
    this.#queuedBytes += call.bytes;
    return true;
  }

  readonly #onSettled = (call: RedisCall) => {
    this.#calls.cancel(call.deadline);
    if (this.#queued.size > 0 && this.#queued.delete(call)) this.#queuedBytes -= call.bytes;
  };

  #expire(call: RedisCall, after: number): void {
    const { waitForReplicas } = this.#settings;
    if (!call.session) {
      call.giveUp(unsent(after, call.lastRefusal ?? this.router.failureFor(call.request)));
    } else if (call.writes && waitForReplicas > 0) call.giveUp(unconfirmed(waitForReplicas, after));
    else call.giveUp(unanswered(call.writes, after));
  }
}
