import { BeamstoreError } from '@beamstore/core';
import { fingerprint } from '../common/fingerprint.js';
import { definitionOf, type ProcedureDefinition } from './procedure-definition.js';

const idsByCache = new WeakMap<object, ProcedureIds>();

/**
 * Gives each procedure on a cache an id that is the same in every process of a program. It is made
 * of the procedure's source, and of the order in which its middleware was made: routers that one
 * function builds have the same source.
 */
export class ProcedureIds {
  readonly #ids = new WeakMap<ProcedureDefinition, string>();
  readonly #owners = new Map<string, WeakRef<ProcedureDefinition>>();
  #middlewares = 0;

  static of(cache: object): ProcedureIds {
    const ids = idsByCache.get(cache) ?? new ProcedureIds();
    idsByCache.set(cache, ids);
    return ids;
  }

  /** Gives a new middleware the function that identifies the procedure of a call. */
  forMiddleware(): (call: { path: string; next: unknown }) => string {
    const ordinal = this.#middlewares++;
    return ({ path, next }) => {
      const definition = definitionOf(next, path);
      const id =
        this.#ids.get(definition) ??
        fingerprint(ordinal, [definition.resolver, ...definition.middlewares].map(String));
      this.#ids.set(definition, id);
      this.#claim(`${id} ${path}`, definition, path);
      return id;
    };
  }

  #claim(name: string, definition: ProcedureDefinition, path: string): void {
    const owner = this.#owners.get(name);
    if (!owner) this.#owners.set(name, new WeakRef(definition));
    else if (owner.deref() !== definition) {
      const message = `Two routers have a procedure ${path} with the same source and the same cacheMiddleware, so they would share results. Make a middleware for each router.`;
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
  }
}
