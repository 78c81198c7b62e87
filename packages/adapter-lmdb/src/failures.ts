// Says in the caller's terms why LMDB or the file system refused.

import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { BeamstoreError } from '@beamstore/core';

const { EDQUOT, EFBIG, EIO, ENOSPC } = constants.errno;
const MDB_MAP_FULL = -30792;
const MDB_INVALID = -30793;
const MDB_VERSION_MISMATCH = -30794;
const MDB_CORRUPTED = -30796;
const MDB_PAGE_NOTFOUND = -30797;

const FULL: unknown[] = [EDQUOT, EFBIG, ENOSPC, 'EDQUOT', 'ENOSPC', MDB_MAP_FULL];
const DAMAGED: unknown[] = [MDB_INVALID, MDB_VERSION_MISMATCH, MDB_CORRUPTED, MDB_PAGE_NOTFOUND];

/** Offsets in each of the two pages that start a 64-bit, little-endian data file. */
const META = { magic: 24, pageSize: 48, roots: [88, 136], length: 144 };
const MAGIC = 0xbeefc0de;

export function notAStore(path: string, reason: string, cause?: unknown): BeamstoreError {
  const message = `${path} is not a usable Beamstore store: ${reason}. Choose another folder, or restore this one.`;
  return new BeamstoreError('CORRUPT_DATA', message, { cause });
}

function explain(path: string, cause: unknown): BeamstoreError | undefined {
  if (cause instanceof BeamstoreError) return cause;
  const { code, message } = cause as NodeJS.ErrnoException;
  if (DAMAGED.includes(code)) return notAStore(path, `LMDB cannot read it (${message})`, cause);
  if (!FULL.includes(code)) return undefined;
  return new BeamstoreError('STORE_FULL', `The store at ${path} cannot grow: ${message}.`, {
    cause,
  });
}

export function openFailure(path: string, cause: unknown): BeamstoreError {
  const { code, message } = cause as NodeJS.ErrnoException;
  const reason = code === 'EEXIST' ? 'it is a file' : message;
  const advice = `Cannot open a store at ${path}: ${reason}. It needs a folder that can be written to.`;
  return explain(path, cause) ?? new BeamstoreError('UNAVAILABLE', advice, { cause });
}

export function callFailure(path: string, cause: unknown): BeamstoreError {
  const { code, message } = cause as { code?: unknown; message: string };
  // LMDB reports a write that only partly fitted as an input/output error.
  const hint = code === EIO ? ' Its disk may be full.' : '';
  const report = `The store at ${path} failed: ${message}.${hint}`;
  return explain(path, cause) ?? new BeamstoreError('STORE_FAILED', report, { cause });
}

/** Refuses a file that ends before the roots of its trees: reading there would end the process. */
export function checkDataFile(folder: string): void {
  const path = join(folder, 'data.mdb');
  if (!existsSync(path)) return;
  const file = openSync(path, 'r');
  try {
    const meta = Buffer.alloc(META.length);
    readSync(file, meta, 0, meta.length, 0);
    if (meta.readUInt32LE(META.magic) !== MAGIC) return;
    const pageSize = meta.readUInt32LE(META.pageSize);
    const roots = [0, pageSize].flatMap((position) => {
      readSync(file, meta, 0, meta.length, position);
      return META.roots.map((at) => Number(meta.readBigInt64LE(at)));
    });
    if ((Math.max(...roots) + 1) * pageSize > fstatSync(file).size) {
      throw notAStore(folder, 'data.mdb has been cut short');
    }
  } finally {
    closeSync(file);
  }
}
