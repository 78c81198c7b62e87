import type { RedisCall, RedisRequest } from '../wire/call.js';
import type { Connection } from '../wire/connection.js';
import type { SubscriberHooks } from '../wire/pool.js';

/** Takes each call to its server, after the earlier calls on its partitions, and at most once. */
export interface RedisRouter {
  /** Whether every primary is connected. */
  readonly connected: boolean;
  /** Told when data has changed servers: by a failover, or else by a move of slots. */
  onMove: ((failover: boolean) => void) | undefined;

  send(call: RedisCall): void;
  /** Why a request's server is away, if it is. */
  failureFor(request: RedisRequest): Error | undefined;
  /** Keys of one group may share a command. */
  groupOf(key: string): number;
  /** Whether a key may be added to the latest call, which was routed by its `first`. */
  canJoin(first: string, key: string): boolean;

  /** The primaries, as they are now. */
  servers(): Promise<string[]>;
  /** The server of a key or channel. It is known once `servers` has resolved. */
  homeOf(name: string): string | undefined;
  /** A connection for subscriptions, which the caller closes. */
  subscriber(server: string, hooks: SubscriberHooks): Connection;
  close(): void;
}
