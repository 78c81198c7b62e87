import type { BeamstoreError } from '@beamstore/core';
import { printable, refused } from '../failures.js';
import type { Command } from '../transport.js';
import { BULKY_BYTES, type RedisCall } from '../wire/call.js';
import {
  type BatchSession,
  type CommandBatch,
  type ConnectionKind,
  isRefusal,
} from '../wire/command-batch.js';
import { UNKNOWN_ENDPOINT } from './slot-map.js';

/** What a slot queue needs from the Cluster's router. */
export interface SlotQueueRouter {
  /** Hands the queue to this server, or else to its slot's. */
  dispatch(queue: SlotQueue, server: string | undefined): void;
  /** The map is out of date: this server has the slot now, or else an unknown one. */
  correct(slot: number, server: string | undefined): void;
  /** The queue has no calls left. */
  release(queue: SlotQueue): void;
}

// Keeps one transaction from holding the server for long.
const MAX_BATCH = 64;
const LONGEST_PAUSE = 100;
const REDIRECT = /^(MOVED|ASK) (\d+) (\S*):(\d+)$/;
const TRANSIENT = /^(TRYAGAIN|CLUSTERDOWN|LOADING|MASTERDOWN|UNBLOCKED) /;

/**
 * The calls on one slot, in order. While a slot moves, Redis turns some commands away and runs
 * others, so a plain pipeline would let a later call pass one that has to be sent again. A slot queue
 * therefore has one batch out at a time, as a transaction, which is run or turned away whole.
 */
export class SlotQueue implements CommandBatch {
  /** `undefined` for calls without a key. */
  readonly slot: number | undefined;
  kind: ConnectionKind = 'small';
  writes = false;
  /** Where it was last sent. */
  server = '';
  readonly #host: SlotQueueRouter;
  readonly #calls = new Set<RedisCall>();
  readonly #held = new Set<RedisCall>();
  #batch: RedisCall[] = [];
  #framed = false;
  #busy = false;
  /** How many calls go one by one, after their batch was turned away. */
  #alone = 0;
  #refusals = 0;
  #redirect: { call: RedisCall; server: string; asking: boolean } | undefined;

  constructor(slot: number | undefined, host: SlotQueueRouter) {
    this.slot = slot;
    this.#host = host;
  }

  get abandoned(): boolean {
    return this.#first() === undefined;
  }

  add(call: RedisCall): void {
    this.#calls.add(call);
    const { after } = call.request;
    if (after) this.#held.add(call);
    after?.then((wanted) => {
      this.#held.delete(call);
      if (!wanted) call.succeed(undefined);
      this.#advance();
    });
    this.#advance();
  }

  start(session: BatchSession): Command[] {
    this.#batch = this.#gather();
    this.writes = this.#batch.some(({ writes }) => writes);
    const commands = this.#batch.flatMap((call) => call.start(session));
    if (commands.length === 0) return commands;
    this.#framed = commands.length > 1 && !this.#batch[0]?.request.atomic;
    const framed = this.#framed ? [['MULTI'], ...commands, ['EXEC']] : commands;
    return this.#redirect?.asking ? [['ASKING'], ...framed] : framed;
  }

  finish(all: unknown[]): void {
    const replies = this.#redirect?.asking ? all.slice(1) : all;
    const refusal = replies.find(isRefusal);
    this.#redirect = undefined;
    // If MULTI itself was refused, the commands ran without it, and must not be sent again.
    if (replies.length > 1 && refusal === replies[0]) {
      this.#answer(this.#framed ? replies.slice(1, -1) : replies);
    } else if (refusal) this.#onRefusal(refusal);
    else this.#answer(this.#framed ? (replies.at(-1) as unknown[]) : replies);
  }

  lose(cause: Error): void {
    for (const call of this.#batch) call.lose(cause);
    this.#next();
  }

  returnUnsent(error?: BeamstoreError): void {
    if (error) for (const call of this.#calls) call.fail(error);
    this.#redirect = undefined;
    this.#next();
  }

  #first(): RedisCall | undefined {
    for (const call of this.#calls) {
      if (!call.abandoned) return call;
      this.#calls.delete(call);
    }
    return undefined;
  }

  #advance(): void {
    const first = this.#first();
    if (this.#busy) return;
    if (!first) this.#host.release(this);
    else if (!this.#held.has(first)) {
      if (this.#redirect?.call !== first) this.#redirect = undefined;
      this.#busy = true;
      this.kind = first.kind;
      this.#host.dispatch(this, this.#redirect?.server);
    }
  }

  #next(): void {
    this.#batch = [];
    this.#busy = false;
    this.#advance();
  }

  #gather(): RedisCall[] {
    // A redirect holds for one call's keys only.
    if (this.#redirect) return this.#redirect.call.abandoned ? [] : [this.#redirect.call];
    const limit = this.#alone > 0 || this.slot === undefined ? 1 : MAX_BATCH;
    const batch: RedisCall[] = [];
    let bytes = 0;
    for (const call of this.#calls) {
      if (call.abandoned) continue;
      const { atomic } = call.request;
      if (this.#held.has(call) || call.kind !== this.kind || (atomic && batch.length > 0)) break;
      bytes += call.bytes;
      if (batch.push(call) === limit || atomic || bytes >= BULKY_BYTES) break;
    }
    return batch;
  }

  #answer(replies: unknown[]): void {
    let at = 0;
    for (const call of this.#batch) {
      const { length } = call.request.commands;
      call.finish(replies.slice(at, at + length));
      at += length;
    }
    this.#refusals = 0;
    if (this.#alone > 0) this.#alone--;
    this.#next();
  }

  /** Nothing of the batch has run. */
  #onRefusal(refusal: Error): void {
    const cause = printable(refusal);
    const [first, second] = this.#batch as [RedisCall, ...RedisCall[]];
    const [, redirect, slot, host, port] = REDIRECT.exec(cause.message) ?? [];
    // Without a host, it means the one that answered.
    const named = host ? `${host}:${port}` : this.server.replace(/\d+$/, `${port}`);
    // A redirect to an unknown endpoint cannot be followed. The calls wait for a newer map.
    const server = host === UNKNOWN_ENDPOINT ? undefined : named;
    for (const call of this.#batch) {
      call.session = undefined;
      call.lastRefusal = cause;
    }

    if (redirect === 'MOVED') this.#host.correct(Number(slot), server);
    if (second) {
      // Which of the calls it was about shows when they go one by one.
      if (redirect !== 'MOVED') this.#alone = this.#batch.length;
    } else if (redirect) {
      if (server) this.#redirect = { call: first, server, asking: redirect === 'ASK' };
    } else if (!TRANSIENT.test(cause.message)) {
      first.fail(refused(cause));
      this.#answer([]);
      return;
    }

    const pause = Math.min(2 ** this.#refusals++, LONGEST_PAUSE);
    if (this.#refusals === 1) this.#next();
    else setTimeout(() => this.#next(), pause);
  }
}
