import type { Format } from '@beamstore/core';
import { type Answer, type Call, json, pathTo } from '../exchange.js';
import { decodeJson } from '../json.js';
import { pageIn } from '../paging.js';

export async function listItems(call: Call): Promise<Answer> {
  const page = pageIn(call, 'start');
  return page.answer(await call.media.list(page.range));
}

export async function createItem(call: Call): Promise<Answer> {
  const { media, body } = call;
  const name = await media.putFormat(decodeJson(body) as Format, { overwrite: false });
  return json(await media.getFormat(name), 201, { location: pathTo(call, name) });
}

export async function getFormat({ media, name, suffix }: Call): Promise<Answer> {
  // The suffix may be the end of the name.
  const isOwnSuffix = suffix !== '' && !(await media.has(name)) && (await media.has(name + suffix));
  return json(await media.getFormat(isOwnSuffix ? name + suffix : name));
}

export async function getStream({ media, name, stream }: Call): Promise<Answer> {
  return json(await media.getStream(name, stream));
}

export async function endItem({ media, name }: Call): Promise<Answer> {
  await media.end(name);
  return { status: 204 };
}
