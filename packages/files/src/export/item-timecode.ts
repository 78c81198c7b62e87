import { BeamstoreError, type StoredFormat } from '@beamstore/core';
import { invalidArgument, quote } from '../failures.js';
import { framesPerDay, isTimecode, scaleOf, toFrames, toTimecode } from '../fields/timecode.js';
import { type Nanoseconds, SLACK, toNanoseconds, toSeconds } from './clock.js';
import { extentOf } from './export-plan.js';
import { frameRateOf, ratioOf, statedRate } from './frame-rate.js';
import type { Track } from './track.js';

type Metadata = Record<string, unknown> | undefined;

export const isTimecodeTag = (key: string): boolean => key.toLowerCase() === 'timecode';

/** The timecode among some tags. */
export function timecodeIn(metadata: Metadata): string | undefined {
  return Object.entries(metadata ?? {}).flatMap(([key, value]) =>
    isTimecodeTag(key) && isTimecode(value) ? [value] : [],
  )[0];
}

/** The labels of an item's pictures. FFmpeg gives the first as a tag of a stream or of the format. */
export class ItemTimecode {
  /** The label of the first picture. */
  readonly first: string;
  readonly #rate: number;
  readonly #pictures: Track | undefined;
  readonly #start: Nanoseconds;

  private constructor(
    first: string,
    rate: number,
    pictures: Track | undefined,
    start: Nanoseconds,
  ) {
    this.first = first;
    this.#rate = rate;
    this.#pictures = pictures;
    this.#start = start;
  }

  static firstOf(format: StoredFormat): string | undefined {
    return [...format.streams, format].map(({ metadata }) => timecodeIn(metadata)).find(Boolean);
  }

  /** `undefined` for an item without timecode. `tracks` are all its audio and video. */
  static async of(
    format: StoredFormat,
    tracks: readonly Track[],
  ): Promise<ItemTimecode | undefined> {
    const first = ItemTimecode.firstOf(format);
    if (!first) return undefined;
    const pictures = tracks.find(({ stream }) => stream.codecpar?.codec_type === 'video');
    const own = format.streams.find(({ codecpar }) => codecpar?.codec_tag === 'tmcd');
    const rate = pictures ? ratioOf(await frameRateOf(pictures)) : own && statedRate(own);
    const lead = pictures ?? tracks[0];
    const extent = lead && (await extentOf(lead));
    return rate && extent ? new ItemTimecode(first, rate, pictures, extent.start) : undefined;
  }

  /** The label at a time, for a track whose first label is `first`. */
  at(time: Nanoseconds, first = this.first): string {
    const scale = scaleOf(first, this.#rate);
    const frames = toFrames(first, scale);
    const later = Math.round(toSeconds(time - this.#start) * this.#rate);
    return frames === undefined || later === 0 ? first : toTimecode(frames + later, scale);
  }

  /** When the picture with a label starts, and the last moment at which it is shown. */
  async spanOf(label: string, name: string): Promise<{ from: Nanoseconds; to: Nanoseconds }> {
    const scale = scaleOf(this.first, this.#rate);
    const frames = toFrames(label, scale);
    if (frames === undefined) {
      const kind = `${scale.perSecond} labels a second${scale.isDropFrame ? ', drop-frame' : ''}`;
      throw invalidArgument(`No picture has the timecode ${label}: ${quote(name)} has ${kind}.`);
    }
    const day = framesPerDay(scale);
    const count = (frames - (toFrames(this.first, scale) ?? 0) + day) % day;
    const timeOf = (pictures: number) => this.#start + toNanoseconds(pictures / this.#rate);
    // A clock may be too coarse for the rate, so the picture is looked for by its middle.
    const middle = timeOf(count + 0.5);
    const track = this.#pictures;
    const picture = await track?.at(middle);
    if (track && picture && track.endOf(picture) > middle) {
      const next = await track.after(picture, 1);
      return {
        from: track.startOf(picture),
        to: (next ? track.startOf(next) : track.endOf(picture)) - 2n * SLACK,
      };
    }
    if (count < day / 2) return { from: timeOf(count), to: timeOf(count + 1) - 2n * SLACK };
    throw new BeamstoreError(
      'EMPTY_RANGE',
      `${label} is before ${quote(name)} starts, at ${this.first}.`,
    );
  }
}
