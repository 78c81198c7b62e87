import { BeamstoreError, type CacheNamespace, type LoadOptions } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import { audienceOf, type Caller, checkCaller } from '../common/caller.js';
import { checkCallback, LOAD_OPTIONS, namespaceIn } from '../common/checks.js';
import { fingerprint } from '../common/fingerprint.js';
import { type Tags, tagsFor } from '../common/tags.js';

export type { Caller };

/** A call of a procedure, as far as the options need it. */
export interface ProcedureCall<Context, Input> {
  ctx: Context;
  path: string;
  /** What the parsers before this middleware have made of the input. */
  input: Input;
}

/** Options for `cacheMiddleware`. */
export interface CacheMiddlewareOptions<Context, Input> extends Omit<LoadOptions, 'tags'> {
  /** A call whose caller has no id is not cached. */
  caller: Caller<Context>;
  /** What `invalidateTags` knows the results by. */
  tags?: Tags<[call: ProcedureCall<Context, Input>]> | undefined;
  /** Gives the data that stands in the key for the raw input. */
  key?: ((call: ProcedureCall<Context, Input>) => unknown) | undefined;
}

/** What a procedure's `use` takes. */
export type CacheMiddleware<Context, Input> = <Result>(
  call: ProcedureCall<Context, Input> & {
    type: string;
    getRawInput(): Promise<unknown>;
    next(): Promise<Result>;
  },
) => Promise<Result>;

type ProcedureResult = { ok: true; data: unknown } | { ok: false; error: unknown };

/** What each call is loading. A call is known by its `getRawInput`, which all its middlewares share. */
const loads = new WeakMap<object, { cache: CacheNamespace; name: string }[]>();

/** Caches the results of queries, by path, input and caller. Put it after authorization. */
export function cacheMiddleware<Context, Input = unknown>(
  cache: CacheNamespace,
  options: CacheMiddlewareOptions<Context, Input>,
): CacheMiddleware<Context, Input> {
  checkOptions(options, [...LOAD_OPTIONS, 'caller', 'key'], 'cacheMiddleware');
  const { caller, tags, key, ...defaults } = options;
  checkCaller(caller);
  checkCallback(key, 'key');
  const results = namespaceIn(cache, 'trpc', defaults);

  return async (call) => {
    const audience = call.type === 'query' ? audienceOf(caller, call.ctx) : undefined;
    if (audience === undefined) return call.next();
    // The raw input, because the parsed one lacks whatever later parsers will read.
    const input = key ? key(call) : await call.getRawInput();
    const name = `${call.path}#${fingerprint(audience, input)}`;
    const outer = loads.get(call.getRawInput) ?? [];
    if (outer.some((load) => load.cache === cache && load.name === name)) {
      const message = `${call.path} has cacheMiddleware twice on one cache, and would wait for itself. Keep one.`;
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    const data = await results.getOrSet(
      name,
      async () => {
        loads.set(call.getRawInput, [...outer, { cache, name }]);
        const outcome = (await call.next()) as ProcedureResult;
        loads.set(call.getRawInput, outer);
        if (!outcome.ok) throw outcome.error;
        return outcome.data;
      },
      { tags: tagsFor(tags, call) },
    );
    return { ok: true, data, marker: 'middlewareMarker' } as never;
  };
}
