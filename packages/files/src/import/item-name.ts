import { parse } from 'node:path';
import { BeamstoreError, type MediaStore } from '@beamstore/core';
import { invalidArgument, quote } from '../failures.js';
import type { FileSource, ImportOptions } from '../options.js';
import { pathOf, TRANSFER_OPTIONS } from '../transfer.js';

export const IMPORT_OPTIONS = ['name', 'skipUnsupported', ...TRANSFER_OPTIONS] as const;

/** The name to import under; `undefined` for the store to make one up. */
export async function chooseName(
  media: MediaStore,
  source: FileSource,
  options: ImportOptions,
): Promise<string | undefined> {
  const path = pathOf(source);
  const name = options.name ?? (path === undefined ? undefined : parse(path).name);
  if (name === '') throw invalidArgument('The name is empty.');
  // The store would refuse too, but only after the stream had been read.
  if (path === undefined && name !== undefined && !options.overwrite && (await media.has(name))) {
    const advice = 'Overwrite it or choose another name.';
    throw new BeamstoreError(
      'ITEM_EXISTS',
      `There is already an item named ${quote(name)}. ${advice}`,
    );
  }
  return name;
}
