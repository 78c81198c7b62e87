import { RedisDriver, type RedisDriverOptions, readTarget } from '@beamstore/redis-common';
import type { Cluster, ClusterOptions, Redis, RedisOptions } from 'ioredis';
import { ioredisTransport } from './transport.js';

/** An ioredis client or cluster of major version 5 or 6, by shape. */
export interface IoredisClient {
  readonly status: string;
  sendCommand(...args: never[]): unknown;
  duplicate(...args: never[]): unknown;
}

/**
 * ioredis's options, the driver's, and a URL that the others add to. With a Cluster URL, ioredis's
 * are those of its `Cluster`.
 */
export type IoredisOptions = RedisDriverOptions &
  ((RedisOptions & { url?: string | undefined }) | (ClusterOptions & { url: string }));

/** Beamstore on Redis, through ioredis. */
export class IoredisDriver extends RedisDriver {
  /**
   * Connects on first use: to a URL, with client options, or through your own client, which
   * `close` leaves open. The default is ioredis's own, port 6379 on this machine.
   */
  constructor(
    target: string | IoredisOptions | IoredisClient = {},
    options: RedisDriverOptions = {},
  ) {
    const sorted = readTarget('IoredisDriver', target, options);
    super(ioredisTransport(sorted), sorted.options);
  }

  /**
   * An ioredis client, for what the driver does not offer: yours if you gave one, or else one that
   * is made from the same options, connected, and closed with the driver.
   */
  native<Client extends Redis | Cluster = Redis>(): Promise<Client> {
    return this.nativeClient() as Promise<Client>;
  }
}
