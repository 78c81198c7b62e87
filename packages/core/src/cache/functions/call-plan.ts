import { checkArray, checkOptions, checkText } from '../../arguments.js';
import { escapeSegment } from '../../contract/keys.js';
import { toTemplate } from '../../coordination/call-template.js';
import type { LoadContext, LoadOptions } from '../options.js';
import { DEFAULT_POLICY, extendPolicy, LOAD_OPTIONS } from '../policy.js';
import { keyedCall } from './argument-key.js';

/** How a function's calls are cached. Templates have placeholders: `{0}`, `{1.id}`, `{this.id}`. */
export interface WrapOptions<Args extends unknown[] = never[]> extends Omit<LoadOptions, 'tags'> {
  /** The start of each generated key. The default is the function's name. */
  name?: string | undefined;
  /** The whole key, in place of a generated one: a template, or a function of the arguments. */
  key?: string | ((...args: Args) => string) | undefined;
  /** Templates, or a function of the arguments. */
  tags?: readonly string[] | ((...args: Args) => readonly string[]) | undefined;
}

/** One call: its key, and what loads the value of that key. */
export interface PlannedCall {
  key: string;
  load(context?: LoadContext): unknown;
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

  callOf(
    defaultName: string,
    fn: (...args: Args) => unknown,
    self: unknown,
    args: Args,
  ): PlannedCall {
    const keyOf = this.#key;
    if (!keyOf) {
      const call = keyedCall(escapeSegment(this.#name ?? defaultName), args);
      return { key: call.key, load: () => fn.apply(self, call.args()) };
    }
    const key = keyOf(self, args);
    function load(context?: LoadContext): unknown {
      // Such arguments may be impossible to copy, so if they have changed the result is not stored.
      if (context && keyOf?.(self, args) !== key) context.skip();
      return fn.apply(self, args);
    }
    return { key, load };
  }

  optionsOf(self: unknown, args: Args): LoadOptions {
    return this.#tags ? { ...this.#options, tags: this.#tags(self, args) } : this.#options;
  }
}
