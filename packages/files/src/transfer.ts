import { fileURLToPath } from 'node:url';
import { invalid } from '@beamstore/core/adapter';
import { Logging, LogLevel } from 'mediabunny';
import { abortable, invalidArgument } from './failures.js';
import type { Totals, TransferOptions } from './options.js';

export const TRANSFER_OPTIONS = ['overwrite', 'onProgress', 'signal'] as const;

let running = 0;
let usersLevel = Logging.level;

export function checkTransfer({ overwrite = false, onProgress, signal }: TransferOptions): void {
  if (typeof overwrite !== 'boolean') throw invalid('overwrite', 'true or false', overwrite);
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw invalid('onProgress', 'a function', onProgress);
  }
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw invalid('signal', 'an AbortSignal', signal);
  }
}

/**
 * Mediabunny complains on the console, without saying of which file. We find and report what is
 * lost ourselves. The setting is global, so it is put back when the last such work ends.
 */
export async function quietly<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) {
    usersLevel = Logging.level;
    Logging.level = LogLevel.Silent;
  }
  try {
    return await work();
  } finally {
    if (--running === 0) Logging.level = usersLevel;
  }
}

/** Runs an import or an export. */
export async function transfer<T>(options: TransferOptions, work: () => Promise<T>): Promise<T> {
  checkTransfer(options);
  return quietly(() => abortable(options.signal, work));
}

/** Counts packets and reports progress. */
export class ProgressMeter {
  readonly totals: Totals = { packets: 0, bytes: 0 };
  readonly #onProgress: TransferOptions['onProgress'];
  #fraction = 0;

  constructor({ onProgress }: TransferOptions) {
    this.#onProgress = onProgress;
  }

  count(bytes: number, fraction: number): void {
    this.totals.packets++;
    this.totals.bytes += bytes;
    if (fraction > this.#fraction) this.#fraction = Math.min(fraction, 1);
    this.#onProgress?.({ ...this.totals, fraction: this.#fraction });
  }

  finish(): void {
    this.#onProgress?.({ ...this.totals, fraction: 1 });
  }
}

/** The path that a source or target stands for; `undefined` when it is a stream. */
export function pathOf(file: unknown): string | undefined {
  if (file === '') throw invalidArgument('The path is empty.');
  if (typeof file === 'string') return file;
  if (!(file instanceof URL)) return undefined;
  try {
    return fileURLToPath(file);
  } catch {
    throw invalidArgument(
      `This ${file.protocol} URL is not of a local file. Pass a stream instead.`,
    );
  }
}

/** Keeps a stream's error from ending the process before we come to use the stream and meet it. */
export function holdErrors(stream: unknown): void {
  (stream as Partial<NodeJS.EventEmitter> | undefined)?.on?.('error', () => {});
}
