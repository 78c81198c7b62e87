import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { type FileHandle, link, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { BeamstoreError } from '@beamstore/core';
import { invalid } from '@beamstore/core/adapter';
import { fileFailed, quote, systemCode } from '../failures.js';
import type { FileTarget, TransferOptions } from '../options.js';
import { pathOf } from '../transfer.js';

/** Where an export's bytes go. Nothing is created or sent before the first write. */
export interface ExportDestination {
  /** What to call it in messages. */
  readonly label: string;
  /** Whether it can only be appended to. */
  readonly isStream: boolean;
  write(bytes: Buffer, position: number): Promise<void>;
  /** Reads back what was written, unless it is a stream. */
  read?: (position: number, length: number) => Promise<Buffer>;
  finish(): Promise<void>;
  abandon(error: unknown): Promise<void>;
}

function fileExists(label: string): BeamstoreError {
  return new BeamstoreError(
    'FILE_EXISTS',
    `${label} already exists. To replace it, use overwrite (--force).`,
  );
}

/** Gives a file a name that must still be free, in one step. */
async function claim(temporary: string, path: string): Promise<void> {
  try {
    await link(temporary, path);
  } catch (error) {
    if (systemCode(error) === 'EEXIST') throw error;
    // FAT and some network drives have no links. There, an empty file holds the name.
    await (await open(path, 'wx')).close();
    await rename(temporary, path);
  }
}

/** Writes beside the path, and moves the file there when it is whole. */
function fileDestination(
  label: string,
  path: string,
  overwrite: boolean,
  mode?: number,
): ExportDestination {
  const temporary = join(dirname(path), `.beamstore-${randomBytes(8).toString('hex')}.part`);
  let handle: FileHandle | undefined;
  async function cleanUp() {
    await handle?.close();
    await rm(temporary, { force: true });
  }
  return {
    label,
    isStream: false,
    async write(bytes, position) {
      handle ??= await open(temporary, 'wx+', mode);
      for (let done = 0; done < bytes.length; ) {
        done += (await handle.write(bytes, done, bytes.length - done, position + done))
          .bytesWritten;
      }
    },
    async read(position, length) {
      const bytes = Buffer.alloc(length);
      await handle?.read(bytes, 0, length, position);
      return bytes;
    },
    async finish() {
      await handle?.sync();
      await handle?.close();
      try {
        await (overwrite ? rename : claim)(temporary, path);
      } catch (error) {
        throw systemCode(error) === 'EEXIST' ? fileExists(label) : error;
      }
      await cleanUp();
    },
    abandon: cleanUp,
  };
}

/** Ends the stream when the file is whole, and destroys it if only part was sent. */
function streamDestination(
  label: string,
  openStream: () => Exclude<FileTarget, string | URL>,
  signal: AbortSignal | undefined,
): ExportDestination {
  const inlet = new PassThrough();
  let piped: Promise<void> | undefined;
  return {
    label,
    isStream: true,
    write(bytes) {
      return new Promise((resolve, reject) => {
        if (!piped) {
          piped = pipeline(inlet, openStream() as NodeJS.WritableStream, { signal });
          piped.catch(() => {});
        }
        // A write that is waiting for room is never called back if the pipe breaks.
        const broken = () => piped?.then(resolve, reject);
        inlet.once('close', broken).write(bytes, (error) => {
          inlet.off('close', broken);
          if (error) broken();
          else resolve();
        });
      });
    },
    async finish() {
      inlet.end();
      await piped;
    },
    async abandon(error) {
      if (piped) inlet.destroy(error as Error);
    },
  };
}

/** Refuses a path that is taken, unless it may be overwritten. */
export async function chooseDestination(
  target: FileTarget,
  options: TransferOptions,
): Promise<ExportDestination> {
  const { overwrite = false, signal } = options;
  const path = pathOf(target);
  if (path === undefined) {
    if (!(target instanceof WritableStream) && typeof Object(target).write !== 'function') {
      throw invalid('The target', 'a path, a file URL or a writable stream', target);
    }
    return streamDestination('the stream', () => target as NodeJS.WritableStream, signal);
  }

  const label = quote(path);
  try {
    const existing = await stat(path).catch((error: unknown) => {
      if (systemCode(error) !== 'ENOENT') throw error;
    });
    if (!existing) return fileDestination(label, path, overwrite);
    if (existing.isDirectory()) throw new Error('it is a folder');
    if (!overwrite) throw fileExists(label);
    // A pipe or a device is written to, and a link is followed: neither is replaced.
    if (!existing.isFile()) return streamDestination(label, () => createWriteStream(path), signal);
    return fileDestination(label, await realpath(path), overwrite, existing.mode & 0o777);
  } catch (error) {
    throw fileFailed(`write ${label}`, error);
  }
}
