import { BeamstoreError } from '@beamstore/core';
import { printable, refused, unanswered } from '../failures.js';
import type { Command } from '../transport.js';
import {
  type BatchSession,
  type CommandBatch,
  type ConnectionKind,
  isRefusal,
  withdraw,
} from './command-batch.js';
import type { Deadline } from './deadlines.js';

/** From this size, a request or a reply takes long enough to hold up the calls behind it. */
export const BULKY_BYTES = 256 * 1024;

/** What the driver asks of Redis. */
export interface RedisRequest {
  /** They go out together. The call gives the last reply, or fails with the first refusal. */
  commands: Command[];
  /** The keys and channels among whose calls it keeps its place. The first one picks the server. */
  keys?: readonly string[] | undefined;
  /** Whether its outcome is unknown if no reply comes. */
  writes?: boolean | undefined;
  /** By default, its size decides. */
  kind?: ConnectionKind | undefined;
  /** The commands are a whole transaction, from `MULTI` to `EXEC`. */
  atomic?: boolean | undefined;
  /** One of the router's servers, in place of the one that a key picks. */
  server?: string | undefined;
  /** On a Cluster: it keeps its place until this resolves, and is then sent only if that is true. */
  after?: Promise<boolean> | undefined;
  /** Called as it leaves, when no more work can join it. It may still replace its commands. */
  onStart?: (() => void) | undefined;
}

function sizeOf(commands: Command[]): number {
  let bytes = 0;
  for (const command of commands) for (const word of command) bytes += word.length;
  return bytes;
}

/** A request on its way, and the promise of its reply. */
export class RedisCall<T = unknown> implements CommandBatch {
  readonly request: RedisRequest;
  readonly reply: Promise<T>;
  readonly bytes: number;
  readonly kind: ConnectionKind;
  readonly writes: boolean;
  /** Set while a server may have it. */
  session: BatchSession | undefined;
  /** Why a server last turned it away. */
  lastRefusal: Error | undefined;
  abandoned = false;
  turn: CommandBatch['turn'];
  deadline: Deadline<RedisCall> | undefined;
  readonly #onSettled: ((call: RedisCall) => void) | undefined;
  #resolve!: (reply: never) => void;
  #reject!: (error: BeamstoreError) => void;

  constructor(request: RedisRequest, onSettled?: (call: RedisCall) => void) {
    this.request = request;
    this.bytes = sizeOf(request.commands);
    this.kind = request.kind ?? (this.bytes < BULKY_BYTES ? 'small' : 'bulky');
    this.writes = request.writes ?? false;
    this.#onSettled = onSettled;
    this.reply = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  start(session: BatchSession): Command[] {
    if (this.abandoned) return [];
    this.session = session;
    this.request.onStart?.();
    return this.request.commands;
  }

  finish(replies: unknown[]): void {
    const refusal = replies.find(isRefusal);
    if (!refusal) this.succeed(replies.at(-1));
    else if (this.request.atomic && refusal === replies[0]) {
      const cause = printable(refusal);
      const message = `Redis refused MULTI, so the commands may have run one by one: ${cause.message}`;
      this.fail(new BeamstoreError('OUTCOME_UNKNOWN', message, { cause }));
    } else this.fail(refused(printable(refusal)));
  }

  lose(cause: Error): void {
    withdraw(this.request.commands);
    this.fail(unanswered(this.writes, cause));
  }

  returnUnsent(error?: BeamstoreError): void {
    if (this.abandoned) return;
    this.fail(error ?? new BeamstoreError('UNAVAILABLE', 'The server is no longer a primary.'));
  }

  succeed(reply: unknown): void {
    if (this.#settle()) this.#resolve(reply as never);
  }

  fail(error: BeamstoreError): void {
    if (this.#settle()) this.#reject(error);
  }

  /** Fails it without waiting for the server. */
  giveUp(error: BeamstoreError): void {
    if (this.abandoned) return;
    this.fail(error);
    if (this.kind === 'blocking') this.session?.end('A blocking command was given up.');
    // Part of a transaction may be out already, and it must not be left open or cut short.
    else if (!this.request.atomic) withdraw(this.request.commands);
  }

  #settle(): boolean {
    if (this.abandoned) return false;
    this.abandoned = true;
    this.#onSettled?.(this);
    return true;
  }
}
