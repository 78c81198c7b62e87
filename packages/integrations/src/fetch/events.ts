import { invalid } from '@beamstore/core/adapter';
import { checkFunction } from '../common/checks.js';

/** The request that an event is about. */
export interface FetchInfo {
  method: string;
  /** Without its query, which may hold a secret. */
  url: string;
}

/** What a `CachedFetch` tells of. Every call gives `request`, then `response` or `error`. */
export interface FetchEvents {
  request: FetchInfo;
  /** `merged` is the answer to an identical request; `stale` is given past its lifetime. */
  response: FetchInfo & {
    status: number;
    source: 'network' | 'cache' | 'merged' | 'revalidated' | 'stale';
    /** In milliseconds, until the head. */
    duration: number;
  };
  /** An attempt, counted from 1, has failed, and the next follows after `delay` milliseconds. */
  retry: FetchInfo & { attempt: number; delay: number; status?: number; error?: unknown };
  error: FetchInfo & { error: unknown };
}

type FetchListener<Name extends keyof FetchEvents> = (event: FetchEvents[Name]) => unknown;

/** Tells listeners, none of which can fail a request. */
export class FetchListeners {
  readonly #all: { [Name in keyof FetchEvents]: Set<FetchListener<Name>> } = {
    request: new Set(),
    response: new Set(),
    retry: new Set(),
    error: new Set(),
  };

  on<Name extends keyof FetchEvents>(name: Name, listener: FetchListener<Name>): () => void {
    if (!Object.hasOwn(this.#all, name)) {
      throw invalid('An event', `one of ${Object.keys(this.#all).join(', ')}`, name);
    }
    checkFunction(listener, 'A listener');
    const shielded: FetchListener<Name> = async (event) => {
      try {
        await listener(event);
      } catch (error) {
        process.emitWarning(`A fetch listener threw: ${String(error)}`, 'BeamstoreWarning');
      }
    };
    this.#all[name].add(shielded);
    return () => void this.#all[name].delete(shielded);
  }

  emit<Name extends keyof FetchEvents>(name: Name, event: FetchEvents[Name]): void {
    for (const listener of this.#all[name]) listener(event);
  }
}
