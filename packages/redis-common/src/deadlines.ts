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

  add(item: T): void {
    this.#due.set(item, performance.now() + this.#timeout);
    if (!this.#timer) this.#arm(this.#timeout);
  }

  /** Says whether the item was still there. */
  delete(item: T): boolean {
    return this.#due.delete(item);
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
      this.#onDue(item);
      this.#due.delete(item);
    }
    this.#timer = undefined;
  }
}
