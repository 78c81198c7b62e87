import { checkArray, checkOptions, checkText } from '../../arguments.js';
import { escapeSegment } from '../../contract/keys.js';
import { toTemplate } from '../../coordination/call-template.js';
import type { LoadOptions } from '../options.js';
import { DEFAULT_POLICY, extendPolicy, LOAD_OPTIONS } from '../policy.js';
import { argumentKey } from './argument-key.js';

/** How a function's calls are cached. Templates have placeholders: `{0}`, `{1.id}`, `{this.id}`. */
export interface WrapOptions<Args extends unknown[] = never[]> extends Omit<LoadOptions, 'tags'> {
  /** The start of each generated key. The default is the function's name. */
  name?: string | undefined;
  /** The whole key, in place of a generated one: a template, or a function of the arguments. */
  key?: string | ((...args: Args) => string) | undefined;
  /** Templates, or a function of the arguments. */
  tags?: readonly string[] | ((...args: Args) => readonly string[]) | undefined;
}

/** Turns a function's calls into keys and options. */
export class CallPlan<Args extends unknown[]> {
  readonly #name: string | undefined;
  readonly #key: ((self: unknown, args: Args) => string) | undefined;
  readonly #tags: ((self: unknown, args: Args) => readonly string[]) | undefined;
  readonly #options: LoadOptions;

  constructor(options: WrapOptions<Args>, what: string) {
    const { name, key, tags, ...rest } = checkOptions(
      options,
      [...LOAD_OPTIONS, 'name', 'key'],
      what,
    );
    // Bad options are refused now, not at the first miss.
    extendPolicy(DEFAULT_POLICY, rest);
    this.#options = rest;
    this.#name = name === undefined ? name : checkText(name, 'name', 1024);
    if (typeof key === 'function') this.#key = (self, args) => key.apply(self, args);
    else if (key !== undefined) this.#key = toTemplate(key, true);
    if (typeof tags === 'function') this.#tags = (self, args) => tags.apply(self, args);
    else if (tags !== undefined) {
      const templates = checkArray(tags, 'tags').map((tag) => toTemplate(tag, false));
      this.#tags = (self, args) => templates.map((template) => template(self, args));
    }
  }

  /** Whether keys need the caller to supply a name. */
  get isNameless(): boolean {
    return !this.#key && !this.#name;
  }

  keyOf(defaultName: string, self: unknown, args: Args): string {
    if (this.#key) return this.#key(self, args);
    return argumentKey(escapeSegment(this.#name ?? defaultName), args);
  }

  optionsOf(self: unknown, args: Args): LoadOptions {
    return this.#tags ? { ...this.#options, tags: this.#tags(self, args) } : this.#options;
  }
}
