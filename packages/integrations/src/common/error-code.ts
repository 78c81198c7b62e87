import { BeamstoreError } from '@beamstore/core';

/** One of a fixed set of words for a failure. Its message may hold a key or a user's data. */
export const codeOf = (error: unknown) =>
  error instanceof BeamstoreError ? error.code : 'UNEXPECTED';
