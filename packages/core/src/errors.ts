/** The stable reason for a failure. docs/errors.md says what each one means. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'LIMIT_EXCEEDED'
  | 'MISSING_CAPABILITY'
  | 'CROSS_PARTITION'
  | 'WRONG_TYPE'
  | 'ABORTED'
  | 'CLOSED'
  | 'UNAVAILABLE'
  | 'AUTH_FAILED'
  | 'TIMEOUT'
  | 'OUTCOME_UNKNOWN'
  | 'STORE_FULL'
  | 'STORE_FAILED'
  | 'CONTENDED'
  | 'QUEUE_NOT_FOUND'
  | 'GROUP_NOT_FOUND'
  | 'LOCK_HELD'
  | 'LOCK_LOST'
  | 'JOB_FAILED'
  | 'JOB_UNFINISHED'
  | 'JOB_DEADLINE'
  | 'JOB_STALLED'
  | 'JOB_LOST'
  | 'NEWER_FORMAT'
  | 'CORRUPT_DATA'
  | 'INVALID_FORMAT'
  | 'INVALID_ELEMENT'
  | 'ITEM_NOT_FOUND'
  | 'ITEM_EXISTS'
  | 'ITEM_GONE'
  | 'STREAM_NOT_FOUND'
  | 'ELEMENT_NOT_FOUND'
  | 'NOT_A_RECORDING'
  | 'CODEC_CHANGED'
  | 'PAYLOAD_MISSING'
  | 'RESOLVER_FAILED'
  | 'FELL_BEHIND'
  | 'ROLLED_BACK'
  | 'WRONG_ARCHIVE'
  | 'BLOB_NOT_FOUND'
  | 'INVALID_RELATION'
  | 'INVALID_STREAM_MAP'
  | 'RELATION_LOOP'
  | 'RELATION_NOT_FOUND'
  | 'MAKER_EXISTS'
  | 'ITEM_IN_USE'
  | 'UNSTORABLE_VALUE'
  | 'LOADER_TIMEOUT'
  | 'LOADER_CYCLE'
  | 'CIRCUIT_OPEN'
  | 'KEY_NOT_FOUND'
  | 'TOKEN_REQUIRED'
  | 'READ_ONLY'
  | 'HOST_REFUSED'
  | 'ROUTE_NOT_FOUND'
  | 'LISTEN_FAILED'
  | 'FILE_NOT_FOUND'
  | 'FILE_EXISTS'
  | 'FILE_FAILED'
  | 'SOURCE_FAILED'
  | 'NOT_MEDIA'
  | 'DAMAGED_MEDIA'
  | 'UNSUPPORTED_CONTAINER'
  | 'UNSUPPORTED_TRACK'
  | 'MISSING_DEPENDENCY'
  | 'EMPTY_RANGE';

const BRAND = Symbol.for('beamstore.error');

/** Every error that Beamstore raises. The message starts with the code. */
export class BeamstoreError extends Error {
  override readonly name = 'BeamstoreError';
  /** Branch on this, not on the message. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(`${code}: ${message}`, options);
    this.code = code;
  }

  // A program can hold two copies of this class: one in `beamstore`, one in `@beamstore/core`.
  static override [Symbol.hasInstance](value: unknown): value is BeamstoreError {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method.
    const { prototype } = this;
    if (typeof value !== 'object' || value === null) return false;
    if (prototype === BeamstoreError.prototype) return BRAND in value;
    return Object.prototype.isPrototypeOf.call(prototype, value);
  }

  static {
    Object.defineProperty(BeamstoreError.prototype, BRAND, { value: true });
  }
}

/** Whether it is one of Beamstore's errors, with one of these codes. */
export function hasCode(error: unknown, ...codes: ErrorCode[]): error is BeamstoreError {
  return error instanceof BeamstoreError && codes.includes(error.code);
}

/** A short, single-line rendering of a caller's value, for messages. Never shows contents of objects. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  const name = value.constructor?.name ?? 'Object';
  return name === 'Object' ? 'an object' : `an instance of ${name}`;
}

/** The error for an argument that is not what it must be. */
export function invalid(
  what: string,
  expected: string,
  found: unknown,
  code: ErrorCode = 'INVALID_ARGUMENT',
): BeamstoreError {
  return new BeamstoreError(code, `${what} must be ${expected}, but is ${show(found)}.`);
}

/** Refuses a size or count above its limit. */
export function checkLimit(what: string, found: number, limit: number, unit = 'bytes'): void {
  if (found > limit) {
    throw new BeamstoreError(
      'LIMIT_EXCEEDED',
      `${what} has ${found} ${unit}; the limit is ${limit}.`,
    );
  }
}

/** The error for work that a signal stopped. Its cause is the signal's reason. */
export function aborted(signal: AbortSignal): BeamstoreError {
  return new BeamstoreError('ABORTED', 'The signal stopped this call.', { cause: signal.reason });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw aborted(signal);
}
