import { Glob } from './glob.js';
import { escapeKey, type KeyRef } from './scope.js';

/** The keys of one namespace that match a pattern or, without one, all keys in and below it. */
export class KeySelection {
  readonly path: string;
  readonly pattern: string | undefined;
  /** What the name of every selected key starts with. */
  readonly prefix: string;
  readonly #glob: Glob | undefined;

  constructor(path: string, pattern?: string) {
    this.path = path;
    this.pattern = pattern;
    this.#glob = pattern === undefined ? undefined : new Glob(pattern);
    this.prefix = this.#glob ? `${path}:${escapeKey(this.#glob.prefix)}` : path;
  }

  has({ scope, key }: KeyRef): boolean {
    if (!this.#glob) return scope.path.startsWith(this.path);
    return scope.path === this.path && this.#glob.matches(key);
  }
}
