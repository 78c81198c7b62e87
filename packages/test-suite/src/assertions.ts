import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { BeamstoreError, type ErrorCode } from '@beamstore/core';

/** The call rejects, rather than throws, with a `BeamstoreError` of this code. */
export async function assertFails(call: Promise<unknown>, code: ErrorCode): Promise<void> {
  await assert.rejects(
    call,
    (error) => {
      assert.ok(error instanceof BeamstoreError, `The error ${code}, not ${inspect(error)}`);
      const message = `The error ${code}.`;
      if (error.code !== code) throw new assert.AssertionError({ actual: error, message });
      return true;
    },
    `The error ${code}.`,
  );
}

/** Compares large buffers without working out a diff of them. */
export function assertBytes(found: Buffer | undefined, expected: Uint8Array): void {
  if (Buffer.isBuffer(found) && found.equals(expected)) return;
  const start = Buffer.from(expected.subarray(0, 8)).toString('hex');
  const message = `A Buffer of the ${expected.length} bytes that were written, in hex ${start}…`;
  throw new assert.AssertionError({ actual: found, message });
}

/** What is left of a TTL that was given during this case. */
export function assertTtl(left: number | undefined, given: number): void {
  assert.ok(
    Number.isInteger(left) && Number(left) <= given && Number(left) > given - 60_000,
    `A whole number a little under ${given} ms to be left, not ${left}.`,
  );
}
