import { invalid } from '@beamstore/core/adapter';

/**
 * How callers are told apart. A function gives the caller's id, and each id has its own entries.
 * `'public'` says that everyone may be given the same result.
 */
export type Caller<Context> =
  'public' | ((context: Context) => string | number | bigint | null | undefined);

export function checkCaller<Context>(caller: Caller<Context>): Caller<Context> {
  if (caller === 'public' || typeof caller === 'function') return caller;
  throw invalid('caller', `a function that gives the caller's id, or 'public'`, caller);
}

/** Whose entries a call may use, or `undefined` when its caller is not known. */
export function audienceOf<Context>(caller: Caller<Context>, context: Context): string | undefined {
  if (caller === 'public') return caller;
  const id = caller(context) ?? '';
  if (id === '') return undefined;
  // An object or a promise would turn into the same text for everyone.
  if (typeof id === 'string' || typeof id === 'bigint' || Number.isFinite(id)) return `id:${id}`;
  throw invalid(`A caller's id`, 'a string, a number or a bigint', id);
}
