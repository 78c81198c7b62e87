import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { BeamstoreError } from '@beamstore/core';
import { type Container, type ExportOptions, exportFile } from '@beamstore/files';
import { kindOf } from '../../describe.js';
import { spanOf } from '../../span.js';
import { dateAt } from '../../time-of-day.js';
import { type Answer, type Call, choiceIn } from '../exchange.js';
import { parseClipRange } from '../refs.js';

export const MEDIA_TYPES: Partial<Record<Container, string>> = {
  mp4: 'video/mp4',
  mov: 'video/quicktime',
  mkv: 'video/x-matroska',
  webm: 'video/webm',
  ts: 'video/mp2t',
  wav: 'audio/wav',
  mp3: 'audio/mpeg',
  flac: 'audio/flac',
  ogg: 'audio/ogg',
  aac: 'audio/aac',
  vtt: 'text/vtt; charset=utf-8',
  srt: 'application/x-subrip',
  mxf: 'application/mxf',
  avi: 'video/x-msvideo',
  mpg: 'video/mpeg',
  flv: 'video/x-flv',
};

/** The range as an export takes it. A rolling window moves the item's start, but not a pts. */
async function rangeOf(call: Call): Promise<ExportOptions['from'][]> {
  const { media, name, ref } = call;
  const [from, to] = parseClipRange(ref);
  if (choiceIn(call, 'clock', ['start', 'pts']) !== 'pts') return [from, to];
  const format = await media.getFormat(name);
  if (format.time_of_day === true)
    return [from, to].map((end) => (typeof end === 'number' ? { date: dateAt(end) } : end));
  const streams = format.streams.filter((stream) => /^(video|audio)$/.test(kindOf(stream)));
  const start = (await spanOf(media, { ...format, streams })).start ?? 0;
  if (typeof to === 'number' && to < start) {
    throw new BeamstoreError('EMPTY_RANGE', `${JSON.stringify(name)} now starts at ${start} s.`);
  }
  return [from, to].map((end) => (typeof end === 'number' ? Math.max(end - start, 0) : end));
}

/** Only letters and digits of the name get into the header, and those percent-encoded. */
function disposition({ name, ref, suffix }: Call): string {
  const stem = (name.match(/[\p{L}\p{N}]{1,40}/gu) ?? ['clip']).slice(0, 6).join('-');
  return `inline; filename*=UTF-8''${encodeURIComponent(`${stem}_${ref.replaceAll(':', '')}.${suffix}`)}`;
}

export async function getClip(call: Call): Promise<Answer> {
  const { media, name, stream, signal } = call;
  const container = call.suffix as Container;
  const [from, to] = await rangeOf(call);
  const streams = stream === 'all' ? undefined : [stream];
  const body = new PassThrough();
  const exported = exportFile(media, name, body, { container, from, to, streams, signal });
  // Until the first bytes, a failure can still be an answer. After them it breaks the connection.
  await Promise.race([exported, once(body, 'readable')]);
  const headers = {
    'content-type': MEDIA_TYPES[container] ?? 'application/octet-stream',
    'content-disposition': disposition(call),
  };
  return { headers, body };
}
