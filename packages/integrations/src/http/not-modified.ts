import type { ServerResponse } from 'node:http';
import { directivesOf, type HeaderFields, type ResponseHead, toFields, toLines } from './rules.js';
import { headersIn, spy } from './spy.js';

const OF_THE_BODY = ['content-type', 'content-length', 'transfer-encoding'];

const opaque = (tag: string) => tag.trim().replace(/^W\//, '');

/** RFC 9110, section 13.2.2. As in Express, a request with `no-cache` gets the whole response. */
function isHeld(asked: HeaderFields, { status, headers }: ResponseHead): boolean {
  if (status < 200 || status >= 300 || directivesOf(asked).has('no-cache')) return false;
  const { 'if-none-match': tags, 'if-modified-since': since = '' } = asked;
  if (!tags) return Date.parse(headers['last-modified'] ?? '') <= Date.parse(since);
  return (
    tags === '*' || (!!headers.etag && tags.split(',').map(opaque).includes(opaque(headers.etag)))
  );
}

/**
 * Turns the response into a 304 if the client has it already. Some frameworks and handlers do that
 * and others do not, which a hit cannot know, so this is done for hits and misses alike.
 */
export function answerNotModified(asked: HeaderFields, outgoing: ServerResponse): void {
  if (!asked['if-none-match'] && !asked['if-modified-since']) return;
  let isDropped = false;
  spy(outgoing, 'writeHead', (args, proceed) => {
    const given = headersIn(args);
    const headers = { ...toFields(outgoing.getHeaders()), ...toFields(given) };
    if (Array.isArray(given) || !isHeld(asked, { status: Number(args[0]), headers }))
      return proceed();
    for (const [name, value] of Object.entries(toLines(given))) outgoing.setHeader(name, value);
    for (const name of OF_THE_BODY) outgoing.removeHeader(name);
    isDropped = true;
    return proceed([304, 'Not Modified']);
  });
  // Node ignores the body of a 304, but Fastify's `inject` does not.
  for (const name of ['write', 'end'] as const) {
    spy(outgoing, name, (args, proceed) =>
      proceed(isDropped ? ['', ...args.filter((arg) => typeof arg === 'function')] : args),
    );
  }
}
