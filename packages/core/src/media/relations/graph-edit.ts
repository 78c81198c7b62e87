import type { Guard, Write } from '../../contract/commit.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import { type CatalogueItem, itemNotFound } from '../catalogue/item.js';
import { nameField } from '../catalogue/layout.js';
import { encodeDerivation, idOf, sourcesOf, targetsOf } from './derivation.js';
import { encodeNode, RelationGraph, type RelationNode } from './graph.js';
import type { Derivation } from './types.js';

const REFUSALS: unknown[] = ['ITEM_NOT_FOUND', 'ITEM_IN_USE', 'MAKER_EXISTS', 'RELATION_LOOP'];

/** One commit to the catalogue and its graph, in the making. `graph` shows the state before it. */
export class GraphEdit {
  readonly graph: RelationGraph;
  readonly writes: Write[] = [];
  readonly #guards = new Map<string, Guard>();
  readonly #changed = new Map<string, RelationNode>();

  private constructor(catalogue: Catalogue) {
    this.graph = new RelationGraph(catalogue);
  }

  /**
   * Runs `editor`, again if need be, until its edit is committed. A refusal that `editor` throws
   * stands only if what it relied on still holds, since it may have read across another's commit.
   */
  static apply<T>(catalogue: Catalogue, editor: (edit: GraphEdit) => Promise<T>): Promise<T> {
    return catalogue.transact(async () => {
      const edit = new GraphEdit(catalogue);
      const guards = () => [...edit.#guards.values()];
      try {
        const result = await editor(edit);
        return {
          guards: guards(),
          writes: [...edit.writes, ...edit.#nodeWrites()],
          done: () => result,
        };
      } catch (error) {
        if (!REFUSALS.includes((error as { code?: string }).code)) throw error;
        const done = () => {
          throw error;
        };
        return { guards: guards(), writes: [], done };
      }
    });
  }

  /** The item if there is one. The edit depends on that. */
  async lookUp(name: string): Promise<CatalogueItem | undefined> {
    const { item, guard } = await this.graph.catalogue.lookUp(name);
    this.#guards.set(guard.key, guard);
    return item;
  }

  async require(name: string): Promise<CatalogueItem> {
    const item = await this.lookUp(name);
    if (!item?.hasFormat) throw itemNotFound(name);
    return item;
  }

  /** Makes the edit depend on the relations of these items staying as they were read. */
  async relyOn(names: Iterable<string>): Promise<void> {
    for (const { guard } of await Promise.all(Array.from(names, (name) => this.graph.node(name)))) {
      this.#guards.set(guard.key, guard);
    }
  }

  async setMaker(maker: Derivation, present: boolean): Promise<void> {
    const { layout } = this.graph.catalogue;
    const id = idOf(maker);
    const key = layout.of('maker', id);
    await this.relyOn([...sourcesOf(maker), ...targetsOf(maker)]);
    this.writes.push(
      present ? { type: 'set', key, value: encodeDerivation(maker) } : { type: 'delete', key },
    );
    for (const target of targetsOf(maker)) (await this.#change(target)).maker = present ? id : null;
    for (const source of sourcesOf(maker)) {
      (await this.#change(source)).uses += present ? 1 : -1;
      this.#list(layout.of('uses', source), id, present);
    }
  }

  async setEquivalent(a: string, b: string, present: boolean): Promise<void> {
    await this.relyOn([a, b]);
    for (const [name, other] of [
      [a, b],
      [b, a],
    ] as const) {
      (await this.#change(name)).equivalents += present ? 1 : -1;
      this.#list(this.graph.catalogue.layout.of('same', name), other, present);
    }
  }

  async areEquivalent(a: string, b: string): Promise<boolean> {
    const { driver, layout } = this.graph.catalogue;
    await this.relyOn([a]);
    if ((await this.graph.node(a)).equivalents === 0) return false;
    return (await driver.entry(layout.of('same', a), nameField(b))) !== undefined;
  }

  #list(key: string, name: string, present: boolean): void {
    const field = nameField(name);
    this.writes.push(
      present
        ? { type: 'put', key, field, value: Buffer.from(name) }
        : { type: 'remove', key, field },
    );
  }

  async #change(name: string): Promise<RelationNode> {
    const stored = await this.graph.node(name);
    const node = this.#changed.get(name) ?? { ...stored };
    this.#changed.set(name, node);
    return node;
  }

  #nodeWrites(): Write[] {
    return [...this.#changed.values()].map((node) => {
      const { key } = node.guard;
      const value = encodeNode(node);
      return value ? { type: 'set', key, value } : { type: 'delete', key };
    });
  }
}
