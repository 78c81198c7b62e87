import type {
  ClientSocket,
  ClientSocketEvents,
  Command,
  SocketPurpose,
} from '@beamstore/redis-common';
import type { NodeRedisConnection } from './client.js';

/** These override the client's defaults, which could decode replies, reorder or time out. */
const commandOptions = (types: Record<string, unknown>) => ({
  typeMapping: Object.fromEntries(
    Object.entries(types).map(([marker, type]) => [marker.charCodeAt(0), type]),
  ),
  asap: false,
  timeout: undefined,
  abortSignal: undefined,
});

// By the character that starts each type of reply on the wire.
const DATA = commandOptions({ $: Buffer });
const PLAIN = commandOptions({ $: Buffer, '+': Buffer, ':': String });

/**
 * Takes back the commands that a client has not written yet. It stands in for an `AbortSignal`,
 * which would search all of its listeners for each command added.
 */
class UnwrittenCommands {
  readonly aborted = false;
  readonly #listeners = new Set<() => void>();

  addEventListener(_event: 'abort', listener: () => void): void {
    this.#listeners.add(listener);
  }

  removeEventListener(_event: 'abort', listener: () => void): void {
    this.#listeners.delete(listener);
  }

  abort(): void {
    for (const listener of this.#listeners) listener();
    this.#listeners.clear();
  }
}

/** One connection of a node-redis client. */
export class NodeRedisSocket implements ClientSocket {
  readonly borrowed: boolean;
  readonly #client: NodeRedisConnection;
  readonly #events: ClientSocketEvents;
  readonly #options: object;
  readonly #unwritten = new UnwrittenCommands();
  readonly #destroy: (() => void) | undefined;

  /** `destroy` ends a client that is not the user's. */
  constructor(
    client: NodeRedisConnection,
    events: ClientSocketEvents,
    purpose: SocketPurpose,
    destroy?: () => void,
  ) {
    this.borrowed = !destroy;
    this.#client = client;
    this.#events = events;
    const options = purpose === 'data' ? DATA : PLAIN;
    this.#options = this.borrowed ? { ...options, abortSignal: this.#unwritten } : options;
    this.#destroy = destroy;
    client.on('ready', events.onReady).on('error', this.#onError).on('end', this.#onEnd);
    if (!client.isOpen) client.connect().catch(events.onDown);
  }

  get ready(): boolean {
    return this.#client.isReady;
  }

  send(commands: readonly Command[]): Promise<unknown>[] {
    return commands.map((command) => this.#sendOne(command));
  }

  /** Its errors have no name. Redis starts nearly every one with a word in capitals. */
  isReply(error: unknown): boolean {
    const { constructor: type, message } = Object(error) as Error;
    return /^(Simple|Blob)Error$/.test(type.name) || /^[A-Z]{3,} /.test(message);
  }

  close(): void {
    this.#client.off('ready', this.#events.onReady);
    this.#client.off('error', this.#onError).off('end', this.#onEnd);
    this.#destroy?.();
  }

  #sendOne(args: Command): Promise<unknown> {
    // Only these methods put the client's parser in a state to receive messages.
    if (args[0] === 'SUBSCRIBE') return this.#client.subscribe(`${args[1]}`, this.#onMessage, true);
    if (args[0] === 'UNSUBSCRIBE') return this.#client.unsubscribe(`${args[1]}`);
    // The client keeps this very array, and encodes it when it writes.
    return this.#client.sendCommand(args, this.#options);
  }

  readonly #onError = (error: unknown) => {
    if (this.#client.isReady) return;
    // Major 5 goes through with a write that it had planned, into the dead socket. It then takes
    // the next connection's replies for those commands, and never becomes ready again.
    this.#unwritten.abort();
    this.#events.onDown(error);
  };

  readonly #onEnd = () => this.#events.onDown('The connection closed.');

  readonly #onMessage = (message: Buffer, channel: Buffer) =>
    this.#events.onMessage(channel.toString(), message);
}
