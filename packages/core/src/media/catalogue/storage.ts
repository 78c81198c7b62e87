import type { IDriver } from '../../contract/driver.js';
import type { Archive } from '../archive/archive.js';
import type { CatalogueKeys } from './layout.js';

/** Where a store's media is, and under which keys. */
export interface MediaStorage {
  readonly driver: IDriver;
  readonly layout: CatalogueKeys;
  readonly archive: Archive;
}
