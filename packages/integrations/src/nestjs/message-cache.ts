import type { CacheNamespace } from '@beamstore/core';
import { invalid } from '@beamstore/core/adapter';
import { from, tap } from 'rxjs';
import { audienceOf, checkCaller } from '../common/caller.js';
import { namespaceIn } from '../common/checks.js';
import { fingerprint } from '../common/fingerprint.js';
import { tagsFor } from '../common/tags.js';
import { warnOnce } from '../common/warn-once.js';
import { type Fulfil, getOrReserve, IN_THE_FOREGROUND, MAX_WAIT_MS } from '../http/reservation.js';
import { checkResponseOptions, type ResponseCacheOptions } from '../http/response-cache.js';
import { handlerOf, metadataOf, type RouteContext } from './context.js';

/** What the options of `@CacheResponse` are given on a gateway or a microservice. */
export interface NestMessage<Data = unknown, Source = unknown> {
  data: Data;
  /** The client's socket on a gateway, and the transport's context on a microservice. */
  source: Source;
}

interface MessageContext extends RouteContext {
  getArgs(): unknown[];
}

const MAX_REPLIES = 1000;

function messageOf(context: RouteContext): NestMessage {
  const [first, second] = (context as MessageContext).getArgs();
  return context.getType() === 'ws'
    ? { source: first, data: second }
    : { data: first, source: second };
}

/** The pattern that a handler has, and the subject or topic that a wildcard in it matched. */
function patternOf(context: RouteContext, { source }: NestMessage): unknown[] {
  const declared = ['message', 'microservices:pattern'].map((key) =>
    metadataOf(key, context.getHandler()),
  );
  if (context.getType() === 'ws') return declared;
  const transport = Object(source);
  const matched = ['getPattern', 'getSubject', 'getTopic', 'getChannel'].map((name) =>
    transport[name]?.(),
  );
  return [...declared, ...matched];
}

/** Passes on a handler's replies, and stores them as they were if it completes soon. */
function recorded<Stream>(
  cache: CacheNamespace,
  stream: Stream,
  fulfil: Fulfil<unknown[]>,
  ttl: number,
  maxBytes: number,
): Stream {
  let replies: unknown[] | undefined = [];
  let size = 0;
  const timer = setTimeout(stop, MAX_WAIT_MS).unref();
  function stop(): void {
    replies = undefined;
    clearTimeout(timer);
    fulfil();
  }
  function next(reply: unknown): void {
    // A handler that gives nothing has answered some other way, or was sent an event.
    if (reply === undefined) stop();
    if (!replies) return;
    try {
      size += Buffer.byteLength(JSON.stringify(reply));
      if (replies.push(cache.copyValue(reply)) > MAX_REPLIES || size > maxBytes) stop();
    } catch (error) {
      warnOnce(error);
      stop();
    }
  }
  const complete = () => fulfil(replies?.length ? { entry: replies, ttl } : undefined);
  return tap({ next, complete, finalize: stop })(stream);
}

/** The replies to a message of a gateway or a microservice, from the cache or from its handler. */
export async function cachedReplies<Stream>(
  cache: CacheNamespace,
  options: ResponseCacheOptions<NestMessage>,
  context: RouteContext,
  next: { handle(): Stream },
): Promise<Stream> {
  const { ttl, maxBytes } = checkResponseOptions(options);
  const { key, caller, tags } = options;
  const message = messageOf(context);
  // A message has no headers by which its sender could be noticed, so this has to be said.
  const audience = audienceOf(checkCaller(caller as NonNullable<typeof caller>), message);
  const name = typeof key === 'function' ? key(message) : key;
  if (audience === undefined || (key !== undefined && name === undefined)) return next.handle();
  if (key !== undefined && typeof name !== 'string')
    throw invalid(`A response's key`, 'a string or undefined', name);

  const replies = namespaceIn(cache, 'messages', IN_THE_FOREGROUND);
  const asked = [handlerOf(context), patternOf(context, message), audience, name ?? [message.data]];
  const { found, fulfil } = await getOrReserve<unknown[]>(
    replies,
    fingerprint(...asked),
    tagsFor(tags, message),
  );
  if (found) return from(found) as Stream;
  return fulfil ? recorded(replies, next.handle(), fulfil, ttl, maxBytes) : next.handle();
}
