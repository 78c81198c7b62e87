import { BeamstoreError, type Stream } from '@beamstore/core';
import { BufferSource, Input, MPEG_TS } from 'mediabunny';
import { parsing } from '../import/demuxer.js';
import { describeTrack } from '../import/describe-track.js';
import {
  checkLosses,
  emptyTrack,
  type UnreadableTrack,
  unreadableTrack,
} from '../import/match-tracks.js';
import type { DemuxedPacket, LiveTrack, TsDemuxer } from './demuxer.js';
import type { LivePacket } from './framer.js';
import { TICKS_PER_SECOND, WRAP_BITS } from './timeline.js';
import type { TransportPacket } from './transport.js';

/** How long a track may send nothing, while others play, before it is taken to be empty. */
const SILENCE = 5 * TICKS_PER_SECOND;

/** The start of a live source, which is held until every track has shown what it is. */
export class StreamDetector {
  /** What has been demuxed so far. */
  readonly demuxed: DemuxedPacket[] = [];
  readonly #label: string;
  readonly #demuxer: TsDemuxer;
  readonly #held: TransportPacket[] = [];
  readonly #firsts = new Map<LiveTrack, LivePacket>();

  constructor(label: string, demuxer: TsDemuxer) {
    this.#label = label;
    this.#demuxer = demuxer;
  }

  read(packet: TransportPacket): void {
    this.add(this.#demuxer.read(packet));
    if (this.#demuxer.tracks || this.#demuxer.tables.owns(packet.pid)) this.#held.push(packet);
  }

  add(demuxed: Iterable<DemuxedPacket>): void {
    for (const one of demuxed) {
      this.demuxed.push(one);
      if (!this.#firsts.has(one.track)) this.#firsts.set(one.track, one.packet);
    }
  }

  get isComplete(): boolean {
    const played = (this.demuxed.at(-1)?.packet.pts ?? 0) - (this.demuxed[0]?.packet.pts ?? 0);
    const isSettled = (track: LiveTrack) =>
      !track.framer || this.#firsts.has(track) || (!track.isHeard && played > SILENCE);
    return this.#demuxer.tracks?.every(isSettled) ?? false;
  }

  /** The tracks to store, with their streams. Refuses to lose pictures or sound unless told to. */
  async describe(skipUnsupported: boolean) {
    const label = this.#label;
    const { tracks: all } = this.#demuxer;
    if (!all) throw new BeamstoreError('NOT_MEDIA', `No list of tracks came in ${label}.`);
    const tracks = all.filter((track) => this.#firsts.has(track));
    const others = all.filter((track) => !this.#firsts.has(track));
    const warnings = checkLosses({ label }, tracks.length, others.map(whyNot), skipUnsupported);
    for (const track of others) track.framer = undefined;
    return { tracks, warnings, streams: await parsing({ label }, () => this.#streamsOf(tracks)) };
  }

  /** What is held is a small file, from which Mediabunny reads each codec's parameters. */
  async #streamsOf(tracks: readonly LiveTrack[]): Promise<Stream[]> {
    const pids = new Set(tracks.map(({ declared }) => declared.pid));
    const held = this.#held.filter(({ pid }) => pids.has(pid) || this.#demuxer.tables.owns(pid));
    const source = new BufferSource(new Uint8Array(Buffer.concat(held.map(({ bytes }) => bytes))));
    const input = new Input({ source, formats: [MPEG_TS] });
    try {
      const shown = await input.getTracks();
      const streams: Stream[] = [];
      for (const [place, live] of tracks.entries()) {
        const { declared } = live;
        const track = shown.length === tracks.length ? shown[place] : undefined;
        const first = this.#firsts.get(live);
        if (!track || !first) throw new Error('a track has no parameters for its codec');
        const stream = await describeTrack({ track, declared, first });
        streams.push({ ...stream, start_time: first.pts, pts_wrap_bits: WRAP_BITS });
      }
      return streams;
    } finally {
      input.dispose();
    }
  }
}

function whyNot({ declared, label, framer, isHeard }: LiveTrack): UnreadableTrack {
  if (!framer) return unreadableTrack(label, declared.kind);
  if (!isHeard) return emptyTrack(label);
  return { label, isEssential: true, reason: 'nothing came that a decoder could start from' };
}
