// Reads and writes on plain file descriptors, which cost less for each call than a `FileHandle`.

import fs from 'node:fs';
import { promisify } from 'node:util';
import { ignoreMissing, ignoring } from './errors.js';

const open = promisify(fs.open);
const close = promisify(fs.close);
const fstat = promisify(fs.fstat);
const fsync = promisify(fs.fsync);
const read = promisify(fs.read);
const write = promisify(fs.write);

/** A range that ends within this many bytes of its start is read without asking the file's size. */
const READ_WITHOUT_SIZE = 4 * 1024 * 1024;
/** Far above any value's size, and far below where a position stops being exact. */
const MAX_POSITION = 2 ** 40;

/** The file's bytes from `start` up to `end` or its own end; `undefined` if there is no file. */
export async function readRange(
  path: string,
  start: number,
  end: number,
): Promise<Buffer | undefined> {
  const file = await open(path, 'r').catch(ignoreMissing);
  if (file === undefined) return undefined;
  try {
    const isModest = end - start <= READ_WITHOUT_SIZE && end < MAX_POSITION;
    const stop = isModest ? end : Math.min(end, (await fstat(file)).size);
    const bytes = Buffer.allocUnsafe(Math.max(stop - start, 0));
    for (let done = 0; done < bytes.length; ) {
      const { bytesRead } = await read(file, bytes, done, bytes.length - done, start + done);
      // A view would hand out the memory behind it, which nothing has cleared.
      if (bytesRead === 0) return Buffer.from(bytes.subarray(0, done));
      done += bytesRead;
    }
    return bytes;
  } finally {
    await close(file);
  }
}

/** Makes a file that must not exist yet. Its bytes are on disk when this resolves. */
export async function writeFlushed(path: string, ...parts: Buffer[]): Promise<void> {
  const file = await open(path, 'wx');
  try {
    for (const part of parts) {
      // A disk that fills takes part of a write, and only fails the next one.
      for (let done = 0; done < part.length; ) done += (await write(file, part, done)).bytesWritten;
    }
    await fsync(file);
  } finally {
    await close(file);
  }
}

/** Puts the folder's list of names on disk. Windows and some shares have no way to ask for that. */
export async function flushFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  try {
    await fsync(folder).catch(ignoring('EINVAL', 'ENOTSUP'));
  } finally {
    await close(folder);
  }
}
