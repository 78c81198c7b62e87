/**
 * The results of `task` for each item, in order, with at most `limit` running at a time. After a
 * failure it starts no more, and it rejects once those that are running have ended.
 */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  limit: number,
  task: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results = Array<Result>(items.length);
  const failures: unknown[] = [];
  let next = 0;
  const work = async () => {
    while (next < items.length && failures.length === 0) {
      const index = next++;
      try {
        results[index] = await task(items[index] as Item);
      } catch (error) {
        failures.push(error);
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, work));
  if (failures.length > 0) throw failures[0];
  return results;
}

/** Lets a number of tasks run at a time. The others wait, in the order they came. */
export class ConcurrencyLimit {
  #free: number;
  #next: (() => void)[] = [];
  #arrived: (() => void)[] = [];

  constructor(limit: number) {
    this.#free = limit;
  }

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((start) => this.#arrived.push(start));
    try {
      return await task();
    } finally {
      // Two stacks make a queue: `shift` would copy a long one at every turn.
      if (this.#next.length === 0) this.#next = this.#arrived.splice(0).reverse();
      const start = this.#next.pop();
      if (start) start();
      else this.#free++;
    }
  }
}
