import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, open, stat, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addAbortSignal, Readable } from 'node:stream';
import { BeamstoreError } from '@beamstore/core';
import { invalid } from '@beamstore/core/adapter';
import { fileFailed, invalidArgument, quote, systemCode } from '../failures.js';
import type { FileSource, ImportOptions } from '../options.js';
import { pathOf } from '../transfer.js';
import { DamageReport } from './damage.js';
import { type Edit, edited, type ReadBytes } from './edits.js';

const WINDOW_BYTES = 16 * 1024;
const SEARCH_BYTES = 64 * 1024;

/** Any source, as far as messages need to know it. */
export type NamedSource = Pick<SourceFile, 'label'>;

type OpenOptions = Pick<ImportOptions, 'salvage' | 'signal'>;

interface Bytes {
  size: number;
  read: ReadBytes;
  close(): Promise<void>;
}

/** The bytes to import, readable in any order. */
export class SourceFile {
  /** What to call it in messages. */
  readonly label: string;
  readonly size: number;
  readonly damage: DamageReport;
  readonly #bytes: Bytes;
  #window: { start: number; bytes: Buffer } = { start: 0, bytes: Buffer.alloc(0) };

  constructor(label: string, bytes: Bytes, damage: DamageReport) {
    this.label = label;
    this.size = bytes.size;
    this.damage = damage;
    this.#bytes = bytes;
  }

  /** Up to `length` bytes: fewer only at the end of the file. */
  read(start: number, length: number): Promise<Buffer> {
    return this.#bytes.read(start, Math.max(0, Math.min(length, this.size - start)));
  }

  /** As `read`, for the many small steps of a walk over headers. */
  async peek(start: number, length: number): Promise<Buffer> {
    let window = this.#window;
    if (start < window.start || start + length > window.start + window.bytes.length) {
      window = { start, bytes: await this.read(start, Math.max(length, WINDOW_BYTES)) };
      this.#window = window;
    }
    return window.bytes.subarray(start - window.start, start - window.start + length);
  }

  /** The first place from `start` on that has these bytes and passes a test. */
  async find(
    mark: Uint8Array,
    start: number,
    isRight: (at: number) => Promise<boolean>,
  ): Promise<number | undefined> {
    for (let at = start; at < this.size; at += SEARCH_BYTES) {
      const bytes = await this.read(at, SEARCH_BYTES + mark.length - 1);
      for (let hit = bytes.indexOf(mark); hit >= 0; hit = bytes.indexOf(mark, hit + 1)) {
        if (await isRight(at + hit)) return at + hit;
      }
    }
    return undefined;
  }

  /** The file as a demuxer is to see it. */
  edited(edits: readonly Edit[] = []): SourceFile {
    if (edits.length === 0) return this;
    const view = edited(this.size, this.#bytes.read, edits);
    return new SourceFile(this.label, { ...this.#bytes, ...view }, this.damage);
  }

  close(): Promise<void> {
    return this.#bytes.close();
  }
}

function fileOn(handle: FileHandle, label: string, size: number, options: OpenOptions): SourceFile {
  const read: ReadBytes = async (start, length) => {
    options.signal?.throwIfAborted();
    const bytes = Buffer.allocUnsafeSlow(length);
    try {
      for (let done = 0; done < length; ) {
        const { bytesRead } = await handle.read(bytes, done, length - done, start + done);
        if (bytesRead === 0) throw new Error('it became shorter meanwhile');
        done += bytesRead;
      }
    } catch (error) {
      throw fileFailed(`read ${label}`, error);
    }
    return bytes;
  };
  const damage = new DamageReport(label, options.salvage === true);
  return new SourceFile(label, { size, read, close: () => handle.close() }, damage);
}

/** Opens a file, or copies a stream to one: an MP4's index, for one, may come last. */
export async function openSource(source: FileSource, options: OpenOptions): Promise<SourceFile> {
  const path = pathOf(source);
  if (path === undefined) return spool('the stream', asReadable(source), options);

  const label = quote(path);
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw new BeamstoreError('NOT_MEDIA', `${label} is a folder.`);
    if (!stats.isFile()) return await spool(label, createReadStream(path), options);
    return fileOn(await open(path), label, stats.size, options);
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

async function spool(label: string, stream: Readable, options: OpenOptions): Promise<SourceFile> {
  const { signal } = options;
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
    return fileOn(handle, label, size, options);
  } catch (error) {
    await handle?.close();
    throw fileFailed(`copy ${label} to a temporary file`, error);
  }
}
