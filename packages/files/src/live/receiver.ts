import { BeamstoreError } from '@beamstore/core';
import { type Arrival, Demuxer, type LiveTrack } from './demuxer.js';
import type { Feed } from './feed.js';
import type { LivePacket } from './framer.js';
import { Opening } from './opening.js';
import { TransportReader } from './transport.js';

/** Without a transport packet in this much, the source is something else. */
const MAX_JUNK_BYTES = 64 * 1024;

/** The most to hold while waiting for each track's first keyframe. */
const MAX_OPENING_BYTES = 64 * 2 ** 20;

/** Reads a feed of MPEG-TS: first `open`, then `packets`. */
export class Receiver {
  readonly #feed: Feed;
  readonly #warn: (warning: string) => void;
  readonly #transport = new TransportReader();
  readonly #demuxer: Demuxer;
  #tracks: readonly LiveTrack[] = [];
  #early: Arrival[] = [];

  constructor(feed: Feed, warn: (warning: string) => void) {
    this.#feed = feed;
    this.#warn = warn;
    this.#demuxer = new Demuxer(feed.label, warn);
  }

  /** Reads until the streams are known, and gives them. */
  async open(skipUnsupported: boolean) {
    const { label } = this.#feed;
    const opening = new Opening(label, this.#demuxer);
    const patience = () => (this.#transport.hasLocked ? MAX_OPENING_BYTES : MAX_JUNK_BYTES);
    for (let bytes = 0; !opening.isComplete && bytes < patience(); ) {
      const chunk = await this.#feed.next();
      if (!chunk) {
        opening.add(this.#demuxer.end());
        break;
      }
      bytes += chunk.length;
      for (const packet of this.#transport.read(chunk)) opening.read(packet);
    }
    if (!this.#transport.hasLocked) {
      const advice = 'A live import reads only that, as "ffmpeg -f mpegts" writes it.';
      throw new BeamstoreError('NOT_MEDIA', `No MPEG-TS came in ${label}. ${advice}`);
    }
    const { tracks, streams, warnings } = await opening.describe(skipUnsupported);
    for (const warning of warnings) this.#warn(warning);
    this.#tracks = tracks;
    this.#early = opening.arrivals;
    return streams;
  }

  /** Every packet from the start, each as soon as it is known to be whole. */
  async *packets(): AsyncGenerator<LivePacket> {
    yield* this.#numbered(this.#early.splice(0));
    for (let chunk = await this.#feed.next(); chunk; chunk = await this.#feed.next()) {
      yield* this.#numbered(this.#demux(chunk));
    }
    yield* this.#numbered(this.#demuxer.end());
  }

  *#demux(chunk: Uint8Array): Generator<Arrival> {
    for (const packet of this.#transport.read(chunk)) yield* this.#demuxer.read(packet);
  }

  *#numbered(arrivals: Iterable<Arrival>): Generator<LivePacket> {
    for (const { track, packet } of arrivals) {
      yield { ...packet, stream_index: this.#tracks.indexOf(track) };
    }
  }
}
