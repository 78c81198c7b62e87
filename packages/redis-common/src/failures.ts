// Gives each way that a command can fail its code.

import { BeamstoreError, type ErrorCode } from '@beamstore/core';

// Not anchored: before Redis 7, an error inside a script comes wrapped in other text.
const REPLY_CODES: [RegExp, ErrorCode][] = [
  [/\b(NOAUTH|WRONGPASS|NOPERM) |^ERR (AUTH|invalid password)/, 'AUTH_FAILED'],
  // A command that a script may not run: in Redis 7.0, and in later servers.
  [/^ERR (The user executing|ACL failure in script)/, 'AUTH_FAILED'],
  [/\bOOM /, 'STORE_FULL'],
  [/\bWRONGTYPE /, 'WRONG_TYPE'],
  [/^CROSSSLOT /, 'CROSS_PARTITION'],
  [/^(LOADING|BUSY|MASTERDOWN|CLUSTERDOWN|TRYAGAIN|READONLY|NOREPLICAS|UNBLOCKED) /, 'UNAVAILABLE'],
];

/**
 * A copy of a client's error that is safe to print. The original can carry the command that
 * failed, and Redis can echo its arguments; for AUTH and HELLO those hold the password.
 */
export function printable(error: unknown): Error {
  // A host with several addresses fails with an AggregateError that has no message.
  const source: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { message, code } = Object(source) as { message?: unknown; code?: unknown };
  const text = String(message ?? source).replace(/,? with args beginning with.*/s, '');
  return Object.assign(new Error(text), typeof code === 'string' ? { code } : {});
}

const codeOf = ({ message }: Error) => REPLY_CODES.find(([pattern]) => pattern.test(message))?.[1];

/** The server answered with an error. */
export function refused(cause: Error): BeamstoreError {
  const advice = /^(MOVED|ASK) \d/.test(cause.message)
    ? '. The server is part of a Cluster: use a redis+cluster:// URL.'
    : '';
  const message = `Redis said: ${cause.message}${advice}`;
  return new BeamstoreError(codeOf(cause) ?? 'STORE_FAILED', message, { cause });
}

export const aborted = ({ reason }: AbortSignal) =>
  new BeamstoreError('ABORTED', 'The signal stopped this call.', { cause: reason });

export const closed = () => new BeamstoreError('CLOSED', 'The adapter is closed.');

/** A command was never sent, because connecting failed. */
export function unreachable(cause: Error): BeamstoreError {
  const code = codeOf(cause) === 'AUTH_FAILED' ? 'AUTH_FAILED' : 'UNAVAILABLE';
  return new BeamstoreError(code, `Could not connect to Redis: ${cause.message}`, { cause });
}

/** A command's time ran out before any server had accepted it. */
export function unsent(timeout: number, cause: Error | undefined): BeamstoreError {
  const message = `Redis could not take the call within ${timeout} ms, so it was not applied.`;
  return cause
    ? new BeamstoreError('UNAVAILABLE', `${message} The last failure: ${cause.message}`, { cause })
    : new BeamstoreError('UNAVAILABLE', message);
}

/** A command was sent and got no reply, within `after` milliseconds or before the error `after`. */
export function unanswered(writes: boolean, after: number | Error): BeamstoreError {
  const [when, options] =
    typeof after === 'number'
      ? [`within ${after} ms`]
      : [`before the connection failed (${after.message})`, { cause: after }];
  const message = `Redis did not reply ${when}.`;
  return writes
    ? new BeamstoreError('OUTCOME_UNKNOWN', `${message} The write may have been applied.`, options)
    : new BeamstoreError('TIMEOUT', message, options);
}

/** A write reached the primary, but not enough replicas are known to have it. */
export function unconfirmed(replicas: number, timeout: number): BeamstoreError {
  const message = `The write was not confirmed by the primary and ${replicas} of its replicas within ${timeout} ms. It may have been applied, and a failover may undo it.`;
  return new BeamstoreError('OUTCOME_UNKNOWN', message);
}
