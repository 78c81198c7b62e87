import { isDeepStrictEqual } from 'node:util';
import { BeamstoreError, type MediaStore, type StoredFormat } from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import { chooseContainer } from '../containers.js';
import { fileFailed, invalidArgument, quote } from '../failures.js';
import type { ExportOptions, ExportResult, FileTarget } from '../options.js';
import { holdErrors, ProgressMeter, pathOf, TRANSFER_OPTIONS, transfer } from '../transfer.js';
import { chooseStreams } from './choose-streams.js';
import { toNanoseconds, toSeconds } from './clock.js';
import { chooseDestination } from './destination.js';
import { type ExportPlan, planExport } from './export-plan.js';
import { checkIndexFits } from './index-limit.js';
import { fileTags } from './metadata.js';
import { mux } from './mux.js';
import { checkNoChange, sourceOf } from './recording-range.js';
import { dateOf } from './time-of-day.js';
import { type ExportItem, labelOf } from './track.js';
import { WRITERS } from './writers.js';

/** To the microsecond. */
const tidy = (seconds: number) => Math.round(seconds * 1e6) / 1e6;

function checkRange({ from = 0, to }: ExportOptions): void {
  for (const [name, seconds] of Object.entries({ from, to: to ?? from })) {
    if (Object(seconds).date !== undefined) continue;
    if (typeof seconds !== 'number' || !(seconds >= 0 && seconds <= Number.MAX_SAFE_INTEGER)) {
      throw invalid(name, 'a number of seconds, 0 or more, or a { date }', seconds);
    }
  }
  if (typeof from === 'number' && typeof to === 'number' && to < from) {
    throw invalidArgument(`The range ends (at ${to} s) before it starts (at ${from} s).`);
  }
}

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
async function checkUnchanged(item: ExportItem, format: StoredFormat, cut: ExportPlan) {
  const { media, name } = item;
  const now = await media.getFormat(name);
  if (format.time_of_day && now.time_of_day) return checkNoChange(item, cut, now);
  if (isDeepStrictEqual(now.streams, format.streams)) return;
  throw new BeamstoreError('ITEM_GONE', `${quote(name)} was replaced while it was being exported.`);
}

/**
 * Writes an item, or a range of it, as a media file, without decoding it. A file appears only once
 * it is whole. A stream is ended on success; a failure destroys it, unless nothing had been sent.
 *
 * @example
 * ```ts
 * await exportFile(media, 'match', 'goal.mp4', { from: 30, to: 45 });
 * await exportFile(media, 'gate', 'visit.mp4', { from: { date: new Date('2030-01-05T14:03Z') } });
 * ```
 * @throws `ITEM_NOT_FOUND`, `FILE_EXISTS`, `EMPTY_RANGE`, `UNSUPPORTED_TRACK`, `NOT_A_RECORDING` for a
 * date on another item, or `CODEC_CHANGED` for a range that spans a change of codec or picture size.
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

    const source = await sourceOf(item, format, await pickStreams(item, format, options), options);
    const { tracks: all, from, to } = source;
    const { tracks, others } = chooseStreams(item, source.streams, container, all);
    // Players do not agree on what an edit list means in a fragmented file.
    const hidesLeadIn = WRITERS[container].features.includes('editList') && !destination.isStream;
    const cut = await planExport({ item, chosen: tracks, all, from, to, hidesLeadIn });
    if (!destination.isStream) await checkIndexFits(cut, container);
    const warnings = tracks
      .filter(({ track }) => !cut.spans.some((span) => span.track === track))
      .map(({ track }) => track.stream)
      .concat(source.absent)
      .map((stream) => `Stream ${labelOf(stream)} was left out: it has no packets in this range.`);
    const tags = await fileTags(item, format, others, container, warnings);

    const meter = new ProgressMeter(options);
    try {
      const end = await mux({ cut, container, destination, meter, warnings, ...tags });
      await checkUnchanged(item, format, cut);
      meter.finish();
      signal?.throwIfAborted();
      await destination.finish().catch((error: unknown) => {
        throw fileFailed(`write ${destination.label}`, error);
      });
      const start = toSeconds(cut.origin - (source.itemStart ?? cut.itemStart));
      const range = { from: tidy(start), to: tidy(start + end) };
      const dates = format.time_of_day === true && {
        dates: { from: dateOf(cut.origin), to: dateOf(cut.origin + toNanoseconds(tidy(end))) },
      };
      return { container, ...range, ...dates, ...meter.totals, warnings };
    } catch (error) {
      await destination.abandon(error).catch(() => {});
      throw error;
    }
  });
}
