/**
 * A map whose entries come and go all the time. Each table that a `Map` outgrows points to the next
 * and keeps its entries, so once one is in the old generation, all that passes through survives
 * until a full collection. This one moves to a new `Map` now and then, which cuts that chain.
 */
export class HighChurnMap<Key, Value> {
  #map = new Map<Key, Value>();
  #deletions = 0;

  get(key: Key): Value | undefined {
    return this.#map.size === 0 ? undefined : this.#map.get(key);
  }

  set(key: Key, value: Value): void {
    this.#map.set(key, value);
  }

  delete(key: Key): void {
    this.#map.delete(key);
    if (++this.#deletions < 256 + 8 * this.#map.size) return;
    this.#deletions = 0;
    this.#map = new Map(this.#map);
  }

  values(): Value[] {
    return [...this.#map.values()];
  }
}
