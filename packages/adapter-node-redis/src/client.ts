import type { EventEmitter } from 'node:events';
import type { Argument } from '@beamstore/redis-common';

/** The options that this adapter reads or overrides. */
export interface ClientOptions {
  keyPrefix?: unknown;
  database?: number;
  socket?: {
    reconnectStrategy?: false | number | ((retries: number, cause: Error) => unknown);
    signal?: AbortSignal;
  };
}

/** What this adapter uses of a client. It is the same in majors 5 and 6, unlike their generics. */
export interface Client extends EventEmitter {
  readonly options: ClientOptions | undefined;
  readonly isOpen: boolean;
  readonly isReady: boolean;
  /** How many times it has connected. */
  readonly socketEpoch: number;
  connect(): Promise<unknown>;
  destroy(): void;
  duplicate(overrides: ClientOptions): Client;
  sendCommand(args: Argument[], options: object): Promise<unknown>;
  subscribe(
    channel: string,
    listener: (message: Buffer, channel: Buffer) => void,
    buffers: true,
  ): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
}
