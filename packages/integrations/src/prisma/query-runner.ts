import type { CacheArgs, UncacheTarget } from './options.js';
import { checkTarget, isWriteThrough, type PrismaQuery, type QueryCache } from './query-cache.js';

/** How Prisma describes the transaction that a query is in. */
export interface PrismaTransaction {
  kind: 'itx' | 'batch';
  id: string | number;
}

/** What an open transaction will invalidate if it commits. */
interface PendingInvalidations {
  tags: Set<string>;
  targets: UncacheTarget[];
}

/** Decides, for each query, whether the cache is read, and when it is invalidated. */
export class QueryRunner {
  readonly #cache: QueryCache;
  readonly #open = new Map<PrismaTransaction['id'], PendingInvalidations>();

  constructor(cache: QueryCache) {
    this.#cache = cache;
  }

  async run(
    query: PrismaQuery,
    { cache = false, uncache = [] }: CacheArgs<unknown>,
    transaction: PrismaTransaction | undefined,
    execute: () => PromiseLike<unknown>,
  ): Promise<unknown> {
    const tags = this.#cache.tagsChangedBy(query);
    const storesResult = isWriteThrough(query, cache, tags.length > 0);
    // Checked before the write, where they can be.
    let targets = typeof uncache === 'function' ? [] : [uncache].flat().map(checkTarget);
    const runAndInvalidate = async (work: () => PromiseLike<unknown>) => {
      try {
        const result = await work();
        if (typeof uncache === 'function') targets = [uncache(result)].flat().map(checkTarget);
        return result;
      } finally {
        // After a failure too: a write whose answer was lost may have happened.
        if (!this.defer(transaction, tags, targets) && tags.length + targets.length > 0) {
          await this.#cache.forget(tags, targets);
        }
      }
    };
    if (cache === false || transaction) return runAndInvalidate(execute);
    if (storesResult)
      return this.#cache.writeThrough(query, cache, tags, () => runAndInvalidate(execute));
    return runAndInvalidate(() => this.#cache.read(query, cache, execute));
  }

  /** Leaves invalidations to the commit, if there is one to come. A batch has committed by now. */
  defer(transaction: PrismaTransaction | undefined, tags: string[], targets: UncacheTarget[] = []) {
    const changes = transaction?.kind === 'itx' && this.#open.get(transaction.id);
    if (!changes) return false;
    for (const tag of tags) changes.tags.add(tag);
    changes.targets.push(...targets);
    return true;
  }

  /** Runs an interactive transaction, and then the invalidations of its queries. */
  async transact<PrismaClientShape>(
    begin: (work: (client: PrismaClientShape) => Promise<unknown>) => PromiseLike<unknown>,
    transactionOf: (client: PrismaClientShape) => PromiseLike<PrismaTransaction | undefined>,
    work: (client: PrismaClientShape) => unknown,
  ): Promise<unknown> {
    const changes: PendingInvalidations = { tags: new Set(), targets: [] };
    let ownId: PrismaTransaction['id'] | undefined;
    let mayHaveCommitted = false;
    try {
      return await begin(async (client) => {
        const id = (await transactionOf(client))?.id;
        // A nested transaction has the id of the outer one, whose commit is the one that counts.
        if (id !== undefined && !this.#open.has(id)) {
          ownId = id;
          this.#open.set(id, changes);
        }
        const result = await work(client);
        mayHaveCommitted = true;
        return result;
      });
    } finally {
      if (ownId !== undefined) this.#open.delete(ownId);
      if (mayHaveCommitted) await this.#cache.forget(changes.tags, changes.targets);
    }
  }
}
