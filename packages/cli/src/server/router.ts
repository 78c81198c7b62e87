// Paths are matched while still encoded, so that no text in a name can be taken for syntax.
// Fastify's own parameters would also cut names off at 100 characters.

import type { Answer, Call } from './exchange.js';
import { decodeSegment } from './names.js';
import { getClip, MEDIA_TYPES } from './routes/clips.js';
import { getElements, putElement, redirectToEnd } from './routes/elements.js';
import { getGraph } from './routes/graph.js';
import { getInit, getPlaylist, getSegment } from './routes/hls.js';
import { createItem, endItem, getFormat, getStream, listItems } from './routes/items.js';
import { getPayload, putPayload } from './routes/payloads.js';
import { getTimeline } from './routes/timeline.js';

type Handler = (call: Call) => Promise<Answer>;

const ITEM = '/(?<name>[^/]+?)';
const STREAM = `${ITEM}/(?<stream>[^/]+?)`;
const REF = `${STREAM}/(?<ref>[^/]+?)`;
const JSON_ = '(?:[.]json)?';
const DATA = '(?:/data|[.]raw)(?:_[0-9]{1,4})?';

/** Below `/beams`. The first that fits is taken. */
const TABLE: [pattern: string, handlers: Record<string, Handler>][] = [
  [JSON_, { GET: listItems, POST: createItem }],
  [`${ITEM}(?<suffix>[.]json)?`, { GET: getFormat }],
  [`${ITEM}/index[.]m3u8`, { GET: getPlaylist }],
  [`${ITEM}/init(?:_(?<ref>[0-9a-f-]{1,40}))?[.]mp4`, { GET: getInit }],
  [`${ITEM}/segment_(?<ref>-?[0-9]{1,19})[.]m4s`, { GET: getSegment }],
  [`${ITEM}/timeline${JSON_}`, { GET: getTimeline }],
  [`${ITEM}/relations${JSON_}`, { GET: getGraph }],
  [`${ITEM}/end`, { POST: endItem }],
  [`${STREAM}${JSON_}`, { GET: getStream }],
  [`${STREAM}/(?<ref>start|latest|end)(?<suffix>${DATA}|${JSON_})`, { GET: redirectToEnd }],
  [`${REF}(?<suffix>${DATA})`, { GET: getPayload, PUT: putPayload }],
  [`${REF}[.](?<suffix>${Object.keys(MEDIA_TYPES).join('|')})`, { GET: getClip }],
  [`${REF}${JSON_}`, { GET: getElements, PUT: putElement }],
];

const ROUTES = TABLE.map(([pattern, handlers]) => ({
  pattern: new RegExp(`^${pattern}/?$`),
  handlers,
}));

/** The handler for a request, and what its path says. */
export function findRoute(method: string, path: string) {
  const route = ROUTES.find(({ pattern }) => pattern.test(path));
  const handler = route?.handlers[method === 'HEAD' ? 'GET' : method];
  if (!handler) return undefined;
  const { name = '', stream = '', ref = '', suffix = '' } = route.pattern.exec(path)?.groups ?? {};
  const parts = {
    name: decodeSegment(name),
    stream: /^\d{1,9}$/.test(stream) ? Number(stream) : decodeSegment(stream),
    ref: decodeSegment(ref),
    suffix,
  };
  return { handler, parts };
}
