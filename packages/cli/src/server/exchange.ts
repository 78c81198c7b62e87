import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import type { MediaStore, Relations, StreamRef } from '@beamstore/core';
import type { HlsPackager } from '@beamstore/files';
import { encodeJson } from './json.js';
import { encodeName } from './names.js';
import { invalidArgument } from './options.js';

/** What a route is given. */
export interface Call {
  media: MediaStore;
  relations: Relations | undefined;
  hls: HlsPackager;
  /** The path of `/beams`, with any prefix that the plugin has. */
  base: string;
  /** The parts of the path that the route's pattern names, decoded. Others are empty. */
  name: string;
  stream: StreamRef;
  ref: string;
  suffix: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: Buffer;
  /** Fires when the client has left. */
  signal: AbortSignal;
}

/** What a route gives. */
export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  body?: string | Buffer | Readable;
}

export function json(value: unknown, status = 200, headers: Answer['headers'] = {}): Answer {
  return {
    status,
    headers: { 'content-type': 'application/json; charset=utf-8', ...headers },
    body: encodeJson(value),
  };
}

export const pathTo = ({ base }: Call, name: string, ...rest: (string | number)[]) =>
  [base, encodeName(name), ...rest].join('/');

/** A parameter that is one of a few words. */
export function choiceIn<T extends string>({ query }: Call, name: string, choices: readonly T[]) {
  const given = query.get(name);
  if (given === null || choices.includes(given as T)) return (given ?? undefined) as T | undefined;
  throw invalidArgument(`${name} must be ${choices.join(' or ')}.`);
}
