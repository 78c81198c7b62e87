import type { TransportPacket } from './transport.js';

/** No picture is this large. A sender that never starts another must not fill the memory. */
const MAX_BYTES = 64 * 2 ** 20;

/** Ticks of 1/90,000 s, in 33 bits. */
export interface PesTimes {
  pts: number;
  dts: number;
}

/** A PES packet: a picture, or some frames of sound. */
export interface Pes {
  times: PesTimes | undefined;
  /** Those of the packet after it, if that has begun. */
  next: PesTimes | undefined;
  data: Buffer;
  isRandomAccess: boolean;
  /** `false` if its end may be missing. */
  isWhole: boolean;
  /** Whether bytes were lost between the packet before it and this one. */
  followsLoss: boolean;
}

/** Where the header ends; `undefined` if these bytes do not start with a whole one. */
function headerLength(bytes: Buffer): number | undefined {
  if (bytes.length < 9 || bytes.readUIntBE(0, 3) !== 1) return undefined;
  const length = 9 + bytes.readUInt8(8);
  return length <= bytes.length ? length : undefined;
}

/** The times in the header that these bytes start with. */
export function timesIn(header: Buffer): PesTimes | undefined {
  const timeAt = (at: number) =>
    ((header.readUInt8(at) >> 1) & 7) * 2 ** 30 +
    (header.readUInt16BE(at + 1) >> 1) * 2 ** 15 +
    (header.readUInt16BE(at + 3) >> 1);
  const length = headerLength(header) ?? 0;
  if (length < 14 || !(header.readUInt8(7) & 0x80)) return undefined;
  const hasDts = length >= 19 && header.readUInt8(7) & 0x40;
  return { pts: timeAt(9), dts: timeAt(hasDts ? 14 : 9) };
}

/**
 * Puts one track's PES packets together. Sound is given as soon as its stated length has come. A
 * picture states none, or may go on in packets without a time, so it is given when the next starts.
 */
export class PesReader {
  readonly #isVideo: boolean;
  #first: TransportPacket | undefined;
  #last: TransportPacket | undefined;
  #parts: Buffer[] = [];
  #bytes = 0;
  /** What is still to come, where the length is stated. */
  #left = Infinity;
  #followsLoss = false;
  /** Whether another track has had a turn since this one's last bytes. */
  #isInterrupted = false;
  /** Whether the sender changes track only between PES packets. Unknown until it has changed once. */
  #sendsWhole: boolean | undefined;

  constructor(isVideo: boolean) {
    this.#isVideo = isVideo;
  }

  *read(packet: TransportPacket): Generator<Pes> {
    const { payload, counter } = packet;
    const last = this.#last;
    const isRepeat = counter === last?.counter && payload.equals(last.payload);
    if (payload.length === 0 || isRepeat) return;
    const isNext = !last || packet.isRestart || counter === ((last.counter + 1) & 15);
    if (!isNext || this.#bytes > MAX_BYTES) {
      yield* this.#take(this.#showsEnd);
      this.#followsLoss = true;
    } else if (this.#isInterrupted && this.#first) {
      this.#sendsWhole =
        packet.starts && timesIn(payload) !== undefined && this.#sendsWhole !== false;
    }
    this.#isInterrupted = false;
    this.#last = packet;

    let part = payload;
    if (packet.starts) {
      const [header, next] = [headerLength(payload), timesIn(payload)];
      if (this.#isVideo && this.#first && header && !next) {
        part = payload.subarray(header);
      } else {
        yield* this.#take(this.#left <= 0 || this.#left === Infinity || this.#isVideo, next);
        this.#first = packet;
      }
      const stated = payload.length < 6 ? 0 : payload.readUInt16BE(4);
      this.#left = stated > 0 ? 6 + stated : Infinity;
    }
    if (!this.#first) return;
    this.#parts.push(part);
    this.#bytes += part.length;
    this.#left -= payload.length;
    if (!this.#isVideo && this.#left <= 0) yield* this.#take(true);
  }

  /** Notes that bytes of another track have come. */
  interrupt(): void {
    this.#isInterrupted = true;
  }

  /** Gives what has been begun, when no more of it will come. */
  end(): Generator<Pes> {
    // A picture that exactly fills its transport packets shows no end. A sender that has moved on does.
    const hasMovedOn = this.#left === Infinity && this.#isInterrupted && this.#sendsWhole === true;
    return this.#take(this.#showsEnd || hasMovedOn);
  }

  get #showsEnd(): boolean {
    return this.#left === Infinity ? Boolean(this.#last?.isPadded) : this.#left <= 0;
  }

  *#take(isWhole: boolean, next?: PesTimes): Generator<Pes> {
    if (!this.#first) return;
    const { isRandomAccess } = this.#first;
    const bytes = Buffer.concat(this.#parts);
    const header = headerLength(bytes);
    const followsLoss = this.#followsLoss;
    this.#first = undefined;
    this.#parts = [];
    this.#bytes = 0;
    this.#followsLoss = header === undefined;
    if (header === undefined) return;
    const data = bytes.subarray(header);
    yield { times: timesIn(bytes), next, data, isRandomAccess, isWhole, followsLoss };
  }
}
