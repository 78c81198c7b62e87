import type { SourceFile } from '../import/source-file.js';
import { type AvFormatContext, av, constants, silenceLog } from './binding.js';
import { fromPacket } from './packets.js';

const BUFFER_BYTES = 256 * 1024;

/** FFmpeg's `AVERROR_EOF` and `AVERROR_EXTERNAL`. */
const [END_OF_FILE, FAILED_OUTSIDE] = [-0x20464f45, -0x20545845];

/** What FFmpeg passes to a seek. */
const [FROM_HERE, FROM_END, ASK_SIZE] = [1, 2, 0x10000];

/** Below this, FFmpeg itself calls its choice of container a guess. */
const LEAST_PROBE_SCORE = 26;

/** A salvage gives up after this many failures to read in a row. */
const MAX_FAILURES = 64;

let turn: Promise<unknown> = Promise.resolve();

/**
 * A call to FFmpeg holds one of Node's four worker threads while it waits for a read, which needs
 * another. Four at once would wait for ever, so they take turns.
 */
function inTurn(call: () => Promise<number>): Promise<number> {
  const result = turn.then(call);
  turn = result.catch(() => {});
  return result;
}

/** FFmpeg reading one file, and nothing else: a playlist cannot lead it to another, or to a URL. */
export class FfmpegDemuxer {
  readonly context: AvFormatContext;
  readonly #file: SourceFile;
  readonly #io = new (av().IOContext)();
  readonly #restoreLog = silenceLog();
  #position = 0;
  /** Why the file could not be read. FFmpeg would say only that it could not. */
  #failure: unknown;
  /** A write that is stopped does not wait for its source, but closing must. */
  #reading: Promise<number> | undefined;
  #isClosed = false;

  constructor(file: SourceFile) {
    const { FormatContext } = av();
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
  }

  /** Finds the streams. Gives `false` if the file is in no container that FFmpeg knows. */
  async open(settings: Record<string, string> = {}): Promise<boolean> {
    const options = av().Dictionary.fromObject({ ...settings, protocol_whitelist: 'none' });
    const status = await inTurn(() => this.context.openInput('', null, options));
    if (this.#failure) throw this.#failure;
    if (status < 0 || this.context.probeScore < LEAST_PROBE_SCORE) return false;
    this.#check(await inTurn(() => this.context.findStreamInfo(null)));
    // MPEG-PS and AVI give some pictures no pts. FFmpeg can work it out, but not for H.264 or HEVC.
    const delayed = this.context.streams.filter(({ codecpar }) => codecpar.videoDelay > 0);
    const names = delayed.map(({ codecpar }) => av().avGetCodecName(codecpar.codecId));
    if (names.length > 0 && !names.some((name) => name === 'h264' || name === 'hevc')) {
      this.context.setFlags(constants('AVFMT_FLAG_').get('GENPTS') ?? 0);
    }
    return true;
  }

  async *packets(): AsyncGenerator<ReturnType<typeof fromPacket>> {
    const packet = new (av().Packet)();
    packet.alloc();
    try {
      for (let failures = 0; !this.#isClosed && failures < MAX_FAILURES; ) {
        this.#reading = inTurn(() => this.context.readFrame(packet));
        const status = await this.#reading;
        this.#check(status);
        if (status === END_OF_FILE) return;
        failures = status < 0 ? failures + 1 : 0;
        if (failures > 0) continue;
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
      this.#restoreLog();
    }
  }

  #check(status: number): void {
    if (this.#failure) throw this.#failure;
    if (status >= 0 || status === END_OF_FILE) return;
    const reason = av().FFmpegError.strerror(status);
    const clue = `FFmpeg fails before byte ${this.#position} (${reason})`;
    this.#file.damage.damaged(clue, 'What it could not read was left out.');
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
