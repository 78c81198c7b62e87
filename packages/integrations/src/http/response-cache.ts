import type { IncomingMessage, ServerResponse } from 'node:http';
import type { CacheNamespace, Duration } from '@beamstore/core';
import { checkOptions, invalid, toMilliseconds } from '@beamstore/core/adapter';
import { audienceOf, type Caller, checkCaller } from '../common/caller.js';
import { checkPositive, namespaceIn } from '../common/checks.js';
import { fingerprint } from '../common/fingerprint.js';
import { type Tags, tagsFor } from '../common/tags.js';
import type { HttpExchange } from './exchange.js';
import { answerNotModified } from './not-modified.js';
import { getOrReserve, IN_THE_FOREGROUND } from './reservation.js';
import { type CapturedResponse, ResponseCapture } from './response-capture.js';
import {
  directivesOf,
  type HeaderFields,
  hasCredentials,
  isCacheableRequest,
  MAX_BODY_BYTES,
  toFields,
  varyOf,
} from './rules.js';
import type { StoredReply } from './stored-reply.js';

/** How a server caches its responses. */
export interface ResponseCacheOptions<Request> {
  /** The default is one minute. A response's own lifetime can shorten it. */
  ttl?: Duration | undefined;
  /** What `invalidateTags` knows these responses by. */
  tags?: Tags<[request: Request]> | undefined;
  /** Stands for the URL. A function that gives `undefined` leaves the request uncached. */
  key?: string | ((request: Request) => string | undefined) | undefined;
  /** Unless this names its caller, a request with credentials is not cached. */
  caller?: Caller<Request> | undefined;
  /** A larger body is sent, but not stored. The default is 1 MiB. */
  maxBodyBytes?: number | undefined;
}

interface ResponseEntry extends StoredReply {
  vary: string[];
  variant: string;
  madeAt: number;
}

/** The stored reply, or else what watches the handler. With neither, the cache takes no part. */
export interface ResponseLookup {
  reply?: StoredReply;
  capture?: ResponseCapture;
}

/** In each key, so that releases which run side by side read only entries of their own shape. */
const ENTRY_SHAPE = 2;
const OPTIONS = ['ttl', 'tags', 'key', 'caller', 'maxBodyBytes'] as const;
/** Routers choose a handler by these, and send no `Vary` for it. */
const ROUTING = ['host', ':authority', 'x-forwarded-host', 'x-forwarded-proto', 'accept-version'];

/** A second cache on one request would wait for the first, which waits for the response. */
const taken = new WeakSet<ServerResponse>();

const variantOf = (headers: HeaderFields, names: readonly string[]) =>
  fingerprint(names.map((name) => [name, Object.hasOwn(headers, name) && headers[name]]));

/** The readable start of a key. A query, or a long segment of a path, may be a secret. */
const labelOf = (url: string) =>
  url
    .replace(/[?#].*/s, '')
    .replace(/[^/]{20,}/g, '~')
    .slice(0, 200)
    .toWellFormed();

/** In milliseconds. A handler that passes on another server's response may pass on its age. */
const ageOf = ({ age = '' }: HeaderFields) => (/^\d{1,9}$/.test(age) ? Number(age) * 1000 : 0);

/** The milliseconds that a response allows itself to be kept. One that makes no sense allows none. */
function lifetimeOf(headers: HeaderFields): number {
  const directives = directivesOf(headers);
  if (directives.has('no-cache')) return 0;
  const seconds = directives.get('s-maxage') ?? directives.get('max-age');
  if (seconds !== undefined) return seconds * 1000 - ageOf(headers) || 0;
  if (headers.expires === undefined) return Infinity;
  // `Date.parse` would take a bare number for a year.
  return (headers.expires.endsWith('GMT') && Date.parse(headers.expires) - Date.now()) || 0;
}

export function checkResponseOptions<Request>(options: ResponseCacheOptions<Request>) {
  checkOptions(options, OPTIONS, 'a response cache');
  const { ttl = '1m', key, caller, maxBodyBytes = MAX_BODY_BYTES } = options;
  if (caller !== undefined) checkCaller(caller);
  if (!['undefined', 'string', 'function'].includes(typeof key)) {
    throw invalid('key', 'a string or a function', key);
  }
  return { ttl: toMilliseconds(ttl, 'ttl'), maxBytes: checkPositive(maxBodyBytes, 'maxBodyBytes') };
}

/** The request fields that choose among the responses of a URL. */
function varyingFields({ reply, sent }: CapturedResponse, isPastHooks: boolean): string[] {
  // A layer that compresses often leaves out `Vary` for a client that takes no compression.
  const mayBeCompressed =
    'content-encoding' in reply.headers.set || (isPastHooks && reply.body.kind === 'bytes');
  return [...new Set([...varyOf(sent), ...(mayBeCompressed ? ['accept-encoding'] : [])])];
}

/** The response cache of every server framework. */
export class ResponseCache<Request extends object> {
  readonly #cache: CacheNamespace;
  readonly #options: ResponseCacheOptions<Request>;
  readonly #ttl: number;
  readonly #maxBytes: number;

  constructor(cache: CacheNamespace, options: ResponseCacheOptions<Request>) {
    const { ttl, maxBytes } = checkResponseOptions(options);
    const tags = typeof options.tags === 'function' ? undefined : options.tags;
    this.#cache = namespaceIn(cache, 'http', { ...IN_THE_FOREGROUND, ttl, tags });
    this.#options = options;
    this.#ttl = ttl;
    this.#maxBytes = maxBytes;
  }

  /** Without a stored reply, the handler must run. Each `kind` of handler has its own entries. */
  async lookUp(exchange: HttpExchange<Request>, kind: string): Promise<ResponseLookup> {
    const { request, incoming, outgoing } = exchange;
    const asked = toFields(incoming.headers);
    const base = this.#keyOf(exchange, asked, kind);
    if (base === undefined || taken.has(outgoing)) return {};
    taken.add(outgoing);
    answerNotModified(asked, outgoing);
    const tags = tagsFor(this.#options.tags, request);

    // The first variant of a URL is stored under its key, and tells the others what they vary by.
    let reservation = await getOrReserve<ResponseEntry>(this.#cache, base, tags);
    const fits = ({ vary, variant }: ResponseEntry) => variant === variantOf(asked, vary);
    if (reservation.found && !fits(reservation.found)) {
      const key = `${base}.${variantOf(asked, reservation.found.vary)}`;
      reservation = await getOrReserve(this.#cache, key, tags);
    }

    const { found, fulfil } = reservation;
    if (found && fits(found)) {
      const age = String(Math.max(0, Math.floor((Date.now() - found.madeAt) / 1000)));
      return {
        reply: { ...found, headers: { ...found.headers, set: { ...found.headers.set, age } } },
      };
    }
    if (!fulfil) return {};

    const keep = (captured: CapturedResponse | undefined) => {
      const ttl = captured ? Math.min(this.#ttl, lifetimeOf(captured.sent)) : 0;
      if (!captured || !(ttl > 0)) return undefined;
      const vary = varyingFields(captured, exchange.headers !== outgoing);
      const madeAt = Date.now() - ageOf(captured.sent);
      return { entry: { ...captured.reply, vary, variant: variantOf(asked, vary), madeAt }, ttl };
    };
    const capture = new ResponseCapture(this.#cache, exchange, this.#maxBytes);
    capture.result.then(keep).then(fulfil, () => fulfil());
    return { capture };
  }

  #keyOf({ request, incoming }: HttpExchange<Request>, asked: HeaderFields, kind: string) {
    const { key, caller } = this.#options;
    if (!isCacheableRequest(incoming.method ?? '', asked)) return undefined;
    const audience = caller && audienceOf(caller, request);
    if (audience === undefined && isIdentified(request, incoming, asked)) return undefined;
    // A mounted router cuts its own part off `url`.
    const url = (request as { originalUrl?: string }).originalUrl ?? incoming.url;
    const name = typeof key === 'function' ? key(request) : (key ?? url);
    if (name === undefined) return undefined;
    if (typeof name !== 'string') throw invalid(`A response's key`, 'a string or undefined', name);
    const origin = ['encrypted' in (incoming.socket ?? {}), variantOf(asked, ROUTING)];
    return `${labelOf(name)}#${fingerprint(ENTRY_SHAPE, kind, incoming.method, origin, name, audience)}`;
  }
}

/** By a header, by a client certificate, or by where authentication middleware puts its user. */
function isIdentified(request: object, { socket }: IncomingMessage, asked: HeaderFields): boolean {
  const { user, auth } = request as { user?: unknown; auth?: unknown };
  const tls = socket as { getPeerX509Certificate?(): unknown } | undefined;
  return hasCredentials(asked) || Boolean(user || auth || tls?.getPeerX509Certificate?.());
}
