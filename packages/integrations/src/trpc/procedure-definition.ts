// Reaches into tRPC's private parts. A middleware is told only a path, which is relative to whichever
// router was called, so `list` may be any of several procedures. The procedure itself is known only
// to the closure of `next`, and V8's inspector is the one way to read a closure. The session is
// inside the process: it opens no port, and enables no debugger.

import type { Runtime, Session } from 'node:inspector';
import { runInThisContext } from 'node:vm';
import { BeamstoreError } from '@beamstore/core';

/** What is read of a procedure's `_def`. */
export interface ProcedureDefinition {
  resolver: unknown;
  middlewares: unknown[];
}

const GLOBAL_NAME = '__beamstoreClosureReader';
const objectGroup = 'beamstore';

/** Reads the variables of the innermost scope around a function. */
class ClosureReader {
  readonly #session: Session;
  /** Carries objects to and from the inspector, which knows it by `#objectId`. */
  readonly #carrier: { value?: unknown } = {};
  readonly #objectId: string | undefined;

  constructor() {
    // Not an import, which would fail in a Node that was built without it.
    this.#session = new (process.getBuiltinModule('node:inspector').Session)();
    this.#session.connect();
    // Under Jest, `globalThis` is not the one that the inspector sees.
    const main = runInThisContext('globalThis');
    main[GLOBAL_NAME] = this.#carrier;
    this.#objectId = this.#post<Runtime.EvaluateReturnType>('evaluate', {
      expression: GLOBAL_NAME,
    }).result.objectId;
    delete main[GLOBAL_NAME];
  }

  variablesOf(closure: unknown): unknown[] {
    this.#carrier.value = closure;
    try {
      const { objectId } = this.#callOnCarrier('function () { return this.value; }').result;
      const { internalProperties } = this.#post<Runtime.GetPropertiesReturnType>('getProperties', {
        objectId,
        ownProperties: true,
      });
      const scopes = internalProperties?.find(({ name }) => name === '[[Scopes]]')?.value;
      this.#callOnCarrier('function (scopes) { this.value = scopes[0].object; }', {
        objectId: scopes?.objectId,
      });
      return Object.values(Object(this.#carrier.value));
    } finally {
      this.#carrier.value = undefined;
      this.#post('releaseObjectGroup', { objectGroup });
    }
  }

  #callOnCarrier(functionDeclaration: string, ...args: object[]) {
    const call = { objectId: this.#objectId, functionDeclaration, arguments: args, objectGroup };
    return this.#post<Runtime.CallFunctionOnReturnType>('callFunctionOn', call);
  }

  /** A session in its own thread answers before `post` returns. */
  #post<Result>(method: string, parameters: object): Result {
    let answer: [Error | null, unknown] = [new Error('The inspector gave no answer.'), undefined];
    this.#session.post(`Runtime.${method}`, parameters, (error, result) => {
      answer = [error, result];
    });
    if (answer[0]) throw answer[0];
    return answer[1] as Result;
  }
}

let reader: ClosureReader | undefined;

/** By shape, as a bundler renames variables. */
const isDefinition = (value: unknown): value is ProcedureDefinition =>
  Array.isArray(Object(value).middlewares) && typeof Object(value).resolver === 'function';

/** The procedure whose middleware was given this `next`. */
export function definitionOf(next: unknown, path: string): ProcedureDefinition {
  let cause: unknown;
  try {
    reader ??= new ClosureReader();
    const definition = reader.variablesOf(next).find(isDefinition);
    if (definition) return definition;
  } catch (error) {
    cause = error;
  }
  const message = `cacheMiddleware cannot tell here which router's procedure ${path} is. Give each router's middleware a name.`;
  throw new BeamstoreError('MISSING_CAPABILITY', message, { cause });
}
