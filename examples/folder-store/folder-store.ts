import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BaseStore, type StoreOptions } from 'beamstore/adapter';

/** A missing file is a miss. Any other error must reach the caller. */
function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** Keeps each value in a file, after a line of JSON with its key and when it expires. */
export class FolderStore extends BaseStore {
  readonly capabilities = { ttl: true, keys: true, shared: true };
  readonly folder: string;

  constructor(folder: string, options?: StoreOptions) {
    super(options);
    this.folder = folder;
  }

  protected async doGet(key: string) {
    return (await this.#read(this.#pathOf(key)))?.value;
  }

  protected async doSet(key: string, value: Buffer, ttl: number) {
    const expiresAt = ttl === Infinity ? null : Date.now() + ttl;
    const draft = join(this.folder, `${randomUUID()}.draft`);
    await mkdir(this.folder, { recursive: true });
    await writeFile(draft, [`${JSON.stringify({ key, expiresAt })}\n`, value]);
    // A rename is atomic, so no reader sees half a value.
    await rename(draft, this.#pathOf(key));
  }

  protected async doDelete(key: string) {
    const existed = (await this.doGet(key)) !== undefined;
    await rm(this.#pathOf(key), { force: true });
    return existed;
  }

  protected async *doKeys(prefix: string) {
    const names = (await readdir(this.folder).catch(ignoreMissing)) ?? [];
    for (const name of names.filter((name) => name.endsWith('.value'))) {
      const found = await this.#read(join(this.folder, name));
      if (found?.key.startsWith(prefix)) yield found.key;
    }
  }

  /** A key may be long and hold any character, so the file is named by its hash. */
  #pathOf(key: string) {
    return join(this.folder, `${createHash('sha256').update(key).digest('hex')}.value`);
  }

  async #read(path: string): Promise<{ key: string; value: Buffer } | undefined> {
    const bytes = await readFile(path).catch(ignoreMissing);
    if (!bytes) return undefined;
    const lineEnd = bytes.indexOf('\n');
    const { key, expiresAt } = JSON.parse(bytes.toString('utf8', 0, lineEnd));
    if (expiresAt !== null && expiresAt <= Date.now()) return undefined;
    return { key, value: bytes.subarray(lineEnd + 1) };
  }
}
