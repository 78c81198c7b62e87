import { checkArray, checkFunction, checkOptions } from '../../arguments.js';
import { settleAll } from '../../async/settle-all.js';
import { withExtrasOf } from '../../encoding/own-properties.js';
import type { NamespaceView } from '../engine.js';
import type { EntryDraft, LoadFunction } from '../loading/load-request.js';
import type { KeyRef } from '../names/scope.js';
import type { Loader, LoadOptions, NamespaceOptions } from '../options.js';
import { extendPolicy, LOAD_OPTIONS } from '../policy.js';
import { checkId, describeQuery, type EntityId, type Query } from './query-key.js';

/** Options for `entities`. */
export interface EntityOptions<Entity> extends NamespaceOptions {
  /** Gives an entity's id. The default takes its `id` field. */
  id?: ((entity: Entity) => EntityId) | undefined;
}

/** What a query gives: a list of entities, one, or none. */
export type QueryResult<Entity> = readonly Entity[] | Entity | null | undefined;

type Ids = string[] | string | null | undefined;

const SLICE = 1000;
const listOf = <T>(result: QueryResult<T>) => [result ?? []].flat() as T[];

/**
 * Entities by id, and queries that hold only ids, so that a saved entity shows in all of them.
 *
 * @example
 * ```ts
 * import { Cache } from 'beamstore';
 *
 * const users = new Cache().entities<{ id: number; name: string }>('users');
 * await users.query({ name: 'all' }, async () => [{ id: 1, name: 'Ann' }]);
 * await users.save({ id: 1, name: 'Bea' }); // the query now gives Bea
 * ```
 */
export class EntityCache<Entity> {
  readonly #view: NamespaceView;
  readonly #idOf: (entity: Entity) => unknown;

  /** @internal */
  constructor(view: NamespaceView, idOf: EntityOptions<Entity>['id']) {
    this.#view = view;
    this.#idOf = checkFunction(idOf ?? ((entity) => (entity as { id?: unknown })?.id), 'id');
  }

  /** The cached entity, or `undefined`. */
  async get(id: EntityId): Promise<Entity | undefined> {
    const { reader } = this.#view.engine;
    const ref = this.#ref(id);
    return reader.answer(ref, await reader.look(ref, 0)) as Entity | undefined;
  }

  /** The cached entities, in the order of `ids`. */
  async getMany(ids: readonly EntityId[]): Promise<(Entity | undefined)[]> {
    return Promise.all(checkArray(ids, 'ids').map((id) => this.get(id)));
  }

  /** Stores one entity or several. Every cached query that has one now gives the new value. */
  async save(entities: Entity | readonly Entity[]): Promise<void> {
    const { engine, policy } = this.#view;
    const prepared = listOf(entities).map((entity) =>
      engine.writer.prepare(this.#ref(this.#idOf(entity)), entity, policy),
    );
    const write = () => settleAll(prepared.map((one) => engine.writer.set(one)));
    await this.#announce(prepared.map(({ ref }) => ref)).finally(write);
  }

  /** Removes one entity or several. A query that has one is loaded again when next asked. */
  async delete(ids: EntityId | readonly EntityId[]): Promise<void> {
    const refs = [ids].flat().map((id) => this.#ref(id));
    const remove = () => settleAll(refs.map((ref) => this.#view.engine.writer.delete(ref)));
    await this.#announce(refs).finally(remove);
  }

  /**
   * The query's cached result, or else the loader's, whose entities are then cached too.
   *
   * @throws `INVALID_ARGUMENT` for an entity without an id; otherwise as `getOrSet` does.
   */
  async query<Result extends QueryResult<Entity>>(
    query: Query,
    loader: Loader<Result>,
    options: LoadOptions = {},
  ): Promise<Result> {
    const { engine, scope } = this.#view;
    const { key, tags } = describeQuery(query);
    const given = extendPolicy(this.#view.policy, checkOptions(options, LOAD_OPTIONS, 'query'));
    const policy = extendPolicy(given, { tags });
    checkFunction(loader, 'A loader');

    const refs = [scope.ref(key)];
    const source: LoadFunction = (drafts) =>
      Promise.all(drafts.map((draft) => this.#loadIds(loader, draft, loaded)));
    const loaded = new Map<string, Entity>();
    let [ids] = (await engine.loads.obtain(refs, source, policy)) as Ids[];
    for (;;) {
      // What this call loaded stands in for an entity that could not be stored.
      const cached = await this.getMany(listOf(ids));
      const found = listOf(ids).map((id, at) => cached[at] ?? loaded.get(id));
      if (!found.includes(undefined)) {
        return (Array.isArray(ids) ? withExtrasOf(ids, found) : (found[0] ?? ids)) as Result;
      }
      [ids] = (await engine.loads.reload(refs, source, policy)) as Ids[];
    }
  }

  /** Drops the queries of a name: all of them, or those with this parent and these arguments. */
  async dropQueries(query: Query): Promise<void> {
    const { engine, scope } = this.#view;
    const { tags, pattern } = describeQuery(query).selector;
    if (tags) await engine.invalidator.tags(scope, tags);
    else await engine.invalidator.sweep(scope, pattern);
  }

  /** Removes every entity and query. */
  async clear(): Promise<void> {
    await this.#view.engine.invalidator.sweep(this.#view.scope);
  }

  #ref(id: unknown): KeyRef {
    return this.#view.scope.ref(`id:${checkId(id, `An entity's id`)}`);
  }

  /** A running query holds no lease on entities it has yet to find, so it is told through tags. */
  async #announce(refs: readonly KeyRef[]): Promise<void> {
    const { engine, scope } = this.#view;
    const keys = refs.map(({ key }) => key);
    while (keys.length > 0) await engine.invalidator.tags(scope, keys.splice(0, SLICE));
  }

  /** Runs a query's loader, and stores those of its entities that nothing has touched meanwhile. */
  #loadIds(loader: Loader<unknown>, query: EntryDraft, loaded: Map<string, Entity>): Promise<Ids> {
    const { engine, scope, policy } = this.#view;
    return engine.invalidator.watching(async (check) => {
      const result = (await loader(query.context)) as QueryResult<Entity>;
      // What invalidates the query outdates all that it found. These include the namespace's tags.
      const tags = scope.tagNames(query.tags);
      const byKey = new Map<string, Entity>();
      const ids = listOf(result).map((entity) => {
        const id = checkId(this.#idOf(entity), `An entity's id`);
        byKey.set(this.#ref(id).key, entity);
        loaded.set(id, entity);
        return id;
      });
      // This runs under the entities' leases, which take over from the check.
      const source: LoadFunction = async (drafts) => {
        const untouched = await check();
        return drafts.map(({ ref, context }) => {
          if (!untouched([scope.tagName(ref.key), ...tags])) context.skip();
          return byKey.get(ref.key);
        });
      };
      const refs = [...byKey.keys()].map((key) => scope.ref(key));
      if (!query.skipped)
        await engine.loads.reload(refs, source, { ...policy, breaker: undefined });
      if (Array.isArray(result)) return withExtrasOf(result, ids);
      return ids[0] ?? (result as null | undefined);
    });
  }
}
