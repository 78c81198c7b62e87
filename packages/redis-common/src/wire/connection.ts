import type { BeamstoreError } from '@beamstore/core';
import { LinkedList, startTimer } from '@beamstore/core/adapter';
import { unreachable } from '../failures.js';
import type { Transport } from '../transport.js';
import type { CommandBatch } from './command-batch.js';
import { SocketSession, type SocketSessionOptions } from './session.js';

export interface ConnectionOptions extends SocketSessionOptions {
  retryDelay?: Transport['retryDelay'];
  /**
   * Whether the server is known to exist, shared by its connections. One that was there may be back
   * soon, and is waited for. One that never was is likely a wrong address.
   */
  history?: { reached: boolean } | undefined;
  /** It reconnects even when there is nothing to send. */
  eager?: boolean | undefined;
  onChange?(change: 'connect' | 'ready' | 'close' | 'reconnecting'): void;
  onError?(error: BeamstoreError): void;
}

const backOff = (failures: number) => Math.min(25 * 2 ** failures, 500) * (0.5 + Math.random() / 2);

/**
 * Sends batches in order, each at most once, over one session after another. They wait here while
 * none is ready, because a client's own queue cannot give them back.
 */
export class Connection {
  /** Why it is not connected, for as long as it keeps trying. */
  failure: Error | undefined;
  /** Failures since it was last ready. */
  failures = 0;
  readonly #options: ConnectionOptions;
  #waiting: CommandBatch[] = [];
  /** The number of each batch that has not ended. */
  readonly #pending = new LinkedList<number>();
  readonly #marks = new Set<{ count: number; resolve(): void }>();
  #count = 0;
  #session: SocketSession | undefined;
  #state: 'idle' | 'connecting' | 'connected' | 'resting' | 'closed' = 'idle';
  #cancelRest: (() => void) | undefined;
  #flushing = false;

  constructor(options: ConnectionOptions) {
    this.#options = options;
  }

  get ready(): boolean {
    return this.#session?.ready ?? false;
  }

  /** How many batches have not ended. */
  get load(): number {
    return this.#pending.size;
  }

  /** For how many milliseconds it has owed a reply and given none. */
  get quietFor(): number {
    return this.#session?.quietFor ?? 0;
  }

  /** Batches of one tick go out together. */
  send(batch: CommandBatch): void {
    batch.turn = this.#pending.add(this.#count++);
    this.#waiting.push(batch);
    if (this.#flushing) return;
    this.#flushing = true;
    process.nextTick(this.#onTick);
  }

  /** Resolves once every batch given so far has ended. */
  drained(): Promise<void> {
    return new Promise((resolve) => {
      this.#marks.add({ count: this.#count, resolve });
      this.#passMarks();
    });
  }

  /** Starts connecting, if it is not already. */
  open(): void {
    if (this.#state !== 'idle') return;
    this.#state = 'connecting';
    if (this.failures > 0) this.#options.onChange?.('reconnecting');
    this.#session = new SocketSession(this.#options, {
      onConnect: () => this.#options.onChange?.('connect'),
      onReady: () => this.#onReady(),
      onDone: (batch) => this.#forget(batch),
      onEnd: (cause, isFatal) => this.#onEnd(cause, isFatal),
    });
  }

  /** Gives up on the current session. */
  drop(reason: string): void {
    this.#session?.end(reason);
  }

  /** Ends it for good. Batches that were not sent are returned unsent. */
  close(): void {
    const wasConnected = this.#state === 'connected';
    this.#state = 'closed';
    this.#cancelRest?.();
    this.#session?.end('The connection was closed.');
    this.#returnAllUnsent();
    if (wasConnected) this.#options.onChange?.('close');
  }

  readonly #onTick = () => {
    this.#flushing = false;
    this.#flush();
  };

  #flush(): void {
    if (this.#state === 'closed') this.#returnAllUnsent();
    else if (this.#session?.ready) {
      const batches = this.#waiting;
      this.#waiting = [];
      if (batches.length > 0) this.#session.send(batches);
    } else {
      while (this.#waiting[0]?.abandoned) this.#returnUnsent(this.#waiting.shift() as CommandBatch);
      if (this.#waiting.length > 0) this.open();
    }
  }

  #onReady(): void {
    const { history, onChange } = this.#options;
    if (history) history.reached = true;
    this.failures = 0;
    this.failure = undefined;
    if (this.#state !== 'connected') onChange?.('ready');
    this.#state = 'connected';
    this.#flush();
  }

  #onEnd(cause: Error, isFatal: boolean): void {
    this.#session = undefined;
    if (this.#state === 'closed') return;
    const wasConnected = this.#state === 'connected';
    this.#state = 'idle';
    this.failures++;

    const { history, onChange, onError } = this.#options;
    const error = unreachable(cause);
    if (history && /^(LOADING|BUSY) /.test(cause.message)) history.reached = true;
    const worthWaiting = history?.reached && !isFatal && error.code !== 'AUTH_FAILED';
    const delay = worthWaiting ? this.#retryDelay(cause) : undefined;
    this.failure = typeof delay === 'number' ? cause : undefined;
    if (typeof delay === 'number') this.#rest(delay);
    else this.#returnAllUnsent(error);
    onError?.(error);
    if (wasConnected) onChange?.('close');
  }

  #retryDelay(cause: Error): unknown {
    try {
      return (this.#options.retryDelay ?? backOff)(this.failures, cause);
    } catch {
      // The user's rule threw inside a socket event, where nobody could catch it.
      return undefined;
    }
  }

  #rest(delay: number): void {
    this.#state = 'resting';
    this.#cancelRest = startTimer(delay, () => {
      this.#state = 'idle';
      if (this.#options.eager) this.open();
      this.#flush();
    });
  }

  #returnAllUnsent(error?: BeamstoreError): void {
    for (const batch of this.#waiting.splice(0)) this.#returnUnsent(batch, error);
  }

  #returnUnsent(batch: CommandBatch, error?: BeamstoreError): void {
    this.#forget(batch);
    batch.returnUnsent(error);
  }

  #forget(batch: CommandBatch): void {
    this.#pending.remove(batch.turn);
    if (this.#marks.size > 0) this.#passMarks();
  }

  #passMarks(): void {
    const oldest = this.#pending.oldest?.member ?? this.#count;
    for (const mark of this.#marks) {
      if (mark.count > oldest) break;
      this.#marks.delete(mark);
      mark.resolve();
    }
  }
}
