import { BeamstoreError } from '@beamstore/core';
import { expect, it, vi } from 'vitest';

it('takes an error from another copy of core for a BeamstoreError', async () => {
  vi.resetModules();
  const other = await import('../src/errors.ts');
  expect(other.BeamstoreError).not.toBe(BeamstoreError);
  expect(new other.BeamstoreError('TIMEOUT', 'Late.') instanceof BeamstoreError).toBe(true);
  expect(new Error('Late.') instanceof BeamstoreError).toBe(false);
});

it('tells a subclass from other errors', () => {
  class Special extends BeamstoreError {}
  expect(new BeamstoreError('TIMEOUT', 'Late.') instanceof Special).toBe(false);
  expect(new Special('TIMEOUT', 'Late.') instanceof Special).toBe(true);
  expect(new Special('TIMEOUT', 'Late.') instanceof BeamstoreError).toBe(true);
});
