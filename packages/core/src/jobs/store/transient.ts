import type { BeamstoreError, ErrorCode } from '../../errors.js';

const TRANSIENT: ErrorCode[] = ['UNAVAILABLE', 'TIMEOUT', 'OUTCOME_UNKNOWN'];

/** Whether the store may just be out of reach for a moment. */
export const isTransient = (error: unknown) => TRANSIENT.includes((error as BeamstoreError)?.code);
