import { isExpired } from './envelope.js';

const CHECKS_PER_SET = 2;

/** A Map as a Keyv adapter. It has no TTLs, so each write also clears a little of what expired. */
export class MapStorage {
  readonly #map: Map<string, unknown>;
  readonly #prefix: string;
  #cursor: Iterator<string> | undefined;

  constructor(map: Map<string, unknown>, prefix: string) {
    this.#map = map;
    this.#prefix = prefix;
  }

  get(key: string): unknown {
    return this.#map.get(key);
  }

  set(key: string, value: string): void {
    for (let checks = 0; checks < CHECKS_PER_SET; checks++) {
      this.#cursor ??= this.#map.keys();
      const { done, value: next } = this.#cursor.next();
      if (done) this.#cursor = undefined;
      else if (this.#isOurs(next) && isExpired(this.#map.get(next))) this.#map.delete(next);
    }
    this.#map.set(key, value);
  }

  delete(key: string): boolean {
    return this.#map.delete(key);
  }

  iterator(): Iterable<unknown[]> {
    return [...this.#map].filter(([key]) => this.#isOurs(key));
  }

  #isOurs(key: unknown): boolean {
    return typeof key === 'string' && key.startsWith(this.#prefix);
  }
}
