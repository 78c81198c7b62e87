import type { CacheNamespace, EntityCache, EntityId, LoadOptions } from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import { cachedResult } from '../common/cached-result.js';
import { audienceOf, type Caller, checkCaller } from '../common/caller.js';
import { checkCallback, checkFunction, LOAD_OPTIONS, namespaceIn } from '../common/checks.js';
import { fingerprint } from '../common/fingerprint.js';
import { type Tags, tagsFor } from '../common/tags.js';
import { partly, whole } from './results.js';

export type { Caller };

/** What is read of a `GraphQLResolveInfo`. */
export interface FieldInfo {
  fieldName: string;
  parentType: { name: string };
  operation: { operation: string };
  schema: { getQueryType(): unknown };
}

/** Options for `cachedResolver`. */
export interface CachedResolverOptions<Parent, Args, Context> extends Omit<LoadOptions, 'tags'> {
  /** A field whose caller has no id is not cached. */
  caller: Caller<Context>;
  /** Identifies the object that a nested field belongs to. The default takes its `id`. */
  parent?: ((parent: Parent) => EntityId) | undefined;
  /** Gives the data that stands in the key for the arguments. */
  key?: ((args: Args, context: Context) => object) | undefined;
  /** What `invalidateTags` knows the results by. */
  tags?: Tags<[parent: Parent, args: Args, context: Context]> | undefined;
}

const idField = (parent: unknown) => (parent as { id?: unknown } | undefined)?.id;

function checkParentId(id: unknown, field: string): string {
  if (typeof id === 'string' || typeof id === 'bigint' || Number.isFinite(id)) return String(id);
  throw invalid(`The id of the parent of ${field} (see the parent option)`, 'an id', id);
}

/** Spreading anything else would give no fields, and so one key for every call. */
function checkKey(given: object): object {
  if (Object.prototype.toString.call(given) === '[object Object]') return given;
  throw invalid('What key gives', 'an object such as { id }', given);
}

/**
 * Caches a field in queries, by parent, arguments and caller. In an entity cache the field is the
 * query named `Type.field`: each caller has its own list of ids, but the entities are shared.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 * import { cachedResolver } from 'beamstore/graphql';
 *
 * const headlines = cachedResolver(new Cache(), () => ['A headline'], { caller: 'public', ttl: '1m' });
 * const resolvers = { Query: { headlines } };
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option. A field fails with it if its parent has no id.
 */
export function cachedResolver<Parent, Args, Context, Info extends FieldInfo, Result, Entity>(
  cache: CacheNamespace | EntityCache<Entity>,
  resolve: (parent: Parent, args: Args, context: Context, info: Info) => Result,
  options: CachedResolverOptions<Parent, Args, Context>,
): (parent: Parent, args: Args, context: Context, info: Info) => Promise<Awaited<Result>> {
  checkOptions(options, [...LOAD_OPTIONS, 'caller', 'parent', 'key'], 'cachedResolver');
  const { caller, parent: idOf = idField, key, tags, ...rest } = options;
  checkFunction(resolve, 'A resolver');
  checkCaller(caller);
  checkCallback(idOf, 'parent');
  checkCallback(key, 'key');
  const store = isEntityCache(cache) ? cache : namespaceIn(cache, 'graphql', rest);

  return async (parent, args, context, info): Promise<Awaited<Result>> => {
    const isQuery = info.operation.operation === 'query';
    const audience = isQuery ? audienceOf(caller, context) : undefined;
    if (audience === undefined) return await resolve(parent, args, context, info);

    const name = `${info.parentType.name}.${info.fieldName}`;
    const isRoot = info.parentType === info.schema.getQueryType();
    const owner = isRoot ? undefined : checkParentId(idOf(parent), name);
    // GraphQL reserves the names that start with two underscores, so no argument has this one.
    const fields = { ...(key ? checkKey(key(args, context)) : args), __caller: audience };
    const run = () => whole(resolve(parent, args, context, info)) as Promise<never>;
    const own = { ...rest, tags: tagsFor(tags, parent, args, context) };
    const loading = cachedResult(context, run, (loader) =>
      isEntityCache(store)
        ? store.query({ name, args: fields, parent: owner }, loader, own)
        : store.getOrSet(`${name}#${fingerprint(owner, fields)}`, loader, own),
    );
    return loading.catch(partly) as Promise<Awaited<Result>>;
  };
}

function isEntityCache<Entity>(
  cache: CacheNamespace | EntityCache<Entity>,
): cache is EntityCache<Entity> {
  return 'dropQueries' in Object(cache);
}
