import { BATCH_ELEMENTS } from '../batch-size.js';
import type { CheckedElement } from './check-element.js';

/** Gathers a source's elements, and stores them. */
export interface Batcher {
  /** Rejects when storing fails. It never resolves. */
  readonly failure: Promise<never>;
  /** Gives a promise when the source must wait. */
  add(element: CheckedElement): Promise<void> | undefined;
  /** Stores all that has been added. */
  drain(): Promise<void>;
  /** Drops what has not been sent, and waits for what has. */
  stop(): Promise<void>;
}

/**
 * Gathers elements from a source into commits, one in flight at a time. A batch goes when it is
 * full or when the source pauses, so a fast source gets large commits and a live one no delay.
 */
export class WriteBatcher implements Batcher {
  readonly failure: Promise<never>;
  readonly #commit: (batch: CheckedElement[]) => Promise<void>;
  readonly #maxBytes: number;
  #fail!: (error: unknown) => void;
  #batch: CheckedElement[] = [];
  #bytes = 0;
  /** Stays set, and rejected, after a failure. */
  #inFlight: Promise<void> | undefined;
  #pause: NodeJS.Immediate | undefined;

  constructor(commit: (batch: CheckedElement[]) => Promise<void>, maxBytes: number) {
    this.#commit = commit;
    this.#maxBytes = maxBytes;
    this.failure = new Promise((_, reject) => {
      this.#fail = reject;
    });
  }

  add(element: CheckedElement): Promise<void> | undefined {
    this.#batch.push(element);
    this.#bytes += element.bytes;
    if (this.#batch.length >= BATCH_ELEMENTS || this.#bytes >= this.#maxBytes)
      return this.#sendSoon();
    this.#sendOnPause();
    return undefined;
  }

  async drain(): Promise<void> {
    await this.#sendSoon();
    await this.#inFlight;
  }

  async stop(): Promise<void> {
    this.#batch = [];
    await this.#inFlight?.catch(() => {});
  }

  async #sendSoon(): Promise<void> {
    while (this.#inFlight) await this.#inFlight;
    this.#send();
  }

  #sendOnPause(): void {
    if (this.#inFlight || this.#batch.length === 0) return;
    this.#pause ??= setImmediate(() => this.#send());
  }

  #send(): void {
    clearImmediate(this.#pause);
    this.#pause = undefined;
    if (this.#batch.length === 0) return;
    const batch = this.#batch;
    this.#batch = [];
    this.#bytes = 0;
    this.#inFlight = this.#commit(batch).then(() => {
      this.#inFlight = undefined;
      this.#sendOnPause();
    });
    this.#inFlight.catch(this.#fail);
  }
}
