import { BeamstoreError } from '@beamstore/core';
import { startTimer } from '@beamstore/core/adapter';
import { Deadlines } from './deadlines.js';
import { isErrorReply, printable, refused, unanswered, unreachable, unsent } from './failures.js';
import type { Argument, Command, Link, LinkEvents, Transport } from './transport.js';

interface Call extends Command {
  readonly writes: boolean;
  resolve(reply: unknown): void;
  reject(error: BeamstoreError): void;
}

export interface ConnectionOptions {
  timeout: number;
  open(events: LinkEvents): Link;
  retryDelay: Transport['retryDelay'];
  /** A connection that worked has gone. */
  onLost?(): void;
  onMessage?(channel: string, message: Buffer): void;
}

// Clients time out a TCP connect, but wait for ever on a server that accepts and says nothing.
const HANDSHAKE_TIMEOUT = 10_000;

const backOff = (failures: number) => Math.min(25 * 2 ** failures, 500) * (0.5 + Math.random() / 2);

/**
 * Sends commands in order, each at most once and with a deadline, over one link after another.
 * They wait here while no link is ready, because a client's own queue cannot give them back.
 */
export class Connection {
  readonly #options: ConnectionOptions;
  readonly #calls: Deadlines<Call>;
  readonly #unsent = new Set<Call>();
  #link: Link | undefined;
  #state: 'idle' | 'connecting' | 'connected' | 'resting' | 'closed' = 'idle';
  #cancelTimer: (() => void) | undefined;
  #hasConnected = false;
  #failures = 0;
  #lastFailure: Error | undefined;
  #newest: Call | undefined;

  constructor(options: ConnectionOptions) {
    this.#options = options;
    this.#calls = new Deadlines(options.timeout, (call) => this.#expire(call));
  }

  /** Sends a command that changes nothing. */
  read<T>(args: Argument[], key?: Argument): Promise<T> {
    return this.#enqueue(args, key, false) as Promise<T>;
  }

  /** Sends a command whose outcome is unknown if no reply comes. */
  write<T>(args: Argument[], key?: Argument): Promise<T> {
    return this.#enqueue(args, key, true) as Promise<T>;
  }

  /** Whether this is the latest command of the current tick, which can still take more arguments. */
  isNewest(args: Argument[]): boolean {
    return this.#newest?.args === args;
  }

  /** Gives up on the current link. The next one opens when there is something to send. */
  drop(reason: unknown): void {
    if (!this.#link) return;
    const cause = printable(reason);
    const wasConnected = this.#state === 'connected';
    this.#release('idle');
    this.#lastFailure = cause;
    for (const call of this.#calls.items()) {
      if (!this.#unsent.has(call)) this.#fail(call, unanswered(call.writes, cause));
    }

    const error = unreachable(cause);
    // A server that was there may be back soon. One that never was is likely a wrong address.
    const worthWaiting = this.#hasConnected && error.code !== 'AUTH_FAILED';
    const delay = worthWaiting ? this.#retryDelay(cause) : undefined;
    if (typeof delay === 'number') this.#rest(delay);
    else this.#failAll(error);
    if (wasConnected) this.#options.onLost?.();
  }

  close(): void {
    this.#release('closed');
    this.#failAll(new BeamstoreError('CLOSED', 'The adapter is closed.'));
  }

  #enqueue(args: Argument[], key: Argument | undefined, writes: boolean): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#state === 'closed') throw new BeamstoreError('CLOSED', 'The adapter is closed.');
      const call = { args, key, writes, resolve, reject };
      this.#calls.add(call);
      this.#unsent.add(call);
      if (!this.#newest) process.nextTick(() => this.#flush());
      this.#newest = call;
    });
  }

  #flush(): void {
    this.#newest = undefined;
    if (this.#unsent.size === 0) return;
    if (this.#state === 'idle') this.#connect();
    if (this.#state !== 'connected' || !this.#link?.ready) return;

    const calls = [...this.#unsent];
    this.#unsent.clear();
    try {
      const replies = this.#link.send(calls);
      calls.forEach((call, index) => {
        replies[index]?.then(
          (reply) => this.#succeed(call, reply),
          (error) => this.#reject(call, printable(error)),
        );
      });
    } catch (error) {
      this.drop(error);
    }
  }

  #connect(): void {
    try {
      const link = this.#options.open({
        onReady: () => link === this.#link && this.#onReady(),
        onDown: (reason) => link === this.#link && this.drop(reason),
        onMessage: (channel, message) => this.#options.onMessage?.(channel, message),
      });
      this.#link = link;
      this.#state = 'connecting';
      const patience = Math.max(HANDSHAKE_TIMEOUT, this.#options.timeout);
      this.#cancelTimer = startTimer(patience, () => this.drop('The server did not answer.'));
      if (link.ready) this.#onReady();
    } catch (error) {
      this.#failAll(unreachable(printable(error)));
    }
  }

  #onReady(): void {
    this.#cancelTimer?.();
    this.#state = 'connected';
    this.#hasConnected = true;
    this.#failures = 0;
    this.#lastFailure = undefined;
    this.#flush();
  }

  #retryDelay(cause: Error): unknown {
    const failures = ++this.#failures;
    try {
      return (this.#options.retryDelay ?? backOff)(failures, cause);
    } catch {
      // The user's rule threw inside a socket event, where nobody could catch it.
      return undefined;
    }
  }

  #rest(delay: number): void {
    this.#state = 'resting';
    this.#cancelTimer = startTimer(delay, () => {
      this.#state = 'idle';
      this.#flush();
    });
  }

  #release(state: 'idle' | 'closed'): void {
    const link = this.#link;
    this.#link = undefined;
    this.#state = state;
    this.#cancelTimer?.();
    link?.close();
  }

  #succeed(call: Call, reply: unknown): void {
    if (this.#calls.delete(call)) call.resolve(reply);
  }

  #reject(call: Call, cause: Error): void {
    this.#fail(call, isErrorReply(cause) ? refused(cause) : unanswered(call.writes, cause));
  }

  #expire(call: Call): void {
    const { timeout } = this.#options;
    const wasSent = !this.#unsent.has(call);
    this.#fail(
      call,
      wasSent ? unanswered(call.writes, timeout) : unsent(timeout, this.#lastFailure),
    );
  }

  #failAll(error: BeamstoreError): void {
    for (const call of this.#calls.items()) this.#fail(call, error);
  }

  #fail(call: Call, error: BeamstoreError): void {
    if (!this.#calls.delete(call)) return;
    this.#unsent.delete(call);
    if (this.#newest === call) this.#newest = undefined;
    // The client may still hold the command, to send it once it can.
    call.args.splice(0, call.args.length, 'PING');
    call.reject(error);
  }
}
