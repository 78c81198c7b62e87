import type { ClientSocket, ClientSocketEvents, Command } from '@beamstore/redis-common';
import { Command as IoredisCommand, type Redis } from 'ioredis';

const PING = '*1\r\n$4\r\nPING\r\n';
const KNOWN_TO_SUBSCRIBERS = /^(PING|(UN)?SUBSCRIBE)$/;

/** Unlike a client's methods, this gets no key prefix, auto-pipelining or decoding of its reply. */
class RawCommand extends IoredisCommand {
  readonly #source: Command;

  constructor(args: Command) {
    const name = String(args[0]);
    // ioredis looks commands up in lower case: to reshape replies, which is not wanted, and to
    // keep track of subscriptions, which is.
    super(KNOWN_TO_SUBSCRIBERS.test(name) ? name.toLowerCase() : name, args.slice(1));
    this.#source = args;
  }

  /** ioredis calls this again when it resends after a reconnection. */
  override toWritable(socket: object): string | Buffer {
    return this.#source[0] === 'PING' ? PING : super.toWritable(socket);
  }

  /** Raw replies need no context. A client of major 6 calls this, and the class of 5 lacks it. */
  override setReplyContext(): void {}
}

/** One connection of an ioredis client. */
export class IoredisSocket implements ClientSocket {
  readonly borrowed: boolean;
  readonly #client: Redis;
  readonly #listeners: [event: string, listener: (...args: never[]) => void][];

  constructor(client: Redis, events: ClientSocketEvents, ownership: 'own' | 'borrowed') {
    this.#client = client;
    this.borrowed = ownership === 'borrowed';
    let lastError: unknown = 'The connection closed.';
    const onError = (error: unknown) => {
      lastError = error;
      // ioredis would carry on after a failed SELECT, in the wrong database.
      if (client.status !== 'ready') events.onDown(error);
    };
    this.#listeners = [
      ['ready', events.onReady],
      ['error', onError],
      ['close', () => events.onDown(lastError)],
      ['end', () => events.onDown(lastError)],
    ];
    if (!this.borrowed) {
      client.on('messageBuffer', (channel, message) => events.onMessage(`${channel}`, message));
    }
    for (const [event, listener] of this.#listeners) client.on(event, listener as () => void);
    // A failure also comes as an event, with a better reason.
    if (client.status === 'wait') client.connect().catch(() => {});
  }

  get ready(): boolean {
    return this.#client.status === 'ready' && this.#client.stream.writable;
  }

  send(commands: readonly Command[]): Promise<unknown>[] {
    const { stream } = this.#client;
    stream.cork();
    try {
      return commands.map(
        (command) => this.#client.sendCommand(new RawCommand(command)) as Promise<unknown>,
      );
    } finally {
      stream.uncork();
    }
  }

  isReply(error: unknown): boolean {
    return (error as Error | undefined)?.name === 'ReplyError';
  }

  close(): void {
    for (const [event, listener] of this.#listeners)
      this.#client.off(event, listener as () => void);
    if (!this.borrowed) this.#client.disconnect();
  }
}
