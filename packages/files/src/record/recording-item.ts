import { isDeepStrictEqual } from 'node:util';
import {
  BeamstoreError,
  type CodecParameters,
  type EarlierCodecParameters,
  type MediaStore,
  type StoredFormat,
  type StoredStream,
} from '@beamstore/core';
import { quote } from '../failures.js';
import { TICKS_PER_SECOND } from '../live/timeline.js';
import type { TrackKind } from './packet-queue.js';

const earlierOf = (stream: StoredStream) => stream.earlier_codecpar ?? [];

/** The format of a recording; `undefined` if there is no such item yet. */
export async function recordingFormat(media: MediaStore, name: string) {
  const format = (await media.has(name)) ? await media.getFormat(name) : undefined;
  if (!format || format.time_of_day === true) return format;
  const message = `There is already an item named ${quote(name)}, and it is not a recording. Delete it or choose another name.`;
  throw new BeamstoreError('ITEM_EXISTS', message);
}

/** Bytes come back from the store as a `Buffer`, and a field that is `undefined` may not come back. */
const comparable = (codecpar: unknown): unknown => JSON.parse(JSON.stringify(codecpar ?? null));

/** The item that a source is recorded in. Only the holder of its lock may use this. */
export class RecordingItem {
  readonly name: string;
  readonly #media: MediaStore;
  /** Each change of the format reads it first, so they take turns. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(media: MediaStore, name: string) {
    this.#media = media;
    this.name = name;
  }

  /** When the last packet is shown, in ticks. */
  async recordedUntil(): Promise<number> {
    let until = -Infinity;
    for (const { index } of (await recordingFormat(this.#media, this.name))?.streams ?? [])
      until = Math.max(until, (await this.timeAt(index, 'latest')) ?? until);
    return until;
  }

  /** Makes these the parameters of a kind's packets from the time `from`. Gives its stream's index. */
  async describe(kind: TrackKind, codecpar: CodecParameters, from: number): Promise<number> {
    let index = 0;
    await this.#change(async (streams) => {
      const stream = streams.find((one) => one.codecpar?.codec_type === kind);
      index = stream?.index ?? streams.length;
      if (!stream) return [...streams, { index, time_base: [1, TICKS_PER_SECOND], codecpar }];
      if (isDeepStrictEqual(comparable(stream.codecpar), comparable(codecpar))) return undefined;
      // A crash can leave parameters that no packet has used.
      const latest = (await this.timeAt(index, 'latest')) ?? -Infinity;
      const all = [...earlierOf(stream), { until: from, codecpar: stream.codecpar ?? {} }];
      const used = all.filter((_, at) => latest >= (all[at - 1]?.until ?? -Number.MAX_VALUE));
      const earlier = used.map((one, at) =>
        at === used.length - 1 ? { ...one, until: from } : one,
      );
      return streams.with(index, withEarlier({ ...stream, codecpar }, earlier));
    });
    return index;
  }

  /** Removes what was recorded before a time in ticks, and the parameters that only it had. */
  async trim(before: number): Promise<void> {
    await this.#change(async (streams) => {
      const trimmed: StoredStream[] = [];
      for (const stream of streams) {
        await this.#media.trim(this.name, stream.index, { pts: Math.round(before) });
        const first = (await this.timeAt(stream.index, 'first')) ?? Infinity;
        const kept = earlierOf(stream).filter(({ until }) => until > first);
        trimmed.push(kept.length < earlierOf(stream).length ? withEarlier(stream, kept) : stream);
      }
      return trimmed.some((stream, at) => stream !== streams[at]) ? trimmed : undefined;
    });
  }

  async timeAt(stream: number, point: 'first' | 'latest' | { position: number }) {
    const packet = await this.#media.find(this.name, stream, point, { payload: false });
    return packet && Number(packet.pts);
  }

  /** `edit` gives the new streams, or `undefined` to leave them. */
  #change(edit: (streams: StoredStream[]) => Promise<StoredStream[] | undefined>): Promise<void> {
    const changed = this.#turn.then(async () => {
      const stored = await recordingFormat(this.#media, this.name);
      const format: StoredFormat = stored ?? { url: this.name, time_of_day: true, streams: [] };
      const streams = await edit(format.streams);
      if (streams) await this.#media.putFormat({ ...format, streams }, { overwrite: !!stored });
    });
    this.#turn = changed.catch(() => {});
    return changed;
  }
}

function withEarlier(stream: StoredStream, earlier: EarlierCodecParameters[]): StoredStream {
  const { earlier_codecpar: _, ...rest } = stream;
  return earlier.length > 0 ? { ...rest, earlier_codecpar: earlier } : rest;
}
