import { createHash } from 'node:crypto';
import { type FileHandle, open, rename, rm, writeFile } from 'node:fs/promises';
import { checkText } from '../../arguments.js';
import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import { BeamstoreError, show } from '../../errors.js';
import type { EncodedValue, ValueCodec } from '../encoding/codec.js';
import { isEncodedValue } from '../encoding/entry.js';
import type { NamespaceView } from '../engine.js';
import { uniqueId } from '../item.js';
import { exportEntries, importEntries, type SnapshotEntry } from './snapshot.js';

type SnapshotRecord = [
  path: string,
  key: string,
  expiresAt: number,
  tags: string[],
  encoded: EncodedValue,
];

const MAGIC = Buffer.from('beamstore cache\n');
const LENGTH = 4;
const DIGEST = 32;
const CHUNK = 2 ** 18;

function asFileError(error: unknown, file: string, missing: 'FILE_NOT_FOUND' | 'FILE_FAILED') {
  if (error instanceof BeamstoreError || !(error instanceof Error && 'syscall' in error)) {
    return error;
  }
  const code = 'code' in error && error.code === 'ENOENT' ? missing : 'FILE_FAILED';
  const message = `The snapshot ${show(file)} could not be used: ${error.message}`;
  return new BeamstoreError(code, message, { cause: error });
}

/** Writes beside the file and then renames, so that a failure leaves an older snapshot whole. */
export async function exportFile(view: NamespaceView, file: string): Promise<number> {
  const { codec } = view.engine.parts;
  const draft = `${checkText(file, 'A file name', 4096)}.${uniqueId()}.tmp`;
  let count = 0;

  async function* chunks(): AsyncGenerator<Buffer> {
    const hash = createHash('sha256');
    const parts: Buffer[] = [MAGIC];
    let size = 0;
    for await (const { path, key, expiresAt, tags, value } of exportEntries(view)) {
      const encoded = await codec.encode(codec.serialize(value), `${path}:${key}`);
      const record = pack([path, key, expiresAt, tags, encoded]);
      const length = Buffer.alloc(LENGTH);
      length.writeUInt32BE(record.length);
      hash.update(record);
      parts.push(length, record);
      count++;
      size += record.length;
      if (size < CHUNK) continue;
      yield Buffer.concat(parts.splice(0));
      size = 0;
    }
    yield Buffer.concat([...parts, Buffer.alloc(LENGTH), hash.digest()]);
  }

  try {
    await writeFile(draft, chunks(), { mode: 0o600, flush: true });
    await rename(draft, file);
    return count;
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw asFileError(error, file, 'FILE_FAILED');
  }
}

async function* readRecords(handle: FileHandle, what: string): AsyncGenerator<Buffer> {
  const { size } = await handle.stat();
  let held = Buffer.alloc(0);
  let position = 0;
  async function take(length: number): Promise<Buffer> {
    if (length > held.length + size - position) throw corrupt(what);
    while (held.length < length) {
      const more = Buffer.allocUnsafe(Math.max(CHUNK, length - held.length));
      const { bytesRead } = await handle.read(more, 0, more.length, position);
      if (bytesRead === 0) throw corrupt(what);
      position += bytesRead;
      held = Buffer.concat([held, more.subarray(0, bytesRead)]);
    }
    const taken = held.subarray(0, length);
    held = held.subarray(length);
    return taken;
  }

  if (!MAGIC.equals(await take(MAGIC.length))) throw corrupt(what);
  const hash = createHash('sha256');
  for (;;) {
    const record = await take((await take(LENGTH)).readUInt32BE());
    if (record.length === 0) break;
    hash.update(record);
    yield record;
  }
  if (!hash.digest().equals(await take(DIGEST))) throw corrupt(what);
}

async function* readEntries(handle: FileHandle, what: string, codec: ValueCodec) {
  for await (const record of readRecords(handle, what)) {
    const [path, key, expiresAt, tags, encoded] = unpack<SnapshotRecord>(record, what);
    if (!isEncodedValue(encoded)) throw corrupt(what);
    const value = (await codec.open(encoded, `${path}:${key}`)).thaw();
    yield { path, key, expiresAt, tags, value } satisfies SnapshotEntry;
  }
}

export async function importFile(view: NamespaceView, file: string): Promise<number> {
  checkText(file, 'A file name', 4096);
  let handle: FileHandle | undefined;
  try {
    handle = await open(file);
    const read = readEntries.bind(null, handle, `The snapshot ${show(file)}`);
    // Read through once first, so that nothing is taken from a file that is damaged further on.
    for await (const _ of read(view.engine.parts.codec));
    return await importEntries(view, read(view.engine.parts.codec));
  } catch (error) {
    throw asFileError(error, file, 'FILE_NOT_FOUND');
  } finally {
    await handle?.close();
  }
}
