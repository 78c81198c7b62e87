import { Bell } from './bell.js';
import { type Environment, openEnvironment } from './environment.js';
import { LmdbTransaction } from './lmdb-transaction.js';
import { capLog } from './message-log.js';
import { Records } from './records.js';
import { needsSweep, sweep } from './sweep.js';

const SWEEP_INTERVAL = 1000;
const SWEEP_SLICE = 1000;

/** Work on the store. It must not keep the transaction. */
export type Work<T> = (transaction: LmdbTransaction) => T;

/**
 * An open store, which sweeps itself.
 *
 * Transactions are synchronous. The binding's asynchronous ones hold the write lock while they
 * wait for this thread, so `process.exit()` at that moment hangs, and every other writer with it.
 */
export class Engine {
  readonly bell: Bell;
  readonly #environment: Environment;
  #sweepTimer: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.#environment = openEnvironment(path);
    this.bell = new Bell(path);
    this.#sweepIn(0);
  }

  read<T>(work: Work<T>): T {
    const { database } = this.#environment;
    // The binding keeps a snapshot until a timer fires, which would hide others' latest writes.
    database.resetReadTxn();
    return work(new LmdbTransaction(new Records(database)));
  }

  /** Returns once the changes are on disk. If it throws, there are none. */
  write<T>(work: Work<T>): T {
    const { database, transact } = this.#environment;
    const { result, published } = transact(() => {
      const records = new Records(database);
      const transaction = new LmdbTransaction(records);
      const result = work(transaction);
      if (transaction.published) capLog(records);
      // Writers sweep in proportion, so that no rate of writing can outrun the timer.
      if (records.written > 0) sweep(records, records.written);
      records.saveCounters();
      return { result, published: transaction.published };
    });
    if (published) this.bell.ring();
    return result;
  }

  async close(): Promise<void> {
    clearTimeout(this.#sweepTimer);
    this.bell.close();
    await this.#environment.release();
  }

  #sweepIn(delay: number): void {
    this.#sweepTimer = setTimeout(() => this.#sweepIn(this.#sweep() ? 0 : SWEEP_INTERVAL), delay);
    this.#sweepTimer.unref();
  }

  /** Says whether there may be more to do. */
  #sweep(): boolean {
    try {
      // A reader that was killed would keep every page freed since from being used again.
      this.#environment.database.readerCheck();
      if (!this.read(({ records }) => needsSweep(records))) return false;
      this.write(({ records }) => sweep(records, SWEEP_SLICE));
      return true;
    } catch {
      // No result depends on the sweep, and the next call meets the same fault and reports it.
      return false;
    }
  }
}
