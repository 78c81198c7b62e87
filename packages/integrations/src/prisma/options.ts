import type { Duration, LoadOptions } from '@beamstore/core';

/** How one query is cached. */
export interface QueryCacheOptions<Result = never> extends LoadOptions {
  /**
   * In place of a key made from the query. It is what `uncache` knows the result by. On a write, or
   * as a function of the result, the query always runs, and its result is stored for later reads.
   */
  key?: string | ((result: Result) => string) | undefined;
  /** Keeps the result apart, and lets `uncache` remove a group. */
  namespace?: string | undefined;
  /** Further models that the result depends on: those behind a view, or in raw SQL. */
  models?: readonly string[] | undefined;
}

/** A custom key, or with no `key`, a whole namespace. */
export type UncacheTarget = string | { key?: string | undefined; namespace?: string | undefined };

/** The arguments that the extension adds to a query. */
export interface CacheArgs<Result = never> {
  /** For a read: `true`, a TTL, or options. For a write: options with a `key`. */
  cache?: boolean | Duration | QueryCacheOptions<Result> | undefined;
  /** What to remove after the query, or a function that finds that from its result. */
  uncache?:
    | UncacheTarget
    | readonly UncacheTarget[]
    | ((result: Result) => UncacheTarget | readonly UncacheTarget[])
    | undefined;
}

/** Selects some of a model's cached queries. */
export interface PurgeOptions {
  /** Such as `'findMany'`. */
  operation?: string | undefined;
  /** The whole arguments of a query. */
  args?: object | undefined;
}

/**
 * For TypeScript: spread this into a query's arguments. Prisma's types refuse an argument that
 * they do not know, so these are hidden from them, and the result keeps its exact type.
 */
export function caching<Result = never>(args: CacheArgs<Result>): Record<never, never> {
  return args;
}
