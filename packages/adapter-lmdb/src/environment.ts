import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BeamstoreError } from '@beamstore/core';
import { type Database, openDatabase } from './database.js';
import { checkDataFile, notAStore, openFailure } from './failures.js';
import { EMPTY, encodeNumber, LAYOUT_VERSION, readNumber, VERSION_KEY } from './layout.js';

/** A store, as open in this process. */
interface OpenStore {
  database: Database;
  /**
   * An empty database whose write lock is held to open `database` or to write to it. The binding
   * resets the shared transaction number on opening, which would undo a commit made meanwhile.
   */
  gate: Database;
  users: number;
}

/** One user's hold on an open store. */
export interface Environment {
  database: Database;
  /** Runs `work` in a write transaction, which is on disk when this returns. */
  transact<T>(work: () => T): T;
  release(): Promise<void>;
}

// Address space only, and it grows. Every outgrown mapping stays, so start with a large one.
const MAP_SIZE = 2 ** 33;
const MAX_PROCESSES = 1024;

// Opening a store twice in a process drops that process's file locks, and the next process to
// come then resets the lock table under it. The list is global, as this module may load twice.
const OPEN_STORES = Symbol.for('beamstore.lmdb.open');
const scope = globalThis as { [OPEN_STORES]?: Map<string, OpenStore> };

/** The same for every path to a store, and different for a new store at an old path. */
function identityOf(folder: string): string {
  const file = statSync(join(folder, 'lock.mdb'), { bigint: true, throwIfNoEntry: false });
  return `${file?.dev}:${file?.ino}`;
}

function openStore(folder: string): OpenStore {
  const maxReaders = MAX_PROCESSES;
  const gate = openDatabase({ path: join(folder, 'gate.mdb'), noSubdir: true, maxReaders });
  try {
    return gate.transactionSync(() => {
      checkDataFile(folder);
      const options = { path: folder, noSubdir: false, mapSize: MAP_SIZE, maxReaders };
      return { database: openDatabase(options), gate, users: 0 };
    });
  } catch (error) {
    void gate.close();
    throw error;
  }
}

function share(folder: string): Environment {
  scope[OPEN_STORES] ??= new Map();
  const stores = scope[OPEN_STORES];
  const store = stores.get(identityOf(folder)) ?? openStore(folder);
  const identity = identityOf(folder);
  const { database, gate } = store;
  stores.set(identity, store);
  store.users++;
  return {
    database,
    transact: (work) => gate.transactionSync(() => database.transactionSync(work)),
    async release() {
      if (--store.users > 0) return;
      stores.delete(identity);
      await Promise.all([database.close(), gate.close()]);
    },
  };
}

function checkVersion({ database, transact }: Environment, path: string): void {
  const read = () => database.getBinary(VERSION_KEY);
  const readOrStart = () => {
    const isNew = [...database.getKeys({ limit: 1 })].length === 0;
    if (isNew) database.putSync(VERSION_KEY, encodeNumber(LAYOUT_VERSION));
    return read();
  };
  const marker = read() ?? transact(readOrStart) ?? EMPTY;
  if (marker.length !== 8) throw notAStore(path, 'it holds the LMDB data of another program');
  const version = readNumber(marker);
  if (version > LAYOUT_VERSION) {
    throw new BeamstoreError(
      'NEWER_FORMAT',
      `The store at ${path} has layout ${version}, and this Beamstore reads up to ${LAYOUT_VERSION}. Upgrade Beamstore.`,
    );
  }
}

/** Opens the store in a folder, making it if need be. */
export function openEnvironment(path: string): Environment {
  let environment: Environment | undefined;
  try {
    mkdirSync(path, { recursive: true });
    environment = share(path);
    checkVersion(environment, path);
    return environment;
  } catch (error) {
    void environment?.release();
    throw openFailure(path, error);
  }
}
