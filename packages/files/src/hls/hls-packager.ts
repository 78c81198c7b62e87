import { isDeepStrictEqual } from 'node:util';
import {
  BeamstoreError,
  type MediaStore,
  type Point,
  type StoredPacket,
  type StoredStream,
  type Timestamp,
} from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import type { Track } from '../export/track.js';
import { quote } from '../failures.js';
import type { HlsOptions } from '../options.js';
import { transfer } from '../transfer.js';
import { fragmentsOf, headerOf, type TrackPackets } from './fragments.js';
import { hiddenStartOf } from './hidden-start.js';
import { playlistOf } from './playlist.js';
import { findSegment, type Listing, SegmentIndex } from './segment-index.js';
import { leadPackets, soundPackets } from './segment-packets.js';
import { type Tracks, tracksOf } from './tracks.js';

/** How many items' segments are remembered. The one that was asked for longest ago goes first. */
const MAX_INDEXES = 256;

/** The first packet at these points that has its payload, or else any of them. */
async function sampleOf(track: Track, points: readonly Point[]): Promise<StoredPacket[]> {
  let sample: StoredPacket | undefined;
  for (const point of points) {
    const found = await track.find(point);
    if (!found) continue;
    const at = track.ticksOf(found);
    for await (const packet of track.within({ from: at, to: at }, { limit: 1 })) sample = packet;
    if (sample?.data) break;
  }
  return sample ? [sample] : [];
}

const nothingToPlay = (name: string) =>
  new BeamstoreError('EMPTY_RANGE', `${quote(name)} has no keyframe to start playing from.`);

/**
 * Makes HLS of stored packets on demand, as fragmented MP4 and without decoding. Keep one for as
 * long as you serve: it remembers where segments start, and their numbers.
 */
export class HlsPackager {
  readonly #media: MediaStore;
  readonly #indexes = new Map<string, { streams: StoredStream[]; index: SegmentIndex }>();

  constructor(media: MediaStore) {
    this.#media = media;
  }

  /** The item's playlist, which names `init.mp4` and `segment_<pts>.m4s` beside itself. */
  playlist(name: string, options: HlsOptions = {}): Promise<string> {
    return this.#with(name, options, async (_, list) => {
      const listing = await list();
      if (listing.ended && listing.segments.length === 0) throw nothingToPlay(name);
      return playlistOf(listing, options.sound !== false);
    });
  }

  /** The bytes of `init.mp4`. */
  init(name: string, options: HlsOptions = {}): Promise<Buffer> {
    return this.#with(name, options, async (tracks, list) => {
      const { segments } = await list();
      const [oldest, newest] = [segments[0], segments.at(-1)];
      if (!oldest || !newest) throw nothingToPlay(name);
      // A muxer sets a track up from a packet, and old payloads may have expired.
      const keyframes = [oldest, newest].map(({ pts }) => ({ pts }));
      const runs = tracks.map(async (coded, nth) => ({
        coded,
        packets: await sampleOf(coded.track, nth === 0 ? keyframes : ['first', 'latest']),
      }));
      return headerOf(await Promise.all(runs));
    });
  }

  /** The bytes of `segment_<pts>.m4s`. Fails with `ELEMENT_NOT_FOUND` unless it is listed now. */
  segment(name: string, pts: Timestamp, options: HlsOptions = {}): Promise<Buffer> {
    return this.#with(name, options, async ([lead, ...sound], list) => {
      async function listed() {
        const listing = await list();
        const found = findSegment(listing, pts);
        if (found) return { segment: found, hidden: listing.hidden };
        const message = `The playlist of ${quote(name)} has no segment at pts ${pts}.`;
        throw new BeamstoreError('ELEMENT_NOT_FOUND', message);
      }
      const { segment, hidden } = await listed();
      const runs: TrackPackets[] = [
        { coded: lead, packets: leadPackets(lead.track, segment, hidden), hidden },
        ...sound.map((coded) => ({ coded, packets: soundPackets(coded.track, segment) })),
      ];
      // A window may move past it meanwhile. Then it is gone, whatever was made of its remains.
      return fragmentsOf(runs).finally(listed);
    });
  }

  async #with<T>(
    name: string,
    options: HlsOptions,
    work: (tracks: Tracks, list: () => Promise<Listing>) => Promise<T>,
  ): Promise<T> {
    const { signal, sound: withSound = true } = checkOptions(
      options,
      ['signal', 'sound'],
      'HlsPackager',
    );
    if (typeof withSound !== 'boolean') throw invalid('sound', 'true or false', withSound);
    return transfer(options, async () => {
      const format = await this.#media.getFormat(name);
      const tracks = await tracksOf({ media: this.#media, name, signal }, format, withSound);
      const index = this.#indexOf(`${withSound} ${name}`, format.streams);
      const [lead, ...sound] = tracks;
      const soundTracks = sound.map(({ track }) => track);
      const hidden = await hiddenStartOf(lead);
      return work(tracks, () => index.list(lead.track, soundTracks, hidden));
    });
  }

  #indexOf(key: string, streams: StoredStream[]): SegmentIndex {
    const known = this.#indexes.get(key);
    const isSame = known && isDeepStrictEqual(known.streams, streams);
    const entry = isSame ? known : { streams, index: new SegmentIndex() };
    this.#indexes.delete(key);
    this.#indexes.set(key, entry);
    const [oldest = key] = this.#indexes.keys();
    if (this.#indexes.size > MAX_INDEXES) this.#indexes.delete(oldest);
    return entry.index;
  }
}
