import { BeamstoreError, type ErrorCode } from '@beamstore/core';

/** docs/command.md lists these. Scripts rely on them. */
export const EXIT = {
  done: 0,
  failed: 1,
  usage: 2,
  notFound: 3,
  exists: 4,
  unreachable: 5,
  /** What a shell reports for a program that SIGPIPE ended. */
  closedPipe: 141,
} as const;

const BY_ERROR: Partial<Record<ErrorCode, number>> = {
  INVALID_ARGUMENT: EXIT.usage,
  NOT_A_RECORDING: EXIT.usage,
  INVALID_RELATION: EXIT.usage,
  INVALID_STREAM_MAP: EXIT.usage,
  FILE_NOT_FOUND: EXIT.notFound,
  ITEM_NOT_FOUND: EXIT.notFound,
  STREAM_NOT_FOUND: EXIT.notFound,
  RELATION_NOT_FOUND: EXIT.notFound,
  KEY_NOT_FOUND: EXIT.notFound,
  QUEUE_NOT_FOUND: EXIT.notFound,
  FILE_EXISTS: EXIT.exists,
  ITEM_EXISTS: EXIT.exists,
  MAKER_EXISTS: EXIT.exists,
  UNAVAILABLE: EXIT.unreachable,
  AUTH_FAILED: EXIT.unreachable,
  TIMEOUT: EXIT.unreachable,
  OUTCOME_UNKNOWN: EXIT.unreachable,
};

export function exitCodeFor(error: unknown): number {
  return (error instanceof BeamstoreError && BY_ERROR[error.code]) || EXIT.failed;
}

/** Whether an export stopped because the program reading it had seen enough. */
export function isClosedPipe(error: unknown): boolean {
  if (!(error instanceof BeamstoreError) || error.code !== 'FILE_FAILED') return false;
  return (error.cause as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
}
