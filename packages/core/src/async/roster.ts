/** A member's place in a roster. */
export interface Place<T> {
  readonly member: T;
  older: Place<T> | undefined;
  newer: Place<T> | undefined;
}

/**
 * The things that are under way, for when many come and go. A `Set` is slower, and the tables that
 * it outgrows keep former members alive until a full collection.
 */
export class Roster<T> {
  size = 0;
  #oldest: Place<T> | undefined;
  #newest: Place<T> | undefined;

  get oldest(): Place<T> | undefined {
    return this.#oldest;
  }

  /** Gives the place to pass to `remove`. */
  add(member: T): Place<T> {
    const place: Place<T> = { member, older: this.#newest, newer: undefined };
    if (place.older) place.older.newer = place;
    else this.#oldest = place;
    this.#newest = place;
    this.size++;
    return place;
  }

  /** Says whether it was still there. */
  remove(place: Place<T> | undefined): boolean {
    if (!place || (!place.older && place !== this.#oldest)) return false;
    const { older, newer } = place;
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    place.older = place.newer = undefined;
    this.size--;
    return true;
  }

  /** Oldest first. */
  places(): Place<T>[] {
    const places: Place<T>[] = [];
    for (let place = this.#oldest; place; place = place.newer) places.push(place);
    return places;
  }

  /** Oldest first. */
  members(): T[] {
    return this.places().map(({ member }) => member);
  }
}
