const MAX_TIMER = 2 ** 31 - 1;

/** Items that all get the same time. The oldest is always due first, so one timer serves them all. */
export class Deadlines<T> {
  readonly #timeout: number;
  readonly #onDue: (item: T) => void;
  readonly #due = new Map<T, number>();
  #timer: NodeJS.Timeout | undefined;

  constructor(timeout: number, onDue: (item: T) => void) {
    this.#timeout = timeout;
    this.#onDue = onDue;
  }

  /** Oldest first. Items may be deleted meanwhile. */
  items(): Iterable<T> {
    return this.#due.keys();
  }

  /** Starts an item's time, and says when. Only the newest item may be started again. */
  add(item: T): number {
    const now = performance.now();
    this.#due.set(item, now + this.#timeout);
    if (!this.#timer) this.#arm(this.#timeout);
    return now;
  }

  /** Says whether the item was still there. */
  delete(item: T): boolean {
    return this.#due.delete(item);
  }

  clear(): void {
    this.#due.clear();
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #arm(delay: number): void {
    // Timers run before sockets are read. After a stall of this process, the replies that arrived
    // meanwhile get their turn first.
    const sweep = () => setImmediate(() => this.#sweep());
    this.#timer = setTimeout(sweep, Math.min(delay, MAX_TIMER)).unref();
  }

  #sweep(): void {
    const now = performance.now();
    for (const [item, due] of this.#due) {
      if (due > now) {
        this.#arm(due - now);
        return;
      }
      this.#due.delete(item);
      this.#onDue(item);
    }
    this.#timer = undefined;
  }
}
