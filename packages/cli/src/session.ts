import type { IDriver, MediaStore, Relations } from '@beamstore/core';
import type { Output } from './output.js';
import type { Access } from './store.js';

/** Where the user's data is. */
export interface Site {
  driver: IDriver;
  prefix: string | undefined;
}

/** What every command is given. */
export interface Session {
  output: Output;
  /** Fires when the user or the system asks the process to stop. */
  signal: AbortSignal;
  /** Runs `work` on the chosen store, and closes it afterwards. */
  withStore<T>(access: Access, work: (media: MediaStore) => Promise<T>): Promise<T>;
  /** The same, for the relations between its items. */
  withRelations<T>(work: (relations: Relations) => Promise<T>): Promise<T>;
  /** The same, for other layers. */
  withDriver<T>(access: Access, work: (site: Site) => Promise<T>): Promise<T>;
}
