import type { IncomingMessage, ServerResponse } from 'node:http';

/** Where a framework keeps the headers of a response that it has yet to send. */
export interface HeaderHolder {
  getHeaders(): object;
  setHeader(name: string, value: string | string[]): unknown;
  removeHeader(name: string): unknown;
}

/** One request, as a framework's adapter describes it. */
export interface HttpExchange<Request = unknown> {
  request: Request;
  incoming: IncomingMessage;
  outgoing: ServerResponse;
  headers: HeaderHolder;
}

/** What the responses of Express and Fastify have in common. */
export interface FrameworkResponse extends Omit<HeaderHolder, 'setHeader'> {
  raw?: ServerResponse;
  statusCode: number;
  header(name: string, value: string | string[]): unknown;
}

/** Fastify wraps Node's request and response, and Express extends them. */
export function exchangeOf<Request extends object>(
  request: Request,
  response: FrameworkResponse | ServerResponse,
): HttpExchange<Request> {
  if ('setHeader' in response) {
    return { request, incoming: request as IncomingMessage, outgoing: response, headers: response };
  }
  const incoming = (request as { raw: IncomingMessage }).raw;
  const headers: HeaderHolder = {
    getHeaders: () => response.getHeaders(),
    setHeader: (name, value) => response.header(name, value),
    removeHeader: (name) => response.removeHeader(name),
  };
  return { request, incoming, outgoing: response.raw as ServerResponse, headers };
}
