// What a key's object is called. Stored data depends on every rule here: docs/folder-and-s3.md has
// them. A name has only characters that URLs and XML carry unchanged. It has no slash, since servers
// that keep objects as files tidy `..` and `//` away, and cannot hold both `a` and `a/b`.

import { createHash } from 'node:crypto';
import { LIMITS } from '@beamstore/core/adapter';

const PLAIN_OBJECT = '.bin';
const KEYED_OBJECT = '.keyed';
// Servers that keep objects as files take names of up to 255 bytes.
const MAX_PLAIN_NAME = 240;
/** How much of a longer key stays in its name, for listings by prefix. */
const KEPT_IN_NAME = 160;
const KEY_LENGTH_BYTES = 4;
export const MAX_HEADER_BYTES = KEY_LENGTH_BYTES + LIMITS.keyBytes;
const EMPTY = Buffer.alloc(0);

/** A key's object. */
export interface ValueObject {
  name: string;
  /** What comes before the value in it. It is empty unless the key is too long for the name. */
  header: Buffer;
}

const encode = (text: string) =>
  text.replace(/[^\w-]+/g, (run) => Buffer.from(run).toString('hex').replace(/../g, '.$&'));

/** What the name of every key with this prefix starts with. */
export const namePrefixOf = (prefix: string) =>
  encode(prefix.slice(0, KEPT_IN_NAME + 1)).slice(0, KEPT_IN_NAME);

export function objectOf(key: string): ValueObject {
  const plain = key.length <= MAX_PLAIN_NAME && encode(key);
  if (plain && plain.length <= MAX_PLAIN_NAME) return { name: plain + PLAIN_OBJECT, header: EMPTY };
  const header = Buffer.concat([Buffer.alloc(KEY_LENGTH_BYTES), Buffer.from(key)]);
  header.writeUInt32BE(header.length - KEY_LENGTH_BYTES);
  const hash = createHash('sha256').update(key).digest('hex');
  return { name: `${namePrefixOf(key)}-${hash}${KEYED_OBJECT}`, header };
}

/** Whether the object must be read to find its key. */
export const isKeyed = (name: string) => name.endsWith(KEYED_OBJECT);

/** The key that an object holds, or `undefined` if it is not the store's. */
export function keyOf(name: string, header: Buffer = EMPTY): string | undefined {
  let key: string;
  try {
    key = isKeyed(name)
      ? header.toString('utf8', KEY_LENGTH_BYTES, KEY_LENGTH_BYTES + header.readUInt32BE())
      : decodeURIComponent(name.slice(0, -PLAIN_OBJECT.length).replaceAll('.', '%'));
  } catch {
    return undefined;
  }
  return objectOf(key).name === name ? key : undefined;
}
