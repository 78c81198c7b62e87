import { BeamstoreError, type MediaElement, type StoredElement } from '@beamstore/core';
import { type Answer, type Call, choiceIn, json, pathTo } from '../exchange.js';
import { decodeJson, isFields } from '../json.js';
import { pageIn } from '../paging.js';
import { formatElementRef, parseElementRef, parseRef } from '../refs.js';

const typeIn = (call: Call) => choiceIn(call, 'type', ['Packet', 'Frame']);

const metadataOf = ({ data: _, ...metadata }: StoredElement) => metadata;

export function nothingAt({ name, stream, ref }: Call): BeamstoreError {
  const message = `Stream ${stream} of ${JSON.stringify(name)} has nothing at ${ref}.`;
  return new BeamstoreError('ELEMENT_NOT_FOUND', message);
}

export async function getElements(call: Call): Promise<Answer> {
  const { media, name, stream, ref, signal } = call;
  const page = pageIn(call, 'offset');
  const selection = { type: typeIn(call), ...parseRef(ref), ...page.range };
  const how = { order: 'presentation', payload: false, signal } as const;
  const found: object[] = [];
  for await (const element of media.read(name, stream, { ...selection, ...how })) {
    found.push(metadataOf(element));
  }
  if (found.length === 0) throw nothingAt(call);
  return page.answer(found);
}

/** Sends a client from `start`, `latest` or `end` to the path that will go on meaning that element. */
export async function redirectToEnd(call: Call): Promise<Answer> {
  const { media, name, stream, ref, suffix } = call;
  const point = ref === 'start' ? 'first' : 'latest';
  const element = await media.find(name, stream, point, { type: typeIn(call), payload: false });
  if (!element) throw nothingAt(call);
  const { type, stream_index } = element;
  // An element with no timestamp is placed at the time of the one before it.
  const pts = element.pts ?? (type === 'Packet' ? element.dts : undefined);
  const target =
    pts === undefined ? (ref === 'start' ? 'first' : 'last') : formatElementRef({ type, pts });
  const location = pathTo(call, name, `stream_${stream_index}`, target + suffix);
  return { status: 302, headers: { location } };
}

export async function putElement(call: Call): Promise<Answer> {
  const { media, name, stream, body } = call;
  const ref = parseElementRef(call.ref);
  const { index } = await media.getStream(name, stream);
  const given = decodeJson(body);
  // What a GET of this path gave can be sent back as it is.
  const fields = Array.isArray(given) && given.length === 1 ? given[0] : given;
  if (!isFields(fields)) {
    throw new BeamstoreError('INVALID_ELEMENT', 'The body must be one packet or frame.');
  }
  const place = { ...ref, stream_index: index };
  for (const [field, value] of Object.entries(place)) {
    const stated = fields[field] ?? value;
    if (typeof stated === 'object' || String(stated) !== String(value)) {
      const message = `The path gives the ${field} ${value}, and the body another.`;
      throw new BeamstoreError('INVALID_ELEMENT', message);
    }
  }
  const element = { ...fields, ...place, pts: fields.pts ?? ref.pts };
  const { created } = await media.write(name, element as MediaElement);
  const location = pathTo(call, name, `stream_${index}`, formatElementRef(ref));
  return created ? json({ created: true }, 201, { location }) : json({ created: false });
}
