import CachePolicy from 'http-cache-semantics';
import { endToEnd, type HeaderFields, type ResponseHead, without } from '../http/rules.js';
import type { FetchCall } from './call.js';

/** A response in the cache. */
export interface StoredFetchResponse extends ResponseHead {
  statusText: string;
  body: Buffer | null;
  policy: object;
}

/** `fetch` has decoded the body, so the fields about its bytes on the wire no longer hold. */
export function headOf({ status, headers }: Response): ResponseHead {
  const fields = endToEnd(Object.fromEntries(headers));
  const isDecoded = 'content-encoding' in fields || status === 304;
  return {
    status,
    headers: without(fields, isDecoded ? ['content-encoding', 'content-length'] : []),
  };
}

/**
 * The policy is shown no request, as it would store its credentials. The key covers all that a
 * response can vary by.
 */
export function policyFor({ status, headers }: ResponseHead): object {
  const control = headers['cache-control']?.toLowerCase();
  const fields = { ...without(headers, ['vary']), ...(control && { 'cache-control': control }) };
  return new CachePolicy({ headers: {} }, { status, headers: fields }).toObject();
}

/** The fields that ask whether a stored response still stands. */
export function conditionsOf({
  headers: { etag, 'last-modified': modified },
}: ResponseHead): HeaderFields {
  return {
    ...(etag && { 'if-none-match': etag }),
    ...(modified && { 'if-modified-since': modified }),
  };
}

/** A `Response` that knows its URL, as one from `fetch` does. */
export function responseAt(
  url: string,
  body: Buffer | ReadableStream | null,
  init: ResponseInit,
): Response {
  return Object.defineProperty(new Response(body, init), 'url', { value: url });
}

export function toResponse(stored: StoredFetchResponse, call: FetchCall): Response {
  const { status, statusText, body, policy } = stored;
  const age = Math.max(0, Math.floor(CachePolicy.fromObject(policy).age()));
  const headers = { ...stored.headers, age: String(age) };
  return responseAt(call.url.href, body, { status, statusText, headers });
}

/** The whole of a body, or `undefined` if it is too large, too slow or broken. */
export async function readBody(body: ReadableStream<Uint8Array>, maxBytes: number, ms: number) {
  const reader = body.getReader();
  const chunks: Buffer[] = [];
  let size = 0;
  let isWhole = true;
  const giveUp = () => {
    isWhole = false;
    reader.cancel().catch(() => {});
  };
  const timer = setTimeout(giveUp, ms).unref();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      size += read.value.length;
      if (size > maxBytes) giveUp();
      else chunks.push(Buffer.from(read.value));
    }
    return isWhole ? Buffer.concat(chunks) : undefined;
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}
