import { BeamstoreError, type ErrorCode } from '@beamstore/core';

const FULL = ['ENOSPC', 'EDQUOT', 'EFBIG'];
const OUT_OF_REACH = [
  ...['ENOENT', 'ENOTDIR', 'EEXIST', 'EACCES', 'EPERM', 'EROFS', 'ENODEV', 'ENXIO'],
  ...['ESTALE', 'ENOTCONN', 'EHOSTDOWN', 'EHOSTUNREACH', 'ENETUNREACH'],
];

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

/** For `catch`: these errors give `undefined`, and any other is thrown again. */
export function ignoring(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!hasCode(error, ...codes)) throw error;
  };
}

export const ignoreMissing = ignoring('ENOENT');

/** A file system's error, with the code that says what to do about it. */
export function toStoreError(error: unknown, folder: string): BeamstoreError {
  if (error instanceof BeamstoreError) return error;
  const coded = (code: ErrorCode, problem: string) =>
    new BeamstoreError(code, `The folder ${folder} ${problem}: ${(error as Error).message}`, {
      cause: error,
    });
  if (hasCode(error, ...FULL)) return coded('STORE_FULL', 'has no room for this value');
  if (hasCode(error, ...OUT_OF_REACH)) return coded('UNAVAILABLE', 'cannot be used');
  return coded('STORE_FAILED', 'failed');
}

/** For `catch` on a flush after a change, which readers can already see. */
export function unconfirmed(error: Error): never {
  const message = `The change was made, but may not outlast a power cut: ${error.message}`;
  throw new BeamstoreError('OUTCOME_UNKNOWN', message, { cause: error });
}
