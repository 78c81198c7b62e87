import { sourcesOf, targetsOf } from './derivation.js';
import type { RelationGraph } from './graph.js';
import type { Derivation, LineageOptions, Relative } from './types.js';

/** A breadth-first walk, taken a level at a time. No recursion, so depth costs no stack. */
export class Walk {
  /** Every item reached, the starts included, nearest first. */
  readonly depths = new Map<string, number>();
  readonly #neighbours: (name: string) => Promise<string[]>;
  #frontier: string[];
  #level = 0;

  constructor(starts: readonly string[], neighbours: (name: string) => Promise<string[]>) {
    this.#frontier = [...starts];
    this.#neighbours = neighbours;
    for (const name of starts) this.depths.set(name, 0);
  }

  get done(): boolean {
    return this.#frontier.length === 0;
  }

  /** Goes one level further, and gives the items that are new. */
  async step(): Promise<string[]> {
    const found = await Promise.all(this.#frontier.map(this.#neighbours));
    this.#frontier = [...new Set(found.flat())].filter((name) => !this.depths.has(name));
    this.#level++;
    for (const name of this.#frontier) this.depths.set(name, this.#level);
    return this.#frontier;
  }

  /** Goes to `depth`, and gives the items reached, less the starts. */
  async to(depth: number): Promise<string[]> {
    while (!this.done && this.#level < depth) await this.step();
    return [...this.depths].filter(([, level]) => level > 0).map(([name]) => name);
  }
}

const ofKind =
  (kind: Derivation['kind'] | undefined) =>
  (maker: Derivation | undefined): maker is Derivation =>
    maker !== undefined && (kind === undefined || maker.kind === kind);

export function upstream(
  graph: RelationGraph,
  starts: readonly string[],
  kind?: Derivation['kind'],
): Walk {
  return new Walk(starts, async (name) =>
    [await graph.makerOf(name)].filter(ofKind(kind)).flatMap(sourcesOf),
  );
}

export function downstream(
  graph: RelationGraph,
  starts: readonly string[],
  kind?: Derivation['kind'],
): Walk {
  return new Walk(starts, async (name) =>
    (await graph.usesOf(name)).filter(ofKind(kind)).flatMap(targetsOf),
  );
}

export function equivalentsOf(
  graph: RelationGraph,
  name: string,
  depth: number,
): Promise<string[]> {
  return new Walk([name], (each) => graph.equivalents(each)).to(depth);
}

/** Each after all those of them that it is made from. */
function inBuildOrder(relatives: Relative[]): Relative[] {
  const unplaced = new Map(relatives.map((relative) => [relative.name, relative]));
  const ordered: Relative[] = [];
  const stack = relatives.toReversed().map((relative) => ({ relative, expanded: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { relative, expanded } = top;
    if (expanded) ordered.push(relative);
    if (expanded || !unplaced.delete(relative.name)) continue;
    stack.push({ relative, expanded: true });
    for (const name of relative.maker ? sourcesOf(relative.maker).toReversed() : []) {
      const source = unplaced.get(name);
      if (source) stack.push({ relative: source, expanded: false });
    }
  }
  return ordered;
}

export async function lineageOf(
  graph: RelationGraph,
  name: string,
  { direction, depth = Infinity, kind }: LineageOptions,
): Promise<Relative[]> {
  const walk = (direction === 'downstream' ? downstream : upstream)(graph, [name], kind);
  const relatives = (await walk.to(depth)).map(async (each) => ({
    name: each,
    depth: walk.depths.get(each) ?? 0,
    maker: await graph.makerOf(each),
  }));
  return inBuildOrder(await Promise.all(relatives));
}
