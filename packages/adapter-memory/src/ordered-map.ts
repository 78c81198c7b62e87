// A treap whose nodes know the size of their subtree, so that lookup, rank and cutting out a span
// all take O(log n). Fields and values are Latin-1 strings: one byte a character, ordered as the
// bytes are, and impossible to share with a caller.

interface Node {
  readonly field: string;
  readonly value: string;
  readonly priority: number;
  left: Tree;
  right: Tree;
  count: number;
  bytes: number;
}

type Tree = Node | undefined;

function recount(node: Node): Node {
  const { left, right, field, value } = node;
  node.count = 1 + (left?.count ?? 0) + (right?.count ?? 0);
  node.bytes = field.length + value.length + (left?.bytes ?? 0) + (right?.bytes ?? 0);
  return node;
}

/** The fields below `field`, and the rest. */
function split(tree: Tree, field: string): [Tree, Tree] {
  if (!tree) return [undefined, undefined];
  const below = tree.field < field;
  const halves = split(below ? tree.right : tree.left, field);
  if (below) tree.right = halves[0];
  else tree.left = halves[1];
  halves[below ? 0 : 1] = recount(tree);
  return halves;
}

function join(low: Tree, high: Tree): Tree {
  if (!low || !high) return low ?? high;
  if (low.priority > high.priority) {
    low.right = join(low.right, high);
    return recount(low);
  }
  high.left = join(low, high.left);
  return recount(high);
}

function collect(tree: Tree, from: number, to: number, found: Node[]): void {
  if (!tree || to <= 0 || from >= tree.count) return;
  const rank = tree.left?.count ?? 0;
  collect(tree.left, from, to, found);
  if (from <= rank && rank < to) found.push(tree);
  collect(tree.right, from - rank - 1, to - rank - 1, found);
}

/** Entries in order of field. An `end` that is `undefined` lies past the last. */
export class OrderedMap {
  #root: Tree;

  get count(): number {
    return this.#root?.count ?? 0;
  }

  /** The length of all fields and values. */
  get bytes(): number {
    return this.#root?.bytes ?? 0;
  }

  get(field: string): string | undefined {
    let node = this.#root;
    while (node && node.field !== field) node = field < node.field ? node.left : node.right;
    return node?.value;
  }

  /** Says whether the field was there. */
  put(field: string, value: string): boolean {
    const existed = this.get(field) !== undefined;
    if (existed) this.remove(field, `${field}\0`);
    const [low, high] = split(this.#root, field);
    const priority = Math.floor(Math.random() * 2 ** 30);
    const node = { field, value, priority, left: undefined, right: undefined, count: 0, bytes: 0 };
    this.#root = join(join(low, recount(node)), high);
    return existed;
  }

  /** Says how many entries went. */
  remove(start: string, end: string | undefined): number {
    const [low, rest] = split(this.#root, start);
    const [removed, high] = end === undefined ? [rest] : split(rest, end);
    this.#root = join(low, high);
    return removed?.count ?? 0;
  }

  /** How many fields are below `end`. */
  rank(end: string | undefined): number {
    if (end === undefined) return this.count;
    let rank = 0;
    for (let node = this.#root; node; ) {
      if (node.field < end) rank += 1 + (node.left?.count ?? 0);
      node = node.field < end ? node.right : node.left;
    }
    return rank;
  }

  /** The entries whose rank is at least `from` and below `to`. */
  slice(from: number, to: number): { field: string; value: string }[] {
    const found: Node[] = [];
    if (from < to) collect(this.#root, from, to, found);
    return found;
  }
}
