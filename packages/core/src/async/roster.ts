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
  #newest: Place<T> | undefined;

  get isEmpty(): boolean {
    return this.#newest === undefined;
  }

  /** Gives the place to pass to `remove`, once. */
  add(member: T): Place<T> {
    const place: Place<T> = { member, older: this.#newest, newer: undefined };
    if (place.older) place.older.newer = place;
    this.#newest = place;
    return place;
  }

  remove(place: Place<T>): void {
    const { older, newer } = place;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    place.older = place.newer = undefined;
  }

  /** Oldest first. */
  members(): T[] {
    const members: T[] = [];
    for (let place = this.#newest; place; place = place.older) members.push(place.member);
    return members.reverse();
  }
}
