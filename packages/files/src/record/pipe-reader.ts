import { parsePacket, type TransportPacket } from '../live/transport.js';

const PACKET_BYTES = 188;
const HEADER_BYTES = 4;

/**
 * Reads MPEG-TS from FFmpeg's pipe, which loses nothing, so there is no damage to look for. It joins
 * the packets of a picture into one, since demuxing each 188 bytes by itself is slow.
 */
export class PipeReader {
  #rest: Buffer = Buffer.alloc(0);
  /** By PID. Joined packets are counted afresh. */
  readonly #counters = new Map<number, number>();

  /** Overwrites the chunk. */
  *read(chunk: Buffer): Generator<TransportPacket> {
    const missing = this.#rest.length > 0 ? PACKET_BYTES - this.#rest.length : 0;
    const first = Buffer.concat([this.#rest, chunk.subarray(0, missing)]);
    if (chunk.length < missing) {
      this.#rest = first;
      return;
    }
    const end = chunk.length - ((chunk.length - missing) % PACKET_BYTES);
    this.#rest = chunk.subarray(end);
    yield* this.#joined(first);
    yield* this.#joined(chunk.subarray(missing, end));
  }

  *#joined(bytes: Buffer): Generator<TransportPacket> {
    for (let at = 0; at < bytes.length; ) {
      const packet = parsePacket(bytes.subarray(at, at + PACKET_BYTES));
      at += PACKET_BYTES;
      const start = at - packet.payload.length;
      let end = at;
      // The same PID with no flag set, and a payload with no adaptation field before it.
      const plain = (packet.pid << 8) | 0x10;
      for (
        ;
        at < bytes.length && (bytes.readUInt32BE(at) & 0xff_fff0) === plain;
        at += PACKET_BYTES
      ) {
        bytes.copyWithin(end, at + HEADER_BYTES, at + PACKET_BYTES);
        end += PACKET_BYTES - HEADER_BYTES;
        packet.isPadded = false;
      }
      if (end === start) continue;
      packet.payload = bytes.subarray(start, end);
      packet.counter = ((this.#counters.get(packet.pid) ?? 0) + 1) & 15;
      this.#counters.set(packet.pid, packet.counter);
      yield packet;
    }
  }
}
