import { BeamstoreError, type CacheNamespace, type LoadOptions } from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import { cachedResult } from '../common/cached-result.js';
import { audienceOf, type Caller, checkCaller } from '../common/caller.js';
import { checkCallback, LOAD_OPTIONS, namespaceIn } from '../common/checks.js';
import { fingerprint } from '../common/fingerprint.js';
import { type Tags, tagsFor } from '../common/tags.js';
import { ProcedureIds } from './procedure-ids.js';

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
  /**
   * Stands for the one router that uses this middleware, whose procedures are then told apart by
   * path alone. Without it, each call has to find out which procedure it is, which is slower.
   */
  name?: string | undefined;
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

/**
 * Caches the results of queries, by procedure, input and caller. Put it after authorization.
 *
 * @example
 * ```ts
 * import { initTRPC } from '@trpc/server';
 * import { Cache } from 'beamstore';
 * import { cacheMiddleware } from 'beamstore/trpc';
 *
 * const t = initTRPC.create();
 * const cached = t.procedure.use(cacheMiddleware(new Cache(), { caller: 'public', ttl: '1m' }));
 * t.router({ headlines: cached.query(() => ['A headline']) });
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option. A call fails with that, or `MISSING_CAPABILITY`,
 * where its procedure cannot be told from another.
 */
export function cacheMiddleware<Context, Input = unknown>(
  cache: CacheNamespace,
  options: CacheMiddlewareOptions<Context, Input>,
): CacheMiddleware<Context, Input> {
  checkOptions(options, [...LOAD_OPTIONS, 'caller', 'key', 'name'], 'cacheMiddleware');
  const { caller, tags, key, name: router, ...defaults } = options;
  checkCaller(caller);
  checkCallback(key, 'key');
  const results = namespaceIn(cache, 'trpc', defaults);
  if (router !== undefined && typeof router !== 'string') throw invalid('name', 'a string', router);
  const identify = router === undefined ? ProcedureIds.of(cache).forMiddleware() : () => [router];

  return async (call) => {
    const audience = call.type === 'query' ? audienceOf(caller, call.ctx) : undefined;
    if (audience === undefined) return call.next();
    // The raw input, because the parsed one lacks whatever later parsers will read.
    const input = key ? key(call) : await call.getRawInput();
    const name = `${call.path}#${fingerprint(audience, input)}`;
    const outer = loads.get(call.getRawInput) ?? [];
    if (outer.some((load) => load.cache === cache && load.name === name)) {
      const message = `${call.path} has cacheMiddleware twice on one cache, which would store each result twice. Keep one.`;
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    const resolve = async () => {
      loads.set(call.getRawInput, [...outer, { cache, name }]);
      const outcome = (await call.next()) as ProcedureResult;
      loads.set(call.getRawInput, outer);
      if (!outcome.ok) throw outcome.error;
      return outcome.data;
    };
    const entry = `${call.path}#${fingerprint(identify(call), name)}`;
    const data = await cachedResult(call.ctx, resolve, (loader) =>
      results.getOrSet(entry, loader, { tags: tagsFor(tags, call) }),
    );
    return { ok: true, data, marker: 'middlewareMarker' } as never;
  };
}
