import { expect, it } from 'vitest';
import { typeErrorsIn } from './types/check.js';

it('gives each framework what its own types accept', async () => {
  expect(await typeErrorsIn('frameworks.ts')).toBe('');
});
