import { isObject } from '../arguments.js';
import { BeamstoreError, invalid, show } from '../errors.js';
import { isTimestamp } from './timestamps.js';
import type { Format, Stream, StreamRef } from './types.js';

/** The little of a stream that finding it and timing its elements need. */
export interface StreamOutline {
  kind: string | null;
  timeBase: [num: number, den: number] | null;
  /** 0 when not known. */
  channels: number;
  /** 0 when its timestamps do not wrap. */
  wrapBits: number;
  start: bigint | null;
  isDefault: boolean;
  /** Whether its time is seconds since 1970. */
  isTimeOfDay: boolean;
}

export const MAX_STREAMS = 10_000;
const MAX_CHANNELS = 4096;

/** By the value of FFmpeg's `AVMediaType`. */
const KINDS = ['video', 'audio', 'data', 'subtitle', 'attachment'];
const ATTACHED_PIC = 0x400;
const NUMBERED = /^(?:stream_)?(\d+)$/;
const OF_KIND = /^([a-z]+)(?:_(\d+))?$/;

function kindOf({ codecpar }: Stream): string | null {
  const type: unknown = codecpar?.codec_type;
  const kind = typeof type === 'number' ? KINDS[type] : type;
  return KINDS.find((known) => known === kind) ?? null;
}

function timeBaseOf(stream: Stream, index: number): StreamOutline['timeBase'] {
  const given: unknown = stream.time_base;
  if (given === undefined || given === null) return null;
  const parts = isObject(given) ? [given.num, given.den] : given;
  const isPart = (part: number) => Number.isSafeInteger(part) && part >= 0;
  if (!Array.isArray(parts) || parts.length !== 2 || !parts.every(isPart)) {
    throw invalid(
      `Stream ${index}'s time_base`,
      'two whole numbers, such as [1, 90000]',
      given,
      'INVALID_FORMAT',
    );
  }
  // FFmpeg writes 0/1 or 0/0 for a time base that it does not know.
  return parts.includes(0) ? null : [parts[0], parts[1]];
}

function channelsOf({ codecpar }: Stream): number {
  const layout = codecpar?.ch_layout;
  const count = Number(codecpar?.channels || (isObject(layout) && layout.nb_channels));
  return Number.isInteger(count) && count > 0 && count <= MAX_CHANNELS ? count : 0;
}

/** FFmpeg's preference: video over audio, known dimensions or rate over none, cover art last. */
function score(stream: Stream): number {
  const { codecpar, disposition } = stream;
  const kind = kindOf(stream);
  if (kind === 'audio') return codecpar?.sample_rate ? 50 : 0;
  if (kind !== 'video') return 0;
  const isCover =
    typeof disposition === 'number'
      ? disposition & ATTACHED_PIC
      : disposition?.ATTACHED_PIC || disposition?.attached_pic;
  return 25 + (codecpar?.width && codecpar.height ? 50 : 0) - (isCover ? 400 : 0);
}

export function outlineStreams({ streams, time_of_day }: Format): StreamOutline[] {
  const scores = streams.map(score);
  const best = scores.indexOf(Math.max(...scores));
  return streams.map((stream, index) => {
    const bits = Number(stream.pts_wrap_bits);
    return {
      kind: kindOf(stream),
      timeBase: timeBaseOf(stream, index),
      channels: channelsOf(stream),
      wrapBits: Number.isInteger(bits) && bits > 0 && bits < 63 ? bits : 0,
      start: isTimestamp(stream.start_time) ? BigInt(stream.start_time) : null,
      isDefault: index === best,
      isTimeOfDay: time_of_day === true,
    };
  });
}

function indexesOf(streams: StreamOutline[], kind: string | null): number[] {
  return streams.flatMap((stream, index) => (stream.kind === kind ? [index] : []));
}

function findStream(streams: StreamOutline[], ref: StreamRef): number | undefined {
  if (typeof ref === 'number') return ref;
  if (ref === 'default') return streams.findIndex((stream) => stream.isDefault);
  const [, index] = NUMBERED.exec(ref) ?? [];
  if (index) return Number(index);
  const [, kind = '', nth = 0] = OF_KIND.exec(ref) ?? [];
  return indexesOf(streams, kind)[Number(nth)];
}

function describeStreams(streams: StreamOutline[]): string {
  const names = streams.slice(0, 20).map(({ kind }, index) => {
    if (!kind) return `stream_${index}`;
    const alike = indexesOf(streams, kind);
    return alike.length > 1 ? `${kind}_${alike.indexOf(index)}` : kind;
  });
  if (streams.length > names.length) names.push(`${streams.length - names.length} more`);
  const last = names.pop() ?? 'no streams';
  return names.length > 0 ? `${names.join(', ')} and ${last}` : last;
}

export function checkStreamRef(ref: unknown): StreamRef {
  if (typeof ref === 'number' || typeof ref === 'string') return ref;
  throw invalid('A stream', `an index or a name such as 'video' or 'audio_1'`, ref);
}

/** The index of the stream that `ref` means in the item called `name`. */
export function resolveStream(
  item: { name: string; streams: StreamOutline[]; anyStream?: boolean },
  ref: StreamRef,
): number {
  const index = findStream(item.streams, checkStreamRef(ref));
  const limit = item.anyStream ? MAX_STREAMS : item.streams.length;
  if (index !== undefined && Number.isInteger(index) && index >= 0 && index < limit) return index;
  throw new BeamstoreError(
    'STREAM_NOT_FOUND',
    `${show(item.name)} has no stream ${show(ref)}. It has ${describeStreams(item.streams)}.`,
  );
}
