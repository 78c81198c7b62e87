import { setTimeout as sleep } from 'node:timers/promises';
import type { MediaStore } from '@beamstore/core';
import { systemCode } from '../failures.js';
import { Connection } from './connection.js';
import { FfmpegProcess } from './ffmpeg-process.js';
import type { SourceStatus } from './options.js';
import { RecordingItem } from './recording-item.js';
import type { SourceUrl } from './source-url.js';
import { StatusReporter } from './status.js';

/** After a recorder is killed, the next waits this long at most. */
const LOCK_MS = 6000;

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;
/** A connection that has recorded for this long starts the backoff afresh. */
const HEALTHY_MS = 5000;

const STALL_MS = 10_000;
/** A playlist sends nothing between its segments. */
const HTTP_STALL_MS = 30_000;

/** What the recorders of one call share. The listeners do not throw. */
export interface RecorderContext {
  media: MediaStore;
  ffmpeg: string;
  onStatus(status: SourceStatus): void;
  warn(name: string, warning: string): void;
}

/** Records one source until it is stopped, whatever becomes of the source or the store. */
export class SourceRecorder {
  readonly item: RecordingItem;
  /** Whether it holds the item's lock. */
  isActive = false;
  readonly #context: RecorderContext;
  readonly #url: SourceUrl;
  readonly #reporter: StatusReporter;
  #failures = 0;

  constructor(context: RecorderContext, name: string, url: SourceUrl) {
    this.#context = context;
    this.#url = url;
    this.item = new RecordingItem(context.media, name);
    this.#reporter = new StatusReporter(name, context.onStatus);
  }

  /** Never rejects. */
  async run(stop: AbortSignal): Promise<SourceStatus> {
    while (!stop.aborted) await this.#takeTurn(stop).catch((error) => this.#backOff(error, stop));
    this.#reporter.enter('stopped');
    return this.#reporter.status;
  }

  async #takeTurn(stop: AbortSignal): Promise<void> {
    const withLock = (timeout: number) =>
      this.#context.media.withLock(this.item.name, ({ signal }) => this.#record(stop, signal), {
        ttl: LOCK_MS,
        timeout,
        signal: stop,
      });
    await withLock(0).catch((error) => {
      if (systemCode(error) !== 'LOCK_HELD') throw error;
      this.#reporter.enter('standby');
      return withLock(Infinity);
    });
  }

  async #record(stop: AbortSignal, lockLost: AbortSignal): Promise<void> {
    const { media, ffmpeg: program, warn } = this.#context;
    const { item } = this;
    this.isActive = true;
    try {
      while (!stop.aborted && !lockLost.aborted) {
        this.#reporter.enter('connecting');
        let since: number | undefined;
        const failure = await new Connection({
          media,
          item,
          ffmpeg: new FfmpegProcess(program, this.#url),
          stallMs: this.#url.scheme.startsWith('http') ? HTTP_STALL_MS : STALL_MS,
          stop,
          lockLost,
          warn: (warning) => warn(item.name, warning),
          onStored: (bytes) => {
            since ??= performance.now();
            if (performance.now() - since > HEALTHY_MS) this.#failures = 0;
            this.#reporter.stored(bytes);
          },
        }).run();
        if (failure) await this.#backOff(failure, stop);
      }
      if (!lockLost.aborted && (await media.has(item.name))) await media.end(item.name);
    } finally {
      this.isActive = false;
    }
  }

  async #backOff(error: unknown, stop: AbortSignal): Promise<void> {
    if (stop.aborted && systemCode(error) === 'ABORTED') return;
    this.#reporter.enter('retrying', error as Error);
    const longest = Math.min(FIRST_RETRY_MS * 2 ** this.#failures++, LONGEST_RETRY_MS);
    // Sources that dropped together do not all come back at one moment.
    await sleep(longest * (0.75 + Math.random() / 4), undefined, { signal: stop }).catch(() => {});
  }
}
