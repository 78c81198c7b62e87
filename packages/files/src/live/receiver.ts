import { BeamstoreError } from '@beamstore/core';
import { type DemuxedPacket, type LiveTrack, TsDemuxer } from './demuxer.js';
import type { LivePacket } from './framer.js';
import type { LiveSource } from './live-source.js';
import { StreamDetector } from './stream-detector.js';
import { TransportReader } from './transport.js';

/** Without a transport packet in this much, the source is something else. */
const MAX_JUNK_BYTES = 64 * 1024;

/** The most to hold while waiting for each track's first keyframe. */
const MAX_OPENING_BYTES = 64 * 2 ** 20;

/** Reads a source of MPEG-TS: first `open`, then `packets`. */
export class TsReceiver {
  readonly #input: LiveSource;
  readonly #warn: (warning: string) => void;
  readonly #transport = new TransportReader();
  readonly #demuxer: TsDemuxer;
  #tracks: readonly LiveTrack[] = [];
  #early: DemuxedPacket[] = [];

  constructor(input: LiveSource, warn: (warning: string) => void) {
    this.#input = input;
    this.#warn = warn;
    this.#demuxer = new TsDemuxer(input.label, warn);
  }

  /** Reads until the streams are known, and gives them. */
  async open(skipUnsupported: boolean) {
    const { label } = this.#input;
    const detector = new StreamDetector(label, this.#demuxer);
    const limit = () => (this.#transport.hasLocked ? MAX_OPENING_BYTES : MAX_JUNK_BYTES);
    for (let bytes = 0; !detector.isComplete && bytes < limit(); ) {
      const chunk = await this.#input.next();
      if (!chunk) {
        detector.add(this.#demuxer.end());
        break;
      }
      bytes += chunk.length;
      for (const packet of this.#transport.read(chunk)) detector.read(packet);
    }
    if (!this.#transport.hasLocked) {
      const advice = 'A live import reads only that, as "ffmpeg -f mpegts" writes it.';
      throw new BeamstoreError('NOT_MEDIA', `No MPEG-TS came in ${label}. ${advice}`);
    }
    const { tracks, streams, warnings } = await detector.describe(skipUnsupported);
    for (const warning of warnings) this.#warn(warning);
    this.#tracks = tracks;
    this.#early = detector.demuxed;
    return streams;
  }

  /** Every packet from the start, each as soon as it is known to be whole. */
  async *packets(): AsyncGenerator<LivePacket> {
    yield* this.#numbered(this.#early.splice(0));
    for (let chunk = await this.#input.next(); chunk; chunk = await this.#input.next()) {
      yield* this.#numbered(this.#demux(chunk));
    }
    yield* this.#numbered(this.#demuxer.end());
  }

  *#demux(chunk: Uint8Array): Generator<DemuxedPacket> {
    for (const packet of this.#transport.read(chunk)) yield* this.#demuxer.read(packet);
  }

  *#numbered(demuxed: Iterable<DemuxedPacket>): Generator<LivePacket> {
    for (const { track, packet } of demuxed) {
      yield { ...packet, stream_index: this.#tracks.indexOf(track) };
    }
  }
}
