import { isDeepStrictEqual } from 'node:util';
import { BeamstoreError, type MediaStore, type StoredFormat } from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import { chooseContainer } from '../containers.js';
import { fileFailed, invalidArgument, quote } from '../failures.js';
import type { ExportOptions, ExportResult, FileTarget } from '../options.js';
import { holdErrors, ProgressMeter, pathOf, TRANSFER_OPTIONS, transfer } from '../transfer.js';
import { chooseStreams, timedTracks } from './choose-streams.js';
import { toSeconds } from './clock.js';
import { chooseDestination } from './destination.js';
import { planExport } from './export-plan.js';
import { fileTags } from './metadata.js';
import { mux } from './mux.js';
import { type ExportItem, labelOf } from './track.js';
import { WRITERS } from './writers.js';

/** To the microsecond. */
const tidy = (seconds: number) => Math.round(seconds * 1e6) / 1e6;

function checkRange({ from = 0, to }: ExportOptions): void {
  for (const [name, seconds] of Object.entries({ from, to: to ?? from })) {
    if (typeof seconds !== 'number' || !(seconds >= 0 && seconds <= Number.MAX_SAFE_INTEGER)) {
      throw invalid(name, 'a number of seconds, 0 or more', seconds);
    }
  }
  if (to !== undefined && to < from) {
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
async function checkUnchanged({ media, name }: ExportItem, format: StoredFormat): Promise<void> {
  if (isDeepStrictEqual((await media.getFormat(name)).streams, format.streams)) return;
  throw new BeamstoreError('ITEM_GONE', `${quote(name)} was replaced while it was being exported.`);
}

/**
 * Writes an item, or a range of it, as a media file, without decoding it. A file appears only once
 * it is whole. A stream is ended on success; a failure destroys it, unless nothing had been sent.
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
    const { from, to, signal } = options;
    checkRange(options);
    const container = chooseContainer(options.container, pathOf(target));
    const item = { media, name, signal };
    const format = await media.getFormat(name);
    const destination = await chooseDestination(target, options);

    const all = await timedTracks(item, format.streams);
    const { tracks, others } = chooseStreams(
      item,
      await pickStreams(item, format, options),
      container,
      all,
    );
    // Players do not agree on what an edit list means in a fragmented file.
    const hidesLeadIn = WRITERS[container].features.includes('editList') && !destination.isStream;
    const cut = await planExport({ item, chosen: tracks, all, from, to, hidesLeadIn });
    const warnings = tracks
      .filter(({ track }) => !cut.spans.some((span) => span.track === track))
      .map(
        ({ track }) =>
          `Stream ${labelOf(track.stream)} was left out: it has no packets in this range.`,
      );
    const tags = await fileTags(item, format, others, container, warnings);

    const meter = new ProgressMeter(options);
    try {
      const end = await mux({ cut, container, destination, meter, warnings, ...tags });
      await checkUnchanged(item, format);
      meter.finish();
      signal?.throwIfAborted();
      await destination.finish().catch((error: unknown) => {
        throw fileFailed(`write ${destination.label}`, error);
      });
      const start = toSeconds(cut.origin - cut.itemStart);
      return { container, from: tidy(start), to: tidy(start + end), ...meter.totals, warnings };
    } catch (error) {
      await destination.abandon(error).catch(() => {});
      throw error;
    }
  });
}
