import { isObject } from '../../arguments.js';
import { BeamstoreError, invalid, show } from '../../errors.js';
import type { CatalogueItem } from '../catalogue/item.js';
import { resolveStream } from '../streams.js';
import type { Route } from './types.js';

const ONE_CHANNEL = /^(.+)\[(\d+)\]$/;

const refuse = (message: string) => new BeamstoreError('INVALID_STREAM_MAP', message);

function wholeStream(source: CatalogueItem, stream: number): Route['sources'] {
  const { kind, channels = 0 } = source.streams[stream] ?? {};
  if (kind !== 'audio' || channels === 0) return [{ stream }];
  return Array.from({ length: channels }, (_, channel) => ({ stream, channel }));
}

function resolvePart(source: CatalogueItem, part: unknown, joined: boolean): Route['sources'] {
  if (typeof part !== 'string') {
    throw invalid(
      'A source in a stream map',
      `a name such as 'audio_1' or 'audio_1[0]'`,
      part,
      'INVALID_STREAM_MAP',
    );
  }
  const [, ref = part, digits] = ONE_CHANNEL.exec(part) ?? [];
  const stream = resolveStream(source, ref);
  const { kind, channels = 0 } = source.streams[stream] ?? {};
  const what = `${show(ref)} of ${show(source.name)}`;
  if (kind !== 'audio' && (joined || digits))
    throw refuse(`${what} is not audio, so it has no channels to select or join.`);
  if (!digits) return wholeStream(source, stream);
  if (Number(digits) < channels) return [{ stream, channel: Number(digits) }];
  const has =
    channels === 0 ? 'does not say how many channels it has' : `has channels 0 to ${channels - 1}`;
  throw refuse(`The stream map asks for ${show(part)}, but ${what} ${has}.`);
}

/** What a stream map means between two items, in order of the target's streams. */
export function routesOf(source: CatalogueItem, target: CatalogueItem, map: unknown): Route[] {
  if (map === undefined) {
    const shared = target.streams.slice(0, source.streams.length);
    return shared.map((_, stream) => ({ stream, sources: wholeStream(source, stream) }));
  }
  if (!isObject(map)) throw invalid('A stream map', 'an object', map, 'INVALID_STREAM_MAP');
  const aliases = new Map<number, string>();
  const routes = Object.entries(map).map(([alias, given]) => {
    const stream = resolveStream(target, alias);
    const earlier = aliases.get(stream);
    if (earlier)
      throw refuse(
        `${show(earlier)} and ${show(alias)} are both stream ${stream} of ${show(target.name)}.`,
      );
    aliases.set(stream, alias);
    const parts: unknown[] = Array.isArray(given) ? given : [given];
    if (parts.length === 0) throw refuse(`The stream map gives ${show(alias)} no source.`);
    return {
      stream,
      sources: parts.flatMap((part) => resolvePart(source, part, parts.length > 1)),
    };
  });
  return routes.sort((a, b) => a.stream - b.stream);
}
