import { printable } from '../failures.js';
import type { Command } from '../transport.js';
import type { CommandBatch } from './command-batch.js';

const FIRST_WAIT = 50;
const LONGEST_WAIT = 1000;

/**
 * Holds answered writes back until replicas have them. WAIT blocks its connection, so only one is
 * out at a time, for all the writes before it, and in short spells that let other calls through.
 */
export class ReplicaWait {
  readonly #replicas: number;
  readonly #longest: number;
  readonly #ask: (command: Command) => Promise<unknown>;
  readonly #held = new Map<CommandBatch, (failure?: Error) => void>();
  #asking = false;

  constructor(replicas: number, timeout: number, ask: (command: Command) => Promise<unknown>) {
    this.#replicas = replicas;
    this.#longest = Math.min(LONGEST_WAIT, Math.ceil(timeout / 4));
    this.#ask = ask;
  }

  hold(batch: CommandBatch, release: (failure?: Error) => void): void {
    this.#held.set(batch, release);
    if (!this.#asking) void this.#run();
  }

  async #run(): Promise<void> {
    this.#asking = true;
    for (let misses = 0; this.#held.size > 0; ) {
      const covered = [...this.#held];
      const waitMs = Math.min(FIRST_WAIT * 2 ** misses, this.#longest);
      const command = ['WAIT', String(this.#replicas), String(waitMs)];
      const count = await this.#ask(command).then(Number, (error) => printable(error.cause));
      const failure = typeof count === 'number' ? undefined : count;
      const enough = Number(count) >= this.#replicas;
      misses = enough ? 0 : misses + 1;
      for (const [batch, release] of covered) {
        if (!(enough || failure || batch.abandoned)) continue;
        this.#held.delete(batch);
        release(failure);
      }
    }
    this.#asking = false;
  }
}
