import { channel } from 'node:diagnostics_channel';
import type { SourceState, SourceStatus } from './options.js';

const monitoring = channel('beamstore:record:status');

const RATE_WINDOW_MS = 10_000;

/** Keeps a source's status, and tells the caller and monitoring of each change. */
export class StatusReporter {
  status: SourceStatus;
  readonly #listener: (status: SourceStatus) => void;
  /** The total of bytes after each recent commit. */
  #samples: { at: number; bytes: number }[] = [];

  constructor(name: string, listener: (status: SourceStatus) => void) {
    this.#listener = listener;
    this.status = {
      name,
      state: 'connecting',
      bitRate: 0,
      lastPacket: undefined,
      reconnects: 0,
      bytes: 0,
      error: undefined,
    };
  }

  enter(state: Exclude<SourceState, 'recording'>, error = this.status.error): void {
    const isRetry = this.status.state === 'retrying' && state === 'connecting';
    this.#samples = [];
    this.#report({
      state,
      error,
      bitRate: 0,
      reconnects: this.status.reconnects + Number(isRetry),
    });
  }

  stored(added: number): void {
    const sample = { at: performance.now(), bytes: this.status.bytes + added };
    const samples = this.#samples;
    samples.push(sample);
    while (sample.at - (samples[1]?.at ?? Infinity) >= RATE_WINDOW_MS) samples.shift();
    const [first = sample] = samples;
    const bitRate = Math.round(((sample.bytes - first.bytes) * 8000) / (sample.at - first.at || 1));
    const { bytes } = sample;
    this.#report({ state: 'recording', bitRate, bytes, lastPacket: new Date(), error: undefined });
  }

  #report(change: Partial<SourceStatus>): void {
    this.status = { ...this.status, ...change };
    if (monitoring.hasSubscribers) monitoring.publish(this.status);
    this.#listener(this.status);
  }
}
