import { BeamstoreError, type CodecParameters, type Stream } from '@beamstore/core';
import { quote } from '../failures.js';
import { displayMatrixOf } from '../fields/side-data.js';
import { textTags } from '../fields/tags.js';
import { type AvCodecContext, av, constants, type OwnParameters } from './binding.js';
import type { AvCodecParameters, AvStream } from './shapes.js';
import { fromPicture, fromSound, toPicture, toSound } from './signal.js';
import {
  fromFlags,
  fromRational,
  fromSideData,
  fromTimestamp,
  stated,
  toFlags,
  toNumber,
  toRational,
  toSideData,
  toTimestamp,
} from './values.js';

/** In the order of FFmpeg's codes. */
const KINDS = ['video', 'audio', 'data', 'subtitle', 'attachment'];

/** Plain numbers, and the value of each that means "not known". */
const NUMBERS = [
  ['profile', 'profile', -99],
  ['level', 'level', -99],
  ['bits_per_coded_sample', 'bitsPerCodedSample', 0],
  ['bits_per_raw_sample', 'bitsPerRawSample', 0],
  ['frame_size', 'frameSize', 0],
  ['initial_padding', 'initialPadding', 0],
  ['video_delay', 'videoDelay', 0],
] as const;

/** In the order of FFmpeg's codes. */
const FIELD_ORDERS = [undefined, 'progressive', 'tt', 'bb', 'tb', 'bt'];

/** node-av's parameters have no `field_order` or `block_align`, but a codec's context has both as options. */
function throughContext<T>(use: (context: AvCodecContext) => T): T {
  const context = new (av().CodecContext)();
  context.allocContext3(null);
  try {
    return use(context);
  } finally {
    context.freeContext();
  }
}

function fromOptions(source: OwnParameters): CodecParameters {
  return throughContext((context) => {
    source.toContext(context);
    const [order, align] = ['field_order', 'block_align'].map((name) =>
      Number(context.getOption(name)),
    );
    return { field_order: FIELD_ORDERS[order ?? 0], block_align: align || undefined };
  });
}

/** This resets every other field. */
function toOptions(
  { codec_type, field_order, block_align }: CodecParameters,
  target: OwnParameters,
): void {
  throughContext((context) => {
    context.codecType = KINDS.indexOf(String(codec_type));
    context.setOption('field_order', `${Math.max(FIELD_ORDERS.indexOf(field_order as string), 0)}`);
    context.setOption('block_align', `${toNumber(block_align)}`);
    target.fromContext(context);
  });
}

/** Four characters, where they can be read. */
function fromTag(tag: number): string | number | undefined {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(tag >>> 0);
  const text = bytes.toString('latin1');
  return /^[ -~]{4}$/.test(text) ? text : tag || undefined;
}

function toTag(tag: unknown): number {
  const isText = typeof tag === 'string' && tag.length === 4;
  return isText ? Buffer.from(tag, 'latin1').readUInt32LE() : toNumber(tag);
}

function codecNamed(name: string | undefined): number {
  const { avGetCodecName } = av();
  const id = [...constants('AV_CODEC_ID_').values()].find(
    (code) => avGetCodecName(code) === (name ?? 'none'),
  );
  if (id !== undefined) return id;
  throw new BeamstoreError('UNSUPPORTED_TRACK', `FFmpeg has no codec named ${quote(`${name}`)}.`);
}

/** A copy of node-av's codec parameters, for a stream's `codecpar`. `fromStream` adds the side data. */
export function fromCodecParameters(source: AvCodecParameters): CodecParameters {
  const kind = KINDS[source.codecType];
  const { extradata } = source;
  const known = NUMBERS.filter(([, own, unknown]) => source[own] !== unknown);
  return stated({
    codec_type: kind,
    name: av().avGetCodecName(source.codecId) ?? undefined,
    codec_tag: fromTag(source.codecTag),
    extradata: extradata?.length ? Buffer.from(extradata) : undefined,
    bit_rate: Number(source.bitRate) || undefined,
    framerate: fromRational(source.frameRate),
    ...fromOptions(source as OwnParameters),
    ...Object.fromEntries(known.map(([field, own]) => [field, source[own]])),
    ...(kind === 'audio' ? fromSound(source) : source.width > 0 && fromPicture(source)),
  });
}

/** Fills node-av's codec parameters, which must have been allocated, and gives them. */
export function toCodecParameters<T extends AvCodecParameters>(
  codecpar: CodecParameters,
  target: T,
): T {
  const { codec_type: kind, extradata } = codecpar;
  toOptions(codecpar, target as AvCodecParameters as OwnParameters);
  target.codecType = KINDS.indexOf(String(kind));
  target.codecId = codecNamed(codecpar.name);
  target.codecTag = toTag(codecpar.codec_tag);
  target.extradata = extradata?.length ? Buffer.from(extradata) : null;
  target.bitRate = toTimestamp(codecpar.bit_rate, 0n);
  target.frameRate = toRational(codecpar.framerate);
  for (const [field, own, unknown] of NUMBERS) target[own] = toNumber(codecpar[field], unknown);
  if (kind === 'audio') toSound(codecpar, target);
  else toPicture(codecpar, target);
  return target;
}

/** A copy of a node-av stream, with its codec parameters, tags and side data, for a format. */
export function fromStream(source: AvStream): Stream & { codecpar: CodecParameters } {
  const coded = source.codecpar.getAllCodedSideData();
  // Where a container and its codec disagree on the shape of a pixel, players go by the container.
  const aspect = fromRational(source.sampleAspectRatio);
  return stated({
    index: source.index,
    time_base: fromRational(source.timeBase),
    start_time: fromTimestamp(source.startTime),
    duration: fromTimestamp(source.duration),
    nb_frames: Number(source.nbFrames) || undefined,
    avg_frame_rate: fromRational(source.avgFrameRate),
    r_frame_rate: fromRational(source.rFrameRate),
    pts_wrap_bits: source.ptsWrapBits < 64 ? source.ptsWrapBits || undefined : undefined,
    disposition: fromFlags('AV_DISPOSITION_', source.disposition),
    metadata: source.metadata?.getAll() ?? {},
    side_data: fromSideData('AV_PKT_DATA_', (type) => coded.find((one) => one.type === type)?.data),
    codecpar: {
      ...fromCodecParameters(source.codecpar),
      ...(aspect && { sample_aspect_ratio: aspect }),
    },
  });
}

/** Fills a new stream of a node-av muxer from a stored one, and gives it. */
export function toStream<T extends AvStream>(stream: Stream, target: T): T {
  const codecpar = toCodecParameters(stream.codecpar ?? {}, target.codecpar);
  // FFmpeg no longer reads the tag `rotate`.
  const sideData = { ...Object(stream.side_data), ...displayMatrixOf(stream) };
  toSideData('AV_PKT_DATA_', sideData, (type, bytes) => codecpar.addCodedSideData(type, bytes));
  target.timeBase = toRational(stream.time_base);
  target.startTime = toTimestamp(stream.start_time);
  target.duration = toTimestamp(stream.duration);
  target.sampleAspectRatio = codecpar.sampleAspectRatio;
  target.avgFrameRate = toRational(stream.avg_frame_rate);
  target.rFrameRate = toRational(stream.r_frame_rate);
  target.disposition = toFlags('AV_DISPOSITION_', stream.disposition);
  target.metadata = av().Dictionary.fromObject(Object.fromEntries(textTags(stream.metadata)));
  return target;
}
