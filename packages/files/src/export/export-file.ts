import { isDeepStrictEqual } from 'node:util';
import {
  BeamstoreError,
  type MediaStore,
  type StoredFormat,
  type StoredStream,
} from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import { type CommonContainer, type Container, chooseContainer } from '../containers.js';
import { fileFailed, quote } from '../failures.js';
import { muxWithFfmpeg } from '../ffmpeg/mux.js';
import type { ExportOptions, ExportResult, FileTarget } from '../options.js';
import { holdErrors, ProgressMeter, pathOf, TRANSFER_OPTIONS, transfer } from '../transfer.js';
import { withAdditions } from './additions/additions.js';
import { chooseMuxer } from './choose-muxer.js';
import { codedTracks, essentialStreams } from './choose-streams.js';
import { earliest, type Nanoseconds, toNanoseconds, toSeconds } from './clock.js';
import { chooseDestination, type ExportDestination } from './destination.js';
import { type ExportPlan, type ExportPlanRequest, itemStartOf, planExport } from './export-plan.js';
import { checkRange, withoutTimecodes } from './export-range.js';
import { fileContents } from './file-contents.js';
import { checkIndexFits } from './index-limit.js';
import type { ItemTimecode } from './item-timecode.js';
import { mux } from './mux.js';
import { checkNoChange, sourceOf } from './recording-range.js';
import { writeSubtitleFile } from './subtitle-file.js';
import { dateOf } from './time-of-day.js';
import { type ExportItem, labelOf, type Track } from './track.js';

/** To the microsecond. */
const tidy = (seconds: number) => Math.round(seconds * 1e6) / 1e6;

const nothingInRange = (stream: StoredStream) =>
  `Stream ${labelOf(stream)} was left out: it has no packets in this range.`;

async function pickStreams(
  { media, name }: ExportItem,
  format: StoredFormat,
  { streams }: ExportOptions,
) {
  if (streams === undefined) return format.streams;
  if (!Array.isArray(streams)) throw invalid('streams', 'an array', streams);
  const picked = await Promise.all(streams.map((ref) => media.getStream(name, ref)));
  return format.streams.filter(({ index }) => picked.some((stream) => stream.index === index));
}

/** Each read keeps to one version of the item, but they do not all start at the same moment. */
async function checkUnchanged(item: ExportItem, format: StoredFormat, cut: ExportPlan | undefined) {
  const { media, name } = item;
  const now = await media.getFormat(name);
  if (format.time_of_day && now.time_of_day) return cut && checkNoChange(item, cut, now);
  if (isDeepStrictEqual(now.streams, format.streams)) return;
  throw new BeamstoreError('ITEM_GONE', `${quote(name)} was replaced while it was being exported.`);
}

interface ExportRequest {
  item: ExportItem;
  format: StoredFormat;
  streams: readonly StoredStream[];
  /** All of the item's audio and video. */
  all: readonly Track[];
  asked: Pick<ExportPlanRequest, 'itemStart' | 'from' | 'to'>;
  timecode: ItemTimecode | undefined;
  container: Container;
  destination: ExportDestination;
  meter: ProgressMeter;
  warnings: string[];
}

/** A file that is written but not finished: where it starts on the item's timeline, and its seconds. */
interface Written {
  origin: Nanoseconds;
  length: number;
  cut?: ExportPlan;
  destination: ExportDestination;
}

async function writeMedia(request: ExportRequest): Promise<Written> {
  const { item, format, streams, all, asked, container, warnings } = request;
  const essential = essentialStreams(item, streams);
  const { abilities, ffmpeg, warnings: losses } = chooseMuxer(item, format, streams, container);
  const chosen = codedTracks(item, essential, all);
  // Players do not agree on what an edit list means in a fragmented file.
  const hidesLeadIn = abilities.features.includes('editList') && !request.destination.isStream;
  const cut = await planExport({
    item,
    chosen,
    ...asked,
    hidesLeadIn,
    endsTogether: ffmpeg?.countsPictures,
  });
  if (!ffmpeg && !request.destination.isStream)
    await checkIndexFits(cut, container as CommonContainer);
  const empty = chosen.filter(({ track }) => !cut.spans.some((span) => span.track === track));
  warnings.push(...empty.map(({ track }) => nothingInRange(track.stream)), ...losses);

  const pictures = cut.spans.find(({ kind }) => kind === 'video');
  const stop = pictures
    ? pictures.track.endOf(pictures.last)
    : earliest([cut.end, cut.to ?? cut.end]);
  const range = {
    origin: cut.origin,
    cutsStart: asked.from !== undefined,
    end:
      cut.spans.some(({ cutsEnd }) => cutsEnd) || (!pictures && cut.to !== undefined)
        ? stop
        : undefined,
  };
  const others = streams.filter((stream) => !essential.includes(stream));
  const contents = await fileContents({ ...request, cut, range, others, abilities });
  const destination = withAdditions(request.destination, container, contents);
  const muxing = { ...request, cut, contents, destination };
  const length = ffmpeg
    ? await muxWithFfmpeg({ ...muxing, writer: ffmpeg, source: format.container })
    : await mux({ ...muxing, container: container as CommonContainer });
  return { origin: cut.origin, length, cut, destination };
}

async function write(request: ExportRequest): Promise<Written> {
  const { container, asked, destination } = request;
  if (container !== 'vtt' && container !== 'srt') return writeMedia(request);
  const range = {
    origin: asked.from ?? asked.itemStart,
    cutsStart: asked.from !== undefined,
    end: asked.to,
  };
  return {
    origin: range.origin,
    length: await writeSubtitleFile({ ...request, container, range }),
    destination,
  };
}

/**
 * Writes an item, or a range of it, as a media file, without decoding it. A file appears only once
 * it is whole. A stream is ended on success; a failure destroys it, unless nothing had been sent.
 * With node-av installed, FFmpeg writes what Mediabunny cannot, such as MXF, MPEG-2 and timecode.
 *
 * @example
 * ```ts
 * await exportFile(media, 'news', 'headlines.mp4', { from: 30, to: 45 });
 * await exportFile(media, 'tape', 'shot.mxf', { from: '10:00:05:12', to: '10:00:09:00' });
 * await exportFile(media, 'gate', 'visit.mp4', { from: { date: new Date('2030-01-05T14:03Z') } });
 * ```
 * @throws `ITEM_NOT_FOUND`, `FILE_EXISTS`, `UNSUPPORTED_CONTAINER`, `UNSUPPORTED_TRACK`,
 * `EMPTY_RANGE`, `PAYLOAD_MISSING`, `FELL_BEHIND`, `ABORTED`, `NOT_A_RECORDING` for a date on
 * another item, or `CODEC_CHANGED` for a range that spans a change of codec or picture size.
 */
export async function exportFile(
  media: MediaStore,
  name: string,
  target: FileTarget,
  options: ExportOptions = {},
): Promise<ExportResult> {
  holdErrors(target);
  checkOptions(options, ['container', 'from', 'to', 'streams', ...TRANSFER_OPTIONS], 'exportFile');
  return transfer(options, async () => {
    const { signal } = options;
    checkRange(options);
    const container = chooseContainer(options.container, pathOf(target));
    const item = { media, name, signal };
    const format = await media.getFormat(name);
    const destination = await chooseDestination(target, options);
    const { timecode, ends } = await withoutTimecodes(item, format, options);
    const source = await sourceOf(item, format, await pickStreams(item, format, options), ends);
    const { streams, tracks: all } = source;
    const itemStart = await itemStartOf(all);
    const [from, to] = [source.from || undefined, source.to].map((seconds) =>
      seconds === undefined ? seconds : itemStart + toNanoseconds(seconds),
    );
    const asked = { itemStart, from, to };

    const meter = new ProgressMeter(options);
    const warnings = source.absent.map(nothingInRange);
    try {
      const written = await write({
        item,
        format,
        streams,
        all,
        asked,
        timecode,
        container,
        destination,
        meter,
        warnings,
      });
      await checkUnchanged(item, format, written.cut);
      meter.finish();
      signal?.throwIfAborted();
      await written.destination.finish().catch((error: unknown) => {
        throw fileFailed(`write ${destination.label}`, error);
      });
      const { origin, length } = written;
      const start = toSeconds(origin - (source.itemStart ?? itemStart));
      const range = { from: tidy(start), to: tidy(start + length) };
      const dates = format.time_of_day === true && {
        dates: { from: dateOf(origin), to: dateOf(origin + toNanoseconds(tidy(length))) },
      };
      return { container, ...range, ...dates, ...meter.totals, warnings };
    } catch (error) {
      await destination.abandon(error).catch(() => {});
      throw error;
    }
  });
}
