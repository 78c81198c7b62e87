import { rm, unlink } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  BaseStore,
  type Capabilities,
  ConcurrencyLimit,
  checkOptions,
  invalid,
  mapConcurrently,
  type StoreOptions,
} from '@beamstore/core/adapter';
import { hasCode, ignoreMissing, toStoreError, unconfirmed } from './errors.js';
import { flushFolder, readRange } from './file-io.js';
import { moveInto, removeEmptyFolders } from './folder-tree.js';
import { fileOf } from './layout.js';
import { listKeys } from './list-keys.js';
import { StoreMarker } from './store-marker.js';

/** Options of a `FolderStore`. */
export interface FolderStoreOptions extends StoreOptions {
  /**
   * Whether the first write may make the store. The default is `true`. With `false`, every call
   * fails until the folder holds one, which suits a share that may not be mounted yet.
   */
  create?: boolean | undefined;
}

/** Keeps a burst of calls from using up the process's file descriptors. */
const CALLS_AT_ONCE = 64;
const BATCH_AT_ONCE = 16;

function toAbsolute(folder: unknown): string {
  const path = typeof folder === 'string' ? folder.replace(/^file:(?!\/\/)/, '') : '';
  try {
    if (path !== '' && !path.includes('\0')) {
      if (path.startsWith('file://')) return resolve(fileURLToPath(path));
      if (!/^[a-z][a-z\d+.-]+:\/\//i.test(path)) return resolve(path);
    }
  } catch {}
  // Another kind of URL may hold a password.
  const shown = typeof folder === 'string' ? folder.replace(/(?<=:\/\/).*/s, '…') : folder;
  throw invalid('The folder', `a path such as './media', or file:<path>`, shown);
}

/**
 * A store that keeps each value in a file, on a disk or a network share. A write that has resolved
 * is on disk, and no reader sees half of one. Any number of processes can share the folder.
 *
 * @example
 * ```ts
 * import { FolderStore } from 'beamstore/folder';
 *
 * const store = new FolderStore('./media');
 * await store.set('greeting', Buffer.from('hello'));
 * console.log(String(await store.getRange('greeting', 1, 4))); // ell
 * await store.close();
 * ```
 *
 * @throws `INVALID_ARGUMENT` for a bad path or option. Calls fail with `STORE_FULL` when the disk
 * is full, and with `UNAVAILABLE` when the folder has gone or cannot be used.
 */
export class FolderStore extends BaseStore {
  readonly capabilities: Capabilities = Object.freeze({ keys: true, shared: true });
  /** The folder, as an absolute path. */
  readonly path: string;
  /** `file:` and the path. The constructor takes this too. */
  readonly location: string;
  readonly #marker: StoreMarker;
  readonly #limit = new ConcurrencyLimit(CALLS_AT_ONCE);

  constructor(folder: string, options: FolderStoreOptions = {}) {
    super(checkOptions(options, ['create', 'closeTimeout'], 'FolderStore'));
    const { create = true } = options;
    if (typeof create !== 'boolean') throw invalid('create', 'true or false', create);
    this.path = toAbsolute(folder);
    this.location = `file:${this.path}`;
    this.#marker = new StoreMarker(this.path, create);
  }

  protected doGet(key: string): Promise<Buffer | undefined> {
    return this.doGetRange(key, 0, Infinity);
  }

  protected override doGetRange(
    key: string,
    start: number,
    end: number,
  ): Promise<Buffer | undefined> {
    return this.#call(async () => {
      const { path, header } = fileOf(key);
      const offset = header.length;
      const bytes = await readRange(join(this.path, path), offset + start, offset + end);
      if (!bytes) await this.#marker.check();
      return bytes;
    });
  }

  protected override doGetMany(keys: string[]): Promise<(Buffer | undefined)[]> {
    return mapConcurrently(keys, BATCH_AT_ONCE, (key) => this.doGet(key));
  }

  protected doSet(key: string, value: Buffer): Promise<void> {
    return this.doSetMany([{ key, value }]);
  }

  protected override doSetMany(entries: { key: string; value: Buffer }[]): Promise<void> {
    return this.#call(async () => {
      const changed = await mapConcurrently(entries, BATCH_AT_ONCE, ({ key, value }) =>
        this.#write(key, value),
      );
      await this.#flush(changed.flat());
    });
  }

  protected async doDelete(key: string): Promise<boolean> {
    return (await this.doDeleteMany([key])) > 0;
  }

  protected override doDeleteMany(keys: string[]): Promise<number> {
    return this.#call(async () => {
      const paths = keys.map((key) => join(this.path, fileOf(key).path));
      const existed = await mapConcurrently(paths, BATCH_AT_ONCE, (path) =>
        unlink(path).then(() => true, ignoreMissing),
      );
      const count = existed.filter(Boolean).length;
      if (count < paths.length) await this.#marker.check();
      // Also for a missing key: a process may have died between its file and its folders.
      const kept = await removeEmptyFolders(this.path, paths.map(dirname));
      if (count > 0) await this.#flush(kept);
      return count;
    });
  }

  protected async *doKeys(prefix: string): AsyncGenerator<string> {
    try {
      await this.#marker.check();
      yield* listKeys(this.path, prefix);
      // A store that went meanwhile has looked empty since.
      await this.#marker.check();
    } catch (error) {
      throw toStoreError(error, this.path);
    }
  }

  #call<T>(work: () => Promise<T>): Promise<T> {
    return this.#limit.run(async () => {
      try {
        if (!this.#marker.seen) await this.#marker.check();
        return await work();
      } catch (error) {
        throw toStoreError(error, this.path);
      }
    });
  }

  /** Gives the folders to flush. */
  async #write(key: string, value: Buffer): Promise<string[]> {
    const file = fileOf(key);
    const path = join(this.path, file.path);
    const temporary = await this.#marker.writeTemporary(file.header, value);
    try {
      return await moveInto(this.path, temporary, path);
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => {});
      await removeEmptyFolders(this.path, [dirname(path)]);
      await this.#marker.check();
      throw error;
    }
  }

  async #flush(folders: string[]): Promise<void> {
    await mapConcurrently([...new Set(folders)], BATCH_AT_ONCE, (folder) =>
      // A folder is missing if a later delete emptied it, or if the whole store has gone.
      flushFolder(folder).catch((error) => {
        if (!hasCode(error, 'ENOENT')) throw error;
        return this.#marker.check();
      }),
    ).catch(unconfirmed);
  }
}
