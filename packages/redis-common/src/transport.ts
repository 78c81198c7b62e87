/** One word of a command. */
export type Argument = string | Buffer;

/** A raw Redis command. Its keys already carry the transport's `keyPrefix`. */
export interface Command {
  /**
   * The name and its arguments. When the driver gives up on a command it overwrites this array
   * with `['PING']`, so that a client which sends it late, or again, does no harm. A link must
   * therefore go by what the array holds at the moment of each write to the socket.
   */
  readonly args: Argument[];
  /** A key that decides which node of a cluster runs the command, if any does. */
  readonly key: Argument | undefined;
}

/** What a link reports, never before the call that opened it has returned. */
export interface LinkEvents {
  /** The link can now take commands. */
  onReady(): void;
  /** The connection failed or was lost. The driver closes the link, and later opens another. */
  onDown(reason: unknown): void;
  /** A message arrived on a channel that the link has subscribed to. */
  onMessage(channel: string, message: Buffer): void;
}

/** One connection, from the attempt to make it until its first failure. */
export interface Link {
  /** Whether a command sent now would go to the server rather than wait in the client. */
  readonly ready: boolean;
  /** Sends commands together and in order. Bulk strings in the replies are buffers. */
  send(commands: readonly Command[]): Promise<unknown>[];
  /** Ends a connection that the link made, at once. A user's client is only let go. */
  close(): void;
}

/** What `RedisDriver` needs from a Redis client library. */
export interface Transport {
  /** Goes in front of every key and channel. */
  readonly keyPrefix: string;
  /** The number of the database that commands run in. */
  readonly database: number;
  /** Whether the keys of one command must share a partition. */
  readonly clustered: boolean;
  /**
   * The user's own rule for reconnecting: milliseconds to wait after this many failures in a row,
   * or anything but a number to fail the calls that are waiting.
   */
  readonly retryDelay?: ((failures: number, reason: Error) => unknown) | undefined;
  /** Opens a link for commands. Throws if there is no point in waiting for one. */
  open(events: LinkEvents): Link;
  /** Opens a new connection for `SUBSCRIBE` and `UNSUBSCRIBE` of one channel each, and `PING`. */
  openSubscriber(events: LinkEvents): Link;
  /** Lets go of the user's client. Called last. */
  close(): void;
}
