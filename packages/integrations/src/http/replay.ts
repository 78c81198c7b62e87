import type { Recording } from './recorder.js';
import type { HttpExchange, ResponseCache, StoredReply } from './response-cache.js';
import { without } from './rules.js';

const opaque = (tag: string) => tag.trim().replace(/^W\//, '');

/** The stored bytes for a request. If there are none, those that its handler writes are kept. */
export function lookUpBytes<Request extends object>(
  responses: ResponseCache<Request>,
  exchange: HttpExchange<Request>,
): Promise<StoredReply<Buffer> | undefined> {
  return responses.lookUp(exchange, 'bytes', (recording: Recording) => {
    const { headers, body } = recording;
    const isCutShort = body.length < Number(headers['content-length']);
    return isCutShort && exchange.incoming.method === 'GET' ? undefined : recording;
  });
}

/** Sends a stored reply, or 304 to a client that has it already. */
export function replay(
  exchange: HttpExchange<unknown>,
  { status, headers, body }: StoredReply<Buffer>,
) {
  const { incoming, outgoing } = exchange;
  const held = incoming.headers['if-none-match']?.split(',').map(opaque);
  const isHeld = status === 200 && headers.etag && held?.includes(opaque(headers.etag));
  const fields = isHeld ? without(headers, ['content-length', 'content-type']) : headers;
  for (const [name, value] of Object.entries({ ...exchange.headers, ...fields })) {
    if (value !== undefined) outgoing.setHeader(name, value as string);
  }
  outgoing.statusCode = isHeld ? 304 : status;
  outgoing.end(isHeld ? undefined : body);
}
