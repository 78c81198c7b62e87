// The five-character codes are PostgreSQL's SQLSTATEs.

import { BeamstoreError, type ErrorCode } from '@beamstore/core';

/** What one failed attempt means. */
export interface AttemptFailure {
  code: ErrorCode;
  /** Whether another attempt may succeed. */
  isTransient?: boolean;
  /** Whether a commit that was on its way may have been applied. */
  isUncertain?: boolean;
}

/** A deadlock or conflict, a time limit, a standby that takes no writes, no room for a connection. */
const ROLLED_BACK = /^(40001|40P01|55P03|57014|25P03|25006|53300)$/;
/** The connection or the server is going, or is not ready yet. */
const DISCONNECTED = /^(08|57P0)/;
const REFUSED = /^(28|42501)/;
const BAD_TLS = /CERT|^UNABLE_TO_|^ERR_(SSL|TLS)_/;

/** Whether something drops prepared statements, as an application's `DISCARD ALL` does. */
export const losesStatements = (error: unknown) =>
  /^(26000|42P05)$/.test((error as { code?: string }).code ?? '');

export function describeFailure(error: unknown): AttemptFailure {
  const { code = '', severity, message } = error as Record<string, string | undefined>;
  if (severity === undefined) {
    if (/^SASL/.test(message ?? '')) return { code: 'AUTH_FAILED' };
    if (BAD_TLS.test(code) || /support SSL/.test(message ?? '')) return { code: 'UNAVAILABLE' };
    return { code: 'UNAVAILABLE', isTransient: true, isUncertain: true };
  }
  if (ROLLED_BACK.test(code) || losesStatements(error))
    return { code: 'UNAVAILABLE', isTransient: true };
  // PgBouncer gives its own refusals the code of a protocol violation.
  if (REFUSED.test(code) || /authentication failed/.test(message ?? '')) {
    return { code: 'AUTH_FAILED' };
  }
  if (DISCONNECTED.test(code) || severity === 'PANIC') {
    return { code: 'UNAVAILABLE', isTransient: true, isUncertain: true };
  }
  if (code === '3D000') return { code: 'UNAVAILABLE' };
  return { code: code === '53100' ? 'STORE_FULL' : 'STORE_FAILED' };
}

/** pg's error is not the `cause`: a pool hangs the client on it, with its settings. */
export function toDriverError(code: ErrorCode, address: string, error: unknown): BeamstoreError {
  const { name, message, code: own } = error as NodeJS.ErrnoException;
  const reason = `${message || own}`.replace(/\.$/, '');
  const outcome = code === 'OUTCOME_UNKNOWN' ? ' The write may or may not have been applied.' : '';
  const cause = { name, message, code: own };
  return new BeamstoreError(code, `PostgreSQL at ${address}: ${reason}.${outcome}`, { cause });
}
