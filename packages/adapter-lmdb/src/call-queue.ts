import { BeamstoreError } from '@beamstore/core';
import { Engine, type Work } from './engine.js';
import { callFailure } from './failures.js';
import type { LmdbTransaction } from './lmdb-transaction.js';

interface Call {
  access: 'read' | 'write';
  work: Work<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const REFUSALS = ['WRONG_TYPE', 'GROUP_NOT_FOUND'];

/** Runs a call, and gives the way to settle it once its transaction has committed. */
function attempt({ work, resolve, reject }: Call, transaction: LmdbTransaction): () => void {
  try {
    const result = work(transaction);
    return () => resolve(result);
  } catch (error) {
    // These refusals come before any write. After another error the call may be half done.
    if (error instanceof BeamstoreError && REFUSALS.includes(error.code))
      return () => reject(error);
    throw error;
  }
}

/** Runs the calls of one turn of the event loop in order, in one transaction. */
export class CallQueue {
  readonly #path: string;
  #engine: Engine | undefined;
  #waiting: Call[] = [];
  #scheduled: NodeJS.Immediate | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  /** Opens the store on first use, and tries again after a failure. */
  get engine(): Engine {
    this.#engine ??= new Engine(this.#path);
    return this.#engine;
  }

  add<T>(access: Call['access'], work: Work<T>): Promise<T> {
    const { engine } = this;
    this.#scheduled ??= setImmediate(() => {
      this.#scheduled = undefined;
      this.#run(engine, this.#waiting.splice(0));
    });
    return new Promise((resolve, reject) => this.#waiting.push({ access, work, resolve, reject }));
  }

  /** Calls that still wait have already been failed by the driver, and are dropped. */
  async close(): Promise<void> {
    clearImmediate(this.#scheduled);
    this.#waiting = [];
    await this.#engine?.close();
  }

  #run(engine: Engine, calls: Call[]): void {
    const access = calls.some((call) => call.access === 'write') ? 'write' : 'read';
    try {
      const outcomes = engine[access]((transaction) => calls.map((c) => attempt(c, transaction)));
      for (const settle of outcomes) settle();
    } catch (error) {
      // Nothing was written. One at a time, only the calls that cannot succeed will fail.
      if (calls.length > 1) for (const call of calls) this.#run(engine, [call]);
      else calls[0]?.reject(callFailure(this.#path, error));
    }
  }
}
