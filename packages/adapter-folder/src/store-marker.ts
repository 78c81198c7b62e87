import { randomBytes } from 'node:crypto';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { BeamstoreError } from '@beamstore/core';
import { hasCode, ignoreMissing, ignoring } from './errors.js';
import { flushFolder, writeFlushed } from './file-io.js';
import { sweepTemporaryFiles, temporaryName } from './temporary-files.js';

const LAYOUT = 1;
const OWN_FOLDER = 'folder-store';
const MARKER_FILE = 'marker.json';
const SWEEP_EVERY = 60_000;

function parseMarker(text: string, path: string): string {
  let marker: { layout?: unknown; id?: unknown } | undefined;
  try {
    marker = JSON.parse(text);
  } catch {}
  const { layout, id } = marker ?? {};
  if (typeof layout === 'number' && layout > LAYOUT) {
    const message = `${path} has layout ${layout}, and this release reads ${LAYOUT}.`;
    throw new BeamstoreError('NEWER_FORMAT', message);
  }
  if (layout === LAYOUT && typeof id === 'string' && /^[\da-f]{16}$/.test(id)) return id;
  throw new BeamstoreError('CORRUPT_DATA', `${path} is not as Beamstore wrote it.`);
}

/**
 * The file that says a folder is a store, and which one. A share that is unmounted leaves an empty
 * folder or none, where every key would look missing. The marker tells that from a real miss.
 */
export class StoreMarker {
  readonly #root: string;
  readonly #mayCreate: boolean;
  /** Known from the first time that the store is seen. */
  #id: string | undefined;
  #creating: Promise<void> | undefined;
  #sweptAt = -Infinity;

  constructor(root: string, mayCreate: boolean) {
    this.#root = root;
    this.#mayCreate = mayCreate;
  }

  get seen(): boolean {
    return this.#id !== undefined;
  }

  /** Fails unless the folder holds the store that it held before, or may still become one. */
  async check(): Promise<void> {
    const path = join(this.#root, OWN_FOLDER, MARKER_FILE);
    const isExpected = this.seen || !this.#mayCreate;
    const text = await readFile(path, 'utf8').catch(ignoreMissing);
    if (text === undefined) {
      if (isExpected) throw this.#unavailable(this.seen ? 'has gone' : 'holds no store');
      return;
    }
    const id = parseMarker(text, path);
    this.#id ??= id;
    if (id !== this.#id) throw this.#unavailable('now holds another store');
  }

  /**
   * Writes a flushed temporary file, and gives its path. The first write makes the store. The file's
   * folder is named by the store's id, so a write finds that the store has gone at no extra cost.
   */
  async writeTemporary(...parts: Buffer[]): Promise<string> {
    if (!this.seen) {
      this.#creating ??= this.#create().finally(() => {
        this.#creating = undefined;
      });
      await this.#creating;
    }
    const folder = join(this.#root, OWN_FOLDER, `tmp-${this.#id}`);
    if (performance.now() - this.#sweptAt > SWEEP_EVERY) {
      this.#sweptAt = performance.now();
      await Promise.all([folder, this.#root].map(sweepTemporaryFiles));
    }
    const path = join(folder, temporaryName());
    try {
      await writeFlushed(path, ...parts).catch(async (error) => {
        if (!hasCode(error, 'ENOENT')) throw error;
        await this.check();
        await mkdir(folder).catch(ignoring('EEXIST'));
        await writeFlushed(path, ...parts);
      });
      return path;
    } catch (error) {
      await rm(path, { force: true }).catch(() => {});
      throw error;
    }
  }

  async #create(): Promise<void> {
    await this.check();
    if (this.seen) return;
    const firstMade = await mkdir(this.#root, { recursive: true });
    // Of two processes that start together, only one can rename its folder into place.
    const draft = join(this.#root, temporaryName());
    try {
      await mkdir(draft);
      const marker = { layout: LAYOUT, id: randomBytes(8).toString('hex') };
      await writeFlushed(join(draft, MARKER_FILE), Buffer.from(`${JSON.stringify(marker)}\n`));
      await flushFolder(draft);
      await rename(draft, join(this.#root, OWN_FOLDER));
    } catch (error) {
      await rm(draft, { recursive: true, force: true });
      await this.check();
      if (!this.seen) throw error;
    }
    const top = firstMade ? dirname(firstMade) : this.#root;
    for (let folder = this.#root; ; folder = dirname(folder)) {
      await flushFolder(folder);
      if (folder.length <= top.length) break;
    }
    await this.check();
    if (!this.seen) throw this.#unavailable('has gone');
  }

  #unavailable(problem: string): BeamstoreError {
    const message = `The folder ${this.#root} ${problem}. Check that its disk or share is mounted.`;
    return new BeamstoreError('UNAVAILABLE', message);
  }
}
