import { LinkedList, type ListNode, startTimer } from '@beamstore/core/adapter';
import { printable } from '../failures.js';
import type { Address, Command, Link, LinkEvents } from '../transport.js';
import { Call } from './call.js';
import { Confirmations } from './confirmations.js';
import { type Deadline, Deadlines } from './deadlines.js';
import { greet } from './greeting.js';
import { isRefusal, type Job } from './job.js';

export interface SessionOptions {
  locate?: (() => Address | Promise<Address>) | undefined;
  open(events: LinkEvents, address: Address | undefined): Link;
  timeout: number;
  /** Its commands may rightly go unanswered for any length of time. */
  blocks?: boolean | undefined;
  mustBePrimary?: boolean | undefined;
  replicas?: number | undefined;
  /**
   * Shared by the sessions of one server: commands that end links which were lost with a write
   * unanswered. They go ahead of all else, so that such a write cannot land after a later one.
   */
  fences?: Set<Command> | undefined;
  onMessage?(channel: string, message: Buffer): void;
}

export interface SessionEvents {
  onConnect(): void;
  /** It takes jobs: at first, and again after a silence. */
  onReady(): void;
  /** A job is about to be told its outcome. */
  onDone(job: Job): void;
  onEnd(cause: Error, hopeless: boolean): void;
}

// Clients time out a TCP connect, but wait for ever on a server that accepts and says nothing.
const HANDSHAKE_TIMEOUT = 10_000;

/** One link's life: its greeting, the jobs in flight on it, and its end. */
export class Session {
  readonly #options: SessionOptions;
  readonly #events: SessionEvents;
  readonly #inFlight = new LinkedList<Job>();
  readonly #silence: Deadlines<Session>;
  readonly #confirmations: Confirmations | undefined;
  readonly #cancelHandshake: () => void;
  #state: 'opening' | 'greeting' | 'open' | 'silent' | 'leaving' | 'ended' = 'opening';
  #link: Link | undefined;
  #fence: Command | undefined;
  #heard: Deadline<Session> | undefined;

  constructor(options: SessionOptions, events: SessionEvents) {
    const { timeout, replicas } = options;
    this.#options = options;
    this.#events = events;
    this.#silence = new Deadlines(options.blocks ? Infinity : timeout, () => this.#onSilence());
    if (replicas) this.#confirmations = new Confirmations(replicas, timeout, (c) => this.#ask(c));
    this.#cancelHandshake = startTimer(Math.max(HANDSHAKE_TIMEOUT, timeout), () =>
      this.end('The server did not answer.'),
    );
    Promise.resolve()
      .then(options.locate)
      .then((address) => this.#open(address as Address | undefined))
      .catch((error) => this.end(error));
  }

  get ready(): boolean {
    return this.#state === 'open' && this.#link?.ready === true;
  }

  /** For how many milliseconds it has owed a reply and given none. */
  get quietFor(): number {
    const since = this.#inFlight.size > 0 && this.#heard?.member.since;
    return since ? performance.now() - since : 0;
  }

  send(jobs: Job[]): void {
    const { fences } = this.#options;
    for (const fence of fences?.size ? fences : []) {
      const call = new Call({ commands: [[...fence]] });
      // A refusal counts too: this user will never be allowed to.
      const lower = () => this.#state !== 'ended' && fences?.delete(fence);
      call.reply.then(lower, lower);
      jobs.unshift(call);
    }
    this.#send(jobs);
  }

  end(reason: unknown, hopeless = false): void {
    if (this.#state === 'ended') return;
    this.#state = 'ended';
    this.#cancelHandshake();
    this.#silence.clear();
    this.#link?.close();
    const cause = printable(reason);
    const lost = this.#inFlight.nodes();
    if (this.#fence && lost.some(({ member }) => member.writes))
      this.#options.fences?.add(this.#fence);
    this.#events.onEnd(cause, hopeless);
    for (const place of lost) if (this.#take(place)) place.member.lose(cause);
  }

  #open(address: Address | undefined): void {
    if (this.#state === 'ended') return;
    const events: LinkEvents = {
      onReady: () => this.#greet(),
      onDown: (reason) => this.end(reason),
      onMessage: (channel, message) => {
        if (this.#state !== 'ended') this.#options.onMessage?.(channel, message);
      },
    };
    try {
      this.#link = this.#options.open(events, address);
    } catch (error) {
      this.end(error, true);
    }
    if (this.#link?.ready) this.#greet();
  }

  #greet(): void {
    if (this.#state !== 'opening' || !this.#link) return;
    this.#state = 'greeting';
    this.#events.onConnect();
    greet(this.#link, this.#options.mustBePrimary ?? false).then(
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
    const call = new Call({ commands: [command] });
    if (this.#state === 'ended') call.lose(new Error('The connection closed.'));
    else this.#send([call]);
    return call.reply;
  }

  #send(jobs: Job[]): void {
    if (this.#inFlight.size === 0) this.#hear();
    const places = jobs.map((job) => this.#inFlight.add(job));
    const commands: Command[] = [];
    const ends = jobs.map((job) => {
      for (const command of job.start(this)) commands.push(command);
      return commands.length;
    });
    try {
      const replies = (this.#link as Link).send(commands);
      places.forEach((place, nth) => {
        const own = replies.slice(nth === 0 ? 0 : ends[nth - 1], ends[nth]);
        if (own.length > 0) this.#await(place, own);
        else if (this.#take(place)) place.member.bounce();
      });
    } catch (error) {
      this.end(error);
    }
  }

  #await(place: ListNode<Job>, replies: Promise<unknown>[]): void {
    const answer = (answers: unknown[]) => this.#onReplies(place, answers);
    if (replies.length > 1) {
      Promise.all(replies.map((reply) => reply.catch(this.#toRefusal))).then(answer, (error) =>
        this.#onFailure(place, error),
      );
      return;
    }
    replies[0]?.then(
      (reply) => answer([reply]),
      (error) => (this.#link?.isReply(error) ? answer([error]) : this.#onFailure(place, error)),
    );
  }

  readonly #toRefusal = (error: unknown) => {
    if (this.#link?.isReply(error)) return error;
    throw error;
  };

  #onReplies(place: ListNode<Job>, replies: unknown[]): void {
    if (this.#state === 'ended') return;
    this.#hear();
    const job = place.member;
    const last = replies.at(-1);
    const release = (failure?: Error) => {
      if (!this.#take(place)) return;
      if (failure) job.lose(failure);
      else job.finish(replies);
      if (this.#state === 'leaving' && this.#inFlight.size === 0) this.end('It became a replica.');
    };
    if (isRefusal(last)) {
      // After a failover behind one host name, only a new connection finds the primary.
      if (last.message.startsWith('READONLY ') && !this.#link?.borrowed) this.#state = 'leaving';
      release();
    } else if (job.writes && this.#confirmations) this.#confirmations.hold(job, release);
    else release();
  }

  #onFailure(place: ListNode<Job>, error: unknown): void {
    // The user's client may give up on one command by a time limit of its own, and carry on.
    if (!(this.#link?.borrowed && this.#link.ready)) this.end(error);
    else if (this.#take(place)) {
      this.#hear();
      place.member.lose(printable(error));
    }
  }

  #take(place: ListNode<Job>): boolean {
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
    if (this.#link?.borrowed) this.#state = 'silent';
    else this.end(`It was silent for ${this.#options.timeout} ms.`);
  }
}
