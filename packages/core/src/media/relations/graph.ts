import { randomBytes } from 'node:crypto';
import type { Guard } from '../../contract/commit.js';
import { pack, unpack } from '../../encoding/versioned.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import { decodeDerivation } from './derivation.js';
import type { Derivation } from './types.js';

/**
 * An item's place in the graph. Its record gets a new random stamp whenever one of its relations
 * changes, so a guard on the record covers all that was read about the item after it.
 */
export interface RelationNode {
  /** The id of its maker. */
  maker: string | null;
  /** How many makers have it as a source. */
  uses: number;
  equivalents: number;
  guard: Guard;
}

/** `undefined` for an item without relations, which has no record. */
export function encodeNode({ maker, uses, equivalents }: RelationNode): Buffer | undefined {
  const isBare = maker === null && uses <= 0 && equivalents <= 0;
  return isBare ? undefined : pack([randomBytes(8), maker, uses, equivalents]);
}

function remember<T>(memo: Map<string, T>, key: string, read: () => T): T {
  if (!memo.has(key)) memo.set(key, read());
  return memo.get(key) as T;
}

/** Reads the relations of items, each at most once. */
export class RelationGraph {
  readonly catalogue: Catalogue;
  readonly #nodes = new Map<string, Promise<RelationNode>>();
  readonly #makers = new Map<string, Promise<Derivation | undefined>>();

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
  }

  node(name: string): Promise<RelationNode> {
    return remember(this.#nodes, name, async (): Promise<RelationNode> => {
      const key = this.catalogue.layout.of('node', name);
      const bytes = await this.catalogue.driver.get(key);
      const [, maker = null, uses = 0, equivalents = 0] = bytes
        ? unpack<[Buffer, string | null, number, number]>(bytes, `An item's relations`)
        : [];
      return { maker, uses, equivalents, guard: { key, is: bytes ?? 'absent' } };
    });
  }

  async makerOf(name: string): Promise<Derivation | undefined> {
    const { maker } = await this.node(name);
    return maker === null ? undefined : this.#maker(maker);
  }

  /** The makers that have the item as a source, by the name of their first target. */
  async usesOf(name: string): Promise<Derivation[]> {
    if ((await this.node(name)).uses === 0) return [];
    const makers = await Promise.all(
      (await this.#names('uses', name)).map((id) => this.#maker(id)),
    );
    return makers.filter((maker) => maker !== undefined);
  }

  /** The items that are recorded as its equivalents, by name. */
  async equivalents(name: string): Promise<string[]> {
    return (await this.node(name)).equivalents === 0 ? [] : this.#names('same', name);
  }

  #maker(id: string): Promise<Derivation | undefined> {
    return remember(this.#makers, id, async () => {
      const bytes = await this.catalogue.driver.get(this.catalogue.layout.of('maker', id));
      return bytes && decodeDerivation(bytes);
    });
  }

  async #names(kind: 'uses' | 'same', name: string): Promise<string[]> {
    const entries = await this.catalogue.driver.range(this.catalogue.layout.of(kind, name));
    return entries.map(({ value }) => value.toString());
  }
}
