import type { MediaStore, Packet } from '@beamstore/core';
import { parsing } from '../import/demuxer.js';
import {
  type PictureCodec,
  pictureParameters,
  sequenceHeader,
  soundParameters,
} from './codec-parameters.js';
import type { SoundDescription } from './ffmpeg-process.js';
import type { TimedPacket, TrackKind } from './packet-queue.js';
import type { RecordingItem } from './recording-item.js';

/** The tracks of a connection that can be recorded. */
export interface RecordedTracks {
  video: PictureCodec | undefined;
  sound: SoundDescription | undefined;
}

/** Stores one connection's packets, each after the format that describes it. */
export class PacketWriter {
  readonly #media: MediaStore;
  readonly #item: RecordingItem;
  readonly #tracks: RecordedTracks;
  readonly #indexes: Partial<Record<TrackKind, number>> = {};
  #sequenceHeader: Buffer | undefined;

  constructor(media: MediaStore, item: RecordingItem, tracks: RecordedTracks) {
    this.#media = media;
    this.#item = item;
    this.#tracks = tracks;
  }

  async write(timed: readonly TimedPacket[]): Promise<void> {
    const packets: Packet[] = [];
    const store = () => this.#media.write(this.#item.name, packets.splice(0));
    for (const { kind, packet } of timed) {
      const read = this.#newParameters({ kind, packet });
      if (read) {
        const codecpar = await parsing({ label: 'the source' }, read);
        if (packets.length > 0) await store();
        this.#indexes[kind] = await this.#item.describe(kind, codecpar, packet.pts);
      }
      packet.stream_index = this.#indexes[kind];
      packets.push(packet);
    }
    await store();
  }

  /** Reads a packet's parameters, if they may differ from those of the one before. */
  #newParameters({ kind, packet: { data, flags } }: TimedPacket) {
    const { video, sound } = this.#tracks;
    if (kind === 'audio')
      return sound && this.#indexes.audio === undefined && (() => soundParameters(sound, data));
    const header = video && flags?.KEY && sequenceHeader(video, data);
    if (!header || this.#sequenceHeader?.equals(header)) return undefined;
    this.#sequenceHeader = Buffer.from(header);
    return () => pictureParameters(video, data);
  }
}
