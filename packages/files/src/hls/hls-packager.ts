import { isDeepStrictEqual } from 'node:util';
import {
  BeamstoreError,
  type MediaStore,
  type StoredFormat,
  type StoredStream,
  type Timestamp,
} from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import { endsBeforeStart, timeOfDate } from '../export/time-of-day.js';
import type { ExportItem } from '../export/track.js';
import { quote } from '../failures.js';
import type { HlsOptions, InitOptions, PlaylistOptions } from '../options.js';
import { transfer } from '../transfer.js';
import { fragmentsOf, headerOf, sampleOf, type TrackPackets } from './fragments.js';
import { hiddenStartOf } from './hidden-start.js';
import { playlistOf } from './playlist.js';
import { recordingInit, recordingSegment } from './recording-media.js';
import { RecordingPlaylist } from './recording-playlist.js';
import { recordingTracks } from './recording-segments.js';
import { findSegment, SegmentIndex } from './segment-index.js';
import { leadPackets, soundPackets } from './segment-packets.js';
import { tracksOf } from './tracks.js';

/** How many playlists are remembered. The one that was asked for longest ago goes first. */
const MAX_INDEXES = 256;

/** What a call is about. */
type Request = [item: ExportItem, format: StoredFormat, withSound: boolean];

const isRecording = ([, format]: Request) => format.time_of_day === true;

const nothingToPlay = (name: string) =>
  new BeamstoreError('EMPTY_RANGE', `${quote(name)} has no keyframe to start playing from.`);

function remember<T>(entries: Map<string, T>, key: string, entry: T): T {
  entries.delete(key);
  entries.set(key, entry);
  const [oldest = key] = entries.keys();
  if (entries.size > MAX_INDEXES) entries.delete(oldest);
  return entry;
}

/**
 * Makes HLS of stored packets on demand, as fragmented MP4 and without decoding. Keep one for as
 * long as you serve: it remembers where segments start, and their numbers.
 *
 * @example
 * ```ts
 * import { HlsPackager } from 'beamstore/files';
 *
 * const hls = new HlsPackager(media);
 * const playlist = await hls.playlist('gate', { from: { date: new Date('2030-01-05T14:03Z') } });
 * ```
 */
export class HlsPackager {
  readonly #media: MediaStore;
  readonly #indexes = new Map<string, { streams: StoredStream[]; index: SegmentIndex }>();
  readonly #recordings = new Map<string, RecordingPlaylist>();

  constructor(media: MediaStore) {
    this.#media = media;
  }

  /**
   * The item's playlist, which names `init.mp4` and `segment_<pts>.m4s` beside itself. That of a
   * recording names an `init_<id>.mp4` for each set of codec parameters.
   * @throws `EMPTY_RANGE`, `UNSUPPORTED_TRACK`, `NOT_A_RECORDING`, or `LIMIT_EXCEEDED` for a range of
   * more than 50,000 segments.
   */
  playlist(name: string, options: PlaylistOptions = {}): Promise<string> {
    return this.#with(name, options, ['from', 'to'], async (request) => {
      const [, format, withSound] = request;
      const [from, to] = [options.from, options.to].map((point) =>
        point === undefined ? point : timeOfDate(point, format),
      );
      if (from !== undefined && to !== undefined && to < from) throw endsBeforeStart(from, to);
      if (isRecording(request)) {
        const key = `${withSound} ${from} ${to} ${name}`;
        const playlist = this.#recordings.get(key) ?? new RecordingPlaylist();
        remember(this.#recordings, key, playlist);
        return playlist.text(await recordingTracks(...request), { from, to });
      }
      const listing = await (await this.#open(request)).list();
      if (listing.ended && listing.segments.length === 0) throw nothingToPlay(name);
      return playlistOf(listing, withSound);
    });
  }

  /** The bytes of `init.mp4`, or of a recording's `init_<id>.mp4`. */
  init(name: string, options: InitOptions = {}): Promise<Buffer> {
    return this.#with(name, options, ['id'], async (request) => {
      const { id } = options;
      if (id !== undefined && typeof id !== 'string') throw invalid('id', 'a string', id);
      if (isRecording(request)) return recordingInit(await recordingTracks(...request), id);
      if (id !== undefined)
        throw new BeamstoreError('ELEMENT_NOT_FOUND', `${quote(name)} has only init.mp4.`);
      const { tracks, list } = await this.#open(request);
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
    return this.#with(name, options, [], async (request) => {
      if (isRecording(request)) return recordingSegment(await recordingTracks(...request), pts);
      const { tracks, list } = await this.#open(request);
      const [lead, ...sound] = tracks;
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

  async #with<Options extends HlsOptions, T>(
    name: string,
    options: Options,
    ownOptions: (keyof Options & string)[],
    work: (request: Request) => Promise<T>,
  ): Promise<T> {
    checkOptions(options, ['signal', 'sound', ...ownOptions], 'HlsPackager');
    const { signal, sound: withSound = true } = options;
    if (typeof withSound !== 'boolean') throw invalid('sound', 'true or false', withSound);
    const item = { media: this.#media, name, signal };
    return transfer(options, async () => work([item, await item.media.getFormat(name), withSound]));
  }

  /** The tracks of an item that is no recording, and the way to list its segments. */
  async #open([item, format, withSound]: Request) {
    const tracks = await tracksOf(item, format, withSound);
    const key = `${withSound} ${item.name}`;
    const { streams } = format;
    const known = this.#indexes.get(key);
    const isSame = known && isDeepStrictEqual(known.streams, streams);
    const entry = isSame ? known : { streams, index: new SegmentIndex() };
    const { index } = remember(this.#indexes, key, entry);
    const [lead, ...sound] = tracks;
    const soundTracks = sound.map(({ track }) => track);
    const hidden = await hiddenStartOf(lead);
    return { tracks, list: () => index.list(lead.track, soundTracks, hidden) };
  }
}
