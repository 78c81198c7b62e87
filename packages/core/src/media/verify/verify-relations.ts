import type { Guard, Write } from '../../contract/commit.js';
import { show } from '../../errors.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import { type KeyKind, nameField } from '../catalogue/layout.js';
import { decodeDerivation, sourcesOf, targetsOf } from '../relations/derivation.js';
import { encodeNode, RelationGraph, type RelationNode } from '../relations/graph.js';
import type { Findings } from './report.js';

/** The relations that an item should have. */
interface ExpectedRelations {
  maker: string | null;
  uses: Set<string>;
  same: Set<string>;
  /** On the records that say so. A node that is absent may have come and gone since it was read. */
  guards: Guard[];
}

/** To be read before the relations themselves, so that their guards cover any later change. */
export async function readNodes(
  catalogue: Catalogue,
  names: Set<string>,
): Promise<Map<string, RelationNode>> {
  const graph = new RelationGraph(catalogue);
  const nodes = new Map<string, RelationNode>();
  for (const name of names) nodes.set(name, await graph.node(name));
  return nodes;
}

/** Makers' records, and either side of an equivalence, are the truth. The rest is rebuilt from them. */
export async function verifyRelations(
  catalogue: Catalogue,
  findings: Findings,
  {
    keys,
    nodes,
    items,
  }: { keys: Record<KeyKind, Set<string>>; nodes: Map<string, RelationNode>; items: Set<string> },
): Promise<void> {
  const { driver, layout } = catalogue;
  const nodeOf = (name: string): RelationNode =>
    nodes.get(name) ?? {
      maker: null,
      uses: 0,
      equivalents: 0,
      guard: { key: layout.of('node', name), is: 'absent' },
    };
  const listed = async (kind: 'uses' | 'same', name: string) =>
    keys[kind].has(name)
      ? (await driver.range(layout.of(kind, name))).map(({ value }) => value.toString())
      : [];
  const expected = new Map<string, ExpectedRelations>();
  const expect = (name: string): ExpectedRelations => {
    const known = expected.get(name) ?? {
      maker: null,
      uses: new Set<string>(),
      same: new Set<string>(),
      guards: [],
    };
    expected.set(name, known);
    return known;
  };

  for (const id of keys.maker) {
    const key = layout.of('maker', id);
    const bytes = await driver.get(key);
    if (!bytes) continue;
    const maker = decodeDerivation(bytes);
    const ends = [...sourcesOf(maker), ...targetsOf(maker)];
    if (
      ends.every((name) => items.has(name)) &&
      targetsOf(maker).every((name) => expect(name).maker === null)
    ) {
      for (const target of targetsOf(maker)) expect(target).maker = id;
      for (const source of sourcesOf(maker)) expect(source).uses.add(id);
      for (const name of ends) expect(name).guards.push({ key, is: bytes });
      continue;
    }
    const message = `The ${maker.kind} that makes ${show(id)} names an item that is gone, or one with another maker.`;
    const guards = [{ key, is: bytes }, ...ends.map((name) => nodeOf(name).guard)];
    await findings.addIfStill(
      { kind: 'relations', name: id, message },
      { guards, writes: [{ type: 'delete', key }] },
    );
  }
  for (const name of keys.same) {
    for (const other of items.has(name) ? await listed('same', name) : []) {
      if (!items.has(other)) continue;
      expect(name).same.add(other);
      expect(other).same.add(name);
      const guard: Guard = { key: layout.of('same', name), field: nameField(other), is: 'present' };
      for (const end of [name, other]) expect(end).guards.push(guard);
    }
  }

  for (const name of new Set([...expected.keys(), ...nodes.keys(), ...keys.uses, ...keys.same])) {
    const { maker, uses, same, guards } = expect(name);
    const node = nodeOf(name);
    const writes: Write[] = [];
    for (const [kind, wanted] of [
      ['uses', uses],
      ['same', same],
    ] as const) {
      const key = layout.of(kind, name);
      const found = new Set(await listed(kind, name));
      for (const each of found) {
        if (wanted.has(each)) continue;
        guards.push({ key, field: nameField(each), is: 'present' });
        writes.push({ type: 'remove', key, field: nameField(each) });
      }
      for (const each of wanted)
        if (!found.has(each))
          writes.push({ type: 'put', key, field: nameField(each), value: Buffer.from(each) });
    }
    if (
      writes.length === 0 &&
      node.maker === maker &&
      node.uses === uses.size &&
      node.equivalents === same.size
    )
      continue;
    const { key } = node.guard;
    const value = encodeNode({ ...node, maker, uses: uses.size, equivalents: same.size });
    writes.push(value ? { type: 'set', key, value } : { type: 'delete', key });
    const message = `The records of the relations of ${show(name)} disagree with each other.`;
    await findings.addIfStill(
      { kind: 'relations', name, message },
      { guards: [node.guard, ...guards], writes },
    );
  }
}
