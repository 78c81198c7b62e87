import type { Packet, Stream } from '@beamstore/core';
import type { WriteBuffer } from '../export/write-buffer.js';
import {
  type AvBitstreamFilter,
  type AvFormatContext,
  av,
  constants,
  silenceLog,
} from './binding.js';
import { toPacket } from './packets.js';
import { toStream } from './streams.js';

const BUFFER_BYTES = 256 * 1024;

/** What FFmpeg passes to a seek. */
const [FROM_HERE, FROM_END, ASK_SIZE] = [1, 2, 0x10000];

/** The failure of a call to FFmpeg, in its own words. */
function check(status: number): void {
  if (status < 0) throw new Error(av().FFmpegError.strerror(status));
}

/**
 * FFmpeg writing one file into a buffer. Its calls only copy bytes, so they are synchronous, and
 * hold none of Node's worker threads.
 */
export class FfmpegMuxer {
  readonly #context: AvFormatContext = new (av().FormatContext)();
  readonly #io = new (av().IOContext)();
  readonly #packet = new (av().Packet)();
  readonly #filters = new Map<number, AvBitstreamFilter>();
  readonly #restoreLog = silenceLog();
  #position = 0;
  #size = 0;

  constructor(name: string, buffer: WriteBuffer, isStream: boolean) {
    const write = (bytes: Buffer) => {
      buffer.add(Buffer.from(bytes), this.#position);
      this.#position += bytes.length;
      this.#size = Math.max(this.#size, this.#position);
      return bytes.length;
    };
    const seek = (offset: bigint, whence: number) => {
      if (whence & ASK_SIZE) return BigInt(this.#size);
      this.#position =
        Number(offset) + (whence & FROM_END ? this.#size : whence & FROM_HERE ? this.#position : 0);
      return BigInt(this.#position);
    };
    this.#io.allocContextWithCallbacks(BUFFER_BYTES, 1, null, write, isStream ? null : seek);
    this.#context.allocOutputContext2(null, name, null);
    this.#context.pb = this.#io;
    this.#context.setFlags(constants('AVFMT_FLAG_').get('CUSTOM_IO') ?? 0);
  }

  /** Adds a stream, whose packets go through a bitstream filter if one is named. */
  addStream(stream: Stream, filterName?: string): void {
    const { index, codecpar, timeBase } = toStream(stream, this.#context.newStream(null));
    if (!filterName) return;
    const filter = new (av().BitStreamFilterContext)();
    check(filter.alloc(av().BitStreamFilter.getByName(filterName)));
    this.#filters.set(index, filter);
    codecpar.copy(filter.inputCodecParameters);
    filter.inputTimeBase = timeBase;
    check(filter.init());
    filter.outputCodecParameters.copy(codecpar);
  }

  /** Writes the header. Gives what the muxer chose for each stream: its tick in seconds, and its tag. */
  start(tags: ReadonlyMap<string, string>, options: Record<string, string>) {
    const { Dictionary } = av();
    this.#context.metadata = Dictionary.fromObject(Object.fromEntries(tags));
    check(this.#context.writeHeaderSync(Dictionary.fromObject(options)));
    return this.#context.streams.map(({ timeBase, codecpar }) => ({
      tick: timeBase.num / timeBase.den,
      tag: codecpar.codecTag,
    }));
  }

  /** Writes bytes of our own where the muxer stands. It counts them in its positions. */
  insert(bytes: Buffer): void {
    if (bytes.length > 0) this.#io.writeSync(bytes);
  }

  write(packet: Packet): void {
    const filter = this.#filters.get(packet.stream_index ?? 0);
    toPacket(packet, this.#packet);
    if (filter) {
      check(filter.sendPacketSync(this.#packet));
      check(filter.receivePacketSync(this.#packet));
    }
    check(this.#context.interleavedWriteFrameSync(this.#packet));
  }

  finish(): void {
    check(this.#context.writeTrailerSync());
    this.#io.flushSync();
  }

  close(): void {
    try {
      for (const filter of this.#filters.values()) filter.free();
      this.#packet.free();
      this.#context.pb = null;
      this.#context.freeContext();
      this.#io.freeContext();
    } finally {
      this.#restoreLog();
    }
  }
}
