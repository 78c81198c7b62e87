import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, open, stat, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addAbortSignal, Readable } from 'node:stream';
import { BeamstoreError } from '@beamstore/core';
import { invalid } from '@beamstore/core/adapter';
import { fileFailed, invalidArgument, quote, systemCode } from '../failures.js';
import type { FileSource } from '../options.js';
import { pathOf } from '../transfer.js';

const WINDOW_BYTES = 16 * 1024;

/** Any source, as far as messages need to know it. */
export type NamedSource = Pick<SourceFile, 'label'>;

/** The bytes to import, readable in any order. */
export class SourceFile {
  /** What to call it in messages. */
  readonly label: string;
  readonly size: number;
  readonly #handle: FileHandle;
  readonly #signal: AbortSignal | undefined;
  #window: { start: number; bytes: Buffer } = { start: 0, bytes: Buffer.alloc(0) };

  constructor(label: string, size: number, handle: FileHandle, signal: AbortSignal | undefined) {
    this.label = label;
    this.size = size;
    this.#handle = handle;
    this.#signal = signal;
  }

  /** Up to `length` bytes: fewer only at the end of the file. */
  async read(start: number, length: number): Promise<Buffer> {
    this.#signal?.throwIfAborted();
    const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, this.size - start)));
    try {
      for (let done = 0; done < bytes.length; ) {
        const { bytesRead } = await this.#handle.read(
          bytes,
          done,
          bytes.length - done,
          start + done,
        );
        if (bytesRead === 0) throw new Error('it became shorter meanwhile');
        done += bytesRead;
      }
    } catch (error) {
      throw fileFailed(`read ${this.label}`, error);
    }
    return bytes;
  }

  /** As `read`, for the many small steps of a walk over headers. */
  async peek(start: number, length: number): Promise<Buffer> {
    const { start: from, bytes } = this.#window;
    if (start < from || start + length > from + bytes.length) {
      this.#window = { start, bytes: await this.read(start, Math.max(length, WINDOW_BYTES)) };
    }
    const offset = start - this.#window.start;
    return this.#window.bytes.subarray(offset, offset + length);
  }

  /** The error for a file that stops early. `clue` says how that is known. */
  cutShort(clue: string): BeamstoreError {
    const advice = 'Get a whole copy, or try to rescue what is there with "ffmpeg -c copy".';
    return new BeamstoreError(
      'DAMAGED_MEDIA',
      `Could not read ${this.label}, which is truncated: ${clue}. ${advice}`,
    );
  }

  close(): Promise<void> {
    return this.#handle.close();
  }
}

/** Opens a file, or copies a stream to one: an MP4's index, for one, may come last. */
export async function openSource(source: FileSource, signal?: AbortSignal): Promise<SourceFile> {
  const path = pathOf(source);
  if (path === undefined) return spool('the stream', asReadable(source), signal);

  const label = quote(path);
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw new BeamstoreError('NOT_MEDIA', `${label} is a folder.`);
    if (!stats.isFile()) return await spool(label, createReadStream(path), signal);
    return new SourceFile(label, stats.size, await open(path), signal);
  } catch (cause) {
    throw unreadable(label, cause);
  }
}

/** The error for a source that the system would not give. */
export function unreadable(label: string, cause: unknown): BeamstoreError {
  if (systemCode(cause) !== 'ENOENT') return fileFailed(`read ${label}`, cause);
  return new BeamstoreError('FILE_NOT_FOUND', `There is no file ${label}.`, { cause });
}

export function asReadable(source: FileSource): Readable {
  if (source instanceof Readable) return source;
  if (source instanceof ReadableStream) return Readable.fromWeb(source);
  if (Symbol.asyncIterator in Object(source))
    return Readable.from(source as AsyncIterable<unknown>);
  throw invalid('The source', 'a path, a file URL or a readable stream', source);
}

async function spool(label: string, stream: Readable, signal?: AbortSignal): Promise<SourceFile> {
  const path = join(tmpdir(), `beamstore-${randomUUID()}`);
  let handle: FileHandle | undefined;
  try {
    handle = await open(path, 'wx+', 0o600);
    // The file lives on until it is closed, and not even a killed process leaves it behind.
    await unlink(path);
    let size = 0;
    for await (const chunk of signal ? addAbortSignal(signal, stream) : stream) {
      if (!(chunk instanceof Uint8Array)) throw invalidArgument('The stream must give bytes.');
      await handle.appendFile(chunk);
      size += chunk.length;
    }
    return new SourceFile(label, size, handle, signal);
  } catch (error) {
    await handle?.close();
    throw fileFailed(`copy ${label} to a temporary file`, error);
  }
}
