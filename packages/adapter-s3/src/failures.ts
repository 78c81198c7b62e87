import { BeamstoreError, type ErrorCode } from '@beamstore/core';

/** The parts of the SDK's and the system's errors that are read. */
export interface SdkError extends NodeJS.ErrnoException {
  $metadata?: { httpStatusCode?: number; requestId?: string; attempts?: number };
}

/** What one failed request means. */
export interface RequestFailure {
  code: ErrorCode;
  reason: string;
  /** Whether the same request may succeed if it is sent again. */
  isTransient?: boolean;
  /** Whether the server may have carried it out. */
  isUncertain?: boolean;
}

const BAD_CREDENTIALS =
  /^(AccessDenied|AuthorizationHeader|ExpiredToken|Invalid(AccessKey|Token)|Signature|TokenRefresh)/;
const FULL = /Quota|StorageFull|InsufficientStorage/;
/** S3 did nothing, and asks for the request again. The SDK corrects its clock after a skew. */
const TRY_AGAIN =
  /^(SlowDown|ServiceUnavailable|RequestTimeout|RequestTimeTooSkewed|OperationAborted|BadDigest)$/;
const NOT_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN)$/;
const BAD_TLS = /CERT|^UNABLE_TO_|^ERR_(SSL|TLS)_|^EPROTO$/;

export const statusOf = (error: unknown) => (error as SdkError)?.$metadata?.httpStatusCode;

/** An error for a reply that the SDK took for a success. */
export const replyError = (name: string, message: string, httpStatusCode: number): SdkError =>
  Object.assign(new Error(message), { name, $metadata: { httpStatusCode } });

function describeReply({ name, message }: SdkError, status: number): RequestFailure {
  const reply = `it answered ${status} ${name}`;
  // A server may quote the signed request in its message, with the session token.
  const canQuote = !/x-amz-|credential=|token/i.test(message) && message !== 'UnknownError';
  const reason = canQuote ? `${reply}: ${message.split('\n')[0]?.slice(0, 200)}` : reply;
  if (name === 'NoSuchBucket') return { code: 'UNAVAILABLE', reason: 'the bucket does not exist' };
  if (status === 507 || FULL.test(name)) return { code: 'STORE_FULL', reason };
  if (TRY_AGAIN.test(name) || status === 408 || status === 429) {
    return { code: 'UNAVAILABLE', reason, isTransient: true };
  }
  if (name === 'InvalidObjectState' || status === 501) return { code: 'STORE_FAILED', reason };
  if (status === 401 || status === 403 || BAD_CREDENTIALS.test(name)) {
    const advice = 'Check the credentials, the region and the permissions';
    return { code: 'AUTH_FAILED', reason: `${reply}. ${advice}` };
  }
  if (status === 404 || (status >= 300 && status < 400)) {
    return { code: 'UNAVAILABLE', reason: `${reply}. Check the endpoint and the region` };
  }
  if (status >= 400 && status < 500) return { code: 'STORE_FAILED', reason };
  // What is left is a server's error, or a success whose body was cut or is an error.
  return { code: 'UNAVAILABLE', reason, isTransient: true, isUncertain: true };
}

/** `wasSent` says whether the request was signed and handed to the network. */
export function describeFailure(error: SdkError, wasSent: boolean): RequestFailure {
  const status = statusOf(error);
  const { name, message, code = '', syscall } = error;
  if (name === 'StalledError' && !wasSent) {
    return { code: 'UNAVAILABLE', reason: 'the credentials took too long', isTransient: true };
  }
  if (!wasSent) {
    // The message of a credential provider may hold what a credential process printed.
    const advice = 'Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or check the AWS settings';
    return { code: 'AUTH_FAILED', reason: `no request could be signed (${name}). ${advice}` };
  }
  if (status !== undefined) return describeReply(error, status);
  if (BAD_TLS.test(code)) return { code: 'UNAVAILABLE', reason: `TLS failed (${code})` };
  if (NOT_CONNECTED.test(code) || syscall === 'connect') {
    const reason = `it cannot be reached (${message || code})`;
    return { code: 'UNAVAILABLE', reason, isTransient: true };
  }
  const reason = name === 'StalledError' ? message : `the connection broke (${code || name})`;
  return { code: 'TIMEOUT', reason, isTransient: true, isUncertain: true };
}

/** The SDK's error is not the `cause`: it carries the signed request, which a log would print. */
export function toStoreError(what: string, failure: RequestFailure, error: SdkError) {
  const { httpStatusCode, requestId } = error.$metadata ?? {};
  const cause = { name: error.name, code: error.code, httpStatusCode, requestId };
  const reason = failure.reason.replace(/\.$/, '');
  return new BeamstoreError(failure.code, `${what} failed: ${reason}.`, { cause });
}
