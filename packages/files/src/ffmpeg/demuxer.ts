import { BeamstoreError } from '@beamstore/core';
import type { SourceFile } from '../import/source-file.js';
import { type AvFormatContext, av, constants } from './binding.js';
import { fromPacket } from './packets.js';

const BUFFER_BYTES = 256 * 1024;
const LOG_NOTHING = -8;

/** FFmpeg's `AVERROR_EOF` and `AVERROR_EXTERNAL`. */
const [END_OF_FILE, FAILED_OUTSIDE] = [-0x20464f45, -0x20545845];

/** What FFmpeg passes to a seek. */
const [FROM_HERE, FROM_END, ASK_SIZE] = [1, 2, 0x10000];

/** Below this, FFmpeg itself calls its choice of container a guess. */
const LEAST_PROBE_SCORE = 26;

let open = 0;
let usersLevel = 0;

/** FFmpeg reading one file, and nothing else: a playlist cannot lead it to another, or to a URL. */
export class FfmpegDemuxer {
  readonly context: AvFormatContext;
  readonly #file: SourceFile;
  readonly #io = new (av().IOContext)();
  #position = 0;
  /** Why the file could not be read. FFmpeg would say only that it could not. */
  #failure: unknown;
  /** A write that is stopped does not wait for its source, but closing must. */
  #reading: Promise<number> | undefined;
  #isClosed = false;

  constructor(file: SourceFile) {
    const { FormatContext, Log } = av();
    this.#file = file;
    this.#io.allocContextWithCallbacks(
      BUFFER_BYTES,
      0,
      (size) => this.#read(size),
      null,
      (offset, whence) => this.#seek(Number(offset), whence),
    );
    this.context = new FormatContext();
    this.context.allocContext();
    this.context.pb = this.#io;
    this.context.setFlags(constants('AVFMT_FLAG_').get('CUSTOM_IO') ?? 0);
    // FFmpeg complains on the console. The setting is global, so the last to close puts it back.
    if (open++ === 0) usersLevel = Log.getLevel();
    Log.setLevel(LOG_NOTHING);
  }

  /** Finds the streams. Gives `false` if the file is in no container that FFmpeg knows. */
  async open(): Promise<boolean> {
    const options = av().Dictionary.fromObject({ protocol_whitelist: 'none' });
    const status = await this.context.openInput('', null, options);
    if (this.#failure) throw this.#failure;
    if (status < 0 || this.context.probeScore < LEAST_PROBE_SCORE) return false;
    this.#check(await this.context.findStreamInfo(null));
    return true;
  }

  async *packets(): AsyncGenerator<ReturnType<typeof fromPacket>> {
    const packet = new (av().Packet)();
    packet.alloc();
    try {
      while (!this.#isClosed) {
        this.#reading = this.context.readFrame(packet);
        if (!this.#check(await this.#reading)) return;
        const copy = fromPacket(packet);
        packet.unref();
        yield copy;
      }
    } finally {
      packet.free();
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    try {
      await this.#reading;
      await this.context.closeInput();
      this.#io.freeContext();
    } finally {
      if (--open === 0) av().Log.setLevel(usersLevel);
    }
  }

  /** Gives `false` at the end of the file. */
  #check(status: number): boolean {
    if (this.#failure) throw this.#failure;
    if (status >= 0 || status === END_OF_FILE) return status >= 0;
    const reason = av().FFmpegError.strerror(status);
    throw new BeamstoreError('DAMAGED_MEDIA', `Could not read ${this.#file.label}: ${reason}.`);
  }

  async #read(size: number): Promise<Buffer | number> {
    try {
      const bytes = await this.#file.read(this.#position, size);
      this.#position += bytes.length;
      return bytes.length > 0 ? bytes : END_OF_FILE;
    } catch (error) {
      this.#failure = error;
      return FAILED_OUTSIDE;
    }
  }

  #seek(offset: number, whence: number): bigint {
    const { size } = this.#file;
    if (whence & ASK_SIZE) return BigInt(size);
    const position = offset + (whence & FROM_END ? size : whence & FROM_HERE ? this.#position : 0);
    if (position < 0) return BigInt(FAILED_OUTSIDE);
    this.#position = position;
    return BigInt(position);
  }
}
