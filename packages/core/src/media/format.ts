import { randomUUID } from 'node:crypto';
import { isObject } from '../arguments.js';
import { toStorable, unwrapped } from '../encoding/plain-data.js';
import { corrupt, pack, unpack } from '../encoding/versioned.js';
import { checkLimit, invalid, show } from '../errors.js';
import { checkName } from './catalogue/layout.js';
import { MAX_STREAMS, outlineStreams, type StreamOutline } from './streams.js';
import type { StoredFormat } from './types.js';

const MAX_FORMAT_BYTES = 64 * 1024 * 1024;

/** A format that is ready to store. */
export interface CheckedFormat {
  name: string;
  bytes: Buffer;
  streams: StreamOutline[];
}

function numbered(given: unknown, index: number): object {
  const stream = unwrapped(given);
  if (!isObject(stream)) throw invalid(`Stream ${index}`, 'an object', stream, 'INVALID_FORMAT');
  if ((stream.index ?? index) !== index) {
    const expected = `${index}, its place in streams`;
    throw invalid(`A stream's index`, expected, stream.index, 'INVALID_FORMAT');
  }
  return { ...stream, index };
}

/** `name` overrides the format's own `url`. The caller's object is neither kept nor changed. */
export function checkFormat(given: unknown, name?: string): CheckedFormat {
  const format = unwrapped(given);
  if (!isObject(format)) throw invalid('A format', 'an object', format, 'INVALID_FORMAT');
  if (!Array.isArray(format.streams)) {
    throw invalid(`A format's streams`, 'an array', format.streams, 'INVALID_FORMAT');
  }
  checkLimit('A format', format.streams.length, MAX_STREAMS, 'streams');
  // A binding's format that was never given a url has an empty one.
  const ownName = format.url === '' ? undefined : format.url;
  const url = checkName(name ?? ownName ?? `urn:uuid:${randomUUID()}`);
  const streams = Array.from(format.streams, numbered);
  const bytes = pack([toStorable({ ...format, url, streams }, 'The format', 'INVALID_FORMAT')]);
  checkLimit('A format', bytes.length, MAX_FORMAT_BYTES);
  return { name: url, bytes, streams: outlineStreams(decodeFormat(url, bytes)) };
}

export function decodeFormat(name: string, bytes: Buffer): StoredFormat {
  const what = `The format of ${show(name)}`;
  const [format] = unpack<[StoredFormat?]>(bytes, what);
  if (!Array.isArray(format?.streams)) throw corrupt(what);
  return format;
}
