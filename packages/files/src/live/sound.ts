import { BeamstoreError } from '@beamstore/core';
import { type FrameHeader, type FrameReader, HEADER_BYTES } from '../fields/frame-headers.js';
import type { Framer, FramerContext, LivePacket } from './framer.js';
import type { Pes } from './pes.js';
import { TICKS_PER_SECOND } from './timeline.js';

const NOTHING: Buffer = Buffer.alloc(0);

/** A PES packet has one time but several frames of sound, and its last may go on in the next. */
export class SoundFramer implements Framer {
  readonly #context: FramerContext;
  readonly #readHeader: FrameReader;
  #rest = NOTHING;
  #isInStep = false;
  #rate: number | undefined;
  /** When the next frame is heard. It is not rounded, so that errors do not add up. */
  #time: number | undefined;

  constructor(context: FramerContext, readHeader: FrameReader) {
    this.#context = context;
    this.#readHeader = readHeader;
  }

  *read({ times, data, isWhole, followsLoss }: Pes): Generator<LivePacket> {
    const { clock, label, warn } = this.#context;
    if (!isWhole) warn(`Some sound of track ${label} was left out: its end did not arrive.`);
    if (followsLoss) {
      warn(`Track ${label} lost data on its way here.`);
      [this.#rest, this.#isInStep, this.#time] = [NOTHING, false, undefined];
    }
    const bytes = Buffer.concat([this.#rest, data]);
    let stated = times && clock(times).pts;
    let at = 0;
    while (at + HEADER_BYTES <= bytes.length) {
      const frame = this.#frameAt(bytes, at);
      this.#isInStep = frame !== undefined;
      if (frame && at + frame.size > bytes.length) break;
      // The stated time is that of the first frame to start in this packet.
      if (frame && stated !== undefined && at >= this.#rest.length) {
        [this.#time, stated] = [stated, undefined];
      }
      if (frame) yield* this.#timed(frame, bytes.subarray(at, at + frame.size));
      at += frame?.size ?? 1;
    }
    // A frame that has only begun here takes the time along.
    if (at >= this.#rest.length) this.#time = stated ?? this.#time;
    this.#rest = bytes.subarray(at);
  }

  /** A frame with any that add channels to it. Out of step, it must be borne out by what follows. */
  #frameAt(bytes: Buffer, start: number): FrameHeader | undefined {
    const headerAt = (at: number) =>
      at + HEADER_BYTES <= bytes.length ? this.#readHeader(bytes.subarray(at)) : undefined;
    const frame = headerAt(start);
    if (!frame?.samples) return undefined;
    let end = start + frame.size;
    for (let more = headerAt(end); more?.samples === 0; more = headerAt(end)) end += more.size;
    const isReal = this.#isInStep || end === bytes.length || headerAt(end)?.rate === frame.rate;
    return isReal ? { ...frame, size: end - start } : undefined;
  }

  *#timed({ rate, samples }: FrameHeader, data: Buffer): Generator<LivePacket> {
    this.#rate ??= rate;
    if (rate !== this.#rate) {
      throw new BeamstoreError(
        'UNSUPPORTED_TRACK',
        `The sample rate of track ${this.#context.label} changes from ${this.#rate} to ${rate} Hz; a stream has only one.`,
      );
    }
    if (this.#time === undefined) return;
    const pts = Math.round(this.#time);
    this.#time += (samples * TICKS_PER_SECOND) / rate;
    yield { pts, dts: pts, duration: Math.round(this.#time) - pts, flags: { KEY: true }, data };
  }
}
