// Where a key's file is. Stored data depends on every rule here: docs/folder-and-s3.md has them.

import { createHash } from 'node:crypto';
import { sep } from 'node:path';

// Together these keep a name within eCryptfs's 143 bytes, and a path well within macOS's 1024.
const MAX_FOLDERS = 6;
const MAX_FOLDER_NAME = 100;
const MAX_FILE_NAME = 120;

const PLAIN_FILE = '.bin';
const KEYED_FILE = '.keyed';
const SEGMENT = /[^:/]*[:/]/y;
/** Windows opens a device for these names, whatever their extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;
const EMPTY = Buffer.alloc(0);

/** The bytes before the key in a keyed file, which give its length. */
export const KEY_LENGTH_BYTES = 4;

/** A key's file, relative to the store's folder. */
export interface ValueFile {
  path: string;
  /** What comes before the value in it. It is empty unless the key is too long for the path. */
  header: Buffer;
}

/** What a name in a shard stands for: more of a key, or a file that must be read for its key. */
export type FolderEntry = { kind: 'folder' | 'plain'; text: string } | { kind: 'keyed' };

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
const percentEncode = (text: string) => Buffer.from(text).toString('hex').replace(/../g, '%$&');

/** Lower-case ASCII only, so that no file system folds or normalises two names into one. */
function encodeName(text: string): string {
  if (DEVICE.test(text)) return percentEncode(text);
  return text.replace(/[^a-z\d-]/gu, (character) =>
    /[A-Z_]/.test(character) ? `_${character.toLowerCase()}` : percentEncode(character),
  );
}

function decodeName(name: string): string | undefined {
  try {
    return decodeURIComponent(name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()));
  } catch {
    return undefined;
  }
}

/** The encoded name, unless it would be longer than `limit`. */
function nameWithin(text: string, limit: number): string | undefined {
  const name = text.length <= limit ? encodeName(text) : undefined;
  return name !== undefined && name.length <= limit ? name : undefined;
}

/** Every name is in one of 256 shards of its folder, so that no folder grows to millions. */
const inShard = (name: string) => `${sha256(name).slice(0, 2)}${sep}${name}`;

export const isShard = (name: string) => /^[\da-f]{2}$/.test(name);

/**
 * The deepest folder that holds every key with this prefix, and the rest of the prefix. The folder
 * is empty for the store's own, and otherwise ends with a separator.
 */
export function folderOf(prefix: string): { folder: string; rest: string } {
  let folder = '';
  let used = 0;
  for (let depth = 0; depth < MAX_FOLDERS; depth++) {
    SEGMENT.lastIndex = used;
    const segment = SEGMENT.exec(prefix)?.[0];
    const name = segment && nameWithin(segment, MAX_FOLDER_NAME);
    if (!segment || !name) break;
    folder += inShard(name) + sep;
    used += segment.length;
  }
  return { folder, rest: prefix.slice(used) };
}

export function fileOf(key: string): ValueFile {
  const { folder, rest } = folderOf(key);
  const name = nameWithin(rest, MAX_FILE_NAME);
  if (name !== undefined) return { path: folder + inShard(name + PLAIN_FILE), header: EMPTY };
  const header = Buffer.concat([Buffer.alloc(KEY_LENGTH_BYTES), Buffer.from(key)]);
  header.writeUInt32BE(header.length - KEY_LENGTH_BYTES);
  return { path: folder + inShard(sha256(key) + KEYED_FILE), header };
}

/** Gives `undefined` for a name that cannot be the store's. */
export function parseName(name: string): FolderEntry | undefined {
  if (name.endsWith(KEYED_FILE)) return { kind: 'keyed' };
  const isFile = name.endsWith(PLAIN_FILE);
  const text = decodeName(isFile ? name.slice(0, -PLAIN_FILE.length) : name);
  if (text === undefined || !(isFile || /[:/]$/.test(text))) return undefined;
  return { kind: isFile ? 'plain' : 'folder', text };
}
