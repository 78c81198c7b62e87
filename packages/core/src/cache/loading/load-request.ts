import { toMilliseconds } from '../../duration.js';
import { checkTags, type KeyRef } from '../names/scope.js';
import type { LoadContext } from '../options.js';
import { type Policy, policyFor } from '../policy.js';
import type { LoaderRun } from './loader-run.js';

let moments = 0;

/** Orders events in this process. */
export const moment = () => ++moments;

/** Calls the user's loader, and gives one value for each draft. */
export type LoadFunction = (
  drafts: readonly EntryDraft[],
  request: LoadRequest,
) => Promise<readonly unknown[]>;

/** One call's request to have some keys loaded. */
export class LoadRequest {
  readonly source: LoadFunction;
  readonly policy: Policy;
  /** When the call began. It must not be given a value that was invalid by then. */
  readonly startedAt: number;
  /** The loader that made the call and waits for it, if a loader did. */
  readonly caller: LoaderRun | undefined;
  readonly #waiting: ((reason: Error) => void)[] = [];
  #reason: Error | undefined;
  #controller: AbortController | undefined;

  constructor(source: LoadFunction, policy: Policy, startedAt: number, caller?: LoaderRun) {
    this.source = source;
    this.policy = policy;
    this.startedAt = startedAt;
    this.caller = caller;
  }

  get isStopped(): boolean {
    return this.#reason !== undefined;
  }

  /** Made on demand, as a signal costs more than the rest of a request. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#reason) this.#controller.abort(this.#reason);
    return this.#controller.signal;
  }

  /** Settles as `work` does, unless the request is stopped first. */
  race<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#reason) reject(this.#reason);
      else this.#waiting.push(reject);
      work.then(resolve, reject);
    });
  }

  stop(reason: Error): void {
    this.#reason ??= reason;
    for (const reject of this.#waiting.splice(0)) reject(reason);
    this.#controller?.abort(reason);
  }
}

/** What a loader is given. Every member is its own, so that it can be spread or taken apart. */
class DraftContext implements LoadContext {
  // One getter for all: an object with a getter of its own is slow to make and to collect.
  static readonly #SIGNAL = {
    enumerable: true,
    get(this: DraftContext) {
      return this.#request.signal;
    },
  };

  declare readonly signal: AbortSignal;
  readonly setTtl: LoadContext['setTtl'];
  readonly addTags: LoadContext['addTags'];
  readonly skip: LoadContext['skip'];
  readonly #request: LoadRequest;

  constructor(draft: EntryDraft, request: LoadRequest) {
    this.#request = request;
    this.setTtl = (ttl) => {
      draft.ttl = toMilliseconds(ttl, 'ttl');
      if (draft.ttl === 0) draft.skipped = true;
    };
    this.addTags = (...tags) => {
      draft.tags = checkTags(tags, draft.tags);
    };
    this.skip = () => {
      draft.skipped = true;
    };
    Object.defineProperty(this, 'signal', DraftContext.#SIGNAL);
  }
}

/** What a loader has said about one key. */
export class EntryDraft {
  readonly ref: KeyRef;
  readonly context: LoadContext;
  skipped = false;
  tags: readonly string[];
  ttl: number | undefined;
  readonly #policy: Policy;

  constructor(ref: KeyRef, request: LoadRequest) {
    this.ref = ref;
    this.#policy = request.policy;
    this.tags = request.policy.tags;
    this.context = new DraftContext(this, request);
  }

  /** How to keep the loaded value. */
  policyFor(value: unknown): Policy {
    const policy = policyFor(this.#policy, value);
    if (this.tags === policy.tags && this.ttl === undefined) return policy;
    return { ...policy, tags: this.tags, ttl: this.ttl ?? policy.ttl };
  }

  /** Whether the value is one to store. */
  keeps(value: unknown): boolean {
    if (this.skipped) return false;
    return value !== undefined || this.#policy.negativeTtl > 0 || this.ttl !== undefined;
  }
}
