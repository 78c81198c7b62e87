import { BeamstoreError, type CacheNamespace, type LoadContext } from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import { LOAD_OPTIONS } from '../common/checks.js';
import { fingerprint } from '../common/fingerprint.js';
import { ignoreStoreFailure } from '../common/store-failure.js';
import { warnOnce } from '../common/warn-once.js';
import type { CacheArgs, PurgeOptions, QueryCacheOptions, UncacheTarget } from './options.js';
import type { Schema } from './schema.js';
import { pack, unpack } from './values.js';

/** One call of the client, without our arguments. A raw query has no model. */
export interface PrismaQuery {
  model: string | undefined;
  operation: string;
  args: object;
  /** The relations that a chained call such as `findUnique().posts()` goes through. */
  path?: unknown;
}

const READS = [
  'findUnique',
  'findUniqueOrThrow',
  'findFirst',
  'findFirstOrThrow',
  'findMany',
  'count',
  'aggregate',
  'groupBy',
];

/** On every entry. */
const ALL = 'prisma';
/** On the entries whose models are not known, which any write may change. */
const UNKNOWN = 'prisma:?';
const tagOf = (name: string) => `prisma:${name}`;
const nameOf = ({ model = '', operation }: PrismaQuery) => `${model}.${operation}`;

type CacheArgument = CacheArgs<unknown>['cache'];

function toOptions(cache: CacheArgument): QueryCacheOptions<unknown> {
  if (typeof cache !== 'object') return typeof cache === 'boolean' ? {} : { ttl: cache };
  return checkOptions(cache, [...LOAD_OPTIONS, 'key', 'namespace', 'models'], 'cache');
}

/** Whether a query's result is to be stored without looking for it first. */
export function isWriteThrough(
  { operation }: PrismaQuery,
  cache: CacheArgument,
  writes: boolean,
): boolean {
  const { key } = toOptions(cache);
  if (!writes) return typeof key === 'function';
  if (cache === false) return false;
  if (key !== undefined && /^(create|update|upsert)/.test(operation)) return true;
  const message = `${operation} writes, so it takes uncache. It takes cache only with a key, and only if it creates or updates.`;
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

/** The results of queries, tagged with the models that they were read from. */
export class QueryCache {
  readonly #cache: CacheNamespace;
  readonly #schema: Schema;

  constructor(cache: CacheNamespace, schema: Schema) {
    this.#cache = cache;
    this.#schema = schema;
  }

  async read(query: PrismaQuery, cache: CacheArgument, run: () => PromiseLike<unknown>) {
    const { key, results, options } = this.#plan(query, cache);
    return unpack(await results.getOrSet(key as string, async () => pack(await run()), options));
  }

  /**
   * Runs a query, and stores its result unless another write overlapped it: nothing says which of
   * the two the database took last. `run` makes one invalidation of each of `changed`.
   */
  writeThrough(
    query: PrismaQuery,
    cache: CacheArgument,
    changed: string[],
    run: () => Promise<unknown>,
  ) {
    const { key, results, options } = this.#plan(query, cache);
    // Bad lifetimes are refused before the write.
    results.namespace('check', options);
    return this.#cache.watchTags(async (isUntouched) => {
      const result = await run();
      const packed = pack(result);
      const load = async ({ skip }: LoadContext) => {
        if (!(await isUntouched(options.tags, changed))) skip();
        return packed;
      };
      const store = async () =>
        results.refresh(typeof key === 'string' ? key : key(result), load, options);
      // The write has happened, so nothing here may make it seem to have failed.
      await store().catch(warnOnce);
      return result;
    });
  }

  /** The tags that a query's success would invalidate. */
  tagsChangedBy({ model, operation, args }: PrismaQuery): string[] {
    if (!model) return operation.startsWith('$executeRaw') ? [ALL] : [];
    if (READS.includes(operation) || operation.endsWith('Raw')) return [];
    return [UNKNOWN, ...[...this.#schema.writtenBy(model, operation, args)].map(tagOf)];
  }

  /** The tags of a model's queries, or without one, of all. */
  tagsSelectedBy(model: string | undefined, options: PurgeOptions): string[] {
    const { operation, args } = checkOptions(options, ['operation', 'args'], 'purge');
    if (operation !== undefined && !READS.includes(operation)) {
      throw invalid('operation', `one of ${READS.join(', ')}`, operation);
    }
    if (!model) return [ALL];
    if (!operation && !args) return [tagOf(model)];
    const suffix = args ? `#${fingerprint(pack(args))}` : '';
    return (operation ? [operation] : READS).map((name) => tagOf(`${model}.${name}${suffix}`));
  }

  purge(tags: readonly string[]): Promise<void> {
    return this.#cache.invalidateTags(tags);
  }

  /** The write has happened, so a store that fails here must not make it seem to have failed. */
  async forget(tags: Iterable<string>, targets: readonly UncacheTarget[]): Promise<void> {
    const removals = targets.map(async (target) => {
      const { key, namespace } = checkTarget(target);
      const cache = this.#within(namespace);
      await (key === undefined ? cache.clear() : cache.delete(key));
    });
    await Promise.all(
      [this.purge([...tags]), ...removals].map((work) => work.catch(ignoreStoreFailure)),
    );
  }

  /** Checks a query's options, and says where and how its result is kept. */
  #plan(query: PrismaQuery, cache: CacheArgument) {
    const { key, namespace, models = [], tags = [], ...lifetimes } = toOptions(cache);
    for (const [what, list] of Object.entries({ models, tags })) {
      if (!Array.isArray(list)) throw invalid(what, 'an array', list);
    }
    for (const model of models) {
      if (!this.#schema.has(model)) throw invalid('Each of models', 'the name of a model', model);
    }
    if (key !== undefined && typeof key !== 'function' && !(typeof key === 'string' && key)) {
      throw invalid('key', 'a non-empty string or a function', key);
    }
    const exact = `${nameOf(query)}#${fingerprint(pack(query.args))}`;
    const read = [...(query.model ? this.#schema.readBy(query.model, query.args) : []), ...models];
    const own = [ALL, ...[...read, nameOf(query), exact].map(tagOf), ...(read[0] ? [] : [UNKNOWN])];
    const options = { ...lifetimes, tags: [...own, ...tags] };
    return {
      key: key ?? [exact, query.path ?? []].flat().join('.'),
      results: this.#within(namespace),
      options,
    };
  }

  #within(namespace: string | undefined): CacheNamespace {
    return namespace === undefined ? this.#cache : this.#cache.namespace(namespace);
  }
}

export function checkTarget(target: UncacheTarget): Exclude<UncacheTarget, string> {
  const place = typeof target === 'string' ? { key: target } : target;
  const { key, namespace } = checkOptions(place, ['key', 'namespace'], 'uncache');
  const name = key ?? namespace;
  if (typeof name !== 'string' || !name) throw invalid('uncache', 'a key or a namespace', name);
  return place;
}
