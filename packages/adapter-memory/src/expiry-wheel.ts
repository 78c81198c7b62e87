const SLOT_MS = 250;

/** Keys grouped by when they expire, so that the expired are found without looking at the rest. */
export class ExpiryWheel {
  readonly #slots = new Map<number, Set<string>>();
  readonly #onTick: () => void;
  #sweptTo = -Infinity;
  #timer: NodeJS.Timeout | undefined;

  /** `onTick` is called a few times a second while any key waits. It keeps no process alive. */
  constructor(onTick: () => void) {
    this.#onTick = onTick;
  }

  add(key: string, expiresAt: number): void {
    const slot = Math.ceil(expiresAt / SLOT_MS);
    this.#slots.set(slot, (this.#slots.get(slot) ?? new Set<string>()).add(key));
    this.#sweptTo = Math.min(this.#sweptTo, slot - 1);
    this.#timer ??= setInterval(this.#onTick, SLOT_MS).unref();
  }

  remove(key: string, expiresAt: number): void {
    const slot = Math.ceil(expiresAt / SLOT_MS);
    const keys = this.#slots.get(slot);
    if (keys?.delete(key) && keys.size === 0) this.#slots.delete(slot);
  }

  /** The keys of every slot that has ended since the last call. The caller removes them. */
  due(now: number): string[] {
    if (this.#slots.size === 0) this.stop();
    const current = Math.floor(now / SLOT_MS);
    const passed = current - this.#sweptTo;
    if (passed <= 0) return [];
    this.#sweptTo = current;
    const slots =
      passed > this.#slots.size
        ? [...this.#slots.keys()].filter((slot) => slot <= current)
        : Array.from({ length: passed }, (_, back) => current - back);
    return slots.flatMap((slot) => [...(this.#slots.get(slot) ?? [])]);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
