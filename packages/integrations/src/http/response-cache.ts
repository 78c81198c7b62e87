import type { IncomingMessage, ServerResponse } from 'node:http';
import type { CacheNamespace, Duration } from '@beamstore/core';
import { checkOptions, invalid, toMilliseconds } from '@beamstore/core/adapter';
import { audienceOf, type Caller, checkCaller } from '../common/caller.js';
import { checkPositive, namespaceIn } from '../common/checks.js';
import { fingerprint } from '../common/fingerprint.js';
import { type Tags, tagsFor } from '../common/tags.js';
import { type Recording, record } from './recorder.js';
import { getOrReserve, IN_THE_FOREGROUND } from './reservation.js';
import {
  directivesOf,
  endToEnd,
  type HeaderFields,
  hasCredentials,
  isCacheableRequest,
  MAX_BODY_BYTES,
  type ResponseHead,
  toFields,
  varyOf,
} from './rules.js';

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

/** One request, as a framework's adapter describes it. */
export interface HttpExchange<Request> {
  request: Request;
  incoming: IncomingMessage;
  outgoing: ServerResponse;
  /** The response's fields so far. */
  headers: object;
}

/** What is stored of a response. */
export interface StoredReply<Body> extends ResponseHead {
  body: Body;
}

interface ResponseEntry<Body> extends StoredReply<Body> {
  vary: string[];
  variant: string;
  madeAt: number;
}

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

/** The response cache of every server framework. */
export class ResponseCache<Request extends object> {
  readonly #cache: CacheNamespace;
  readonly #options: ResponseCacheOptions<Request>;
  readonly #ttl: number;
  readonly #maxBytes: number;

  constructor(cache: CacheNamespace, options: ResponseCacheOptions<Request>) {
    checkOptions(options, OPTIONS, 'a response cache');
    const { ttl = '1m', tags, key, caller, maxBodyBytes = MAX_BODY_BYTES } = options;
    if (caller !== undefined) checkCaller(caller);
    if (!['undefined', 'string', 'function'].includes(typeof key)) {
      throw invalid('key', 'a string or a function', key);
    }
    const fixedTags = typeof tags === 'function' ? undefined : tags;
    this.#cache = namespaceIn(cache, 'http', { ...IN_THE_FOREGROUND, ttl, tags: fixedTags });
    this.#options = options;
    this.#ttl = toMilliseconds(ttl, 'ttl');
    this.#maxBytes = checkPositive(maxBodyBytes, 'maxBodyBytes');
  }

  /**
   * The stored reply. If there is none, the handler must run, and `toReply` says what to keep of
   * its response. Only one kind of body may be stored under each `kind`.
   */
  async lookUp<Body>(
    exchange: HttpExchange<Request>,
    kind: string,
    toReply: (recording: Recording) => StoredReply<Body> | undefined,
  ): Promise<StoredReply<Body> | undefined> {
    const { request, incoming, outgoing } = exchange;
    const asked = toFields(incoming.headers);
    const base = this.#keyOf(exchange, asked, kind);
    if (base === undefined || taken.has(outgoing)) return undefined;
    taken.add(outgoing);
    const tags = tagsFor(this.#options.tags, request);

    // The first variant of a URL is stored under its key, and tells the others what they vary by.
    let reservation = await getOrReserve<ResponseEntry<Body>>(this.#cache, base, tags);
    const fits = ({ vary, variant }: ResponseEntry<Body>) => variant === variantOf(asked, vary);
    if (reservation.found && !fits(reservation.found)) {
      reservation = await getOrReserve(
        this.#cache,
        `${base}.${variantOf(asked, reservation.found.vary)}`,
        tags,
      );
    }

    const { found, fulfil } = reservation;
    if (found && fits(found)) {
      const age = String(Math.max(0, Math.floor((Date.now() - found.madeAt) / 1000)));
      return { ...found, headers: { ...found.headers, age } };
    }
    if (!fulfil) return undefined;

    const before = toFields(exchange.headers);
    const keep = (recording: Recording | undefined) => {
      const ttl = recording ? Math.min(this.#ttl, lifetimeOf(recording.sent)) : 0;
      const reply = recording && ttl > 0 && toReply(recording);
      if (!reply) return undefined;
      // Earlier middleware sets its fields anew for each request: an id, a rate limit's count.
      const own = Object.entries(endToEnd(reply.headers)).filter(
        ([name, value]) => name !== 'date' && before[name] !== value,
      );
      const vary = varyOf(recording.sent);
      const entry = { status: reply.status, headers: Object.fromEntries(own), body: reply.body };
      const madeAt = Date.now() - ageOf(recording.sent);
      return { entry: { ...entry, vary, variant: variantOf(asked, vary), madeAt }, ttl };
    };
    record(outgoing, this.#maxBytes)
      .then(keep)
      .then(fulfil, () => fulfil());
    return undefined;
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
    return `${labelOf(name)}#${fingerprint(kind, incoming.method, origin, name, audience)}`;
  }
}

/** By a header, by a client certificate, or by where authentication middleware puts its user. */
function isIdentified(request: object, { socket }: IncomingMessage, asked: HeaderFields): boolean {
  const { user, auth } = request as { user?: unknown; auth?: unknown };
  const tls = socket as { getPeerX509Certificate?(): unknown } | undefined;
  return hasCredentials(asked) || Boolean(user || auth || tls?.getPeerX509Certificate?.());
}
