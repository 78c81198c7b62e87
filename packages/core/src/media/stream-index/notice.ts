import type { MapEntry } from '../../contract/driver.js';
import { pack, unpack } from '../../encoding/versioned.js';

/** What a commit tells an index's followers. An empty message says that the item has gone. */
export interface ChangeNotice {
  index: string;
  /** The elements that it added, in order. None if followers must look for themselves. */
  added: MapEntry[];
}

const MAX_BYTES = 2048;

/** A live writer adds a few elements at a time, and sending their records saves followers two reads. */
export function encodeNotice({ index, added }: ChangeNotice): Buffer {
  const bytes = added.reduce((sum, { field, value }) => sum + field.length + value.length, 0);
  return pack([index, bytes > MAX_BYTES ? [] : added.map(({ field, value }) => [field, value])]);
}

/** `undefined` for a message that cannot be read, which is then only a reason to look. */
export function decodeNotice(message: Buffer): ChangeNotice | undefined {
  try {
    const [index, added] = unpack<[string, [Buffer, Buffer][]]>(message, 'A notice');
    return { index, added: added.map(([field, value]) => ({ field, value })) };
  } catch {
    return undefined;
  }
}
