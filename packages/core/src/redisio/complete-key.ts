import { invalid } from '../errors.js';
import type { ElementType, StreamRef, Timestamp } from '../media/types.js';

const ENDING = /:stream_(\d+):(packet|frame)_(-?\d+)$/;

/** One element, as redisio's callers name it. */
export interface ElementAddress {
  name: string;
  stream: StreamRef;
  pts: Timestamp;
}

/** Reads `<prefix>:<name>:stream_<i>:packet_<pts>` from its ends, so a name may hold anything. */
export function parseKey(prefix: string, type: ElementType, key: unknown): ElementAddress {
  const match = typeof key === 'string' && key.startsWith(`${prefix}:`) ? ENDING.exec(key) : null;
  const [, stream, kind, pts = ''] = match ?? [];
  if (!match || kind !== type.toLowerCase() || match.index <= prefix.length + 1) {
    const form = `${prefix}:<name>:stream_<i>:${type.toLowerCase()}_<pts>`;
    throw invalid('Without a stream and a pts, the first argument', `a key like ${form}`, key);
  }
  return {
    name: match.input.slice(prefix.length + 1, match.index),
    stream: Number(stream),
    pts: BigInt(pts),
  };
}
