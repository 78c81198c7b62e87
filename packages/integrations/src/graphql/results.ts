// A resolver may give a list of promises, and may return an error in place of throwing it.

import { withExtrasOf } from '@beamstore/core/adapter';

/** Carries a list past the cache, so that GraphQL fails only the items that are errors. */
class PartlyFailed extends Error {
  readonly items: unknown[];

  constructor(items: unknown[], cause: Error) {
    super('An item of a list failed.', { cause });
    this.items = items;
  }
}

const toError = (thrown: unknown) =>
  thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });

async function settled(result: unknown): Promise<unknown> {
  const value = await result;
  if (!Array.isArray(value)) return value;
  return withExtrasOf(
    value,
    await Promise.all(Array.from(value, (item) => settled(item).catch(toError))),
  );
}

/** A result with nothing left to wait for. It rejects if any part of it is an error. */
export async function whole(result: unknown): Promise<unknown> {
  const value = await settled(result);
  if (value instanceof Error) throw value;
  if (!Array.isArray(value)) return value;
  const failure = value.flat(Infinity).find((item) => item instanceof Error);
  if (failure) throw new PartlyFailed(value, failure);
  return value;
}

/** The list that `whole` rejected for the sake of some items. Any other error is thrown on. */
export function partly(error: unknown): unknown[] {
  if (error instanceof PartlyFailed) return error.items;
  throw error;
}
