import type { HeaderHolder, HttpExchange } from './exchange.js';
import { type HeaderLines, toLines } from './rules.js';

/** What a handler did to the headers. Earlier middleware sets its own anew for each request. */
export interface HeaderChanges {
  set: HeaderLines;
  removed: string[];
}

/** What a handler wrote to the response. */
export interface BytesBody {
  kind: 'bytes';
  bytes: Buffer;
  statusMessage: string;
  /** The head went before the body was complete, so without a length. */
  isStreamed: boolean;
}

/** What a handler gave its framework, through the method `via`. Outer layers work on it anew. */
export type ValueBody = { via: string } & (
  | { kind: 'value'; value: unknown }
  | { kind: 'json'; json: string }
);

/** What is stored of a response. */
export interface StoredReply {
  status: number;
  headers: HeaderChanges;
  body: BytesBody | ValueBody;
}

function apply({ set, removed }: HeaderChanges, holder: HeaderHolder): void {
  for (const name of removed) holder.removeHeader(name);
  for (const [name, value] of Object.entries(set)) holder.setHeader(name, value);
}

/** Sends stored bytes, past the framework. */
export function replayBytes(
  { outgoing, headers }: HttpExchange,
  reply: StoredReply,
  body: BytesBody,
): void {
  if (headers !== outgoing) apply({ set: toLines(headers.getHeaders()), removed: [] }, outgoing);
  apply(reply.headers, outgoing);
  outgoing.statusCode = reply.status;
  outgoing.statusMessage = body.statusMessage;
  if (body.isStreamed) outgoing.writeHead(reply.status);
  outgoing.end(body.bytes);
}

/** Sets the status and the headers, and gives the value for the framework to send. */
export function replayValue(
  { outgoing, headers }: HttpExchange,
  reply: StoredReply,
  body: ValueBody,
): unknown {
  apply(reply.headers, headers);
  outgoing.statusCode = reply.status;
  if (body.kind === 'value') return body.value;
  const data: unknown = JSON.parse(body.json);
  if (typeof data === 'object' && data !== null) return data;
  // It stands for an object, such as a URL. A framework would send a bare string as HTML.
  return { toJSON: () => data, toString: () => String(data) };
}
