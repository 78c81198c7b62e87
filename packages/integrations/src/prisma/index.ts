import { BeamstoreError, type CacheNamespace, type LoadOptions } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import { namespaceIn } from '../common/checks.js';
import { type Operation, type PrismaClientShape, schemaOf, transactionOf } from './client.js';
import type { CacheArgs, PurgeOptions } from './options.js';
import { QueryCache } from './query-cache.js';
import { QueryRunner } from './query-runner.js';

export {
  type CacheArgs,
  caching,
  type PurgeOptions,
  type QueryCacheOptions,
  type UncacheTarget,
} from './options.js';

/** What the extension adds to the client. */
export interface ClientMethods {
  /** `$queryRaw`, cached. Unless `cache.models` names its models, any write invalidates it. */
  $queryRawCached<Rows = unknown>(
    sql: { strings: readonly string[]; values: readonly unknown[] },
    args?: CacheArgs<Rows>,
  ): Promise<Rows>;
  /** The same for `$queryRawUnsafe`. */
  $queryRawUnsafeCached<Rows = unknown>(
    sql: string,
    values?: readonly unknown[],
    args?: CacheArgs<Rows>,
  ): Promise<Rows>;
  /** Invalidates every cached query. */
  $purge(): Promise<void>;
}

/** What the extension adds to each model. */
export interface ModelMethods {
  /** Invalidates all that was read from this model, or its queries of an operation or arguments. */
  purge(options?: PurgeOptions): Promise<void>;
}

type Thunks<Methods> = { [Name in keyof Methods]: () => Methods[Name] };
type Nothing = Record<never, never>;

/** What `$extends` takes, in the form from which Prisma works out the new client's type. */
export type CacheExtension = (client: unknown) => {
  $extends: {
    extArgs: {
      result: Nothing;
      query: Nothing;
      model: { $allModels: Thunks<ModelMethods> };
      client: Thunks<ClientMethods>;
    };
  };
};

function extend(base: PrismaClientShape, results: CacheNamespace): unknown {
  const cache = new QueryCache(results, schemaOf(base));
  const runner = new QueryRunner(cache);

  function $allOperations({ model, operation, args, query, __internalParams }: Operation) {
    const { transaction, dataPath: path } = __internalParams;
    if (!model) return runner.run({ model, operation, args }, {}, transaction, () => query(args));
    const { cache, uncache, ...rest } = args as CacheArgs<unknown>;
    const described = { model, operation, args: rest, path };
    return runner.run(described, { cache, uncache }, transaction, () => query(rest));
  }

  async function raw(
    client: PrismaClientShape,
    sql: object,
    args: object,
    run: () => PromiseLike<unknown>,
  ) {
    const given = checkOptions(args as CacheArgs<unknown>, ['cache', 'uncache'], 'a raw query');
    const query = { model: undefined, operation: '$queryRaw', args: sql };
    const own = { ...given, cache: given.cache ?? true };
    return runner.run(query, own, await transactionOf(client), run);
  }

  async function purge(
    client: PrismaClientShape,
    model: string | undefined,
    options: PurgeOptions = {},
  ) {
    const tags = cache.tagsSelectedBy(model, options);
    if (!runner.defer(await transactionOf(client), tags)) await cache.purge(tags);
  }

  const client = {
    $queryRawCached(
      this: PrismaClientShape,
      sql: { strings: string[]; values: unknown[] },
      args = {},
    ) {
      return raw(this, [sql?.strings, sql?.values], args, () => this.$queryRaw(sql));
    },
    $queryRawUnsafeCached(this: PrismaClientShape, sql: string, values: unknown[] = [], args = {}) {
      return raw(this, [sql, values], args, () => this.$queryRawUnsafe(sql, ...values));
    },
    $purge(this: PrismaClientShape) {
      return purge(this, undefined);
    },
    $transaction(this: PrismaClientShape, work: unknown, options: unknown) {
      const begin = (given: unknown) => base.$transaction.call(this, given, options);
      return typeof work === 'function'
        ? runner.transact(begin, transactionOf, work as (client: PrismaClientShape) => unknown)
        : begin(work);
    },
    // A later query extension runs behind the cache. If it filtered by tenant, all would share rows.
    $extends(this: PrismaClientShape, extension: { query?: object }) {
      if (!extension.query) return base.$extends.call(this, extension);
      const message = 'Add prismaCache after every extension that changes queries, not before.';
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    },
  };
  const $allModels = {
    purge(this: { $name: string; $parent: PrismaClientShape }, options?: PurgeOptions) {
      return purge(this.$parent, this.$name, options);
    },
  };
  const query = { $allOperations };
  return base.$extends({ name: 'beamstore', query, client, model: { $allModels } });
}

/**
 * A Prisma client extension. Reads that ask for it are cached, with `defaults`, and every write
 * invalidates what was read from the models that it changes.
 *
 * @example
 * ```js
 * const prisma = new PrismaClient({ adapter }).$extends(prismaCache(cache, { ttl: '5m' }));
 * await prisma.user.findMany({ include: { posts: true }, cache: true });
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option, and `MISSING_CAPABILITY` for a client before Prisma 7.
 */
export function prismaCache(cache: CacheNamespace, defaults: LoadOptions = {}): CacheExtension {
  const results = namespaceIn(cache, 'prisma', defaults);
  return (client) => extend(client as PrismaClientShape, results) as ReturnType<CacheExtension>;
}
