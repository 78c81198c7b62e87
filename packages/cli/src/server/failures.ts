import { BeamstoreError, type ErrorCode } from '@beamstore/core';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { withoutPasswords } from '../text.js';

/** docs/server.md lists these. Any other code is a 500. */
const STATUSES: Record<number, readonly ErrorCode[]> = {
  400: ['INVALID_ARGUMENT', 'INVALID_FORMAT', 'INVALID_ELEMENT', 'NOT_A_RECORDING'],
  401: ['TOKEN_REQUIRED'],
  403: ['HOST_REFUSED', 'READ_ONLY'],
  404: [
    'ROUTE_NOT_FOUND',
    'ITEM_NOT_FOUND',
    'STREAM_NOT_FOUND',
    'ELEMENT_NOT_FOUND',
    'PAYLOAD_MISSING',
    'EMPTY_RANGE',
  ],
  409: ['ITEM_EXISTS', 'ITEM_GONE', 'FELL_BEHIND', 'ROLLED_BACK'],
  413: ['LIMIT_EXCEEDED'],
  422: ['UNSUPPORTED_TRACK', 'CODEC_CHANGED'],
  503: ['UNAVAILABLE', 'AUTH_FAILED', 'TIMEOUT', 'OUTCOME_UNKNOWN', 'CONTENDED', 'CLOSED'],
  507: ['STORE_FULL'],
};

const statusOf = (code: ErrorCode) =>
  Number(Object.entries(STATUSES).find(([, codes]) => codes.includes(code))?.[0] ?? 500);

export function routeNotFound({ method }: FastifyRequest): BeamstoreError {
  return new BeamstoreError('ROUTE_NOT_FOUND', `Nothing answers a ${method} of this path.`);
}

/** Fastify's own refusals of a request get our codes too. */
function coded(error: unknown, request: FastifyRequest): BeamstoreError | undefined {
  if (error instanceof BeamstoreError) return error;
  const { code, statusCode = 500, message } = Object(error) as FastifyError;
  if (!String(code).startsWith('FST_') || statusCode >= 500) return undefined;
  return statusCode === 413
    ? new BeamstoreError(
        'LIMIT_EXCEEDED',
        `The body is past the limit of ${request.routeOptions.bodyLimit} bytes.`,
      )
    : new BeamstoreError('INVALID_ARGUMENT', `${message}.`);
}

/** Answers with `{ error: { code, message } }`. A bug's details go to the log alone. */
export function sendFailure(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const known = coded(error, request);
  const status = known ? statusOf(known.code) : 500;
  if (status >= 500 && known?.code !== 'ABORTED') request.log.error({ err: error }, 'Failed');
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  const message = known
    ? known.message.slice(`${known.code}: `.length)
    : 'The server failed. Its log says why.';
  reply
    .code(status)
    .type('application/json; charset=utf-8')
    .send(
      JSON.stringify({
        error: { code: known?.code ?? 'UNEXPECTED', message: withoutPasswords(message) },
      }),
    );
}
