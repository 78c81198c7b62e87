import { LinkedList, type ListNode, startTimer } from '@beamstore/core/adapter';
import { printable } from '../failures.js';
import type { Address, ClientSocket, ClientSocketEvents, Command } from '../transport.js';
import { RedisCall } from './call.js';
import { type CommandBatch, isRefusal } from './command-batch.js';
import { type Deadline, Deadlines } from './deadlines.js';
import { handshake } from './handshake.js';
import { ReplicaWait } from './replica-wait.js';

export interface SocketSessionOptions {
  locate?: (() => Address | Promise<Address>) | undefined;
  open(events: ClientSocketEvents, address: Address | undefined): ClientSocket;
  timeout: number;
  /** Its commands may rightly go unanswered for any length of time. */
  blocks?: boolean | undefined;
  mustBePrimary?: boolean | undefined;
  replicas?: number | undefined;
  /**
   * Shared by the sessions of one server: commands that end sockets which were lost with a write
   * unanswered. They go ahead of all else, so that such a write cannot land after a later one.
   */
  fences?: Set<Command> | undefined;
  onMessage?(channel: string, message: Buffer): void;
}

export interface SocketSessionEvents {
  onConnect(): void;
  /** It takes batches: at first, and again after a silence. */
  onReady(): void;
  /** A batch is about to be told its outcome. */
  onDone(batch: CommandBatch): void;
  onEnd(cause: Error, isFatal: boolean): void;
}

// Clients time out a TCP connect, but wait for ever on a server that accepts and says nothing.
const HANDSHAKE_TIMEOUT = 10_000;

/** One socket's life: its handshake, the batches in flight on it, and its end. */
export class SocketSession {
  readonly #options: SocketSessionOptions;
  readonly #events: SocketSessionEvents;
  readonly #inFlight = new LinkedList<CommandBatch>();
  readonly #silence: Deadlines<SocketSession>;
  readonly #replicaWait: ReplicaWait | undefined;
  readonly #cancelHandshake: () => void;
  #state: 'opening' | 'handshake' | 'open' | 'silent' | 'leaving' | 'ended' = 'opening';
  #socket: ClientSocket | undefined;
  #fence: Command | undefined;
  #heard: Deadline<SocketSession> | undefined;

  constructor(options: SocketSessionOptions, events: SocketSessionEvents) {
    const { timeout, replicas } = options;
    this.#options = options;
    this.#events = events;
    this.#silence = new Deadlines(options.blocks ? Infinity : timeout, () => this.#onSilence());
    if (replicas) this.#replicaWait = new ReplicaWait(replicas, timeout, (c) => this.#ask(c));
    this.#cancelHandshake = startTimer(Math.max(HANDSHAKE_TIMEOUT, timeout), () =>
      this.end('The server did not answer.'),
    );
    Promise.resolve()
      .then(options.locate)
      .then((address) => this.#open(address as Address | undefined))
      .catch((error) => this.end(error));
  }

  get ready(): boolean {
    return this.#state === 'open' && this.#socket?.ready === true;
  }

  /** For how many milliseconds it has owed a reply and given none. */
  get quietFor(): number {
    const since = this.#inFlight.size > 0 && this.#heard?.member.since;
    return since ? performance.now() - since : 0;
  }

  send(batches: CommandBatch[]): void {
    const { fences } = this.#options;
    for (const fence of fences?.size ? fences : []) {
      const call = new RedisCall({ commands: [[...fence]] });
      // A refusal counts too: this user will never be allowed to.
      const lower = () => this.#state !== 'ended' && fences?.delete(fence);
      call.reply.then(lower, lower);
      batches.unshift(call);
    }
    this.#send(batches);
  }

  end(reason: unknown, isFatal = false): void {
    if (this.#state === 'ended') return;
    this.#state = 'ended';
    this.#cancelHandshake();
    this.#silence.clear();
    this.#socket?.close();
    const cause = printable(reason);
    const lost = this.#inFlight.nodes();
    if (this.#fence && lost.some(({ member }) => member.writes))
      this.#options.fences?.add(this.#fence);
    this.#events.onEnd(cause, isFatal);
    for (const place of lost) if (this.#take(place)) place.member.lose(cause);
  }

  #open(address: Address | undefined): void {
    if (this.#state === 'ended') return;
    const events: ClientSocketEvents = {
      onReady: () => this.#handshake(),
      onDown: (reason) => this.end(reason),
      onMessage: (channel, message) => {
        if (this.#state !== 'ended') this.#options.onMessage?.(channel, message);
      },
    };
    try {
      this.#socket = this.#options.open(events, address);
    } catch (error) {
      this.end(error, true);
    }
    if (this.#socket?.ready) this.#handshake();
  }

  #handshake(): void {
    if (this.#state !== 'opening' || !this.#socket) return;
    this.#state = 'handshake';
    this.#events.onConnect();
    handshake(this.#socket, this.#options.mustBePrimary ?? false).then(
      (fence) => {
        if (this.#state === 'ended') return;
        this.#cancelHandshake();
        this.#fence = fence;
        this.#state = 'open';
        this.#events.onReady();
      },
      (error) => this.end(error),
    );
  }

  #ask(command: Command): Promise<unknown> {
    const call = new RedisCall({ commands: [command] });
    if (this.#state === 'ended') call.lose(new Error('The connection closed.'));
    else this.#send([call]);
    return call.reply;
  }

  #send(batches: CommandBatch[]): void {
    if (this.#inFlight.size === 0) this.#hear();
    const places = batches.map((batch) => this.#inFlight.add(batch));
    const commands: Command[] = [];
    const ends = batches.map((batch) => {
      for (const command of batch.start(this)) commands.push(command);
      return commands.length;
    });
    try {
      const replies = (this.#socket as ClientSocket).send(commands);
      places.forEach((place, nth) => {
        const own = replies.slice(nth === 0 ? 0 : ends[nth - 1], ends[nth]);
        if (own.length > 0) this.#await(place, own);
        else if (this.#take(place)) place.member.returnUnsent();
      });
    } catch (error) {
      this.end(error);
    }
  }

  #await(place: ListNode<CommandBatch>, replies: Promise<unknown>[]): void {
    const answer = (answers: unknown[]) => this.#onReplies(place, answers);
    if (replies.length > 1) {
      Promise.all(replies.map((reply) => reply.catch(this.#toRefusal))).then(answer, (error) =>
        this.#onFailure(place, error),
      );
      return;
    }
    replies[0]?.then(
      (reply) => answer([reply]),
      (error) => (this.#socket?.isReply(error) ? answer([error]) : this.#onFailure(place, error)),
    );
  }

  readonly #toRefusal = (error: unknown) => {
    if (this.#socket?.isReply(error)) return error;
    throw error;
  };

  #onReplies(place: ListNode<CommandBatch>, replies: unknown[]): void {
    if (this.#state === 'ended') return;
    this.#hear();
    const batch = place.member;
    const last = replies.at(-1);
    const release = (failure?: Error) => {
      if (!this.#take(place)) return;
      if (failure) batch.lose(failure);
      else batch.finish(replies);
      if (this.#state === 'leaving' && this.#inFlight.size === 0) this.end('It became a replica.');
    };
    if (isRefusal(last)) {
      // After a failover behind one host name, only a new connection finds the primary.
      if (last.message.startsWith('READONLY ') && !this.#socket?.borrowed) this.#state = 'leaving';
      release();
    } else if (batch.writes && this.#replicaWait) this.#replicaWait.hold(batch, release);
    else release();
  }

  #onFailure(place: ListNode<CommandBatch>, error: unknown): void {
    // The user's client may give up on one command by a time limit of its own, and carry on.
    if (!(this.#socket?.borrowed && this.#socket.ready)) this.end(error);
    else if (this.#take(place)) {
      this.#hear();
      place.member.lose(printable(error));
    }
  }

  #take(place: ListNode<CommandBatch>): boolean {
    if (!this.#inFlight.remove(place)) return false;
    this.#events.onDone(place.member);
    return true;
  }

  #hear(): void {
    this.#silence.cancel(this.#heard);
    this.#heard = this.#silence.start(this);
    if (this.#state !== 'silent') return;
    this.#state = 'open';
    this.#events.onReady();
  }

  #onSilence(): void {
    if (this.#inFlight.size === 0) return;
    // The user's connection is not ours to end. It gets nothing more until it answers.
    if (this.#socket?.borrowed) this.#state = 'silent';
    else this.end(`It was silent for ${this.#options.timeout} ms.`);
  }
}
