import { constants } from 'node:os';
import { BeamstoreError } from '@beamstore/core';
import { type Database as Binding, openAsClass, type RootDatabaseOptionsWithPath } from 'lmdb';

export type Database = Binding<Buffer, Buffer>;

const OPTIONS = {
  encoding: 'binary',
  keyEncoding: 'binary',
  // Flush inside the commit, so that what is visible is durable.
  overlappingSync: false,
  isRoot: true,
} as const;

const ATTEMPTS = 200;
const MAX_PAUSE_MS = 20;

function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/**
 * Opens an LMDB environment.
 *
 * The last process to close one destroys its mutexes. One that is opening it at that moment is
 * left with them, and so is every later one until all have let go. The binding's `open` would then
 * throw without letting go, so this tries a read first, and backs off if that fails.
 */
export function openDatabase(options: RootDatabaseOptionsWithPath): Database {
  for (let attempt = 1; ; attempt++) {
    const Store = openAsClass({ ...OPTIONS, ...options }) as unknown as {
      new (name: null, options: typeof OPTIONS): Database;
      prototype: Database;
    };
    // That this is a class, with these methods, is not in lmdb's documented interface.
    if (typeof Store?.prototype?.useReadTransaction !== 'function') {
      const message =
        'This version of lmdb has no class to try a read with. Install the version that Beamstore names.';
      throw new BeamstoreError('MISSING_DEPENDENCY', message);
    }
    const probe: Database = Object.assign(Object.create(Store.prototype), OPTIONS);
    try {
      probe.useReadTransaction().done();
      return new Store(null, OPTIONS);
    } catch (error) {
      void probe.close();
      if ((error as { code?: unknown }).code !== constants.errno.EINVAL) throw error;
      if (attempt === ATTEMPTS) throw error;
      pause(Math.random() * MAX_PAUSE_MS);
    }
  }
}
