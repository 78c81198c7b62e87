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
  /** Runs `work` on the chosen store and its archive, and closes them afterwards. */
  withStore<T>(access: Access, work: (media: MediaStore, site: Site) => Promise<T>): Promise<T>;
  /** As `withStore`. A `file:` store that has no archive gets one inside its own folder. */
  withArchivedStore<T>(work: (media: MediaStore) => Promise<T>): Promise<T>;
  /** Moves the rest of an item that the command has written to the archive, if there is one. */
  finishArchiving(media: MediaStore, name: string): Promise<void>;
  /** As `withStore`, for the relations between its items. */
  withRelations<T>(work: (relations: Relations) => Promise<T>): Promise<T>;
  /** The same, for other layers. */
  withDriver<T>(access: Access, work: (site: Site) => Promise<T>): Promise<T>;
}
