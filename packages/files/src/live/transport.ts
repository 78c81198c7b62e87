// Mediabunny reads MPEG-TS as a file: it seeks, looks ahead, and keeps an index that only grows.
// A live source is read here instead, in one pass. This is the first step, to transport packets.

const PACKET_BYTES = 188;
const SYNC = 0x47;

/** Other bytes can look like one packet by chance, but hardly like this many in a row. */
const PACKETS_TO_LOCK = 3;

/** 188 bytes of one stream or table. */
export interface TransportPacket {
  bytes: Buffer;
  pid: number;
  /** Whether a PES packet or a table starts in it. */
  starts: boolean;
  /** Counts a stream's packets, from 0 to 15 and round again. */
  counter: number;
  isScrambled: boolean;
  /** Whether the sender says that its counter starts afresh. */
  isRestart: boolean;
  isRandomAccess: boolean;
  /** Whether it was filled up, as the last of a PES packet is unless that happens to fit. */
  isPadded: boolean;
  payload: Buffer;
}

export function parsePacket(bytes: Buffer): TransportPacket {
  const control = bytes.readUInt8(3);
  const adaptation = control & 0x20 ? 1 + bytes.readUInt8(4) : 0;
  const flags = adaptation > 1 ? bytes.readUInt8(5) : 0;
  const hasOwnFields = flags & 0x0f;
  const needed = flags === 0 ? 0 : flags & 0x10 ? 8 : 2;
  return {
    bytes,
    pid: bytes.readUInt16BE(1) & 0x1fff,
    starts: Boolean(bytes.readUInt8(1) & 0x40),
    counter: control & 15,
    isScrambled: control >> 6 !== 0,
    isRestart: Boolean(flags & 0x80),
    isRandomAccess: Boolean(flags & 0x40),
    isPadded: !hasOwnFields && adaptation > needed,
    payload: bytes.subarray(control & 0x10 ? 4 + adaptation : PACKET_BYTES),
  };
}

/** Finds packets in bytes that may start anywhere. It passes over damage, which counters show. */
export class TransportReader {
  /** Whether any packet has been found. */
  hasLocked = false;
  #isLocked = false;
  #rest = Buffer.alloc(0);

  *read(chunk: Uint8Array): Generator<TransportPacket> {
    const bytes = Buffer.concat([this.#rest, chunk]);
    let at = 0;
    for (;;) {
      const count = this.#isLocked ? 1 : PACKETS_TO_LOCK;
      if (at + count * PACKET_BYTES > bytes.length) break;
      // A packet that was cut short shows only by what follows it, if that has come.
      this.#isLocked = true;
      for (let nth = 0; nth <= count && this.#isLocked; nth++) {
        this.#isLocked = (bytes[at + nth * PACKET_BYTES] ?? SYNC) === SYNC;
      }
      if (!this.#isLocked) {
        at++;
        continue;
      }
      this.hasLocked = true;
      const isDamaged = bytes.readUInt8(at + 1) & 0x80;
      if (!isDamaged) yield parsePacket(bytes.subarray(at, at + PACKET_BYTES));
      at += PACKET_BYTES;
    }
    this.#rest = bytes.subarray(at);
  }
}
