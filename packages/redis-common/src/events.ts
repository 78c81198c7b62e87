import type { BeamstoreError } from '@beamstore/core';

/**
 * What a Redis driver reports about its main connection to each server. `server` is `host:port`, a
 * socket's path, or the name that Sentinel knows the primary by.
 */
export interface RedisEvents {
  /** The connection is made. */
  connect: [server: string];
  /** The server takes commands. */
  ready: [server: string];
  /** A connection failed or could not be made. Unlike Node's own, this needs no listener. */
  error: [error: BeamstoreError, server: string];
  /** A connection that was ready has gone. */
  close: [server: string];
  /** A new attempt follows a failure. */
  reconnecting: [server: string];
  /** The driver has closed. Nothing follows. */
  end: [];
}

export type EmitRedisEvent = <Event extends keyof RedisEvents>(
  event: Event,
  ...details: RedisEvents[Event]
) => void;
