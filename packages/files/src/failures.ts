import { getSystemErrorMap } from 'node:util';
import { BeamstoreError } from '@beamstore/core';
import { aborted } from '@beamstore/core/adapter';

/** Someone else's text, set apart and kept to one line. */
export function quote(text: string): string {
  return JSON.stringify(text);
}

/** What a caught value says, as the end of a sentence. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno = 0 } = error as NodeJS.ErrnoException;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? error.message;
  return reason.replace(/\s+/g, ' ').replace(/\.$/, '');
}

/** The code of a system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The error for a file or stream that the system would not read or write. */
export function fileFailed(doing: string, cause: unknown): BeamstoreError {
  if (cause instanceof BeamstoreError) return cause;
  return new BeamstoreError('FILE_FAILED', `Could not ${doing}: ${reasonOf(cause)}.`, { cause });
}

/** For what core's `invalid` cannot say as "this must be that". */
export function invalidArgument(message: string): BeamstoreError {
  return new BeamstoreError('INVALID_ARGUMENT', message);
}

/** Runs `work`. Whatever it fails with after the signal has fired is reported as `ABORTED`. */
export async function abortable<T>(
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  try {
    signal?.throwIfAborted();
    return await work();
  } catch (error) {
    throw signal?.aborted ? aborted(signal) : error;
  }
}
