import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A path where nothing is yet. It is removed after the test. */
export function newPath() {
  const parent = mkdtempSync(join(tmpdir(), 'beamstore-folder-'));
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  return join(parent, 'media');
}

const everythingIn = (folder) => readdirSync(folder, { recursive: true }).map(String).sort();

/** The files and folders that stand for keys. */
export const dataIn = (folder) => everythingIn(folder).filter((path) => /^[\da-f]{2}\b/.test(path));
export const temporaryFilesIn = (folder) =>
  everythingIn(folder).filter((path) => path.endsWith('.tmp'));

export async function listed(store, prefix = '') {
  const keys = [];
  for await (const key of store.keys(prefix)) keys.push(key);
  return keys.sort();
}

export const failure = (call) => call.then(() => 'no failure').catch(({ code }) => code);
