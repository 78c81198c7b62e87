import { LinkedList, type ListNode } from '@beamstore/core/adapter';

const MAX_TIMER = 2 ** 31 - 1;

/** An item's time, which is running. */
export type Deadline<T> = ListNode<{ item: T; since: number }>;

/** Items that all get the same time. The oldest is always due first, so one timer serves them all. */
export class Deadlines<T> {
  readonly #timeout: number;
  readonly #onDue: (item: T) => void;
  readonly #running = new LinkedList<Deadline<T>['member']>();
  #timer: NodeJS.Timeout | undefined;

  constructor(timeout: number, onDue: (item: T) => void) {
    this.#timeout = timeout;
    this.#onDue = onDue;
  }

  /** Oldest first. */
  items(): T[] {
    return this.#running.members().map(({ item }) => item);
  }

  start(item: T): Deadline<T> {
    if (!this.#timer) this.#arm(this.#timeout);
    return this.#running.add({ item, since: performance.now() });
  }

  cancel(deadline: Deadline<T> | undefined): void {
    this.#running.remove(deadline);
  }

  clear(): void {
    while (this.#running.remove(this.#running.oldest));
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
    for (let first = this.#running.oldest; first; first = this.#running.oldest) {
      const left = first.member.since + this.#timeout - now;
      if (left > 0) {
        this.#arm(left);
        return;
      }
      this.#running.remove(first);
      this.#onDue(first.member.item);
    }
    this.#timer = undefined;
  }
}
