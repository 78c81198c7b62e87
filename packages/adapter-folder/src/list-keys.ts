import { readdir } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { LIMITS } from '@beamstore/core/adapter';
import { ignoring } from './errors.js';
import { readRange } from './file-io.js';
import { fileOf, folderOf, isShard, KEY_LENGTH_BYTES, parseName } from './layout.js';

const SHARDS_AT_ONCE = 8;

/** A folder may be removed at any moment, and another program's file may have a folder's name. */
async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(ignoring('ENOENT', 'ENOTDIR'))) ?? [];
}

async function readKey(path: string): Promise<string | undefined> {
  const bytes = await readRange(path, 0, KEY_LENGTH_BYTES + LIMITS.keyBytes);
  if (!bytes || bytes.length < KEY_LENGTH_BYTES) return undefined;
  return bytes.toString('utf8', KEY_LENGTH_BYTES, KEY_LENGTH_BYTES + bytes.readUInt32BE());
}

/** The keys with a prefix. It enters only folders that can hold them, and skips foreign files. */
export function listKeys(root: string, prefix: string): AsyncGenerator<string> {
  /** Every key in `folder` starts with `start`. */
  async function* walk(folder: string, start: string): AsyncGenerator<string> {
    const shards = (await namesIn(join(root, folder))).filter(isShard);
    while (shards.length > 0) {
      const some = shards.splice(0, SHARDS_AT_ONCE);
      const names = await Promise.all(some.map((shard) => namesIn(join(root, folder, shard))));
      for (const [index, shard] of some.entries()) {
        for (const name of names[index] ?? []) {
          const path = `${folder}${shard}${sep}${name}`;
          const entry = parseName(name);
          if (!entry) continue;
          const key = entry.kind === 'keyed' ? await readKey(join(root, path)) : start + entry.text;
          if (!key?.startsWith(prefix)) continue;
          if (entry.kind === 'folder') yield* walk(path + sep, key);
          else if (fileOf(key).path === path) yield key;
        }
      }
    }
  }

  const { folder, rest } = folderOf(prefix);
  return walk(folder, prefix.slice(0, prefix.length - rest.length));
}
