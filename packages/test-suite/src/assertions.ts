import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { BeamstoreError, type ErrorCode } from '@beamstore/core';

/** The call rejects, rather than throws, with a `BeamstoreError` of this code. */
export async function assertFails(call: Promise<unknown>, code: ErrorCode): Promise<void> {
  await assert.rejects(
    call,
    (error) => {
      assert.ok(error instanceof BeamstoreError, `Expected ${code}, but got ${inspect(error)}`);
      assert.equal(error.code, code, `Expected ${code}, but got ${error.message}`);
      return true;
    },
    `Expected ${code}.`,
  );
}

/** Compares large buffers without working out a diff of them. */
export function assertBytes(found: Buffer | undefined, expected: Uint8Array): void {
  assert.ok(Buffer.isBuffer(found), `Expected a Buffer, but got ${inspect(found)}`);
  assert.equal(found.length, expected.length);
  assert.ok(found.equals(expected), 'The bytes differ.');
}

/** What is left of a TTL that was given during this case. */
export function assertTtl(left: number | undefined, given: number): void {
  assert.ok(
    Number.isInteger(left) && Number(left) <= given && Number(left) > given - 60_000,
    `Expected a little under ${given} ms to be left, but found ${left}.`,
  );
}
