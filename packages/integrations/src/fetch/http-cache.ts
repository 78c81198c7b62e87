import { randomUUID } from 'node:crypto';
import type { CacheNamespace } from '@beamstore/core';
import { fingerprint } from '../common/fingerprint.js';
import { ignoreStoreFailure } from '../common/store-failure.js';
import { type Fulfil, getOrReserve, MAX_WAIT_MS } from '../http/reservation.js';
import {
  type HeaderFields,
  isCacheableRequest,
  isShareable,
  type ResponseHead,
  varyOf,
  without,
} from '../http/rules.js';
import type { FetchCall } from './call.js';
import type { FetchEvents } from './events.js';
import type { Freshness } from './freshness.js';
import { isTransientStatus } from './retry.js';
import {
  conditionsOf,
  headOf,
  policyFor,
  readBody,
  responseAt,
  type StoredFetchResponse,
  toResponse,
} from './stored.js';

type Send = (call: FetchCall, more?: HeaderFields) => Promise<Response>;
type FetchAnswer = [Response, FetchEvents['response']['source']];

/** `by` and `at` say who received it and when, which tells whether a call overlapped with it. */
type FetchEntry = StoredFetchResponse & { by: string; at: number };

/** Every other field is in the key, so no credential is missed for having an unusual name. */
const UNKEYED = ['cache-control', 'pragma', 'traceparent', 'tracestate', 'x-request-id'];
const SAFE = ['GET', 'HEAD', 'OPTIONS'];
/** A body that is only for merging may be an endless stream, so it is not waited for long. */
const MAX_MERGE_WAIT_MS = 1000;
const ROUNDS = 3;

const tagOf = ({ url }: FetchCall) => `url:${fingerprint(url.href)}`;

const isReusable = (head: ResponseHead) =>
  isShareable(head) && !varyOf(head.headers).some((name) => UNKEYED.includes(name));

function usesCache({ url, method, headers, mode, isSpecial }: FetchCall): boolean {
  const isConditional = 'if-none-match' in headers || 'if-modified-since' in headers;
  const isPlain = !isConditional && !isSpecial && mode !== 'no-store';
  return isPlain && /^https?:$/.test(url.protocol) && isCacheableRequest(method, headers);
}

/** Answers calls from a cache where HTTP allows it. */
export class HttpCache {
  readonly #cache: CacheNamespace;
  readonly #maxBytes: number;
  readonly #freshness: Freshness;
  /** The keys that this process is asking for again in the background. */
  readonly #revalidating = new Set<string>();
  readonly #id = randomUUID();
  readonly #removals = new Map<string, Promise<unknown>>();
  #clock = 0;

  constructor(cache: CacheNamespace, maxBytes: number, freshness: Freshness) {
    this.#cache = cache;
    this.#freshness = freshness;
    this.#maxBytes = maxBytes;
  }

  async answer(call: FetchCall, tags: readonly string[], send: Send): Promise<FetchAnswer> {
    const cached = usesCache(call) && (await this.#throughCache(call, tags, send));
    if (cached) return cached;
    const response = await send(call);
    if (!SAFE.includes(call.method) && response.status < 400) {
      await this.#cache.invalidateTags([tagOf(call)]).catch(ignoreStoreFailure);
    }
    return [response, 'network'];
  }

  async #throughCache(call: FetchCall, tags: readonly string[], send: Send) {
    const { url, method, redirect, referrer, headers } = call;
    // A response that is fresh only by one caller's options is no answer to another.
    const { defaults } = this.#freshness;
    const lifetimes = Object.keys(defaults).length > 0 ? [defaults] : [];
    const asked = fingerprint(
      method,
      url.href,
      redirect,
      referrer,
      without(headers, UNKEYED),
      ...lifetimes,
    );
    const allTags = [...tags, tagOf(call)];
    const key = `${url.host}#${asked}`;
    const began = ++this.#clock;
    let stale: FetchEntry | undefined;
    for (let round = 0; round < ROUNDS; round++) {
      const taking = getOrReserve<FetchEntry>(this.#cache, key, allTags);
      const { found, fulfil } = await call.unlessAborted(taking).catch((error) => {
        // The reservation may yet come to a call that has left.
        taking.then((reservation) => reservation.fulfil?.()).catch(() => {});
        throw error;
      });
      if (fulfil) return this.#ask(call, send, stale, fulfil);
      if (!found) break;
      const isMerged = found.by === this.#id && found.at > began;
      if (isMerged) return [toResponse(found, call), 'merged'] satisfies FetchAnswer;
      const state = this.#freshness.stateOf(found, call);
      if (state === 'stale') void this.#revalidate(key, allTags, call.withoutSignal(), send, found);
      if (state !== 'expired') {
        return [
          toResponse(found, call),
          state === 'fresh' ? 'cache' : 'stale',
        ] satisfies FetchAnswer;
      }
      stale = found;
      await this.#remove(key);
    }
    return undefined;
  }

  /** Replaces an entry that is served meanwhile. If the origin fails, the entry stays. */
  async #revalidate(key: string, tags: string[], call: FetchCall, send: Send, stale: FetchEntry) {
    if (this.#revalidating.has(key)) return;
    this.#revalidating.add(key);
    try {
      const { fulfil } = await getOrReserve<FetchEntry>(this.#cache, key, tags, 'refresh');
      if (!fulfil) return;
      let settle: Fulfil<FetchEntry> = () => {};
      const making = new Promise<Parameters<typeof settle>[0]>((resolve) => {
        settle = resolve;
      });
      void making.then(fulfil);
      const [response] = await this.#ask(call, send, stale, settle);
      response.body?.cancel().catch(() => {});
      // The origin has answered with something that cannot take its place, such as a 404.
      if (!(await making)?.ttl && !isTransientStatus(response.status)) await this.#remove(key);
    } catch {
      // No caller waits for this, and the next one tries again.
    } finally {
      this.#revalidating.delete(key);
    }
  }

  /** Calls that found one stale entry share its removal, lest a later one void the first's lease. */
  #remove(key: string): Promise<unknown> {
    const removal =
      this.#removals.get(key) ??
      this.#cache
        .delete(key)
        .catch(ignoreStoreFailure)
        .finally(() => this.#removals.delete(key));
    this.#removals.set(key, removal);
    return removal;
  }

  /** Asks the origin, and settles the reservation whatever happens. */
  async #ask(
    call: FetchCall,
    send: Send,
    stale: FetchEntry | undefined,
    fulfil: Fulfil<FetchEntry>,
  ) {
    const standIn = (): FetchAnswer | undefined => {
      if (!stale || call.signal?.aborted || !this.#freshness.mayStandInForError(stale))
        return undefined;
      fulfil(this.#made(stale, ++this.#clock));
      return [toResponse(stale, call), 'stale'];
    };
    try {
      const response = await send(call, stale && conditionsOf(stale));
      const old = response.status >= 500 && standIn();
      if (old) response.body?.cancel().catch(() => {});
      if (old) return old;
      return stale && response.status === 304
        ? this.#renew(call, stale, response, fulfil)
        : this.#keep(response, fulfil);
    } catch (error) {
      const old = standIn();
      if (old) return old;
      fulfil();
      throw error;
    }
  }

  #renew(
    call: FetchCall,
    stale: FetchEntry,
    response: Response,
    fulfil: Fulfil<FetchEntry>,
  ): FetchAnswer {
    const headers = { ...without(stale.headers, ['age']), ...headOf(response).headers };
    const renewed = { ...stale, headers, policy: policyFor({ ...stale, headers }) };
    fulfil(isReusable(renewed) ? this.#made(renewed, ++this.#clock) : undefined);
    return [toResponse(renewed, call), 'revalidated'];
  }

  /** The caller gets the response at once, and a copy of its body is read beside it. */
  #keep(response: Response, fulfil: Fulfil<FetchEntry>): FetchAnswer {
    const head = headOf(response);
    const isTooLarge = response.body && Number(head.headers['content-length']) > this.#maxBytes;
    // The redirect that led here has rules of its own, which `fetch` does not show.
    if (response.redirected || isTooLarge || !isReusable(head)) {
      fulfil();
      return [response, 'network'];
    }
    const at = ++this.#clock;
    const { url, status, statusText, headers } = response;
    const policy = policyFor(head);
    const made = (body: Buffer | null) => this.#made({ ...head, statusText, body, policy }, at);
    if (!response.body) {
      fulfil(made(null));
      return [response, 'network'];
    }
    const [theirs, ours] = response.body.tee();
    const maxWait =
      this.#freshness.usefulLifetime({ ...head, policy }) > 0 ? MAX_WAIT_MS : MAX_MERGE_WAIT_MS;
    void readBody(ours, this.#maxBytes, maxWait).then((body) => fulfil(body && made(body)));
    return [responseAt(url, theirs, { status, statusText, headers }), 'network'];
  }

  #made(stored: StoredFetchResponse, at: number) {
    return { entry: { ...stored, by: this.#id, at }, ttl: this.#freshness.usefulLifetime(stored) };
  }
}
