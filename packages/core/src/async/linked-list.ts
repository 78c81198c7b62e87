/** A member's node in a list. */
export interface ListNode<T> {
  readonly member: T;
  older: ListNode<T> | undefined;
  newer: ListNode<T> | undefined;
}

/**
 * The things that are under way, for when many come and go. A `Set` is slower, and the tables that
 * it outgrows keep former members alive until a full collection.
 */
export class LinkedList<T> {
  size = 0;
  #oldest: ListNode<T> | undefined;
  #newest: ListNode<T> | undefined;

  get oldest(): ListNode<T> | undefined {
    return this.#oldest;
  }

  /** Gives the node to pass to `remove`. */
  add(member: T): ListNode<T> {
    const node: ListNode<T> = { member, older: this.#newest, newer: undefined };
    if (node.older) node.older.newer = node;
    else this.#oldest = node;
    this.#newest = node;
    this.size++;
    return node;
  }

  /** Says whether it was still there. */
  remove(node: ListNode<T> | undefined): boolean {
    if (!node || (!node.older && node !== this.#oldest)) return false;
    const { older, newer } = node;
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    node.older = node.newer = undefined;
    this.size--;
    return true;
  }

  /** Oldest first. */
  nodes(): ListNode<T>[] {
    const nodes: ListNode<T>[] = [];
    for (let node = this.#oldest; node; node = node.newer) nodes.push(node);
    return nodes;
  }

  /** Oldest first. */
  members(): T[] {
    return this.nodes().map(({ member }) => member);
  }
}
