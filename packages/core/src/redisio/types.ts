import type { Duration } from '../duration.js';
import type { MediaStoreOptions } from '../media/options.js';
import type { StreamMap, TimeBounds } from '../media/relations/types.js';
import type { StoredFormat, StoredFrame, StoredPacket, StoredStream } from '../media/types.js';

/** The results that `revive` is given, by kind. */
export interface PlainResults {
  Format: StoredFormat;
  Stream: StoredStream;
  Packet: StoredPacket;
  Frame: StoredFrame;
}

/** What `revive` makes of each kind of result. */
export type Revived = Record<keyof PlainResults, unknown>;

export type Revive<R extends Revived> = <Kind extends keyof PlainResults>(
  result: PlainResults[keyof PlainResults],
  kind: Kind,
) => R[Kind];

/** Options for `createRedisIO`. Packet payloads live 120 s by default, and frame payloads 10 s. */
export interface RedisIOOptions<R extends Revived = PlainResults> extends MediaStoreOptions {
  /** How long a blob lives. The default is 10 s. */
  ephemeralTTL?: Duration | undefined;
  /** The longest that `close` takes. The default is 2000 ms. */
  closeTimeout?: Duration | undefined;
  /** Turns each format, stream, packet and frame that is retrieved into a binding's own object. */
  revive?:
    | ((result: PlainResults[keyof PlainResults], kind: keyof PlainResults) => R[keyof R])
    | undefined;
}

/** An item's name, or a format whose `url` is that name. */
export type ItemRef = string | { readonly url?: string | undefined };

/** Whether something was created or overwritten. */
export type StoreReply = 'OK-crt' | 'OK-ovw';

/** The reply of `queryRendition`. */
export interface RenditionReply {
  /** Nearest first. */
  sources: string[];
  stream_map?: StreamMap;
  dependencies?: string[];
}

/** The reply of `queryTransformation`: forward, reverse, or `{ sources: [] }` for nothing found. */
export interface TransformationReply {
  sources?: string[];
  targets?: string[];
  recipe?: unknown;
  bounds?: TimeBounds;
  source?: string;
  transformations?: string[][];
}
