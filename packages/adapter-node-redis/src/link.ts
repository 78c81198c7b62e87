import type { Argument, Command, Link, LinkEvents } from '@beamstore/redis-common';
import type { Client } from './client.js';

const BULK_STRING = '$'.charCodeAt(0);

/** These override the client's defaults, which could decode replies, reorder or time out. */
const COMMAND_OPTIONS = {
  typeMapping: { [BULK_STRING]: Buffer },
  asap: false,
  timeout: undefined,
  abortSignal: undefined,
};

/** One connection of a node-redis client. */
export class NodeRedisLink implements Link {
  readonly #client: Client;
  readonly #events: LinkEvents;
  readonly #destroy: (() => void) | undefined;

  /** `destroy` ends a client that is not the user's. */
  constructor(client: Client, events: LinkEvents, destroy?: () => void) {
    this.#client = client;
    this.#events = events;
    this.#destroy = destroy;
    client.on('ready', events.onReady).on('error', this.#onError).on('end', this.#onEnd);
    if (!client.isOpen) client.connect().catch(events.onDown);
  }

  get ready(): boolean {
    return this.#client.isReady;
  }

  send(commands: readonly Command[]): Promise<unknown>[] {
    return commands.map(({ args }) => this.#sendOne(args));
  }

  close(): void {
    this.#client.off('ready', this.#events.onReady);
    this.#client.off('error', this.#onError).off('end', this.#onEnd);
    this.#destroy?.();
  }

  #sendOne(args: Argument[]): Promise<unknown> {
    // Only these methods put the client's parser in a state to receive messages.
    if (args[0] === 'SUBSCRIBE') return this.#client.subscribe(`${args[1]}`, this.#onMessage, true);
    if (args[0] === 'UNSUBSCRIBE') return this.#client.unsubscribe(`${args[1]}`);
    // The client keeps this very array, and encodes it when it writes.
    return this.#client.sendCommand(args, COMMAND_OPTIONS);
  }

  readonly #onError = (error: unknown) => {
    if (!this.#client.isReady) this.#events.onDown(error);
  };

  readonly #onEnd = () => this.#events.onDown('The connection closed.');

  readonly #onMessage = (message: Buffer, channel: Buffer) =>
    this.#events.onMessage(channel.toString(), message);
}
