import { BeamstoreError } from '@beamstore/core';
import { type Answer, type Call, json } from '../exchange.js';
import { invalidArgument } from '../options.js';
import { parseElementRef } from '../refs.js';
import { nothingAt } from './elements.js';

const SIZES = 'Beam-Buf-Sizes';

function placeOf({ ref, suffix }: Call) {
  const { type, pts } = parseElementRef(ref);
  // As in beamengine, a packet's payload is also its `.raw_0`.
  const digits = type === 'Packet' && suffix === '.raw_0' ? '' : /\d+$/.exec(suffix)?.[0];
  if (digits && type === 'Packet') throw invalidArgument('Only a frame has numbered planes.');
  return { type, point: { pts }, plane: digits ? Number(digits) : undefined };
}

export async function getPayload(call: Call): Promise<Answer> {
  const { type, point, plane } = placeOf(call);
  const payload = await call.media.getPayload(call.name, call.stream, point, { type, plane });
  const headers = { 'content-type': 'application/octet-stream' };
  if (!Array.isArray(payload)) return { headers, body: payload };
  const sizes = JSON.stringify(payload.map(({ length }) => length));
  return { headers: { ...headers, [SIZES]: sizes }, body: Buffer.concat(payload) };
}

function sizesIn({ headers }: Call): number[] | undefined {
  const header = headers[SIZES.toLowerCase()]?.toString();
  if (header === undefined) return undefined;
  if (/^\[ *\d+ *(, *\d+ *)*\]$/.test(header)) return header.slice(1, -1).split(',').map(Number);
  throw invalidArgument(`${SIZES} must be a JSON array of lengths, such as [64,16,16].`);
}

function splitPlanes(body: Buffer, sizes: readonly number[]): Buffer[] {
  let end = 0;
  const planes = sizes.map((size) => {
    end += size;
    return body.subarray(end - size, end);
  });
  if (end === body.length) return planes;
  throw new BeamstoreError(
    'INVALID_ELEMENT',
    `The body has ${body.length} bytes, but the planes add up to ${end}. Give their lengths in ${SIZES}.`,
  );
}

export async function putPayload(call: Call): Promise<Answer> {
  const { media, name, stream, body } = call;
  const { type, point, plane } = placeOf(call);
  const element = await media.find(name, stream, point, { type, payload: 'check' });
  if (!element) throw nothingAt(call);
  const isJoined = element.type === 'Frame' && plane === undefined;
  const data = isJoined ? splitPlanes(body, sizesIn(call) ?? element.buf_sizes) : body;
  await media.putPayload(name, stream, point, data, { type, plane });
  return json({ created: !element.stored }, element.stored ? 200 : 201);
}
