import { BeamstoreError } from '@beamstore/core';
import { ac3Frame, adtsFrame, mp3Frame } from '../fields/frame-headers.js';
import { StrayTimes, strayWarning } from '../fields/stray-times.js';
import { trackLabel } from '../import/match-tracks.js';
import type { ProgramTrack } from '../import/probe/mpeg-ts-tables.js';
import type { Framer, FramerContext, LivePacket } from './framer.js';
import { type Pes, PesReader } from './pes.js';
import { h264Role, hevcRole, PictureFramer } from './pictures.js';
import { SoundFramer } from './sound.js';
import { ProgramTables } from './tables.js';
import { TICKS_PER_SECOND, TsTimeline, WRAP_BITS } from './timeline.js';
import type { TransportPacket } from './transport.js';

/** By the names that a probe gives codecs. */
export type Framers = Record<string, (context: FramerContext) => Framer>;

export const FRAMERS: Framers = {
  'H.264': (context) => new PictureFramer(context, h264Role),
  HEVC: (context) => new PictureFramer(context, hevcRole),
  AAC: (context) => new SoundFramer(context, adtsFrame),
  'MPEG audio': (context) => new SoundFramer(context, mp3Frame),
  'AC-3': (context) => new SoundFramer(context, ac3Frame),
  'E-AC-3': (context) => new SoundFramer(context, ac3Frame),
};

/** A track that the sender declares. */
export interface LiveTrack {
  declared: ProgramTrack;
  label: string;
  pes: PesReader;
  strays: StrayTimes<Pes>;
  /** `undefined` for a track that is not read. */
  framer: Framer | undefined;
  /** Whether any of its bytes have come. */
  isHeard: boolean;
}

/** A packet with the track that it is of. */
export interface DemuxedPacket {
  track: LiveTrack;
  packet: LivePacket;
}

const isSame = (a: ProgramTrack, b: ProgramTrack) => a.pid === b.pid && a.codec === b.codec;

/** Turns transport packets into the store's, and holds no more than a picture of each track. */
export class TsDemuxer {
  /** As the first program map lists them. */
  tracks: LiveTrack[] | undefined;
  readonly tables: ProgramTables;
  readonly #label: string;
  readonly #warn: (warning: string) => void;
  readonly #framers: Framers;
  readonly #timeline = new TsTimeline();
  /** The track whose bytes came last. */
  #latest: LiveTrack | undefined;

  constructor(label: string, warn: (warning: string) => void, framers = FRAMERS) {
    this.#framers = framers;
    this.#label = label;
    this.#warn = warn;
    this.tables = new ProgramTables(label);
  }

  *read(packet: TransportPacket): Generator<DemuxedPacket> {
    if (this.tables.owns(packet.pid)) {
      const declared = this.tables.read(packet);
      if (declared) this.#declare(declared);
      return;
    }
    const track = this.tracks?.find(({ declared }) => declared.pid === packet.pid);
    if (!track?.framer) return;
    if (packet.isScrambled) throw this.#unfit(track, 'is encrypted');
    if (packet.payload.length > 0) {
      track.isHeard = true;
      if (track !== this.#latest) this.#latest?.pes.interrupt();
      this.#latest = track;
    }
    for (const pes of track.pes.read(packet)) yield* this.#frame(track, track.strays.push(pes));
  }

  /** Gives what is whole of the packets that had been begun. */
  *end(): Generator<DemuxedPacket> {
    for (const track of this.tracks ?? []) {
      for (const pes of track.pes.end()) yield* this.#frame(track, track.strays.push(pes));
      yield* this.#frame(track, track.strays.end());
    }
  }

  *#frame(track: LiveTrack, packets: Iterable<Pes>): Generator<DemuxedPacket> {
    for (const pes of packets) {
      for (const packet of track.framer?.read(pes) ?? []) yield { track, packet };
    }
  }

  #declare(all: readonly ProgramTrack[]): void {
    this.tracks ??= all.map((declared, number) => this.#open(declared, number));
    for (const track of this.tracks) {
      const isGone = track.framer && !all.some((now) => isSame(now, track.declared));
      if (isGone) throw this.#unfit(track, 'has been withdrawn or has changed its codec');
    }
    if (all.some((now) => !this.tracks?.some(({ declared }) => isSame(now, declared)))) {
      this.#warn('A track that was added after the start was left out.');
    }
  }

  #open(declared: ProgramTrack, number: number): LiveTrack {
    const label = trackLabel(number, declared.kind, declared);
    const warn = this.#warn;
    const clock = this.#timeline.clock(() =>
      warn(
        `The clock of ${this.#label} jumped back. What follows is stored after what came before.`,
      ),
    );
    const framer = this.#framers[declared.codec]?.({ label, clock, warn });
    const isVideo = declared.kind === 'video';
    const strays = new StrayTimes<Pes>({
      ticksPerSecond: TICKS_PER_SECOND,
      period: 2 ** WRAP_BITS,
      run: 2,
      timesOf: ({ times }) => times,
      mend(pes, { pts, dts = pts }, isFirst) {
        warn(strayWarning(label));
        // Sound with no time of its own follows on from the sound before it.
        return { ...pes, times: isVideo || isFirst ? { pts, dts } : undefined };
      },
    });
    return {
      strays,
      declared,
      label,
      pes: new PesReader(isVideo),
      framer,
      isHeard: false,
    };
  }

  #unfit({ label }: LiveTrack, reason: string): BeamstoreError {
    return new BeamstoreError('UNSUPPORTED_TRACK', `Track ${label} of ${this.#label} ${reason}.`);
  }
}
