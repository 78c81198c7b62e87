import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BeamstoreError, type IDriver } from '@beamstore/core';

export const DEFAULT_STORE = 'file:.beamstore';

/** Only a command that adds something makes a store's folder. */
export type Access = 'create' | 'existing';

export type StoreLocation =
  | { kind: 'memory' }
  | { kind: 'file'; folder: string }
  | { kind: 'redis' | 'postgres'; url: string };

export function folderOf(url: string): string | undefined {
  const path = url.slice('file:'.length);
  if (path.startsWith('//')) {
    try {
      return fileURLToPath(url);
    } catch {
      return undefined;
    }
  }
  // A shell expands a tilde only at the start of a word.
  return path === '' ? undefined : resolve(path.replace(/^~(?=\/|$)/, homedir));
}

/** Reads the value of `--store`. Its errors do not repeat the value, which may hold a password. */
export function parseStore(text: string): StoreLocation {
  const url = text.trim();
  const scheme = /^[a-z+]+:/i.exec(url)?.[0].toLowerCase();
  if (scheme === 'memory:' && /^memory:(\/\/)?$/i.test(url)) return { kind: 'memory' };
  const folder = scheme === 'file:' && folderOf(url);
  if (folder) return { kind: 'file', folder };

  // The adapter reads the rest, as it does for a program.
  if (/^(redis|valkey)s?(\+(cluster|sentinel))?:$/.test(scheme ?? ''))
    return { kind: 'redis', url };
  if (/^postgres(ql)?:$/.test(scheme ?? '')) return { kind: 'postgres', url };
  throw new BeamstoreError(
    'INVALID_ARGUMENT',
    'The store (--store or BEAMSTORE_URL) must be memory:, file:<folder>, postgres://…, redis[s]://…, redis[s]+cluster://… or redis[s]+sentinel://….',
  );
}

/** Each adapter is loaded only when it is chosen: the others take time, and LMDB is native. */
async function openDriver(location: StoreLocation, access: Access): Promise<IDriver> {
  if (location.kind === 'redis') {
    const { IoredisDriver } = await import('@beamstore/adapter-ioredis');
    return new IoredisDriver(location.url);
  }
  if (location.kind === 'postgres') {
    const { PostgresDriver } = await import('@beamstore/adapter-postgres');
    return new PostgresDriver(location.url);
  }
  if (location.kind === 'file' && (access === 'create' || existsSync(location.folder))) {
    const { LmdbDriver } = await import('@beamstore/adapter-lmdb');
    return new LmdbDriver(location.folder);
  }
  // A folder that is not there yet is an empty store.
  const { MemoryDriver } = await import('@beamstore/adapter-memory');
  return new MemoryDriver();
}

export async function withDriver<T>(
  url: string,
  access: Access,
  work: (driver: IDriver) => Promise<T>,
): Promise<T> {
  const driver = await openDriver(parseStore(url), access);
  try {
    return await work(driver);
  } finally {
    await driver.close();
  }
}
