import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BeamstoreError } from '@beamstore/core';
import { open, type RootDatabase } from 'lmdb';
import { checkDataFile, notAStore, openFailure } from './failures.js';
import { EMPTY, encodeNumber, LAYOUT_VERSION, readNumber, VERSION_KEY } from './layout.js';

export type Database = RootDatabase<Buffer, Buffer>;

/** One user's hold on an open store. */
export interface Environment {
  database: Database;
  release(): Promise<void>;
}

const OPTIONS = {
  encoding: 'binary',
  keyEncoding: 'binary',
  // Otherwise a path with a dot in its last part is taken for a file.
  noSubdir: false,
  // Flush inside the commit, so that what is visible is durable.
  overlappingSync: false,
  // Address space only, and it grows. Every outgrown mapping stays, so start with a large one.
  mapSize: 2 ** 33,
  maxReaders: 1024,
} as const;

// Opening a store twice in a process drops that process's file locks, and the next process to
// come then resets the lock table under it. The list is global, as this module may load twice.
const OPEN_STORES = Symbol.for('beamstore.lmdb.open');
const scope = globalThis as { [OPEN_STORES]?: Map<string, { database: Database; users: number }> };

function checkVersion(database: Database, path: string): void {
  const read = () => database.getBinary(VERSION_KEY);
  const readOrStart = () => {
    const isNew = [...database.getKeys({ limit: 1 })].length === 0;
    if (isNew) database.putSync(VERSION_KEY, encodeNumber(LAYOUT_VERSION));
    return read();
  };
  const marker = read() ?? database.transactionSync(readOrStart) ?? EMPTY;
  if (marker.length !== 8) throw notAStore(path, 'it holds the LMDB data of another program');
  const version = readNumber(marker);
  if (version > LAYOUT_VERSION) {
    throw new BeamstoreError(
      'NEWER_FORMAT',
      `The store at ${path} has layout ${version}, and this Beamstore reads up to ${LAYOUT_VERSION}. Upgrade Beamstore.`,
    );
  }
}

function openDatabase(folder: string): Database {
  checkDataFile(folder);
  return open<Buffer, Buffer>(folder, OPTIONS);
}

/** The same for every path to a store, and different for a new store at an old path. */
function identityOf(folder: string): string {
  const file = statSync(join(folder, 'lock.mdb'), { bigint: true, throwIfNoEntry: false });
  return `${file?.dev}:${file?.ino}`;
}

function share(folder: string): Environment {
  scope[OPEN_STORES] ??= new Map();
  const stores = scope[OPEN_STORES];
  const store = stores.get(identityOf(folder)) ?? { database: openDatabase(folder), users: 0 };
  const identity = identityOf(folder);
  stores.set(identity, store);
  store.users++;
  return {
    database: store.database,
    async release() {
      if (--store.users > 0) return;
      stores.delete(identity);
      await store.database.close();
    },
  };
}

/** Opens the store in a folder, making it if need be. */
export function openEnvironment(path: string): Environment {
  let environment: Environment | undefined;
  try {
    mkdirSync(path, { recursive: true });
    environment = share(path);
    checkVersion(environment.database, path);
    return environment;
  } catch (error) {
    void environment?.release();
    throw openFailure(path, error);
  }
}
