import { checkFunction, checkOptions } from '../arguments.js';
import type { CacheHooks, LoadInfo } from './events.js';
import type { Scope } from './names/scope.js';

const NAMES = ['beforeSet', 'afterGet', 'aroundLoad'] as const;

/** The hooks in use. The one added first is the outermost. */
export class HookChain {
  #all: { hooks: CacheHooks }[] = [];

  add(hooks: CacheHooks): () => void {
    checkOptions(hooks, NAMES, 'use');
    for (const name of NAMES) if (hooks[name] !== undefined) checkFunction(hooks[name], name);
    const added = { hooks };
    this.#all = [...this.#all, added];
    return () => {
      this.#all = this.#all.filter((one) => one !== added);
    };
  }

  beforeSet(value: unknown, scope: Scope, key: string): unknown {
    if (this.#all.length === 0 || value === undefined) return value;
    const info = { namespace: scope.label, key };
    return this.#all.reduce(
      (given: unknown, { hooks }) => (hooks.beforeSet ? hooks.beforeSet(given, info) : given),
      value,
    );
  }

  afterGet(value: unknown, scope: Scope, key: string): unknown {
    if (this.#all.length === 0 || value === undefined) return value;
    const info = { namespace: scope.label, key };
    return this.#all.reduceRight(
      (given: unknown, { hooks }) => (hooks.afterGet ? hooks.afterGet(given, info) : given),
      value,
    );
  }

  aroundLoad<T>(load: () => Promise<T>, info: LoadInfo): Promise<T> {
    if (this.#all.length === 0) return load();
    const outermost = this.#all.reduceRight(
      (inner, { hooks }) =>
        () =>
          hooks.aroundLoad ? hooks.aroundLoad(inner, info) : inner(),
      load,
    );
    return outermost();
  }
}
