import { BeamstoreError } from '@beamstore/core';

/** Keyv and its adapters are emitters, each of its own make. */
export interface Emitter {
  on?(event: 'error', listener: (error: unknown) => void): unknown;
  off?(event: 'error', listener: (error: unknown) => void): unknown;
}

/**
 * Keyv's adapters tend to emit an error and then answer as if the key were missing. They do not say
 * which call an error belongs to, so every call that was running counts as failed.
 */
export class Failures {
  readonly #emitter: Emitter;
  #latest: { error: unknown } | undefined;
  readonly #listener = (error: unknown) => {
    this.#latest = { error };
  };

  constructor(emitter: Emitter) {
    this.#emitter = emitter;
    emitter.on?.('error', this.#listener);
  }

  async during<T>(call: () => T | PromiseLike<T>): Promise<T> {
    const before = this.#latest;
    const result = await call();
    this.#check(before);
    return result;
  }

  async *each<T>(rows: AsyncIterable<T> | Iterable<T>): AsyncGenerator<T, void> {
    const before = this.#latest;
    for await (const row of rows) {
      this.#check(before);
      yield row;
    }
    this.#check(before);
  }

  close(): void {
    this.#emitter.off?.('error', this.#listener);
  }

  #check(before: unknown): void {
    if (this.#latest === before) return;
    const cause = this.#latest?.error;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new BeamstoreError('STORE_FAILED', `Keyv reported an error: ${reason}`, { cause });
  }
}
