/** One word of a command. */
export type Argument = string | Buffer;

/**
 * A raw Redis command, whose keys already carry the transport's `keyPrefix`. When the driver gives
 * up on a command it overwrites this array with `['PING']`, so that a client which sends it late,
 * or again, does no harm. A socket must therefore go by what the array holds at the moment of each
 * write to the socket.
 */
export type Command = Argument[];

/** Where a server listens. */
export interface Address {
  host: string;
  port: number;
}

/** Servers that say where the data is. */
export interface SeedServers {
  seeds: readonly Address[];
  /** Where to reach a server that announces itself as `host:port`, if not there. */
  translate(announced: string): Address | null | undefined;
}

/** How the servers are arranged. The `name` of a lone server is what events call it. */
export type Topology =
  | { kind: 'standalone'; name: string }
  | ({ kind: 'sentinel'; name: string } & SeedServers)
  | ({ kind: 'cluster' } & SeedServers);

/**
 * What a socket is for. A `plain` one speaks RESP2, has no time limits of its own, and gives every
 * string as a buffer and every integer as its digits, so its replies are alike in all clients.
 */
export type SocketPurpose = 'data' | 'plain' | 'sentinel';

/** What a socket reports, never before the call that opened it has returned. */
export interface ClientSocketEvents {
  /** The socket can now take commands. */
  onReady(): void;
  /** The connection failed or was lost. The driver closes the socket, and later opens another. */
  onDown(reason: unknown): void;
  /** A message arrived on a channel that the socket has subscribed to. */
  onMessage(channel: string, message: Buffer): void;
}

/** One connection to one server, from the attempt to make it until its first failure. */
export interface ClientSocket {
  /** Whether a command sent now would go to the server rather than wait in the client. */
  readonly ready: boolean;
  /** Whether it belongs to the user's client. */
  readonly borrowed: boolean;
  /**
   * Sends commands together and in order. Bulk strings in the replies are buffers. `SUBSCRIBE` and
   * `UNSUBSCRIBE` name one channel each.
   */
  send(commands: readonly Command[]): Promise<unknown>[];
  /** Whether a command failed with the server's own reply, rather than in the client. */
  isReply(error: unknown): boolean;
  /** Ends a connection that the socket made, at once. A user's client is only let go. */
  close(): void;
}

/**
 * What `RedisDriver` needs from a Redis client library: single connections. The driver itself
 * follows redirects and failovers, because the libraries do so by sending commands again.
 */
export interface Transport {
  readonly topology: Topology;
  /** Goes in front of every key and channel. */
  readonly keyPrefix: string;
  /** The number of the database that commands run in. */
  readonly database: number;
  /**
   * The user's own rule for reconnecting: milliseconds to wait after this many failures in a row,
   * or anything but a number to fail the calls that are waiting.
   */
  readonly retryDelay?: ((failures: number, reason: Error) => unknown) | undefined;
  /** Opens a new connection. A lone server needs no address. */
  open(
    events: ClientSocketEvents,
    purpose: SocketPurpose,
    address: Address | undefined,
  ): ClientSocket;
  /** Uses the connection of the user's client. Throws if there is no point in waiting for it. */
  readonly borrow?: ((events: ClientSocketEvents) => ClientSocket) | undefined;
  /** The user's client, or else one that is made once from the same options and connected. */
  native(): Promise<unknown>;
  /** Lets go of the user's client, and ends one that `native` made. Called last. */
  close(): void;
}
