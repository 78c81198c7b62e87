// Folders come and go with their files, and other processes make and remove them at any moment.

import { access, mkdir, rename, rmdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { mapConcurrently } from '@beamstore/core/adapter';
import { hasCode, ignoring } from './errors.js';

/** Each further attempt means that a delete removed a folder in the moment after it was made. */
const MAX_ATTEMPTS = 100;
const REMOVALS_AT_ONCE = 16;

/** Makes a folder and those above it, but never `root`. Adds their parents to `changed`. */
async function makeFolders(root: string, folder: string, changed: Set<string>): Promise<void> {
  const parent = dirname(folder);
  // If another writer has just made it, that one may not have flushed the parent yet.
  const make = () => mkdir(folder).catch(ignoring('EEXIST'));
  changed.add(parent);
  await make().catch(async (error) => {
    if (!hasCode(error, 'ENOENT') || parent === root) throw error;
    await makeFolders(root, parent, changed);
    await make();
  });
}

/** Renames a file to `path`, and makes the folders that it needs. Gives the folders to flush. */
export async function moveInto(root: string, temporary: string, path: string): Promise<string[]> {
  const changed = new Set([dirname(path)]);
  let lacksFolder = false;
  for (let attempt = 1; ; attempt++) {
    try {
      if (lacksFolder) await makeFolders(root, dirname(path), changed);
      await rename(temporary, path);
      return [...changed];
    } catch (error) {
      lacksFolder = hasCode(error, 'ENOENT');
      // Windows does not replace a file while a reader has it open.
      const isBusy = process.platform === 'win32' && hasCode(error, 'EPERM', 'EBUSY');
      if (!(lacksFolder || isBusy) || attempt === MAX_ATTEMPTS) throw error;
      if (isBusy) await sleep(attempt);
      // What is missing may be the file itself, with the whole store.
      if (attempt > 1) await access(temporary);
    }
  }
}

/**
 * Removes those of the folders that are empty, and the ones above that this empties, but never
 * `root`. Gives the deepest folders that stay, which are the ones to flush.
 */
export async function removeEmptyFolders(root: string, folders: string[]): Promise<string[]> {
  const kept: string[] = [];
  const pending = new Set(folders);
  while (pending.size > 0) {
    // A parent's path is shorter than its children's, so it is tried once, after them all.
    let longest = 0;
    for (const { length } of pending) longest = Math.max(longest, length);
    const deepest = [...pending].filter(({ length }) => length === longest);
    await mapConcurrently(deepest, REMOVALS_AT_ONCE, async (folder) => {
      pending.delete(folder);
      if (folder !== root && (await isRemoved(folder))) pending.add(dirname(folder));
      else kept.push(folder);
    });
  }
  return kept;
}

function isRemoved(folder: string): Promise<boolean> {
  return rmdir(folder).then(
    () => true,
    (error) => hasCode(error, 'ENOENT'),
  );
}
