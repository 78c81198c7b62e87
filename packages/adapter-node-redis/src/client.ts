import type { EventEmitter } from 'node:events';
import type { Address, Argument, NatMap } from '@beamstore/redis-common';

/** The options of one connection that this adapter reads or overrides. */
export interface ClientOptions {
  url?: string | undefined;
  keyPrefix?: unknown;
  database?: number;
  username?: string;
  password?: string;
  credentialsProvider?: unknown;
  name?: string;
  RESP?: number | undefined;
  socket?: Partial<Address> & {
    path?: string;
    tls?: boolean;
    servername?: string;
    family?: number;
    reconnectStrategy?: false | number | ((retries: number, cause: Error) => unknown);
    socketTimeout?: number | undefined;
    signal?: AbortSignal;
  };
}

/** The options of `createCluster` that this adapter reads. */
export interface ClusterOptions extends Pick<ClientOptions, 'keyPrefix' | 'RESP'> {
  rootNodes: ClientOptions[];
  defaults?: ClientOptions;
  nodeAddressMap?: NatMap;
}

/** The options of `createSentinel` that this adapter reads. */
export interface SentinelOptions extends Pick<ClientOptions, 'keyPrefix' | 'RESP'> {
  name: string;
  sentinelRootNodes: Address[];
  nodeClientOptions?: ClientOptions;
  sentinelClientOptions?: ClientOptions;
  nodeAddressMap?: NatMap;
}

/** What a client, a cluster and a Sentinel object have in common. */
export interface Connectable extends EventEmitter {
  readonly isOpen: boolean;
  connect(): Promise<unknown>;
  destroy(): unknown;
}

/** What this adapter uses of a client. It is the same in majors 5 and 6, unlike their generics. */
export interface NodeRedisConnection extends Connectable {
  readonly options: ClientOptions | undefined;
  readonly isReady: boolean;
  /** How many times it has connected. */
  readonly socketEpoch: number;
  duplicate(overrides: ClientOptions): NodeRedisConnection;
  sendCommand(args: Argument[], options: object): Promise<unknown>;
  subscribe(
    channel: string,
    listener: (message: Buffer, channel: Buffer) => void,
    buffers: true,
  ): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
}
