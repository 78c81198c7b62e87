interface Waiting<Item> {
  item: Item;
  weight: number;
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * Hands items on in batches, in order and one batch at a time. Those of one tick go together, and
 * so do those that come while a batch is under way. No timer is added to a lone item.
 */
export class Batcher<Item> {
  readonly #flush: (items: Item[]) => Promise<void>;
  readonly #budget: number;
  readonly #waiting: Waiting<Item>[] = [];
  #running = false;

  /** A batch ends with the item whose weight takes it to `budget`. */
  constructor(budget: number, flush: (items: Item[]) => Promise<void>) {
    this.#budget = budget;
    this.#flush = flush;
  }

  /** Settles as the flush of this item's batch does. */
  add(item: Item, weight: number): Promise<void> {
    if (!this.#running) process.nextTick(() => this.#run());
    this.#running = true;
    return new Promise((resolve, reject) => this.#waiting.push({ item, weight, resolve, reject }));
  }

  async #run(): Promise<void> {
    let total = 0;
    const last = this.#waiting.findIndex(({ weight }) => {
      total += weight;
      return total >= this.#budget;
    });
    const batch = this.#waiting.splice(0, last < 0 ? Infinity : last + 1);
    try {
      await this.#flush(batch.map(({ item }) => item));
      for (const { resolve } of batch) resolve();
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
    this.#running = this.#waiting.length > 0;
    if (this.#running) process.nextTick(() => this.#run());
  }
}
