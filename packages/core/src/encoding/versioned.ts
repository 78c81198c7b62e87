import { Packr } from 'msgpackr';
import { BeamstoreError } from '../errors.js';

/** The version of a record, unless its kind has a later one. */
export const FORMAT_VERSION = 1;

const VERSION_BYTE = Buffer.of(FORMAT_VERSION);
const packr = new Packr({ useRecords: false, variableMapSize: true, copyBuffers: true });

export function newerFormat(
  what: string,
  version: number,
  highest = FORMAT_VERSION,
): BeamstoreError {
  return new BeamstoreError(
    'NEWER_FORMAT',
    `${what} is in storage format ${version}, and this release reads up to ${highest}. Upgrade Beamstore.`,
  );
}

export function corrupt(what: string, cause?: unknown): BeamstoreError {
  return new BeamstoreError('CORRUPT_DATA', `${what} is not as Beamstore wrote it.`, { cause });
}

/** A record: the version byte, then a MessagePack array. Users' data passes `toStorable` first. */
export function pack(slots: readonly unknown[], version = FORMAT_VERSION): Buffer {
  const record = Buffer.concat([VERSION_BYTE, packr.pack(slots)]);
  record[0] = version;
  return record;
}

/** The slots of a record. `what` names it in errors. */
export function unpack<T extends readonly unknown[]>(
  bytes: Buffer,
  what: string,
  highest = FORMAT_VERSION,
): T {
  const version = bytes[0] ?? 0;
  if (version > highest) throw newerFormat(what, version, highest);
  let slots: unknown;
  try {
    slots = packr.unpack(bytes.subarray(1));
  } catch (error) {
    throw corrupt(what, error);
  }
  if (version === 0 || !Array.isArray(slots)) throw corrupt(what);
  return slots as unknown as T;
}
